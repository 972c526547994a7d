// The one key reader: finds the key that is wanted in whatever was saved, or says why there is none.
import { fail } from '../base/errors.js';
import { type KeyFamily, type KeyStructure, readStructure } from './structure.js';
import { ENCRYPTED, type KeyContent, NOT_A_KEY, unwrapKey } from './unwrap.js';

interface JwkStructure extends Omit<KeyStructure, 'body'> {
  jwk: Record<string, unknown>;
}

export type FoundKey = KeyStructure | JwkStructure;

function identify(content: KeyContent): FoundKey | { problem: string } {
  if ('problem' in content) return content;
  if ('der' in content) return readStructure(content.der);
  const { kty, d } = content.jwk;
  return { family: kty as KeyFamily, role: d === undefined ? 'public' : 'private', jwk: content.jwk };
}

export function failKey(name: string, problem: string): never {
  return fail('INVALID_KEY', `${name} ${problem}`);
}

/** Where a public key is wanted, a private key or a certificate serves too. */
export function findKey(input: unknown, name: string, family: KeyFamily, wanted: 'private' | 'public'): FoundKey {
  // Blocks that are no keys, such as EC PARAMETERS, are passed over.
  const entries = unwrapKey(input, name)
    .map(identify)
    .filter((entry) => !('problem' in entry) || entry.problem !== NOT_A_KEY);
  // In a bundle the key comes before any certificate, and the first certificate before its issuers.
  const found =
    entries.find((entry) => 'role' in entry && entry.role === 'private') ??
    (wanted === 'private' ? entries.find((entry) => 'problem' in entry) : undefined) ??
    entries.find((entry) => 'role' in entry && entry.role === 'public') ??
    entries.find((entry) => !('problem' in entry) || entry.problem !== ENCRYPTED) ??
    entries[0] ??
    failKey(name, NOT_A_KEY);
  if ('problem' in found) failKey(name, found.problem);
  if (found.family !== family) {
    const actual = found.family === 'other' ? 'a key of another algorithm' : `an ${found.family} key`;
    failKey(name, `is ${actual}; pass an ${family} key`);
  }
  if (wanted === 'private' && found.role !== 'private') {
    failKey(name, `is a ${found.role === 'public' ? 'public key' : 'certificate'}; pass the private key`);
  }
  return found;
}
