// PSS verification wholly in node:crypto, where the hashes of the mask cost far less than they do here.
import { native } from '../engine/accelerators.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import type { PublicNumbers } from './numbers.js';
import { nativePublicKey } from './primitive.js';

const PSS_PADDING = 6;

export interface PssClaim {
  key: PublicNumbers;
  hash: HashAlgorithm;
  message: Uint8Array;
  signature: Uint8Array;
}

/** By hash. Other runtimes imitate node:crypto, and one that ignored an option would accept the wrong signatures. */
const heedsOptions = /* @__PURE__ */ new Map<string, boolean>();

function ask({ key, hash, message, signature }: PssClaim, saltLength: number): boolean | undefined {
  return native((node) => {
    const [keyObject, name] = [nativePublicKey(key), hash.nativeName()];
    if (!keyObject || !name) return undefined;
    return node.verify(name, message, { key: keyObject, padding: PSS_PADDING, saltLength }, signature);
  });
}

/** Tries the engine, once, on a signature that is known to be valid with this salt length. */
export function vetNativePss(valid: PssClaim, saltLength: number): void {
  if (heedsOptions.has(valid.hash.name)) return;
  const otherLength = saltLength ? saltLength - 1 : 1;
  heedsOptions.set(valid.hash.name, ask(valid, saltLength) === true && ask(valid, otherLength) === false);
}

/** False proves nothing. */
export function nativeAcceptsPss(claim: PssClaim, saltLength: number): boolean {
  return heedsOptions.get(claim.hash.name) === true && ask(claim, saltLength) === true;
}
