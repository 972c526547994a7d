// RSA signatures. The public key opens one once, to the digest that it holds, so that each text is then only hashed.
import * as root from '../../../../index.js';
import { type Scope, unlessRefused } from '../../model/scope.js';
import { goTerm, INPUT, type Term, term } from '../../model/term.js';
import { jsCall } from '../../print/quote.js';
import { toBytes, toData } from '../../values/bytes.js';
import { keyInGo } from '../../values/go-keys.js';
import { hashed, NAMED_HASHES, type NamedHash } from '../../values/hashed.js';
import { CLAIM } from '../header/claims.js';
import { importedKey } from './imported-key.js';
import {
  type Attempt,
  effortOf,
  functionOf,
  HASH_MILLISECONDS,
  type Proof,
  prehashings,
  SIGNED,
  type SigningScheme,
  weakHashNotes,
} from './scheme.js';

/** What a signature turns out to hold. */
export interface RsaOpening {
  hash: NamedHash;
  /** Only PSS has a salt. */
  saltLength?: number | 'max';
  holds(digest: Uint8Array): boolean;
}

const { sha256, sha512, sha384, sha1, md5, sha3_256, sha3_512, sha3_384, sha3_224 } = NAMED_HASHES;
const RSA_HASHES = [sha256, sha512, sha384, sha1, md5, sha3_256, sha3_512, sha3_384, sha3_224];

function publicOperation(key: root.RsaPublicKey, signature: Uint8Array): Uint8Array {
  const integer = (bytes: Uint8Array): bigint => BigInt(`0x${root.toHex(bytes)}`);
  const jwk = root.exportRsaPublicKey(key, { format: 'jwk' });
  const [n, e] = [jwk.n, jwk.e].map((field = '') => integer(root.fromBase64(field, { variant: 'rawUrl' })));
  const base = integer(signature);
  let result = 1n;
  for (const bit of e.toString(2)) result = (result * result * (bit === '1' ? base : 1n)) % n;
  return root.fromHex(result.toString(16).padStart(2 * signature.length, '0'));
}

/** RFC 8017, section 9.1.2. The right hash unmasks a run of zeros and a one, and the salt follows. */
function openPss(block: Uint8Array, bits: number, hash: NamedHash): RsaOpening[] {
  const encoded = block.subarray(block.length - Math.ceil((bits - 1) / 8));
  const [masked, sum] = [encoded.subarray(0, -hash.size - 1), encoded.subarray(-hash.size - 1, -1)];
  const links = Array.from({ length: Math.ceil(masked.length / hash.size) }, (_, i) =>
    hash.run(root.concatBytes(sum, Uint8Array.of(0, 0, 0, i))),
  );
  const mask = root.concatBytes(...links);
  const padded = masked.map((byte, i) => byte ^ mask[i]);
  padded[0] &= 0xff >> (8 * encoded.length - bits + 1);
  const start = padded.findIndex(Boolean);
  const salt = padded.subarray(start + 1);
  const holds = (digest: Uint8Array): boolean =>
    root.constantTimeEqual(hash.run(root.concatBytes(new Uint8Array(8), digest, salt)), sum);
  return padded[start] === 1 ? [{ hash, saltLength: start === 0 ? 'max' : salt.length, holds }] : [];
}

/** None means that another key made the signature. */
export function openRsaSignature(key: root.RsaPublicKey, signature: Uint8Array): RsaOpening[] {
  if (signature.length !== Math.ceil(key.bits / 8)) return [];
  const block = publicOperation(key, signature);
  return RSA_HASHES.flatMap((hash): RsaOpening[] => {
    const digest = block.subarray(-hash.size);
    const isV15 =
      block[1] === 1 &&
      unlessRefused(() => root.rsaVerify(key, digest, signature, { hash: hash.run, prehashed: true }));
    if (isV15) return [{ hash, holds: (other) => root.constantTimeEqual(other, digest) }];
    return block.at(-1) === 0xbc ? openPss(block, key.bits, hash) : [];
  });
}

