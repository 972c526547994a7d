// Ciphertexts of many structures, one for each kind of step, in the shape of the sets of real formats.
import * as root from 'cryptoparity';
import { seededEcKeyPair, seededRandom, seededSm2KeyPair } from 'cryptoparity/testing';
import { alice } from '../support/keys.js';

const { concatBytes: join, fromUtf8: utf8, hkdf, hmac, md5, sha1, sha256, toBase64, toHex } = root;

const random = seededRandom('cipher formats');
const PHRASE = 'winter orchard 42';
const LETTERS = 'k7NXUG0gb6qPEbUj.f69SebxZ9YBP4iP';
const KEY = sha256('a throwaway key');
const TEXTS = [
  '{"user_id":4821,"role":"editor","exp":1798761600}',
  'The parcel left the depot at nine. '.repeat(9).trim(),
];
const [p256, k1, peer] = [seededEcKeyPair(1), ...[1, 2].map((seed) => seededEcKeyPair(seed, { curve: 'secp256k1' }))];
const [x25519, sm2] = [root.generateX25519KeyPair({ random }), seededSm2KeyPair(1)];

const gcm = (key, text, options) => root.aesGcmEncrypt(key, text, { random, ...options });
const cbc = (key, text, iv) => root.aesCbcEncrypt(key, text, iv ? { iv, ivPosition: 'none' } : { random });
const bigEndian = (value, size) => root.fromHex(value.toString(16).padStart(2 * size, '0'));
const inLines = (bytes) => toBase64(bytes).replace(/.{64}(?=.)/g, '$&\n');
const stretched = (salt, length = 32) => root.pbkdf2(PHRASE, salt, { hash: sha1, iterations: 1000, length });
const pointOf = ({ publicKey }, format) => root.exportEcPublicKey(publicKey, { format });

function apart(key, text, aad) {
  const nonce = random(12);
  return [nonce, gcm(key, text, { nonce, noncePosition: 'none', aad })];
}

function protobufField(number, bytes) {
  const { length } = bytes;
  return join(Uint8Array.of(8 * number + 2, ...(length < 128 ? [length] : [128 | (length & 127), length >> 7])), bytes);
}

function inDigits(bytes, digits) {
  const base = BigInt(digits.length);
  let text = '';
  for (let rest = BigInt(`0x${toHex(bytes)}`); rest; rest /= base) text = digits[Number(rest % base)] + text;
  return text;
}

function base32(bytes) {
  const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
  const text = bits.replace(
    /.{1,5}/g,
    (five) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'[Number.parseInt(five.padEnd(5, '0'), 2)],
  );
  return text + '='.repeat(-text.length & 7);
}

