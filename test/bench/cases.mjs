// The work to time. Each case has `ours` and its peers, which must give equal output, and targets for our time over
// a peer's. `host` holds what only Node has.
import * as nobleAes from '@noble/ciphers/aes.js';
import { argon2id as nobleArgon2id } from '@noble/hashes/argon2.js';
import * as nobleBlake2 from '@noble/hashes/blake2.js';
import { pbkdf2 as noblePbkdf2 } from '@noble/hashes/pbkdf2.js';
import { scrypt as nobleScrypt } from '@noble/hashes/scrypt.js';
import * as nobleSha2 from '@noble/hashes/sha2.js';
import * as nobleSha3 from '@noble/hashes/sha3.js';
import bcryptjs from 'bcryptjs';
import * as root from 'cryptoparity';
import * as hashWasm from 'hash-wasm';
import sodium from 'libsodium-wrappers-sumo';
import forge from 'node-forge';
import { sm2 as smCrypto } from 'sm-crypto-v2';

const pattern = (length) => new Uint8Array(length).map((_, i) => i * 7);
const [password, salt, key, short, long] = [pattern(12), pattern(16), pattern(32), pattern(64), pattern(1 << 20)];

function argon2(threads, host) {
  const options = { password, salt, iterations: 3, memorySize: 65536, parallelism: threads, hashLength: 32 };
  const ours = () => root.argon2id(password, salt, { time: 3, memoryKiB: 65536, threads });
  if (threads === 1) {
    const libsodium = () => sodium.crypto_pwhash(32, password, salt, 3, 64 << 20, sodium.crypto_pwhash_ALG_ARGON2ID13);
    return { ours, peers: { 'libsodium.js': libsodium }, node: { 'libsodium.js': 1 } };
  }
  const peers = {
    noble: () => nobleArgon2id(password, salt, { t: 3, m: 65536, p: threads }),
    'hash-wasm': () => hashWasm.argon2id({ ...options, outputType: 'binary' }),
    Go: host?.go('argon2.IDKey', password, salt, 3, 65536, threads, 32),
  };
  return {
    ours,
    peers,
    node: { noble: 0.25, 'hash-wasm': 0.5 },
    chromium: { 'hash-wasm': 0.5 },
    firstCall: { 'hash-wasm': 1 },
  };
}

function passwordCases(host) {
  const scryptOptions = { password, salt, costFactor: 32768, blockSize: 8, parallelism: 1, hashLength: 32 };
  const hash = bcryptjs.hashSync('password', `$2a$10$${'a'.repeat(21)}.`);
  const pbkdf2Options = { iterations: 100_000 };
  const webPbkdf2 = async () => {
    const material = await crypto.subtle.importKey('raw', password, 'PBKDF2', false, ['deriveBits']);
    return new Uint8Array(
      await crypto.subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-256', salt, ...pbkdf2Options }, material, 256),
    );
  };
  return {
    'Argon2id t=3, 64 MiB, p=4': argon2(4, host),
    'Argon2id t=3, 64 MiB, p=1': argon2(1, host),
    'scrypt N=32768, r=8': {
      ours: () => root.scrypt(password, salt, { N: 32768, r: 8, p: 1 }),
      peers: {
        'node:crypto': host && (() => host.crypto.scryptSync(password, salt, 32, { N: 32768, maxmem: 2 ** 30 })),
        'hash-wasm': () => hashWasm.scrypt({ ...scryptOptions, outputType: 'binary' }),
        noble: () => nobleScrypt(password, salt, { N: 32768, r: 8, p: 1 }),
        Go: host?.go('scrypt.Key', password, salt, 32768, 8, 1, 32),
      },
      node: { 'node:crypto': 0.75 },
      chromium: { 'hash-wasm': 0.75 },
      firstCall: {},
    },
    'bcrypt cost 10': {
      ours: () => root.bcryptVerify('password', hash),
      peers: {
        bcryptjs: () => bcryptjs.compareSync('password', hash),
        'hash-wasm': () => hashWasm.bcryptVerify({ password: 'password', hash }),
        Go: host?.go('doraemon.BcryptMatch', hash, 'password'),
      },
      node: { bcryptjs: 0.95 },
      chromium: { bcryptjs: 0.95 },
      firstCall: {},
    },
    'PBKDF2-SHA256, 100,000': {
      ours: () => root.pbkdf2(password, salt, pbkdf2Options),
      peers: {
        'node:crypto': host && (() => host.crypto.pbkdf2Sync(password, salt, 100_000, 32, 'sha256')),
        noble: () => noblePbkdf2(nobleSha2.sha256, password, salt, { c: 100_000 }),
      },
      node: { 'node:crypto': 1.1 },
    },
    'PBKDF2-SHA256, 100,000, async': {
      ours: () => root.pbkdf2Async(password, salt, pbkdf2Options),
      peers: { WebCrypto: webPbkdf2 },
      chromium: { WebCrypto: 1.1 },
    },
  };
}

/** A case at 64 B and one at 1 MiB. */
function bySize(title, ours, noble, native, others = {}, chromium = {}) {
  const at = (data, peers) => ({
    ours: () => ours(data),
    peers: Object.fromEntries(Object.entries(peers).map(([name, run]) => [name, run && (() => run(data))])),
  });
  return {
    [`${title}, 64 B`]: { ...at(short, { noble }), node: { noble: 1.2 }, chromium: { noble: 1.2 } },
    [`${title}, 1 MiB`]: {
      ...at(long, { 'node:crypto': native, ...others, noble }),
      node: { 'node:crypto': 1.1 },
      chromium,
    },
  };
}

