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
  if (outcomes.at(-1).result === false) throw new Error(`${name} does not verify`);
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

for (const options of [{ nonceLength: 1 }, { nonceLength: 32 }, { tagLength: 12 }]) {
  opens(
    `AES Gcm with ${JSON.stringify(options)}`,
    'root.aesGcmDecrypt',
    key,
    root.aesGcmEncrypt(key, text, options),
    options,
  );
}
for (const mode of ['Cbc', 'Ecb']) {
  for (const padding of ['pkcs7', 'zero']) {
    opens(
      `AES ${mode} with ${padding}`,
      `root.aes${mode}Decrypt`,
      key,
      root[`aes${mode}Encrypt`](key, text, { padding }),
      { padding },
    );
  }
}
for (const name of ['chacha20Poly1305', 'xchacha20Poly1305']) {
  opens(name, `root.${name}Decrypt`, key, root[`${name}Encrypt`](key, text));
  opens(`${name} with options`, `root.${name}Decrypt`, key, root[`${name}Encrypt`](key, text, gcmOptions), gcmOptions);
}
const [sender, recipient] = [root.generateX25519KeyPair(), root.generateX25519KeyPair()];
opens('secretbox', 'root.secretboxOpen', key, root.secretboxSeal(key, text));
opens('X25519', 'root.x25519', sender.privateKey, recipient.publicKey);
const box = root.boxSeal(text, { recipientPublicKey: recipient.publicKey, senderPrivateKey: sender.privateKey });
opens('box', 'root.boxOpen', box, { senderPublicKey: sender.publicKey, recipientPrivateKey: recipient.privateKey });
opens('anonymous box', 'root.boxOpenAnonymous', recipient.privateKey, root.boxSealAnonymous(recipient.publicKey, text));
for (const options of [{}, { kdf: 'evp' }, { mode: 'ctr', keyLength: 16, iterations: 99 }]) {
  opens(
    `openssl enc with ${JSON.stringify(options)}`,
    'root.opensslDecrypt',
    text,
    root.opensslEncrypt(text, text, options),
    options,
  );
}
for (const options of [{}, { mode: 'ctr' }]) {
  opens(
    `CryptoJS with ${JSON.stringify(options)}`,
    'root.cryptoJsDecrypt',
    text,
    root.cryptoJsEncrypt(text, text, options),
    options,
  );
}
for (const cipher of ['aes-gcm', 'chacha20-poly1305']) {
  opens(`DARE with ${cipher}`, 'root.dareDecrypt', key, root.dareEncrypt(key, text, { cipher }));
}
// Only the digest of its plaintext is kept, as the ciphertext is long enough.
const twoPackages = root.dareEncrypt(key, new Uint8Array(65537));
record('DARE in two packages', call('root.dareDecrypt', key, twoPackages), call('root.sha256', { result: 0 }));

for (const saltLength of ['hash', 'max']) {
  opens(
    `RSA-PSS with ${saltLength}`,
    'root.rsaPssVerify',
    publicKey,
    text,
    root.rsaPssSign(privateKey, text, { saltLength }),
  );
}
for (const scheme of ['Oaep', 'Pkcs1']) {
  const sealed = root[`rsa${scheme}Encrypt`](publicKey, text.repeat(9), { chunked: true });
  opens(`RSA ${scheme}, chunked`, `root.rsa${scheme}Decrypt`, privateKey, sealed, { chunked: true });
}
const mixedHashes = root.rsaOaepEncrypt(publicKey, text, { mgfHash: root.sha1 });
record(
  'RSA OAEP with mgfHash',
  call('root.rsaOaepDecrypt', privateKey, mixedHashes, { fields: { mgfHash: { func: 'root.sha1' } } }),
);