/** Each row is what the summary must say, the input, and how a text is written: as the ciphertext, or as more input. */
const FRAMINGS = {
  protobuf: [
    /nonce last.*with a length/,
    { key: KEY },
    (text) => {
      const [nonce, sealed] = apart(KEY, text);
      return join(protobufField(1, sealed), protobufField(2, nonce));
    },
  ],
  base32: [/base32/, { key: KEY }, (text) => base32(gcm(KEY, text))],
  base62: [
    /base62/,
    { key: KEY },
    (text) => {
      const digits = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
      return inDigits(join(Uint8Array.of(0xba), gcm(KEY, text)), digits);
    },
  ],
  byteLists: [
    /a list of numbers/,
    { key: KEY },
    (text) => {
      const [iv, data] = apart(KEY, text).map((bytes) => [...bytes]);
      return JSON.stringify({ iv, data });
    },
  ],
  pem: [
    /EVP_BytesToKey.*first half of the IV/,
    { key: PHRASE },
    (text) => {
      const iv = random(16);
      const { key } = root.evpBytesToKey(PHRASE, { hash: md5, salt: iv.subarray(0, 8), keyLength: 32, ivLength: 0 });
      const headers = `Proc-Type: 4,ENCRYPTED\nDEK-Info: AES-256-CBC,${toHex(iv)}`;
      return `-----BEGIN NOTE-----\n${headers}\n\n${inLines(cbc(key, text, iv))}\n-----END NOTE-----`;
    },
  ],
  ivOfLetters: [
    /IV in a field of its own/,
    { key: LETTERS },
    (text) => {
      const iv = toHex(random(8)).replace(/./, 'x');
      return iv + toBase64(cbc(utf8(LETTERS), text, utf8(iv)));
    },
  ],
  markAfterIv: [
    /CFB, IV in the header.*marker/,
    { key: KEY },
    (text) => {
      const data = root.aesCfbEncrypt(KEY, text, { random });
      return join(data.subarray(0, 16), '@', data.subarray(16));
    },
  ],
  macFirst: [
    /CTR.*HMAC with sha256/,
    { key: toHex(KEY) },
    (text) => {
      const rest = root.aesCtrEncrypt(KEY, text, { random });
      return toBase64(join(hmac(sha256, KEY, rest), rest));
    },
  ],
  checksumOfPlaintext: [
    /CBC.*a checksum with sha256 over the plaintext/,
    { key: KEY },
    (text) => JSON.stringify({ data: toHex(cbc(KEY, text)), checksum: toHex(sha256(text)) }),
  ],
  decimalLength: [
    /with a length, in the fields of JSON/,
    { key: KEY },
    (text) => JSON.stringify({ data: toHex(gcm(KEY, text)), size: text.length }),
  ],
  wordInFront: [
    /behind a label, "enc_"/,
    { key: KEY },
    (text) => `enc_${toBase64(gcm(KEY, text), { variant: 'rawUrl' })}`,
  ],
  idInFront: [
    /with "tenant" of the context/,
    { key: KEY, context: { tenant: 'tenant-42' } },
    (text) => `tenant-42:${toHex(gcm(KEY, text))}`,
  ],
  idWithSeparator: [
    /with "owner" of the context/,
    { key: KEY, context: { owner: 'user:42' } },
    (text) => `user:42:${toBase64(gcm(KEY, text))}`,
  ],
  idEndingInMark: [
    /with "folder" of the context/,
    { key: KEY, context: { folder: 'eu-keys/' } },
    (text) => `eu-keys/${toBase64(gcm(KEY, text))}`,
  ],
  sizeOfKey: [/^AES-256-GCM/, { key: KEY }, (text) => JSON.stringify({ size: 256, data: toHex(gcm(KEY, text)) })],
  wordsInFront: [
    /with "label" of the context/,
    { key: KEY },
    (text) => {
      const label = text.length > 99 ? 'queue url' : 'orders db password';
      return { ciphertext: `[secret|${label}|${toHex(gcm(KEY, text))}]`, context: { label } };
    },
  ],
  frameBehindIv: [
    /IV first.*random bytes and a length/,
    { key: KEY },
    (text) => toHex(cbc(KEY, join(random(16), bigEndian(text.length, 4), text, 'app-4f1c9e20b7d3'))),
  ],
  threeValuesAsAad: [
    /associated data \(labels and values/,
    { key: KEY, context: { table: 'people', column: 'tax_number', id: '9917' } },
    (text) => gcm(KEY, text, { aad: 'people:tax_number:9917' }),
  ],
  fieldsAsAad: [
    /associated data \(fields of the sample\)/,
    { key: KEY },
    (text) => {
      const [nonce, data] = apart(KEY, text, 'notes|2|gcm').map((bytes) => toHex(bytes));
      return JSON.stringify({ format: 'notes', version: 2, cipher: 'gcm', nonce, data });
    },
  ],
  logarithm: [
    /with its costs.*scrypt/,
    { key: PHRASE },
    (text) => {
      const [salt, log] = [random(16), text.length > 99 ? 11 : 10];
      return join(
        'SCR1',
        Uint8Array.of(log, 8, 1),
        salt,
        gcm(root.scrypt(PHRASE, salt, { N: 2 ** log, r: 8, p: 1 }), text),
      );
    },
  ],
  namedLogarithm: [
    /with its costs.*scrypt/,
    { key: PHRASE },
    (text) => {
      const [salt, logN] = [random(16), text.length > 99 ? 11 : 10];
      const data = toHex(gcm(root.scrypt(PHRASE, salt, { N: 2 ** logN, r: 8, p: 2 }), text));
      return JSON.stringify({ logN, r: 8, p: 2, salt: toHex(salt), data });
    },
  ],
  frameWithin: [
    /to 32 bytes.*random bytes and a length/,
    { key: KEY },
    (text) => {
      const framed = join(random(16), bigEndian(text.length, 4), text, 'app-4f1c9e20b7d3');
      const options = { iv: KEY.subarray(0, 16), ivPosition: 'none', padding: 'none' };
      return toHex(root.aesCbcEncrypt(KEY, root.padPkcs7(framed, 32), options));
    },
  ],
};

const KEYS = {
  pastedKey: [/trimmed/, { key: `\u3000${PHRASE}\u00a0\f` }, (text) => gcm(sha256(PHRASE), text)],
  // Only Go counts U+0085 as a space, and only JavaScript a byte-order mark.
  pastedKeyWithNextLine: [/trimmed/, { key: `${PHRASE}\u0085\n` }, (text) => gcm(sha256(`${PHRASE}\u0085`), text)],
  pastedKeyInGroups: [
    /without blanks/,
    { key: toHex(KEY).replace(/.{8}(?=.)/g, '$&\ufeff ') },
    (text) => gcm(KEY, text),
  ],
  anyFiller: [/padded with the byte 0x7e to 24/, { key: 'tulip' }, (text) => gcm(utf8('tulip'.padEnd(24, '~')), text)],
  filledInFront: [/padded in front/, { key: 'tulip' }, (text) => gcm(utf8('tulip'.padStart(32, '0')), text)],
  uuid: [
    /without its dashes/,
    { key: '55185911-4c40-4417-b892-6413a78b56da' },
    (text) => gcm(utf8('551859114c404417b8926413a78b56da'), text),
  ],
  rehashed: [
    /taken 1000 times/,
    { key: PHRASE, source: 'for i := 0; i < 1000; i++ {' },
    (text) =>
      gcm(
        Array.from({ length: 1000 }).reduce((sum) => sha256(sum), PHRASE),
        text,
      ),
  ],
  composedLabel: [
    /HKDF.*labels and values/,
    { key: KEY, context: { userId: 'u-4821' }, source: 'fmt.Sprintf("user:%s:v1", id)' },
    (text) => gcm(hkdf(KEY, { info: 'user:u-4821:v1' }), text),
  ],
  secondStage: [
    /HKDF with sha256 of PBKDF2/,
    { key: PHRASE, source: 'const salt = "sea salt"\nconst info = "notes"\nconst rounds = 1200' },
    (text) => gcm(hkdf(root.pbkdf2(PHRASE, 'sea salt', { iterations: 1200 }), { info: 'notes' }), text),
  ],
  fewRounds: [
    /64 iterations/,
    { key: PHRASE, source: 'var salt = "crypto"\nkey := derive(secret, 64, size)' },
    (text) => gcm(root.pbkdf2(PHRASE, 'crypto', { iterations: 64 }), text),
  ],
  amongCounters: [
    /PBKDF2 with sha256.*90,000 iterations/,
    {
      key: PHRASE,
      source: `${Array.from({ length: 20 }, (_, i) => `i := ${41 + i}\n`).join('')}pbkdf2.Key(p, salt, 90_000, 32, sha256.New)`,
    },
    (text) => {
      const salt = random(16);
      return join(salt, gcm(root.pbkdf2(PHRASE, salt, { iterations: 90_000 }), text));
    },
  ],
  namedInCall: [
    /scrypt.*N = 16,384.*a constant of the source/,
    { key: PHRASE, source: "const key = crypto.scryptSync(password, 'salt', 32);" },
    (text) => cbc(root.scrypt(PHRASE, 'salt', { N: 16_384, r: 8, p: 1 }), text),
  ],
  twoSalts: [
    /HMAC with sha1 over the text that holds/,
    { key: PHRASE, context: { salt: 'a cookie', macSalt: 'a signed cookie' } },
    (text) => {
      const iv = random(16);
      const inner = toBase64(utf8(`${toBase64(cbc(stretched('a cookie'), text, iv))}--${toBase64(iv)}`));
      return `${inner}--${toHex(hmac(sha1, stretched('a signed cookie', 64), inner))}`;
    },
  ],
  reversedIv: [
    /IV from the reverse/,
    { key: LETTERS },
    (text) => cbc(utf8(LETTERS), text, utf8(LETTERS).reverse().subarray(0, 16)),
  ],
  hashedIv: [
    /IV from the MD5 of "row"/,
    { key: KEY, context: { row: 'r-1207' } },
    (text) => cbc(KEY, text, md5('r-1207')),
  ],
  ivInKeyFile: [
    /IV from the field "iv"/,
    { key: JSON.stringify({ key: toHex(KEY), iv: toHex(md5('iv')) }) },
    (text) => cbc(KEY, text, md5('iv')),
  ],
  dataKey: [
    /session key under AES-GCM/,
    { key: KEY },
    (text) => {
      const dataKey = random(32);
      return join(Uint8Array.of(1), bigEndian(60, 2), gcm(KEY, dataKey), gcm(dataKey, text));
    },
  ],
  dataKeyApart: [
    /session key under AES-GCM/,
    { key: KEY },
    (text) => {
      const dataKey = random(32);
      const [keyNonce, wrapped, nonce, data] = [...apart(KEY, dataKey), ...apart(dataKey, text)].map((bytes) =>
        toHex(bytes),
      );
      return JSON.stringify({ wrapped, keyNonce, nonce, data });
    },
  ],
  dataKeyInContext: [
    /"dek" of the context.*opened with AES-GCM/,
    { key: KEY },
    (text) => {
      const dataKey = random(32);
      return { ciphertext: gcm(dataKey, text), context: { dek: toHex(gcm(KEY, dataKey)) } };
    },
  ],
};

const KEY_PAIRS = {
  rsaChunks: [
    /^RSA-OAEP with sha1/,
    { key: alice.pem },
    (text) => root.rsaOaepEncrypt(alice.pem, text, { hash: sha1, chunked: true, random }),
  ],
  rsaField: [
    /CBC.*session key under RSA-OAEP/,
    { key: alice.pem },
    (text) => {
      const [session, iv] = [random(16), random(16)];
      const key = toHex(root.rsaOaepEncrypt(alice.pem, session, { random }));
      return JSON.stringify({ key, iv: toHex(iv), body: toHex(cbc(session, text, iv)) });
    },
  ],
  rsaLabel: [
    /nonce all zeros.*a label/,
    { key: alice.pem, context: { namespace: 'harbour', name: 'ledger' } },
    (text) => {
      const session = random(32);
      const wrapped = root.rsaOaepEncrypt(alice.pem, session, { label: 'harbour/ledger', random });
      return join(
        bigEndian(wrapped.length, 2),
        wrapped,
        gcm(session, text, { nonce: new Uint8Array(12), noncePosition: 'none' }),
      );
    },
  ],
  rsaInContext: [
    /"wrapped" of the context.*opened with RSA/,
    { key: alice.pem },
    (text) => {
      const session = random(32);
      return {
        ciphertext: gcm(session, text),
        context: { wrapped: toHex(root.rsaPkcs1Encrypt(alice.pem, session, { random })) },
      };
    },
  ],
  compressedPoint: [
    /SHA-256 of ECDH on P-256/,
    { key: root.exportEcPrivateKey(p256.privateKey) },
    (text) => {
      const sender = root.generateEcKeyPair({ random });
      return join(pointOf(sender, 'compressed'), gcm(sha256(root.ecdh(sender.privateKey, p256.publicKey)), text));
    },
  ],
  knownPeer: [
    /ECDH on secp256k1 of your key and "peer"/,
    { key: root.exportEcPrivateKey(k1.privateKey), context: { peer: toHex(pointOf(peer, 'compressed')) } },
    (text) => {
      const iv = random(16);
      return `${toBase64(cbc(root.ecdh(peer.privateKey, k1.publicKey), text, iv))}?iv=${toBase64(iv)}`;
    },
  ],
  bothPublicKeys: [
    /X25519.*both public keys/,
    { key: toHex(x25519.privateKey), source: 'const info = "drop v1"' },
    (text) => {
      const sender = root.generateX25519KeyPair({ random });
      const salt = join(sender.publicKey, x25519.publicKey);
      return join(
        sender.publicKey,
        gcm(hkdf(root.x25519(sender.privateKey, x25519.publicKey), { salt, info: 'drop v1' }), text),
      );
    },
  ],
  boxInFields: [
    /^NaCl box/,
    { key: toHex(x25519.privateKey) },
    (text) => {
      const sender = root.generateX25519KeyPair({ random });
      const box = root.boxSeal(text, {
        recipientPublicKey: x25519.publicKey,
        senderPrivateKey: sender.privateKey,
        random,
      });
      return [sender.publicKey, box.subarray(0, 24), box.subarray(24)].map((bytes) => toHex(bytes)).join(':');
    },
  ],
  anonymousBox: [
    /anonymous box/,
    { key: toHex(x25519.privateKey) },
    (text) => root.boxSealAnonymous(x25519.publicKey, text, { random }),
  ],
  geth: [
    /go-ethereum/,
    { key: root.exportEcPrivateKey(p256.privateKey) },
    (text) => root.eciesEncrypt(p256.publicKey, text, { format: 'geth', random }),
  ],
  eciesgo: [
    /ecies\/go/,
    { key: root.exportEcPrivateKey(k1.privateKey) },
    (text) => root.eciesEncrypt(k1.publicKey, text, { format: 'eciesgo', random }),
  ],
  sm2: [
    /^SM2, in ASN.1/,
    { key: toHex(sm2.privateKey) },
    (text) => root.sm2Encrypt(sm2.publicKey, text, { random }),
    toHex(sm2.publicKey),
  ],
  dare: [/^DARE/, { key: KEY }, (text) => root.dareEncrypt(KEY, text, { random })],
};

function formatOf([id, [summary, input, write, writerKey]]) {
  const [first, second] = TEXTS.map((plaintext) => {
    const written = write(plaintext);
    return { input: { ...input, ...(written.ciphertext ? written : { ciphertext: written }) }, plaintext };
  });
  return { id, type: 'ciphertext', summary, first, second, writerKey };
}

export const CIPHER_FORMATS = Object.entries({ ...FRAMINGS, ...KEYS, ...KEY_PAIRS }).map(formatOf);
