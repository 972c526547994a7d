// A good call of every function and method of go/* that takes arguments, with each argument under its name in Go.
import { filled, utf8 } from './helpers.js';
import { alice } from './keys.js';
import * as packages from './packages.mjs';

const { aileron, aldelo, bcrypt, blake2b, doraemon, entanglement, hkdf, sha3, sha256 } = packages;

const [key, data, passphrase, rsa] = [filled(16), filled(16, 65), filled(32, 66), utf8(alice.pem)];
const [password, salt, label, hexKey] = [data, key, key, utf8('07'.repeat(16))];
const stored = bcrypt.GenerateFromPassword(password, 4);
const thirds = [1, 2, 3].map((byte) => filled(32, byte));
const [pubKey, priKey] = doraemon.GenerateSM2Key();
const [encrypted, signatureHex] = aldelo.RsaPublicKeyEncryptAndPrivateKeySign(data, rsa, rsa).map(utf8);
const sender = { recipientPublicKeyHexOrPem: rsa, senderPublicKeyHexOrPem: rsa, senderPrivateKeyHexOrPem: rsa };
const argon2Costs = { time: 1, memory: 16, threads: 1, keyLen: 8 };
const { Commitment, Opening } = entanglement.CreateCommitment(data);

/** For each package, names separated by spaces and their arguments, which may depend on the name. */
const FUNCTIONS = {
  aileron: {
    'PadPKCS7 PadISO7816 PadISO10126': { blockSize: 16, data },
    'UnpadPKCS7 UnpadISO7816 UnpadISO10126': (name) => ({
      blockSize: 16,
      data: aileron[`P${name.slice(3)}`](16, data),
    }),
    'NewCTR NewOFB NewCFBEncrypter NewCFBDecrypter': { key, iv: key },
    NewBCrypt: { cost: 4 },
    'NewArgon2id NewArgon2i': { saltLen: 8, ...argon2Costs },
    MustNil: { err: null },
  },
  aldelo: {
    'AesGcmEncrypt AesCfbEncrypt AesCbcEncrypt': { data, passphrase },
    'AesGcmDecrypt AesCfbDecrypt AesCbcDecrypt': (name) => ({
      data: utf8(aldelo[name.replace('De', 'En')](data, passphrase)),
      passphrase,
    }),
    AppendHmac: { encryptedData: data, key: passphrase },
    ValidateHmac: { encryptedDataWithHmac: utf8(aldelo.AppendHmac(data, passphrase)), key: passphrase },
    FnvHashDigit: { data, digitLimit: 9 },
    'Md5 Sha256': { data, salt },
    Generate32ByteRandomKey: { passphrase },
    PasswordHash: { password, cost: 12 },
    PasswordVerify: { password, hash: stored },
    RsaPublicKeyEncrypt: { data, publicKeyHexOrPem: rsa },
    RsaPrivateKeyDecrypt: { data: encrypted, privateKeyHexOrPem: rsa },
    RsaPrivateKeySign: { data, privateKeyHexOrPem: rsa },
    RsaPublicKeyVerify: { data, publicKeyHexOrPem: rsa, signatureHex },
    RsaPublicKeyEncryptAndPrivateKeySign: { data, recipientPublicKeyHexOrPem: rsa, senderPrivateKeyHexOrPem: rsa },
    RsaPrivateKeyDecryptAndPublicKeyVerify: {
      data: encrypted,
      recipientPrivateKeyHexOrPem: rsa,
      signatureHex,
      senderPublicKeyHexOrPem: rsa,
    },
    'RsaAesPublicKeyEncryptAndSign RsaAesPublicKeyEncryptAndSignHmac': { plainText: data, ...sender },
    'RsaAesPrivateKeyDecryptAndVerify RsaAesPrivateKeyDecryptAndVerifyHmac': (name) => ({
      encryptedData: utf8(aldelo[name.replace(/Private.*Verify/, 'PublicKeyEncryptAndSign')](data, rsa, rsa, rsa)),
      recipientPrivateKeyHexOrPem: rsa,
    }),
    RsaAesParseTPKHashFromEncryptedPayload: { encryptedData: data },
  },
  argon2: { 'IDKey Key': { password, salt, ...argon2Costs } },
  bcrypt: {
    GenerateFromPassword: { password, cost: 4 },
    CompareHashAndPassword: { hashedPassword: stored, password },
    Cost: { hashedPassword: stored },
  },
  blake2b: { 'New NewXOF': { size: 9, key }, 'New256 New384 New512': { key }, 'Sum256 Sum384 Sum512': { data } },
  blake2s: { NewXOF: { size: 9, key }, 'New128 New256': { key }, Sum256: { data } },
  delium: {
    'D256 D512': { strData: data, deleteStep: 3, repeat: 2 },
    'D256C D512C': { strData: data, path: utf8('a#3') },
  },
  doraemon: {
    'NewAESGCM NewAESCBC NewAESCBC2': { key },
    'NewAESGCMFromHex NewAESCBCFromHex NewAESCBCFromHex2': { hexKey },
    NewAESCrypt: { SecretKey: key },
    NewAESCryptFromHex: { HexSecretKey: hexKey },
    'PKCS7Padding PKCS7UnPadding': { plainText: key, blockSize: 16 },
    BcryptHash: { str: password },
    BcryptHash2: { password },
    BcryptMatch: { hash: stored, str: password },
    BcryptMatch2: { hashedPassword: stored, password },
    RandNByte: { n: 1 },
    GenerateRSAKey: { bits: 1024 },
    RSA_EncryptOAEP: { plainText: data, publicKey: rsa, label },
    RSA_DecryptOAEP: { cipherText: doraemon.RSA_EncryptOAEP(data, rsa, label), privateKey: rsa, label },
    RSA_EncryptPKCS1v15: { plainText: data, publicKey: rsa },
    RSA_DecryptPKCS1v15: { cipherText: doraemon.RSA_EncryptPKCS1v15(data, rsa), privateKey: rsa },
    RsaSignPKCS1v15: { src: data, privateKey: rsa },
    RsaVerifyPKCS1v15: { src: data, sign: doraemon.RsaSignPKCS1v15(data, rsa), publicKey: rsa },
    SM2EncryptAsn1: { pubKey, plainText: data },
    SM2DecryptAsn1: { priKey, cipherText: doraemon.SM2EncryptAsn1(pubKey, data) },
  },
  entanglement: {
    SecretShare: { secret: data, n: 2 },
    SecretShareDeterministic: { secret: data, n: 2, seed: key },
    SecretReconstruct: { shares: thirds },
    ComputeBinding: { slssBytes: data, tddBytes: data, egrwBytes: data },
    'CreateCommitment DeserializeNIZKProof': { data },
    VerifyCommitment: { data, commitment: Commitment, opening: Opening },
    GenerateNIZKProof: { secret: data, shares: thirds, ciphertextHashes: thirds, seed: key },
    VerifyNIZKProof: { proof: data, ciphertextHashes: thirds, message: data },
    SerializeNIZKProof: { proof: data },
  },
  hkdf: {
    New: { hash: sha256.New, secret: key, salt, info: data },
    Extract: { hash: sha256.New, secret: key, salt },
    Expand: { hash: sha256.New, pseudorandomKey: key, info: data },
  },
  pbkdf2: { Key: { password, salt, iter: 1, keyLen: 8, h: sha256.New } },
  scrypt: { Key: { password, salt, N: 2, r: 1, p: 1, keyLen: 8 } },
  sha1: { Sum: { data } },
  sha256: { 'Sum224 Sum256': { data } },
  sha512: { 'Sum384 Sum512 Sum512_224 Sum512_256': { data } },
  sha3: {
    'Sum224 Sum256 Sum384 Sum512': { data },
    'NewCShake128 NewCShake256': { N: data, S: data },
    'ShakeSum128 ShakeSum256': { hash: filled(9), data },
  },
};

