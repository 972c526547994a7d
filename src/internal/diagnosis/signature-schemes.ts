// The signatures and MACs that a key may check.
import type { Data } from '../../index.js';
import { ecdsaSchemes, ed25519Schemes, sm2Schemes } from './curve-schemes.js';
import { keyReadings } from './key-readings.js';
import { bytesOf, unlessRefused } from './reading.js';
import { ALL_HASHES, innerHashesOf, type SignatureCheck, weakHash } from './signature-check.js';
import { call, hashNamed, type Traced } from './traced.js';

function hmacSchemes(key: Traced<Data>, signature: Uint8Array): SignatureCheck[] {
  const hashes = ALL_HASHES.filter((hash) => hashNamed(hash).value('').length === signature.length);
  const keys = hashes.length ? keyReadings(key) : [];
  return hashes.flatMap((hash) =>
    keys.map(({ traced, says }) => ({
      says: `HMAC with ${hash}`,
      key: says,
      innerHashes: innerHashesOf(hash),
      verify: (message, tag) => call('verifyHmac', hashNamed(hash), traced, message, tag),
    })),
  );
}

function rsaSchemes(key: Traced<Data>, signature: Uint8Array): SignatureCheck[] {
  const publicKey = unlessRefused(() => call('importRsaPublicKey', key).named('key'));
  if (!publicKey || signature.length !== Math.ceil(publicKey.value.bits / 8)) return [];
  const paddings = [
    ['RSA PKCS#1 v1.5', 'rsaVerify'],
    ['RSA-PSS', 'rsaPssVerify'],
  ] as const;
  return ALL_HASHES.flatMap((hash) =>
    paddings.flatMap(([name, verify]) =>
      [undefined, true].map(
        (prehashed): SignatureCheck => ({
          says: `${name} with ${hash}${prehashed ? ', prehashed' : ''}`,
          key: 'your RSA key',
          innerHashes: prehashed ? [] : innerHashesOf(hash),
          verify: (message, bytes) =>
            call(verify, publicKey, prehashed ? bytesOf(message) : message, bytes, {
              hash: hashNamed(hash),
              prehashed,
            }).noted(...weakHash(hash)),
        }),
      ),
    ),
  );
}

/** The schemes that could have written this signature, the cheapest first. */
export function signatureSchemes(key: Traced<Data>, signature: Uint8Array): SignatureCheck[] {
  return [hmacSchemes, rsaSchemes, ed25519Schemes, ecdsaSchemes, sm2Schemes].flatMap((find) => find(key, signature));
}
