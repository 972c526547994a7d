// RSASSA-PKCS1-v1_5 (RFC 8017 section 8.2).
import { type Bytes, equalBytes } from '../bytes.js';
import { fail } from '../error.js';
import { type HashAlgorithm, hashOnce } from '../hash/algorithm.js';
import { der, derAlgorithm, OCTET_STRING, SEQUENCE } from '../keys/der.js';
import type { Work } from '../work.js';
import { modulusLength, type PrivateNumbers, type PublicNumbers } from './key.js';
import { isBlock, privateOperation, publicOperation } from './primitive.js';
import { onWebCrypto, rsaWork, WEB_PKCS1 } from './web.js';

/** In the order of their numbers under NIST's arc 2.16.840.1.101.3.4.2, from 1. */
const NIST_HASHES = 'sha256 sha384 sha512 sha224 sha512-224 sha512-256 sha3-224 sha3-256 sha3-384 sha3-512';

function hashObjectId({ name }: HashAlgorithm): string {
  if (name === 'sha1') return '2b0e03021a';
  if (name === 'md5') return '2a864886f70d0205';
  const number = NIST_HASHES.split(' ').indexOf(name) + 1;
  if (!number) fail('INVALID_ARGUMENT', 'hash must be SHA-2, SHA-3, SHA-1 or MD5 for an RSA signature');
  return `60864801650304020${number.toString(16)}`;
}

/** EMSA-PKCS1-v1_5. The smallest key that is read has room for the longest digest. */
function encode(key: PublicNumbers, message: Uint8Array, hash: HashAlgorithm): Bytes {
  const digestInfo = der(SEQUENCE, derAlgorithm(hashObjectId(hash)), der(OCTET_STRING, hashOnce(hash, message)));
  const block = new Uint8Array(modulusLength(key)).fill(0xff, 2);
  block[1] = 1;
  block[block.length - digestInfo.length - 1] = 0;
  block.set(digestInfo, block.length - digestInfo.length);
  return block;
}

export function signWork(key: PrivateNumbers, message: Uint8Array, hash: HashAlgorithm): Work<Bytes> {
  return rsaWork(
    [message],
    (data) => privateOperation(key, encode(key, data, hash)),
    (data) =>
      onWebCrypto(
        'sign',
        key,
        hash,
        async (engine, webKey) => new Uint8Array(await engine.sign(WEB_PKCS1, webKey, data)),
      ),
  );
}

/** Builds the one valid encoding and compares, so that no parser can be fooled by a forged one. */
export function verify(key: PublicNumbers, message: Uint8Array, signature: Uint8Array, hash: HashAlgorithm): boolean {
  const expected = encode(key, message, hash);
  return isBlock(key, signature) && equalBytes(publicOperation(key, signature), expected);
}

export function verifyWork(
  key: PublicNumbers,
  message: Uint8Array,
  signature: Uint8Array,
  hash: HashAlgorithm,
): Work<boolean> {
  return rsaWork(
    [message, signature],
    (data, claimed) => verify(key, data, claimed, hash),
    (data, claimed) =>
      isBlock(key, claimed)
        ? onWebCrypto('verify', key, hash, (engine, webKey) => engine.verify(WEB_PKCS1, webKey, claimed, data))
        : undefined,
  );
}
