// RSAPublicKey and RSAPrivateKey (RFC 8017 appendix A.1).
import { type DerNode, INTEGER } from '../der.js';
import type { FoundRsaKey, KeyRole } from '../types.js';

const PRIVATE_INTEGERS = 8;

/** Takes needless leading zeros, as OpenSSL does: some libraries pad every number to one width. */
function magnitude({ tag, content }: DerNode): Uint8Array | undefined {
  return tag === INTEGER && content[0] < 0x80 ? content : undefined;
}

export function parsePkcs1Public(fields: DerNode[], role: KeyRole): FoundRsaKey {
  return { family: 'RSA', role, integers: fields.slice(0, 2).map(magnitude) };
}

export function parsePkcs1Private([_version, ...fields]: DerNode[]): FoundRsaKey {
  const privateFlaw = fields.length > PRIVATE_INTEGERS ? 'has more than two primes; use a two-prime key' : undefined;
  const integers = Array.from({ length: PRIVATE_INTEGERS }, (_, i) => fields[i] && magnitude(fields[i]));
  return { family: 'RSA', role: 'private', integers, privateFlaw };
}