const CURVES = ['P-256', 'P-384', 'P-521', 'secp256k1'];
for (const curve of CURVES) {
  const ec = root.generateEcKeyPair({ curve });
  for (const encoding of ['asn1', 'raw']) {
    const signature = root.ecdsaSign(ec.privateKey, text, { encoding });
    opens(`ECDSA ${curve} ${encoding}`, 'root.ecdsaVerify', root.exportEcPublicKey(ec.publicKey), text, signature, {
      encoding,
    });
  }
  for (const [half, formats] of [
    ['Private', ['pkcs8', 'sec1', 'jwk', 'raw']],
    ['Public', ['spki', 'jwk', 'uncompressed', 'compressed']],
  ]) {
    for (const format of formats) {
      const saved = root[`exportEc${half}Key`](ec.privateKey, { format });
      const read = { call: `root.importEc${half}Key`, args: [saved, { curve }].map(encodeValue) };
      record(`${curve} ${half} key as ${format}`, read, call(`root.exportEc${half}Key`, { result: 0 }));
    }
  }
}
const ed = root.generateEd25519KeyPair();
const edSignature = root.ed25519Sign(ed.privateKey, text);
for (const format of ['pkcs8', 'jwk', 'raw']) {
  opens(
    `Ed25519 private key as ${format}`,
    'root.ed25519Sign',
    root.exportEd25519PrivateKey(ed.privateKey, { format }),
    text,
  );
}
for (const format of ['spki', 'jwk', 'raw']) {
  const saved = root.exportEd25519PublicKey(ed.publicKey, { format });
  opens(`Ed25519 public key as ${format}`, 'root.ed25519Verify', saved, text, edSignature);
}
for (const encoding of ['asn1', 'raw']) {
  const signature = root.sm2Sign(sm2.privateKey, text, { encoding });
  opens(`SM2 signature ${encoding}`, 'root.sm2Verify', sm2.publicKey, text, signature, { encoding });
}

const eciesKeys = Object.fromEntries(
  ['secp256k1', 'P-256', 'P-384'].map((curve) => [curve, root.generateEcKeyPair({ curve }).privateKey]),
);
const bareKey = root.exportEcPrivateKey(eciesKeys.secp256k1, { format: 'raw' });
const barePoint = root.exportEcPublicKey(eciesKeys.secp256k1, { format: 'compressed' });
for (const format of ['geth', 'eciesgo']) {
  opens(`ECIES ${format}`, 'root.eciesDecrypt', bareKey, root.eciesEncrypt(barePoint, text, { format }), { format });
}
for (const [curve, eciesKey] of Object.entries(eciesKeys)) {
  const options = { format: 'geth', sharedInfo1: 'one', sharedInfo2: 'two' };
  const sealed = root.eciesEncrypt(eciesKey, text, options);
  opens(`ECIES ${curve} with shared infos`, 'root.eciesDecrypt', root.exportEcPrivateKey(eciesKey), sealed, options);
}

// A stored signature, digest or ciphertext depends on these giving the same bytes again.
const value = { fields: { z: [1.5, 1e21, null, [], encodeValue(key)], 9: '<&>\u2028', 10: text, a: { fields: {} } } };
for (const fields of [{}, { indent: '\t' }, { sortKeys: false, escapeHtml: false }]) {
  record(`Go's JSON with ${JSON.stringify(fields)}`, call('root.toGoJson', value, { fields }));
}
opens("Go's query", 'root.toGoQuery', { 9: 'a* b~', 10: ['2', '1'], [text]: text });
opens("Go's query escape", 'root.goQueryEscape', `${text} *~!`);
opens('joined bytes', 'root.concatBytes', key, text);
opens('EVP_BytesToKey', 'root.evpBytesToKey', text);
const evpOptions = { salt: 'saltsalt', hash: { func: 'root.md5' }, keyLength: 24, ivLength: 12 };
record('EVP_BytesToKey with options', call('root.evpBytesToKey', text, { fields: evpOptions }));

const seededKey = { result: 0, at: 'privateKey' };
for (const curve of CURVES) {
  const seeded = call('testing.seededEcKeyPair', 'seed', { fields: { curve } });
  record(`seeded ${curve} key`, seeded, call('root.exportEcPrivateKey', seededKey));
}
record(
  'seeded Ed25519 key',
  call('testing.seededEd25519KeyPair', 'seed'),
  call('root.exportEd25519PrivateKey', seededKey),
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
  ['rsaPssSign', privateKey, text, random],
  ['ecdsaSign', root.exportEcPrivateKey(testing.seededEcKeyPair('seed').privateKey), text, random],
  ['sm2Sign', sm2.privateKey, text, random],
  ['secretboxSeal', key, text, random],
  ['dareEncrypt', key, text, random],
  ['opensslEncrypt', text, text, random],
  ['eciesEncrypt', barePoint, text, { fields: { format: 'geth', ...random.fields } }],
  ['bcryptHash', text, random],
  ['shamirSplit', text, { fields: { shares: 3, threshold: 2, ...random.fields } }],
  ['sealEnvelope', text, { fields: { recipientPublicKey: publicKey, senderPrivateKey: privateKey, ...random.fields } }],
]) {
  record(`seeded ${name}`, call('testing.seededRandom', 42), call(`root.${name}`, ...args));
}

const content = `${JSON.stringify({ source: `cryptoparity ${version}`, cases }, null, 1)}\n`;
writeFileSync(new URL(`${version}.json`, import.meta.url), content, { flag: 'wx' });