const writing = { Write: { p: data } };
const reading = { Read: { p: filled(9) } };
const summing = { Sum: { b: data } };
const hashing = (hasher) => ({ Sum: { password }, 'Equal Compare': { hashedPW: hasher.Sum(password), pw: password } });
const ciphering = (cipher) => ({ Encrypt: { data }, Decrypt: { data: cipher.Encrypt(data) } });

/** How to make each kind of object, and its methods. */
const METHODS = {
  Hash: [sha256.New, () => ({ ...writing, ...summing })],
  ShakeHash: [sha3.NewShake128, () => ({ ...writing, ...summing, ...reading })],
  XOF: [() => blake2b.NewXOF(9, null), () => ({ ...writing, ...reading })],
  Reader: [() => hkdf.New(sha256.New, key, null, null), () => reading],
  Stream: [() => aileron.NewCTR(key, key), () => ({ XORKeyStream: { dst: filled(16), src: data } })],
  BCrypt: [() => aileron.NewBCrypt(4), hashing],
  Argon2: [() => aileron.NewArgon2id(8, 1, 16, 1, 8), hashing],
  AESCBC: [() => doraemon.NewAESCBC(key), ciphering],
  AESCBC2: [() => doraemon.NewAESCBC2(key), ciphering],
  CbcAESCrypt: [
    () => doraemon.NewAESCrypt(key),
    (cipher) => ({ Encrypt: { plainText: data }, Decrypt: { cipherText: cipher.Encrypt(data) } }),
  ],
  AESGCM: [
    () => doraemon.NewAESGCM(key),
    (cipher) => ({
      ...ciphering(cipher),
      'EncryptAuth EncryptWithNonce': { data, additionalData: key },
      DecryptAuth: { data: cipher.EncryptAuth(data, key), additionalData: key },
      Seal: { dst: key, nonce: filled(12), plaintext: data, additionalData: key },
      Open: { dst: key, nonce: filled(12), ciphertext: cipher.Seal(null, filled(12), data, key), additionalData: key },
    }),
  ],
};

function callsOf(owner, make, table) {
  return Object.entries(table).flatMap(([names, args]) =>
    names.split(' ').flatMap((name) => {
      const named = typeof args === 'function' ? args(name) : args;
      return [name, `${name}Async`]
        .filter((twin) => twin === name || twin in make())
        .map((twin) => [`${owner}.${twin}`, (...values) => make()[twin](...values), named]);
    }),
  );
}

/** Each is a name such as `bcrypt.Cost`, the function, and its arguments by name. */
export const GO_CALLS = [
  ...Object.entries(FUNCTIONS).flatMap(([name, table]) => callsOf(name, () => packages[name], table)),
  ...Object.entries(METHODS).flatMap(([name, [make, table]]) => callsOf(name, make, table(make()))),
];