function hashCases(host) {
  const cases = (title, ours, noble, nativeName, wasm, chromium) => {
    const native = host && ((data) => host.crypto.createHash(nativeName).update(data).digest());
    let hasher;
    const viaWasm = async (data) => {
      hasher ??= await wasm();
      return hasher.init().update(data).digest('binary');
    };
    return bySize(title, ours, noble, native, { 'hash-wasm': viaWasm }, chromium);
  };
  return {
    ...cases('SHA-256', root.sha256, nobleSha2.sha256, 'sha256', hashWasm.createSHA256),
    ...cases('SHA-512', root.sha512, nobleSha2.sha512, 'sha512', hashWasm.createSHA512),
    ...cases('SHA3-256', root.sha3_256, nobleSha3.sha3_256, 'sha3-256', () => hashWasm.createSHA3(256)),
    ...cases('BLAKE2b', root.blake2b, nobleBlake2.blake2b, 'blake2b512', hashWasm.createBLAKE2b, { 'hash-wasm': 1 }),
    ...cases('BLAKE2s', root.blake2s, nobleBlake2.blake2s, 'blake2s256', hashWasm.createBLAKE2s),
  };
}

function aesCases(host) {
  const cases = (name) => {
    const mode = name.toLowerCase();
    const iv = pattern(mode === 'gcm' ? 12 : 16);
    const options = mode === 'gcm' ? { nonce: iv } : { iv };
    const [encrypt, decrypt] = [root[`aes${name}Encrypt`], root[`aes${name}Decrypt`]];
    const tagLength = mode === 'gcm' ? 16 : 0;
    const sealed = new Map([short, long].map((data) => [data, encrypt(key, data, options)]));
    // The peers too must give, and take apart, the layout that Go has.
    const nobleEncrypt = (data) => {
      const body = nobleAes[mode](key, iv).encrypt(data);
      const output = new Uint8Array(iv.length + body.length);
      output.set(iv);
      output.set(body, iv.length);
      return output;
    };
    const nobleDecrypt = (input) =>
      nobleAes[mode](key, input.subarray(0, iv.length)).decrypt(input.subarray(iv.length));
    const nativeEncrypt = (data) => {
      const cipher = host.crypto.createCipheriv(`aes-256-${mode}`, key, iv);
      return Buffer.concat([iv, cipher.update(data), cipher.final(), ...(tagLength ? [cipher.getAuthTag()] : [])]);
    };
    const nativeDecrypt = (input) => {
      const cipher = host.crypto.createDecipheriv(`aes-256-${mode}`, key, input.subarray(0, iv.length));
      if (tagLength) cipher.setAuthTag(input.subarray(-tagLength));
      return Buffer.concat([cipher.update(input.subarray(iv.length, input.length - tagLength)), cipher.final()]);
    };
    const opening = (open) => (data) => open(sealed.get(data));
    const title = `AES-${name.toUpperCase()}`;
    return {
      ...bySize(`${title} encrypt`, (data) => encrypt(key, data, options), nobleEncrypt, host && nativeEncrypt),
      ...bySize(
        `${title} decrypt`,
        opening((input) => decrypt(key, input)),
        opening(nobleDecrypt),
        host && opening(nativeDecrypt),
      ),
    };
  };
  return { ...cases('Gcm'), ...cases('Cbc'), ...cases('Ctr') };
}

function publicKeyCases(host, keys) {
  const privateKey = root.importRsaPrivateKey(keys.privateKey);
  const pem = root.exportRsaPrivateKey(privateKey);
  const [forgeKey, nodeKey] = [forge.pki.privateKeyFromPem(pem), host?.crypto.createPrivateKey(pem)];
  const sm2 = root.generateSm2KeyPair();
  const [sm2Hex, text] = [root.toHex(sm2.publicKey), 'x'.repeat(64)];
  return {
    'RSA-2048 sign': {
      ours: () => root.rsaSign(privateKey, text),
      peers: {
        'node:crypto': host && (() => host.crypto.sign('sha256', text, nodeKey)),
        'node-forge': () => forge.util.binary.raw.decode(forgeKey.sign(forge.md.sha256.create().update(text))),
      },
      node: { 'node:crypto': 1.15 },
      chromium: { 'node-forge': 0.3 },
      firstCall: {},
    },
    'SM2 encrypt': {
      ours: () => root.sm2Encrypt(sm2.publicKey, text),
      peers: { 'sm-crypto-v2': () => smCrypto.doEncrypt(text, sm2Hex, 1, { asn1: true }) },
      normalize: (output) =>
        root.sm2Decrypt(sm2.privateKey, typeof output === 'string' ? root.fromHex(output) : output),
      node: { 'sm-crypto-v2': 0.85 },
      firstCall: {},
    },
    'Seal a V2 envelope': {
      ours: () => root.sealEnvelope(text, { recipientPublicKey: keys.publicKey, senderPrivateKey: keys.privateKey }),
      peers: {
        'Go model': host?.go(
          'aldelo.RsaAesPublicKeyEncryptAndSignHmac',
          text,
          keys.publicKey,
          keys.publicKey,
          keys.privateKey,
        ),
      },
      normalize: (envelope) => root.openEnvelope(envelope, { recipientPrivateKey: privateKey }).plaintext,
      node: { 'Go model': 0.1 },
    },
    'Delium, 1000 rounds': {
      ours: () => root.delium256(text, 3, 1000),
      peers: { 'Go model': host?.go('delium.D256', text, 3, 1000) },
      normalize: (output) => output.String ?? root.toHex(output),
      node: { 'Go model': 0.5 },
    },
  };
}

export async function createCases(keys, host) {
  await sodium.ready;
  return { ...passwordCases(host), ...hashCases(host), ...aesCases(host), ...publicKeyCases(host, keys) };
}
