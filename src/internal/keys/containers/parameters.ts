// Domain parameters, which servers keep in one file with their keys and certificates.
import { pow } from '@noble/curves/abstract/modular.js';
import { toInteger } from '../../base/integers.js';
import { checkLimit } from '../../base/limits.js';
import { OBJECT_ID, readNode } from '../der.js';
import { parseCurve } from '../object-ids.js';
import { parameterBlock } from '../problems.js';
import type { FoundRsaKey, Parsed, Unread } from '../types.js';

/** Generators are 2, 3 or 5 in practice, and the usual RSA exponent is just past this. */
const MAX_GENERATOR = 0xffffn;
/** Longer integers are refused as RSA moduli too, so they need no test. */
const MAX_PRIME = /* @__PURE__ */ BigInt.asUintN(16384, -1n);
/** Each costs an exponentiation. */
const MAX_SUSPECTS = 4;

/** The content of a PEM block whose label says that it holds parameters. */
export function parseParameters(label: string, bytes: Uint8Array | undefined): Unread {
  const block = parameterBlock(`${/\b(DH|DSA|EC|SM2) /.exec(label)?.[0] ?? ''}parameters`);
  const node = bytes && readNode(bytes);
  return node?.tag === OBJECT_ID ? { ...block, algorithm: parseCurve(node) } : block;
}

/** The first integer, if the entry could be a DH prime and generator. */
function suspectedPrime(entry: Parsed): bigint | undefined {
  const [first, second] = (entry as FoundRsaKey).unlabelled ? (entry as FoundRsaKey).integers : [];
  if (!first || !second || toInteger(second) > MAX_GENERATOR) return undefined;
  const candidate = toInteger(first);
  return candidate > 2n && candidate <= MAX_PRIME ? candidate : undefined;
}

/**
 * DHParameter (PKCS#3) has the shape of RSAPublicKey, and anyone can decrypt what is encrypted to a prime modulus.
 * Every prime passes Fermat's test, and no honestly made modulus does.
 */
export function unmaskDhParameters(entries: Parsed[], name: string): Parsed[] {
  const suspects = entries.map(suspectedPrime);
  checkLimit(
    suspects.filter(Boolean).length,
    MAX_SUSPECTS,
    `the number of blocks in ${name} that may be DH parameters`,
  );
  return suspects.map((p, i) => (p && pow(2n, p - 1n, p) === 1n ? parameterBlock('DH parameters') : entries[i]));
}

/** `openssl ecparam -genkey` writes the curve before the key, which need not repeat it. */
export function applyEcParameters(entries: Parsed[]): Parsed[] {
  let named: Unread['algorithm'];
  return entries.map((entry) => {
    if ('kind' in entry) named = entry.algorithm ?? named;
    else if (entry.family === 'EC' && !entry.curve && named) return { ...entry, ...named } as Parsed;
    return entry;
  });
}
