// What holds for every exported function: coded errors, untouched arguments, fresh results, any kind of Uint8Array.
import { runInNewContext } from 'node:vm';
import { seededRandom } from 'cryptoparity/testing';
import { describe, expect, test } from 'vitest';
import { errorOf, filled, utf8 } from './support/helpers.js';
import { alice, bob } from './support/keys.js';
import * as packages from './support/packages.mjs';
import { vectorFiles } from './support/vector-files.mjs';
import { decodeValue, encodeValue } from './support/vectors.mjs';

const { root, bcrypt, aileron } = packages;
const { CryptoParityError } = root;

const SECRET = 'hunter2hunter2';
const [key, data, random] = [filled(16), filled(600, 65), (length) => seededRandom(length)(length)];
const [rsa, sm2] = [utf8(alice.pem), root.generateSm2KeyPair()];
const argon2 = { time: 1, memoryKiB: 16, threads: 1, length: 8, secret: key, associatedData: key };
const hashes = [1, 2, 3].map((byte) => filled(32, byte));
const parties = { recipientPublicKey: rsa, senderPrivateKey: bob.pem, random };
const storedBcrypt = root.bcryptHash(key, { cost: 4 });
const each = (names, args) => names.split(' ').map((name) => [name, typeof args === 'function' ? args(name) : args]);

/** Good arguments for each root function. An Async twin takes its function's. */
const ROOT_CALLS = Object.fromEntries([
  ...each(
    'md4 md5 ripemd160 sm3 sha1 sha256 sha384 sha512 sha3_224 sha3_256 sha3_384 sha3_512 keccak256 keccak512 fnv1a32 toUtf8',
    [data],
  ),
  ...each('blake2b blake2s', [data, { length: 9, key }]),
  ...each('blake2xb blake2xs', [data, 99, { key }]),
  ...each('shake128 shake256', [data, 9]),
  ...each('cshake128 cshake256', [data, 9, { functionName: key, customization: key }]),
  ...each('aesCbcEncrypt aesCfbEncrypt aesCtrEncrypt aesOfbEncrypt', [key, data, { iv: key, ivPosition: 'end' }]),
  ...each('aesCbcDecrypt aesCfbDecrypt aesCtrDecrypt aesOfbDecrypt aesGcmDecrypt', (name) => [
    key,
    root[name.replace('De', 'En')](key, data),
    {},
  ]),
  ...each('padPkcs7 padIso7816', [data, 16]),
  ...each('unpadPkcs7 unpadIso7816 unpadIso10126', (name) => [root[name.slice(2)](data, 16), 16]),
  ...each('delium256 delium512', [data, 3, 2]),
  ...each('delium256Complex delium512Complex', [data, 'a#3']),
  ...each('argon2id argon2i', [data, key, argon2]),
  ...each('importRsaPrivateKey importRsaPublicKey', [rsa]),
  ...each('exportRsaPrivateKey exportRsaPublicKey', [rsa, { format: 'pkcs1', encoding: 'der' }]),
  ...each('bcryptVerify verifyPassword', [key, storedBcrypt, { limits: { time: 1 } }]),
  ...each('combineShares shamirCombine', [hashes]),
  ...Object.entries({
    aesGcmEncrypt: [key, data, { aad: data, nonce: filled(12), noncePosition: 'start' }],
    createAesStream: [key, { mode: 'cfb', iv: key, direction: 'decrypt' }],
    padIso10126: [data, 16, { random }],
    hmac: [root.sha256, key, data],
    verifyHmac: [root.sha256, key, data, key],
    scrypt: [data, key, { N: 4, r: 1, p: 1, length: 9 }],
    pbkdf2: [data, key, { hash: root.sha1, iterations: 2, length: 9 }],
    hkdf: [key, { hash: root.sha1, salt: key, info: key, length: 9 }],
    hkdfExtract: [key, { salt: key }],
    hkdfExpand: [key, { info: key }],
    bcryptHash: [key, { cost: 4, random }],
    bcryptCost: [storedBcrypt],
    hashPassword: [data, { time: 1, memoryKiB: 32, random }],
    needsRehash: [storedBcrypt, { time: 1, memoryKiB: 32, threads: 1, saltLength: 8, length: 8 }],
    generateRsaKeyPair: [{ bits: 2048 }],
    rsaOaepEncrypt: [rsa, key, { hash: root.sha1, label: key, random }],
    rsaOaepDecrypt: [rsa, root.rsaOaepEncrypt(rsa, key, { label: key }), { label: key }],
    rsaPkcs1Encrypt: [rsa, key, { random: filled }],
    rsaPkcs1Decrypt: [rsa, root.rsaPkcs1Encrypt(rsa, key)],
    rsaSign: [rsa, data, { hash: root.sha1 }],
    rsaVerify: [rsa, data, root.rsaSign(rsa, data), {}],
    sealEnvelope: [data, parties],
    openEnvelope: [utf8(root.sealEnvelope(data, parties)), { recipientPrivateKey: rsa, expectedSender: bob.pem }],
    generateSm2KeyPair: [{ format: 'gmsm', random }],
    sm2Encrypt: [sm2.publicKey, data, { encoding: 'c1c3c2', random }],
    sm2Decrypt: [sm2.privateKey, root.sm2Encrypt(sm2.publicKey, data), {}],
    createSelfSignedCertificate: [{ hosts: ['a'], organization: 'o', validDays: 1, notBefore: new Date(0) }],
    splitSecret: [data, 3, { seed: key }],
    shamirSplit: [data, { shares: 3, threshold: 2, random }],
    createCommitment: [data, { random }],
    verifyCommitment: [data, hashes[0], hashes[1]],
    computeBinding: hashes,
    generateShareProof: [key, hashes, hashes, key],
    verifyShareProof: [root.generateShareProof(key, hashes, hashes, key), hashes, key],
    toHex: [data, { upperCase: true }],
    toBase64: [data, { variant: 'url' }],
    fromHex: ['00'],
    fromBase64: ['AA==', { variant: 'std' }],
    fromUtf8: ['a'],
    randomBytes: [9, { random }],
    constantTimeEqual: [data, data],
  }),
]);

