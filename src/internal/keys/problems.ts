// Why no key could be read, and what to do about it.
import { fail } from '../base/errors.js';
import type { ForeignKey, KeyFamily, KeyRole, LockedKey, Unread, WantedRole } from './types.js';

export function failKey(name: string, problem: string, cause?: unknown): never {
  return fail('INVALID_KEY', `${name} ${problem}`, cause);
}

export function unreadable(problem: string): Unread {
  return { kind: 'unreadable', problem };
}

export function encryptedKey(locked: LockedKey): Unread {
  const problem = 'is encrypted; open it with decryptPrivateKey, or with: openssl pkey -in key.pem -out plain.pem';
  return { kind: 'encrypted', problem, locked };
}

export function parameterBlock(what: string): Unread {
  return { kind: 'parameters', problem: `holds ${what}, which are no key; pass the key or its certificate` };
}

export const CUT_OFF: Unread = {
  kind: 'unreadable',
  problem: 'is cut off or damaged; copy all of it again, from the BEGIN line to the END line',
};

export const MALFORMED: Unread = {
  kind: 'unreadable',
  problem: 'is damaged: its fields do not make a key; export it again',
};

export const NOT_A_KEY: Unread = {
  kind: 'unknown',
  problem: 'is not a key; pass PEM, DER or a JWK, or the base64 or hex of one',
};

export const A_PATH: Unread = {
  kind: 'unreadable',
  problem: "looks like a file path; pass the file's content, as from readFileSync(path)",
};

export const A_NAME: Unread = {
  kind: 'unreadable',
  problem: 'is not a key, and looks like a file path or the name of a variable; pass what that holds',
};

export const OPENSSH: Unread = {
  kind: 'unreadable',
  problem: 'is an OpenSSH key; convert it with ssh-keygen -p -m PKCS8 (private) or ssh-keygen -e -m PKCS8 (public)',
};

const FUNCTIONS: Record<KeyFamily, Record<WantedRole, string>> = {
  RSA: {
    private: 'importRsaPrivateKey, rsaSign, rsaPssSign or rsaOaepDecrypt',
    public: 'importRsaPublicKey, rsaVerify, rsaPssVerify or rsaOaepEncrypt',
  },
  EC: { private: 'importEcPrivateKey, ecdsaSign or ecdh', public: 'importEcPublicKey, ecdsaVerify or ecdh' },
  SM2: { private: 'sm2Sign or sm2Decrypt', public: 'sm2Verify or sm2Encrypt' },
  Ed25519: { private: 'importEd25519PrivateKey or ed25519Sign', public: 'importEd25519PublicKey or ed25519Verify' },
  X25519: { private: 'x25519 or boxOpen', public: 'x25519 or boxSeal' },
};

export function wrongFamily(
  found: ForeignKey | { family: KeyFamily; role: KeyRole },
  family: KeyFamily,
  wanted: WantedRole,
): string {
  if (found.family === 'other') return `is ${found.description}; ${found.advice ?? `pass an ${family} key`}`;
  const functions = FUNCTIONS[found.family][found.role === 'private' ? wanted : 'public'];
  return `is an ${found.family} key; pass an ${family} key, or use this one with ${functions}`;
}
