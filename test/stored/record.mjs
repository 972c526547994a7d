// Records what this release writes, with the calls that open it, in the format of test/vectors. Every later
// release must pass every file here, so it refuses to overwrite one. Needs a build.
import { readFileSync, writeFileSync } from 'node:fs';
import { call } from '../go/peer.mjs';
import * as packages from '../support/packages.mjs';
import { encodeValue, execute } from '../support/vectors.mjs';

const { root, aldelo, doraemon, aileron, testing } = packages;
const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const cases = [];

function record(name, ...calls) {
  const outcomes = execute(packages, calls);
  const failed = outcomes.find((outcome) => outcome.error);
  if (failed) throw failed.error;
  cases.push({ name, calls: calls.with(-1, { ...calls.at(-1), returns: encodeValue(outcomes.at(-1).result) }) });
}

const opens = (name, reader, ...args) => record(name, { call: reader, args: args.map(encodeValue) });

const text = 'Stored with cryptoparity: é世🔑';
const key = root.randomBytes(32);
const passphrase = root.toHex(key);
const [privateKey, publicKey] = aldelo.RsaCreateKey();
const sm2 = root.generateSm2KeyPair();

for (const mode of ['Gcm', 'Cbc', 'Cfb', 'Ctr', 'Ofb']) {
  opens(`AES ${mode}`, `root.aes${mode}Decrypt`, key, root[`aes${mode}Encrypt`](key, text));
}
const gcmOptions = { aad: 'context', noncePosition: 'end' };
opens('AES Gcm with options', 'root.aesGcmDecrypt', key, root.aesGcmEncrypt(key, text, gcmOptions), gcmOptions);
for (const mode of ['Gcm', 'Cbc', 'Cfb']) {
  opens(`aldelo ${mode}`, `aldelo.Aes${mode}Decrypt`, aldelo[`Aes${mode}Encrypt`](text, passphrase), passphrase);
}
opens('aldelo HMAC', 'aldelo.ValidateHmac', aldelo.AppendHmac(text, passphrase), passphrase);
for (const name of ['NewAESGCM', 'NewAESCBC', 'NewAESCBC2', 'NewAESCrypt']) {
  record(name, call(`doraemon.${name}`, key), { ...call('Decrypt', doraemon[name](key).Encrypt(text)), on: 0 });
}

opens('RSA OAEP', 'root.rsaOaepDecrypt', privateKey, root.rsaOaepEncrypt(publicKey, text));
opens('RSA v1.5', 'root.rsaPkcs1Decrypt', privateKey, root.rsaPkcs1Encrypt(publicKey, text));
opens('RSA signature', 'root.rsaVerify', publicKey, text, root.rsaSign(privateKey, text));
opens(
  'RSA in chunks',
  'doraemon.RSA_DecryptOAEP',
  doraemon.RSA_EncryptOAEP(text.repeat(9), publicKey, null),
  privateKey,
  null,
);
for (const format of ['pkcs8', 'pkcs1', 'jwk']) {
  opens(`RSA private key as ${format}`, 'root.rsaSign', root.exportRsaPrivateKey(privateKey, { format }), text);
}
for (const format of ['spki', 'pkcs1', 'jwk']) {
  opens(`RSA public key as ${format}`, 'root.exportRsaPublicKey', root.exportRsaPublicKey(publicKey, { format }));
}
for (const [name, envelope] of Object.entries({
  V1: aldelo.RsaAesPublicKeyEncryptAndSign(text, publicKey, publicKey, privateKey),
  V2: root.sealEnvelope(text, { recipientPublicKey: publicKey, senderPrivateKey: privateKey }),
})) {
  opens(`${name} envelope`, 'root.openEnvelope', envelope, {
    recipientPrivateKey: privateKey,
    expectedSender: publicKey,
  });
}
for (const encoding of ['asn1', 'c1c3c2', 'c1c2c3']) {
  opens(`SM2 ${encoding}`, 'root.sm2Decrypt', sm2.privateKey, root.sm2Encrypt(sm2.publicKey, text, { encoding }), {
    encoding,
  });
}

opens('Argon2id hash', 'root.verifyPassword', text, root.hashPassword(text));
opens('bcrypt hash', 'root.verifyPassword', text, root.bcryptHash(text));
const hasher = [16, 1, 64, 2, 32];
record('PWHasher', call('aileron.NewArgon2id', ...hasher), {
  ...call('Equal', aileron.NewArgon2id(...hasher).Sum(text), text),
  on: 0,
});

opens('XOR shares', 'root.combineShares', root.splitSecret(text, 3));
opens('Shamir shares', 'root.shamirCombine', root.shamirSplit(text, { shares: 5, threshold: 3 }).slice(2));
opens('commitment', 'root.verifyCommitment', text, ...Object.values(root.createCommitment(text)));
const hashes = [key, key, key];
opens(
  'proof',
  'root.verifyShareProof',
  root.generateShareProof(key, root.splitSecret(key, 3), hashes, key),
  hashes,
  key,
);

const random = { fields: { random: { result: 0 } } };
record(
  'seeded random',
  call('testing.seededRandom', 'seed'),
  call('root.randomBytes', 7, random),
  call('root.randomBytes', 200, random),
);
record(
  'seeded RSA key',
  call('testing.seededRsaKeyPair', 'seed'),
  call('root.exportRsaPrivateKey', { result: 0, at: 'privateKey' }),
);
opens('seeded SM2 key', 'testing.seededSm2KeyPair', 'seed');
opens('seeded certificate', 'testing.seededCertificate', 'seed');
const fixture = testing.seededSm2KeyPair('seed').publicKey;
for (const [name, ...args] of [
  ['aesGcmEncrypt', key, text, random],
  ['rsaOaepEncrypt', publicKey, text, random],
  ['rsaPkcs1Encrypt', publicKey, text, random],
  ['sm2Encrypt', fixture, text, random],
  ['bcryptHash', text, random],
  ['shamirSplit', text, { fields: { shares: 3, threshold: 2, ...random.fields } }],
  ['sealEnvelope', text, { fields: { recipientPublicKey: publicKey, senderPrivateKey: privateKey, ...random.fields } }],
]) {
  record(`seeded ${name}`, call('testing.seededRandom', 42), call(`root.${name}`, ...args));
}

const content = `${JSON.stringify({ source: `cryptoparity ${version}`, cases }, null, 1)}\n`;
writeFileSync(new URL(`${version}.json`, import.meta.url), content, { flag: 'wx' });
