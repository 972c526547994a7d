import { ed25519 } from '@noble/curves/ed25519.js';
import { p256, p384 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import * as root from 'cryptoparity';
import { sm2 as smCrypto } from 'sm-crypto-v2';
import { short as message } from './inputs.mjs';

const TARGETS = { node: { 'node:crypto': 1.25 }, chromium: { noble: 1.1 } };
const ASYNC_TARGETS = { chromium: { WebCrypto: 1.25 } };
const asBytes = (output) => (typeof output === 'string' ? root.fromHex(output) : new Uint8Array(output));

function ecdsaCases(host, curve, noble, hashName) {
  const { privateKey, publicKey } = root.generateEcKeyPair({ curve });
  const options = { hash: root[hashName] };
  const signature = root.ecdsaSign(privateKey, message, options);
  const secret = root.exportEcPrivateKey(privateKey, { format: 'raw' });
  const point = root.exportEcPublicKey(publicKey, { format: 'uncompressed' });
  const nodeKey = host?.crypto.createPrivateKey(root.exportEcPrivateKey(privateKey));
  return {
    [`ECDSA ${curve} sign`]: {
      ours: () => root.ecdsaSign(privateKey, message, options),
      peers: {
        'node:crypto': host && (() => host.crypto.sign(hashName, message, nodeKey)),
        noble: () => noble.sign(message, secret, { format: 'der', extraEntropy: true }),
      },
      normalize: (output) => root.ecdsaVerify(publicKey, message, output, options),
      ...TARGETS,
    },
    [`ECDSA ${curve} verify`]: {
      ours: () => root.ecdsaVerify(publicKey, message, signature, options),
      peers: {
        'node:crypto': host && (() => host.crypto.verify(hashName, message, nodeKey, signature)),
        noble: () => noble.verify(signature, message, point, { format: 'der' }),
      },
      ...TARGETS,
    },
  };
}

async function ecdsaAsyncCases() {
  const { privateKey, publicKey } = root.generateEcKeyPair();
  const algorithm = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
  const webKey = (jwk, usage) => crypto.subtle.importKey('jwk', jwk, algorithm, false, [usage]);
  const signer = await webKey(root.exportEcPrivateKey(privateKey, { format: 'jwk' }), 'sign');
  const verifier = await webKey(root.exportEcPublicKey(publicKey, { format: 'jwk' }), 'verify');
  const [signature, raw] = ['asn1', 'raw'].map((encoding) => root.ecdsaSign(privateKey, message, { encoding }));
  return {
    'ECDSA P-256 sign Async': {
      ours: () => root.ecdsaSignAsync(privateKey, message),
      peers: { WebCrypto: () => crypto.subtle.sign(algorithm, signer, message) },
      normalize: (output) =>
        root.ecdsaVerify(publicKey, message, asBytes(output), {
          encoding: output instanceof ArrayBuffer ? 'raw' : 'asn1',
        }),
      ...ASYNC_TARGETS,
    },
    'ECDSA P-256 verify Async': {
      ours: () => root.ecdsaVerifyAsync(publicKey, message, signature),
      peers: { WebCrypto: () => crypto.subtle.verify(algorithm, verifier, raw, message) },
      ...ASYNC_TARGETS,
    },
  };
}

function ed25519Cases(host) {
  const { privateKey, publicKey } = root.generateEd25519KeyPair();
  const raw = root.exportEd25519PrivateKey(privateKey, { format: 'raw' });
  const [seed, point, signature] = [raw.slice(0, 32), raw.slice(32), root.ed25519Sign(privateKey, message)];
  const nodeKey = host?.crypto.createPrivateKey(root.exportEd25519PrivateKey(privateKey));
  return {
    'Ed25519 sign': {
      ours: () => root.ed25519Sign(privateKey, message),
      peers: {
        'node:crypto': host && (() => host.crypto.sign(null, message, nodeKey)),
        noble: () => ed25519.sign(message, seed),
      },
      ...TARGETS,
    },
    'Ed25519 verify': {
      ours: () => root.ed25519Verify(publicKey, message, signature),
      peers: {
        'node:crypto': host && (() => host.crypto.verify(null, message, nodeKey, signature)),
        noble: () => ed25519.verify(signature, message, point),
      },
      ...TARGETS,
    },
  };
}

function sm2Cases() {
  const { privateKey, publicKey } = root.generateSm2KeyPair();
  const [text, signing] = ['x'.repeat(64), { hash: true, der: true }];
  const [sealed, signature] = [root.sm2Encrypt(publicKey, text), root.sm2Sign(privateKey, text)];
  const [privateHex, publicHex, sealedHex, signatureHex] = [privateKey, publicKey, sealed, signature].map((bytes) =>
    root.toHex(bytes),
  );
  return {
    'SM2 encrypt': {
      ours: () => root.sm2Encrypt(publicKey, text),
      peers: { 'sm-crypto-v2': () => smCrypto.doEncrypt(text, publicHex, 1, { asn1: true }) },
      normalize: (output) => root.sm2Decrypt(privateKey, asBytes(output)),
      node: { 'sm-crypto-v2': 0.85 },
      firstCall: {},
    },
    'SM2 decrypt': {
      ours: () => root.sm2Decrypt(privateKey, sealed),
      peers: { 'sm-crypto-v2': () => smCrypto.doDecrypt(sealedHex, privateHex, 1, { asn1: true, output: 'array' }) },
      normalize: asBytes,
      node: { 'sm-crypto-v2': 0.4 },
    },
    'SM2 sign': {
      ours: () => root.sm2Sign(privateKey, text),
      peers: { 'sm-crypto-v2': () => smCrypto.doSignature(text, privateHex, signing) },
      normalize: (output) => root.sm2Verify(publicKey, text, asBytes(output)),
    },
    'SM2 verify': {
      ours: () => root.sm2Verify(publicKey, text, signature),
      peers: { 'sm-crypto-v2': () => smCrypto.doVerifySignature(text, signatureHex, publicHex, signing) },
    },
  };
}

export async function curveCases(host) {
  return {
    ...ecdsaCases(host, 'P-256', p256, 'sha256'),
    ...ecdsaCases(host, 'P-384', p384, 'sha384'),
    ...ecdsaCases(host, 'secp256k1', secp256k1, 'sha256'),
    ...(await ecdsaAsyncCases()),
    ...ed25519Cases(host),
    ...sm2Cases(),
  };
}
