// Signatures on elliptic curves.
import type { Data, EcCurve, EcPublicKey, Ed25519PublicKey } from '../../index.js';
import { applyRows, bytesOf, type Row, unlessRefused } from './reading.js';
import { CURVE_HASHES, innerHashesOf, type SignatureCheck, weakHash } from './signature-check.js';
import { decodedReadings } from './text-readings.js';
import { call, hashNamed, Traced } from './traced.js';

/** Two numbers of `size` bytes: side by side, or in ASN.1, which is the functions' default. */
function pairEncodings({ length, 0: first }: Uint8Array, size: number): Array<[string, 'raw' | undefined]> {
  const encodings: Array<[string, 'raw' | undefined]> = [];
  if (first === 0x30) encodings.push(['ASN.1', undefined]);
  if (length === 2 * size) encodings.push(['raw r and s', 'raw']);
  return encodings;
}

const CURVE_SIZES = { 'P-256': 32, 'P-384': 48, 'P-521': 66, secp256k1: 32 };
const PREHASHED =
  'Unsafe unless the message is a digest that you computed: only its first bytes count, and it can be forged.';

function ecKeys(key: Traced<Data>): Array<Traced<EcPublicKey>> {
  const named = unlessRefused(() => call('importEcPublicKey', key));
  if (named) return [named];
  const curves = Object.keys(CURVE_SIZES) as EcCurve[];
  return curves.flatMap((curve) => unlessRefused(() => call('importEcPublicKey', key, { curve })) ?? []);
}

export function ecdsaSchemes(key: Traced<Data>, signature: Uint8Array): SignatureCheck[] {
  return ecKeys(key).flatMap((publicKey) => {
    const { curve } = publicKey.value;
    return pairEncodings(signature, CURVE_SIZES[curve]).flatMap(([form, encoding]) =>
      [...CURVE_HASHES, undefined].map(
        (hash): SignatureCheck => ({
          says: `ECDSA on ${curve}${hash ? ` with ${hash}` : ', prehashed'}, ${form}`,
          key: 'your EC key',
          innerHashes: hash ? innerHashesOf(hash) : [],
          verify: (message, bytes) =>
            hash
              ? call('ecdsaVerify', publicKey.named('key'), message, bytes, { hash: hashNamed(hash), encoding }).noted(
                  ...weakHash(hash),
                )
              : call('ecdsaVerify', publicKey.named('key'), bytesOf(message), bytes, {
                  encoding,
                  prehashed: true,
                }).noted(PREHASHED),
        }),
      ),
    );
  });
}

const ED25519_KEYS: Array<Row<Data, Ed25519PublicKey>> = [
  ['your Ed25519 key', (key) => call('importEd25519PublicKey', key)],
  ['the public half of your private key', (key) => call('importEd25519PrivateKey', key).get('publicKey')],
];

export function ed25519Schemes(key: Traced<Data>, signature: Uint8Array): SignatureCheck[] {
  return applyRows(signature.length === 64 ? ED25519_KEYS : [], key).map(({ traced, says }) => ({
    says: 'Ed25519',
    key: says,
    innerHashes: CURVE_HASHES,
    verify: (message, bytes) => call('ed25519Verify', traced.named('key'), message, bytes),
  }));
}

export function sm2Schemes(key: Traced<Data>, signature: Uint8Array): SignatureCheck[] {
  const readings = [key, ...decodedReadings(key).map(({ traced }) => traced)];
  // A key that is not SM2's is refused, where a wrong signature is merely false.
  const publicKey = readings.find((traced) =>
    unlessRefused(() => call('sm2Verify', traced, '', new Traced(new Uint8Array(0), ''))),
  );
  if (!publicKey) return [];
  return pairEncodings(signature, 32).map(([form, encoding]) => ({
    says: `SM2 with the default user ID, ${form}`,
    key: 'your SM2 key',
    innerHashes: ['sm3', 'sha256'],
    verify: (message, bytes) => call('sm2Verify', publicKey, message, bytes, { encoding }),
  }));
}