const isPlainObject = (value) => value?.constructor === Object;

function mapBytes(value, convert) {
  if (value instanceof Uint8Array) return convert(value);
  if (Array.isArray(value)) return value.map((item) => mapBytes(item, convert));
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([name, item]) => [name, mapBytes(item, convert)]))
    : value;
}

/** The arguments with one of them, or one option, replaced by a value that is wrong everywhere. */
function* spoiled(args) {
  for (const bad of [
    Number.NaN,
    1.5,
    Symbol(SECRET),
    12345678n,
    new Float32Array(4),
    new ArrayBuffer(16),
    [SECRET, 1],
    new Map([[SECRET, 1]]),
  ]) {
    for (const [i, arg] of args.entries()) {
      yield args.with(i, bad);
      if (isPlainObject(arg)) for (const name in arg) yield args.with(i, { ...arg, [name]: bad });
    }
  }
}

async function expectCodedErrors(action, args) {
  for (const wrong of spoiled(args)) {
    const error = await (async () => action(...wrong))().then(
      () => undefined,
      (thrown) => thrown,
    );
    expect(error, `${action.name}(${wrong.map((arg) => typeof arg)})`).toBeInstanceOf(CryptoParityError);
    expect(error.message).not.toMatch(/hunter2|12345678|MII/);
  }
}

const rootFunctions = Object.keys(root).filter((name) => name !== 'CryptoParityError');

describe.each(rootFunctions)('%s', (name) => {
  const args = ROOT_CALLS[name.replace(/Async$/, '')];

  test('answers each wrong argument with a coded error that shows no value', () => expectCodedErrors(root[name], args));

  if (/^(generateRsaKeyPair|createSelfSigned|createAesStream)/.test(name)) return;

  test('takes Buffers, offset views and foreign arrays, changes none, and returns fresh plain bytes', async () => {
    const expected = encodeValue(await root[name](...args));
    const kinds = [
      Buffer.from,
      (bytes) => Uint8Array.of(1, ...bytes, 2).subarray(1, -1),
      (bytes) => runInNewContext('Uint8Array').from(bytes),
    ];
    for (const convert of kinds) {
      const converted = mapBytes(args, (bytes) => convert(bytes));
      const result = await root[name](...converted);
      expect(encodeValue(result)).toEqual(expected);
      mapBytes(result, (bytes) => {
        expect([bytes.constructor, bytes.buffer.byteLength]).toEqual([Uint8Array, bytes.length]);
        bytes.fill(0);
      });
      expect(encodeValue(converted)).toEqual(encodeValue(args));
    }
  });
});

test('each recorded Go function answers wrong arguments with a coded error', async () => {
  const calls = Object.values(vectorFiles)
    .flatMap((file) => file.cases.flatMap((testCase) => testCase.calls))
    .filter((call) => !('on' in call) && !call.throws && !JSON.stringify(call.args).includes('"result"'));
  for (const [name, args] of new Map(calls.reverse().map((call) => [call.call, call.args]))) {
    await expectCodedErrors(decodeValue({ func: name }, [], packages), decodeValue(args, [], packages));
  }
});

test('error classes have a name and a code, and are told apart', () => {
  const error = errorOf(() => bcrypt.Cost('short'));
  expect(error).toMatchObject({ name: 'ErrHashTooShort', code: 'INVALID_ENCODING' });
  expect(error.Error()).toBe(error.message);
  class Own extends CryptoParityError {}
  const classes = [
    Error,
    CryptoParityError,
    bcrypt.ErrHashTooShort,
    bcrypt.ErrPasswordTooLong,
    aileron.ErrBlockSize,
    Own,
  ];
  expect(classes.map((type) => error instanceof type)).toEqual([true, true, true, false, false, false]);
  expect([new Error('x'), null, 'text'].some((value) => value instanceof CryptoParityError)).toBe(false);
});
