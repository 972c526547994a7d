// A good call of every root function.
import * as root from 'cryptoparity';
import { seededRandom } from 'cryptoparity/testing';
import { filled, utf8 } from './helpers.js';
import { alice, bob } from './keys.js';

const [key, data, random] = [filled(16), filled(600, 65), (length) => seededRandom(length)(length)];
const [rsa, sm2] = [utf8(alice.pem), root.generateSm2KeyPair()];
const argon2 = { time: 1, memoryKiB: 16, threads: 1, length: 8, secret: key, associatedData: key };
const hashes = [1, 2, 3].map((byte) => filled(32, byte));
const parties = { recipientPublicKey: rsa, senderPrivateKey: bob.pem, random };
const storedBcrypt = root.bcryptHash(key, { cost: 4 });
const wideKey = filled(32);
const [ec, ed25519, x25519] = [root.generateEcKeyPair(), root.generateEd25519KeyPair(), root.generateX25519KeyPair()];
const ecKey = root.exportEcPrivateKey(ec.privateKey, { encoding: 'der' });
const edKey = root.exportEd25519PrivateKey(ed25519.privateKey, { encoding: 'der' });
const box = { recipientPublicKey: x25519.publicKey, senderPrivateKey: x25519.privateKey, nonce: filled(24) };
const geth = { format: 'geth', sharedInfo1: key, sharedInfo2: wideKey };
const lockedKey = alice.privateKey.export({
  type: 'pkcs1',
  format: 'pem',
  cipher: 'aes-128-cbc',
  passphrase: Buffer.from(key),
});
const each = (names, args) => names.split(' ').map((name) => [name, typeof args === 'function' ? args(name) : args]);

/** Good arguments for each root function. An Async twin takes its function's. */
export const ROOT_CALLS = Object.fromEntries([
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
  ...each('chacha20Poly1305Encrypt xchacha20Poly1305Encrypt', [wideKey, data, { aad: key, random }]),
  ...each('chacha20Poly1305Decrypt xchacha20Poly1305Decrypt', (name) => [
    wideKey,
    root[name.replace('De', 'En')](wideKey, data, { aad: key }),
    { aad: key },
  ]),
  ...each('generateEcKeyPair generateEd25519KeyPair generateX25519KeyPair', [{ random }]),
  ...each('importEcPrivateKey importEcPublicKey', [ecKey, { curve: 'P-256' }]),
  ...each('exportEcPrivateKey exportEcPublicKey', [ecKey, { encoding: 'der' }]),
  ...each('importEd25519PrivateKey importEd25519PublicKey', [edKey]),
  ...each('exportEd25519PrivateKey exportEd25519PublicKey', [edKey, { format: 'raw' }]),
  ...Object.entries({
    aesEcbEncrypt: [key, data, { padding: 'zero' }],
    aesEcbDecrypt: [key, root.aesEcbEncrypt(key, data), { padding: 'pkcs7' }],
    secretboxSeal: [wideKey, data, { nonce: filled(24), noncePosition: 'end' }],
    secretboxOpen: [wideKey, root.secretboxSeal(wideKey, data), {}],
    x25519: [x25519.privateKey, x25519.publicKey],
    boxSeal: [data, box],
    boxOpen: [root.boxSeal(data, box), { senderPublicKey: x25519.publicKey, recipientPrivateKey: x25519.privateKey }],
    boxSealAnonymous: [x25519.publicKey, data, { random }],
    boxOpenAnonymous: [x25519.privateKey, root.boxSealAnonymous(x25519.publicKey, data)],
    opensslEncrypt: [key, data, { hash: root.sha1, iterations: 2, mode: 'ctr', keyLength: 16, random }],
    opensslDecrypt: [key, root.opensslEncrypt(key, data, { kdf: 'evp' }), { kdf: 'evp' }],
    cryptoJsEncrypt: [key, data, { mode: 'cbc', random }],
    cryptoJsDecrypt: [key, root.cryptoJsEncrypt(key, data), {}],
    dareEncrypt: [wideKey, data, { cipher: 'aes-gcm', random }],
    dareDecrypt: [wideKey, root.dareEncrypt(wideKey, data)],
    createDareEncryptStream: [wideKey, { cipher: 'aes-gcm' }],
    createDareDecryptStream: [wideKey],
    ecdsaSign: [ecKey, wideKey, { encoding: 'raw', prehashed: true, random }],
    ecdsaVerify: [ecKey, data, root.ecdsaSign(ecKey, data), { hash: root.sha256 }],
    ecdh: [ecKey, ecKey],
    ed25519Sign: [edKey, data],
    ed25519Verify: [edKey, data, root.ed25519Sign(edKey, data)],
    sm2Sign: [sm2.privateKey, data, { userId: key, encoding: 'raw', random }],
    sm2Verify: [sm2.publicKey, data, root.sm2Sign(sm2.privateKey, data, { userId: key }), { userId: key }],
    decryptPrivateKey: [utf8(lockedKey), key],
    hashAsync: [root.sha256, data, {}],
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
    rsaOaepEncrypt: [rsa, key, { hash: root.sha1, mgfHash: root.md5, label: key, chunked: true, random }],
    rsaOaepDecrypt: [rsa, root.rsaOaepEncrypt(rsa, key, { label: key }), { label: key }],
    rsaPkcs1Encrypt: [rsa, key, { chunked: true, random: filled }],
    rsaPkcs1Decrypt: [rsa, root.rsaPkcs1Encrypt(rsa, key), { chunked: true }],
    rsaSign: [rsa, data, { hash: root.sha1 }],
    rsaVerify: [rsa, data, root.rsaSign(rsa, data), {}],
    rsaPssSign: [rsa, wideKey, { saltLength: 'max', prehashed: true, random }],
    rsaPssVerify: [rsa, data, root.rsaPssSign(rsa, data), { hash: root.sha256, saltLength: 32 }],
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
    toGoJson: [{ list: [data] }, { indent: ' ', sortKeys: false, escapeHtml: false }],
    toGoQuery: [{ a: 'b c', list: ['1', '2'] }],
    goQueryEscape: ['a b'],
    eciesEncrypt: [ecKey, data, { ...geth, random }],
    eciesDecrypt: [ecKey, root.eciesEncrypt(ecKey, data, geth), geth],
    concatBytes: [key, 'text', data],
    evpBytesToKey: [key, { salt: key, hash: root.md5, keyLength: 24, ivLength: 8 }],
    constantTimeEqual: [data, data],
  }),
]);
