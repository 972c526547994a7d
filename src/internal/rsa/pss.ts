// EMSA-PSS (RFC 8017 section 9.1), over blocks as long as the modulus. Nothing in a signature is secret.
import { type Bytes, equalBytes, join } from '../base/bytes.js';
import { type HashAlgorithm, hashOnce } from '../hash/algorithm.js';
import { applyMask } from '../hash/mask.js';

const SEPARATOR = 0x01;
const TRAILER = 0xbc;

/** The encoding has one bit less than the modulus, and so a byte less if that has 8n + 1 bits. */
function encodedLength(modulusBits: number): number {
  return Math.ceil((modulusBits - 1) / 8);
}

/** The bits of the encoding's first byte that are in use. */
function firstByteMask(modulusBits: number): number {
  return 0xff >> (8 * encodedLength(modulusBits) - (modulusBits - 1));
}

function saltedHash(hash: HashAlgorithm, digest: Uint8Array, salt: Uint8Array): Bytes {
  return hashOnce(hash, join([new Uint8Array(8), digest, salt]));
}

export function maxSaltLength(modulusBits: number, hash: HashAlgorithm): number {
  return encodedLength(modulusBits) - hash.portable.outputLen - 2;
}

export function padPss(digest: Uint8Array, modulusBits: number, hash: HashAlgorithm, salt: Uint8Array): Bytes {
  const seed = saltedHash(hash, digest, salt);
  const body = join([new Uint8Array(maxSaltLength(modulusBits, hash) - salt.length), Uint8Array.of(SEPARATOR), salt]);
  applyMask(hash, [seed], body);
  body[0] &= firstByteMask(modulusBits);
  const spare = new Uint8Array(Math.ceil(modulusBits / 8) - encodedLength(modulusBits));
  return join([spare, body, seed, Uint8Array.of(TRAILER)]);
}

/** The length of the salt if `block`, which is unmasked in place, encodes this digest. */
export function checkPss(
  block: Uint8Array,
  digest: Uint8Array,
  modulusBits: number,
  hash: HashAlgorithm,
): number | undefined {
  const start = block.length - encodedLength(modulusBits);
  const body = block.subarray(start, -1 - hash.portable.outputLen);
  const seed = block.subarray(start + body.length, -1);
  const mask = firstByteMask(modulusBits);
  if ((start > 0 && block[0] !== 0) || body[0] > mask || block[block.length - 1] !== TRAILER) return undefined;
  applyMask(hash, [seed], body);
  body[0] &= mask;
  let zeros = 0;
  while (body[zeros] === 0) zeros++;
  const salt = body.subarray(zeros + 1);
  return body[zeros] === SEPARATOR && equalBytes(seed, saltedHash(hash, digest, salt)) ? salt.length : undefined;
}
