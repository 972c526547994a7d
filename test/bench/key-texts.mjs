// The costliest texts within the limits of the key reader, and every way to hand it one.
import { createCipheriv, createHmac, getDiffieHellman, randomBytes } from 'node:crypto';
import * as root from 'cryptoparity';

const LIMIT = 2 ** 20;

const base64 = (text) => Buffer.from(text).toString('base64');
const hex = (text) => Buffer.from(text).toString('hex');
const pem = (label, der) => `-----BEGIN ${label}-----\n${base64(der)}\n-----END ${label}-----\n`;
const flood = (unit, length = LIMIT) => unit.repeat(length / unit.length);
const inBlock = (body) => `-----BEGIN PUBLIC KEY-----\n${body}\n-----END PUBLIC KEY-----\n`;
const BODY = LIMIT - 100;

const bytesOf = (number) => Buffer.from(number.toString(16).replace(/^.(..)*$/, '0$&'), 'hex');

function der(tag, ...parts) {
  const content = Buffer.concat(parts);
  const length = bytesOf(content.length);
  return Buffer.concat([Buffer.of(tag, ...(content.length < 128 ? [] : [0x80 + length.length]), ...length), content]);
}

const integers = (...numbers) => der(0x30, ...numbers.map((number) => der(2, Buffer.of(0), bytesOf(number))));
const numberOf = (bytes) => BigInt(`0x${hex(bytes)}`);
const primeOf = (group) => numberOf(getDiffieHellman(group).getPrime());

function oddNumber(bits) {
  const number = numberOf(randomBytes(bits / 8)) | (1n << BigInt(bits - 1));
  return number - (number % 6n) - 1n;
}

/** Two Fibonacci numbers, the worst case of Euclid's algorithm. The second is odd. */
function fibonacci(bits) {
  let [a, b] = [1n, 1n];
  while (b < 1n << BigInt(bits - 3) || b % 2n === 0n) [a, b] = [b, a + b];
  return [a, b];
}

function jwk(numbers) {
  const members = Object.entries(numbers).map(([name, number]) => [name, bytesOf(number).toString('base64url')]);
  return JSON.stringify({ kty: 'RSA', ...Object.fromEntries(members) });
}

const blocksOf = (count, n, e) => pem('PUBLIC KEY', integers(n, e)).repeat(count);
const guesses = `-----BEGIN-----:${'MA'.repeat(39)}-----END`;
const p521 = (format) => root.exportEcPrivateKey(root.generateEcKeyPair({ curve: 'P-521' }).privateKey, { format });

export const KEY_TEXTS = {
  'Four blocks of 16384 bits and 3': () => blocksOf(4, oddNumber(16384), 3n),
  'A megabyte of such blocks': () => flood(blocksOf(1, oddNumber(16384), 3n)),
  'A DH prime of 8192 bits and 5': () => blocksOf(4, primeOf('modp18'), 5n),
  'A DH prime of 4096 bits and 5, four times': () => blocksOf(4, primeOf('modp16'), 5n),
  'That prime, then blocks of guesses': () => blocksOf(1, primeOf('modp16'), 5n) + guesses.repeat(9999),
  'A modulus of a megabyte': () => integers(oddNumber(8 * BODY), 3n),
  'A private key with numbers of 128 kB': () => integers(0n, oddNumber(16384), 3n, ...Array(6).fill(oddNumber(LIMIT))),
  'A JWK with n, e and a wrong d': () => jwk({ n: oddNumber(16384), e: 2n ** 31n - 1n, d: oddNumber(16376) }),
  'A JWK whose primes are slow to invert'() {
    const [q, p] = fibonacci(16380);
    return jwk({ n: oddNumber(16384), e: 3n, d: 5n, p, q });
  },
  'A megabyte of P-521 keys': () => flood(p521('pkcs8')),
  'A megabyte of one RSA key': () => flood(pem('RSA PUBLIC KEY', integers(oddNumber(1024), 3n))),
  'Ten thousand blocks of guesses': () => guesses.repeat(10_000),
  'A megabyte of BEGIN': () => flood('-----BEGIN'),
  'A block of guesses after a header': () => inBlock(`A: ${flood('MA', BODY)}`),
  'A block of encryption headers': () => inBlock(flood('DEK-Info: ', BODY)),
  'A block of line breaks': () => inBlock(flood('\n', BODY)),
  'Near misses beside a block': () =>
    pem('A', integers(oddNumber(1024), 3n)) + flood(`${'MIA'.repeat(53)}.`, BODY - 300),
  'DER of half a million elements': () => der(0x30, Buffer.alloc(BODY, Buffer.of(0x30, 0))),
  'JSON nested a megabyte deep': () => `{"a":${flood('[', BODY)}}`,
  'JSON of many members, escaped twice'() {
    const members = Array.from({ length: 55_000 }, (_, i) => [`k${i}`, 0]);
    return JSON.stringify(JSON.stringify(JSON.stringify(Object.fromEntries(members))));
  },
  'A JWK in UTF-16': () => Buffer.from(`\ufeff{"a":"${flood('x', BODY / 2)}"}`, 'utf16le'),
  'Braces and backslashes': () => flood('{\\\\ '),
  'Spaced base64 of hex of base64': () => base64(hex(base64(flood('-----BEGIN', BODY / 8)))).replace(/./g, '$& '),
};

/** An envelope with `text` as its sender's key, and a call that opens it. */
function asSender(text) {
  const { privateKey, publicKey } = root.generateRsaKeyPair();
  const field = (value) => [Buffer.from(value.length.toString(16).padStart(8, '0')), Buffer.from(value)];
  const [sessionKey, nonce] = [Buffer.alloc(32), Buffer.alloc(12)];
  const cipher = createCipheriv('aes-256-gcm', sessionKey, nonce);
  const inner = Buffer.concat(['x', text, '0'.repeat(512)].flatMap(field));
  const body = Buffer.concat([nonce, cipher.update(inner), cipher.final(), cipher.getAuthTag()]);
  const content = hex(root.rsaOaepEncrypt(publicKey, sessionKey)) + hex(body);
  const envelope = `\x02V2${content}${createHmac('sha256', sessionKey).update(content).digest('hex')}\x03`;
  return () => root.openEnvelope(envelope, { recipientPrivateKey: privateKey });
}

const ONE_ARGUMENT = ['importRsaPublicKey', 'importRsaPrivateKey', 'importEcPublicKey', 'importEd25519PublicKey'];

/** Each gives the call to time. */
export const KEY_READERS = {
  ...Object.fromEntries(ONE_ARGUMENT.map((name) => [name, (text) => () => root[name](text)])),
  sm2Encrypt: (text) => () => root.sm2Encrypt(text, 'm'),
  x25519: (text) => () => root.x25519(text, text),
  decryptPrivateKey: (text) => () => root.decryptPrivateKey(text, 'p'),
  openEnvelope: asSender,
};
