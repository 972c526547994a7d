// A program written against 0.2.0. It is compiled, and never run.
import { KeyObject } from 'node:crypto';
import * as root from 'cryptoparity';
import { diagnoseCiphertext, type Finding } from 'cryptoparity/diagnose';

declare const keyObject: KeyObject;
declare const described: root.NodeKeyObject;
declare const bytes: Uint8Array;
declare const list: Uint8Array[];

// A KeyObject is a key, and so is anything of its shape.
export const rsaKeys: root.RsaPrivateKeyInput[] = [keyObject, described, { type: 'private', export: () => bytes }];
export const ecKeys: root.EcPublicKeyInput[] = [keyObject, described];
export const edKeys: root.Ed25519PrivateKeyInput[] = [keyObject, described];
root.rsaVerify(keyObject, 'm', root.rsaSign(described, 'm'));
root.x25519(keyObject, described);

// Telling the forms of a key apart.
export function describe(key: root.RsaPublicKeyInput): string | number | undefined {
  if (typeof key === 'string' || key instanceof Uint8Array) return key.length;
  if (key instanceof KeyObject) return key.asymmetricKeyType;
  if ('bits' in key) return (key satisfies root.RsaPublicKey | root.RsaPrivateKey).bits;
  return 'type' in key ? key.type : key.n;
}

export function halfOf(key: root.RsaPublicKeyInput): string | undefined {
  return typeof key === 'object' && 'export' in key ? key.type : undefined;
}

// Options, also through `bind` and as a variable.
const chunked: root.RsaChunkOptions = { chunked: true };
export const whole: Uint8Array = root.rsaPkcs1Decrypt.bind(null, keyObject)(bytes, chunked);
root.rsaPkcs1DecryptAsync(keyObject, bytes, { chunked: true, signal: AbortSignal.timeout(1) });
export const signatures: Uint8Array[] = list.map(root.ed25519Sign.bind(null, bytes));

// Results keep their types.
export const exported: [string, Uint8Array, root.EcJwk] = [
  root.exportEcPublicKey(bytes),
  root.exportEcPublicKey(bytes, { format: 'compressed' }),
  root.exportEcPublicKey(bytes, { format: 'jwk' }),
];
export const curves: Record<root.EcPublicKey['curve'], number> = { 'P-256': 1, 'P-384': 2, 'P-521': 3, secp256k1: 4 };
export const findings: Finding[] = diagnoseCiphertext({ key: bytes, ciphertext: 'AAAA' });
