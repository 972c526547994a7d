// A program written against 0.1.0. It is compiled, and never run.
import * as root from 'cryptoparity';
import * as aldelo from 'cryptoparity/go/aldelo';
import * as goSha256 from 'cryptoparity/go/sha256';

declare const list: Uint8Array[];
declare const named: Map<string, Uint8Array>;
declare const bytes: Uint8Array;
declare const pem: string;

// Functions as callbacks.
export const opened: Uint8Array[] = list.map(root.rsaPkcs1Decrypt.bind(null, pem));
export const copied: Uint8Array[] = Array.from(list, root.rsaPkcs1Decrypt.bind(null, pem));
export const digests: Uint8Array[] = list.map(root.sha256);
export const macs: Uint8Array[] = list.map(root.hmac.bind(null, root.sha256, bytes));
export const keys: root.RsaPublicKey[] = list.map(root.importRsaPublicKey);
named.forEach(root.rsaPkcs1Decrypt.bind(null, pem));
named.forEach(root.sha256.create().update);
list.forEach(goSha256.New().Write);

// One options object for both directions.
const oaep: root.RsaOaepOptions & root.AbortOptions = { hash: root.sha512, label: 'a', random: root.randomBytes };
root.rsaOaepDecryptAsync(pem, root.rsaOaepEncrypt(pem, 'm', oaep), oaep);
const seeded: root.RandomOptions & root.AbortOptions = { random: root.randomBytes };
root.rsaPkcs1DecryptAsync(pem, root.rsaPkcs1Encrypt(pem, 'm', seeded), seeded);

// Telling the forms of a key apart.
export function sizeOf(key: root.RsaPublicKeyInput): number {
  if (typeof key === 'string' || key instanceof Uint8Array) return key.length;
  return 'type' in key ? key.bits : (key.n ?? '').length;
}

export function imported(key: root.RsaPrivateKeyInput): root.RsaPrivateKey | root.RsaJwk['d'] {
  if (typeof key === 'string' || key instanceof Uint8Array) return root.importRsaPrivateKey(key);
  return 'bits' in key ? key : key.d;
}

// Results keep their types.
export const exported: [string, Uint8Array, root.RsaJwk] = [
  root.exportRsaPublicKey(pem),
  root.exportRsaPublicKey(pem, { encoding: 'der' }),
  root.exportRsaPublicKey(pem, { format: 'jwk' }),
];
export const version: 1 | 2 = root.openEnvelope(pem, { recipientPrivateKey: pem }).version;
export const [plainText, sender]: string[] = aldelo.RsaAesPrivateKeyDecryptAndVerifyHmac(pem, pem);

export const codes: Record<root.CryptoParityError['code'], number> = {
  INVALID_ARGUMENT: 1,
  INVALID_KEY: 2,
  INVALID_ENCODING: 3,
  INVALID_PADDING: 4,
  DECRYPTION_FAILED: 5,
  VERIFICATION_FAILED: 6,
  LIMIT_EXCEEDED: 7,
  UNSUPPORTED: 8,
};

export class OwnError extends root.CryptoParityError {
  constructor() {
    super('INVALID_KEY', 'ours');
  }
}
