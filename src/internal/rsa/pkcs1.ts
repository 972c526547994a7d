// The two paddings of PKCS#1 v1.5 (RFC 8017 sections 7.2 and 9.2). Unpadding does not branch on decrypted bytes.
import { type Bytes, isZero, join } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { type Draw, failStuckRandom } from '../base/random.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { der, derAlgorithm, OCTET_STRING, SEQUENCE } from '../keys/der.js';

export const PKCS1_OVERHEAD = 11;

const HASH_OBJECT_IDS: Record<string, string | undefined> = {
  md5: '2a864886f70d0205',
  sha1: '2b0e03021a',
  sha256: '608648016503040201',
  sha384: '608648016503040202',
  sha512: '608648016503040203',
  'sha3-224': '608648016503040207',
  'sha3-256': '608648016503040208',
  'sha3-384': '608648016503040209',
  'sha3-512': '60864801650304020a',
};

export function padPkcs1(plaintext: Uint8Array, length: number, draw: Draw): Bytes {
  const filler = draw(length - plaintext.length - 3);
  for (let i = 0; i < filler.length; i++) {
    for (let tries = 0; filler[i] === 0; tries++) filler[i] = tries < 64 ? draw(1)[0] : failStuckRandom();
  }
  return join([Uint8Array.of(0, 2), filler, Uint8Array.of(0), plaintext]);
}

/** Where the message starts, or 0 if the padding is wrong. */
export function locatePkcs1(block: Uint8Array): number {
  let start = 0;
  let noZeroYet = 1;
  for (let i = 2; i < block.length; i++) {
    start |= (i + 1) * (noZeroYet & isZero(block[i]));
    noZeroYet &= 1 ^ isZero(block[i]);
  }
  const enoughFiller = (PKCS1_OVERHEAD - 1 - start) >>> 31;
  return start * (isZero(block[0]) & isZero(block[1] ^ 2) & enoughFiller);
}

function hashObjectId({ name }: HashAlgorithm): string {
  return (
    HASH_OBJECT_IDS[name] ??
    fail('INVALID_ARGUMENT', 'hash must be SHA-2, SHA-3, SHA-1 or MD5 for PKCS#1 v1.5 signatures')
  );
}

const digestInfoHeads = /* @__PURE__ */ new Map<string, Bytes>();

/** The DER of DigestInfo, up to the digest. */
function digestInfoHead(hash: HashAlgorithm): Bytes {
  let head = digestInfoHeads.get(hash.name);
  if (!head) {
    const size = hash.portable.outputLen;
    head = der(SEQUENCE, derAlgorithm(hashObjectId(hash)), der(OCTET_STRING, new Uint8Array(size))).slice(0, -size);
    digestInfoHeads.set(hash.name, head);
  }
  return head;
}

/** The block that a signature holds. The smallest key that is read has room for the longest digest. */
export function padDigest(digest: Uint8Array, length: number, hash: HashAlgorithm): Bytes {
  const head = digestInfoHead(hash);
  const start = length - head.length - digest.length;
  const block = new Uint8Array(length).fill(0xff, 2, start - 1);
  block[1] = 1;
  block.set(head, start);
  block.set(digest, start + head.length);
  return block;
}
