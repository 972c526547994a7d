// RSASSA-PKCS1-v1_5 (RFC 8017 section 8.2).
import { type Bytes, equalBytes } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import type { Work } from '../engine/work.js';
import { type HashAlgorithm, hashOnce } from '../hash/algorithm.js';
import { der, derAlgorithm, OCTET_STRING, SEQUENCE } from '../keys/der.js';
import { modulusLength, type PrivateNumbers, type PublicNumbers } from './numbers.js';
import { isBlock, privateOperation, publicOperation } from './primitive.js';
import { onWebCrypto, rsaWork, WEB_PKCS1 } from './web.js';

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

function hashObjectId({ name }: HashAlgorithm): string {
  return (
    HASH_OBJECT_IDS[name] ?? fail('INVALID_ARGUMENT', 'hash must be SHA-2, SHA-3, SHA-1 or MD5 for RSA signatures')
  );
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