function proofOf({ hash, saltLength }: RsaOpening, over: Term<root.Data>, prehashed: boolean, scope: Scope): Proof {
  const sample = scope.value(INPUT.key) ?? '';
  const key = importedKey('importRsaPublicKey', 'your RSA key', keyInGo('rsaPublicKey', INPUT.key, sample));
  const privateKey = keyInGo('rsaPrivateKey', INPUT.key, sample);
  const isPss = saltLength !== undefined;
  const [data, digest] = prehashed ? [toBytes(over), toBytes(over)] : [toData(over), hashed(hash, over)];
  const options = { hash: hash.run, prehashed };
  const optionCodes = { hash: hash !== sha256 && hash.name, prehashed: prehashed && 'true' };
  const goHash = `crypto.${hash.name.toUpperCase()}`;
  const notes = weakHashNotes(hash);
  const verdict = term<[root.RsaPublicKey, root.Data, Uint8Array], boolean>({
    type: 'boolean',
    args: [key, data, CLAIM],
    run: (...values) => (isPss ? root.rsaPssVerify : root.rsaVerify)(...values, options),
    js: (...codes) => jsCall(isPss ? 'rsaPssVerify' : 'rsaVerify', codes, optionCodes),
    inGo: goTerm(
      { type: 'boolean' },
      [key, digest, CLAIM],
      (public_, sum, signature) =>
        `rsa.Verify${isPss ? 'PSS' : 'PKCS1v15'}(${public_}, ${goHash}, ${sum}, ${signature}${isPss ? ', nil' : ''}) == nil`,
    ),
    notes,
  });
  const isUsualSalt = !isPss || saltLength === hash.size;
  const goSalt =
    saltLength === 'max'
      ? 'nil'
      : `&rsa.PSSOptions{SaltLength: ${isUsualSalt ? 'rsa.PSSSaltLengthEqualsHash' : saltLength}}`;
  const made = term<[root.Data, root.Data], Uint8Array>({
    type: 'bytes',
    args: [INPUT.key, data],
    run: (...values) =>
      isPss ? root.rsaPssSign(...values, { ...options, saltLength }) : root.rsaSign(...values, options),
    js: (...codes) =>
      jsCall(isPss ? 'rsaPssSign' : 'rsaSign', codes, {
        ...optionCodes,
        saltLength: !isUsualSalt && (saltLength === 'max' ? "'max'" : saltLength),
      }),
    inGo: goTerm({ type: 'bytes', fails: true, hint: 'signature' }, [privateKey, digest], (private_, sum) =>
      isPss
        ? `rsa.SignPSS(rand.Reader, ${private_}, ${goHash}, ${sum}, ${goSalt})`
        : `rsa.SignPKCS1v15(nil, ${private_}, ${goHash}, ${sum})`,
    ),
    notes,
  });
  const says = `${isPss ? 'RSA-PSS' : 'RSA PKCS#1 v1.5'} with ${hash.name}${prehashed ? ', prehashed' : ''}`;
  return { says, over, key, verdict, step: { writes: [[CLAIM, made]] } };
}

export function rsaSchemes({ header, scopes: [scope] }: Attempt, key: root.RsaPublicKey): SigningScheme[] {
  return openRsaSignature(key, header.claimed).flatMap((opening) => {
    const scheme = (rank: number, over: Term<root.Data>, prehashed: boolean): SigningScheme => ({
      rank,
      secret: 'apart',
      milliseconds: HASH_MILLISECONDS * (opening.saltLength === undefined ? 1 : 2),
      open: () => {
        const digest = prehashed ? toBytes(over) : hashed(opening.hash, over);
        const digestOf = functionOf(digest, scope);
        return {
          run: (text) =>
            opening.holds(digestOf?.(text) ?? new Uint8Array(0)) ? proofOf(opening, over, prehashed, scope) : undefined,
          effort: Math.max(1, effortOf(digest)),
        };
      },
    });
    return [...prehashings([opening.hash]).map(({ rank, over }) => scheme(rank, over, false)), scheme(4, SIGNED, true)];
  });
}
