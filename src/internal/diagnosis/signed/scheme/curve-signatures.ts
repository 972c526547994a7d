// Signatures on elliptic curves: Ed25519, ECDSA and SM2. Each try is a whole verification, so the search affords few.
import * as root from '../../../../index.js';
import { type Scope, unlessRefused } from '../../model/scope.js';
import { goTerm, type Helper, having, INPUT, type Term, term } from '../../model/term.js';
import { jsCall } from '../../print/quote.js';
import { meaningsOf } from '../../search/secrets.js';
import { toBytes, toData } from '../../values/bytes.js';
import { keyInGo } from '../../values/go-keys.js';
import { hashed, NAMED_HASHES, type NamedHash } from '../../values/hashed.js';
import { CLAIM } from '../header/claims.js';
import { importedKey } from './imported-key.js';
import {
  type Attempt,
  functionOf,
  type Proof,
  prehashings,
  SIGNED,
  type SigningScheme,
  weakHashNotes,
} from './scheme.js';

type Data = root.Data;

const { sha256, sha512, sha384, sha1, md5, sha3_256, sha3_512, sha3_384, sha3_224, keccak256, sm3 } = NAMED_HASHES;
/** The engines verify faster with these. */
const QUICK_HASHES = [sha256, sha512, sha384, sha1];
const CURVE_HASHES = [...QUICK_HASHES, md5, sha3_256, sha3_512, sha3_384, sha3_224, keccak256, sm3];

/** The size of a number, the hash that goes with it, and the milliseconds of a verification with a quick hash and another. */
const CURVES: Record<root.EcCurve, [size: number, hash: NamedHash, quick: number, slow: number]> = {
  'P-256': [32, sha256, 0.1, 1.5],
  'P-384': [48, sha384, 0.7, 3.5],
  'P-521': [66, sha512, 5, 6],
  secp256k1: [32, sha256, 0.45, 1.4],
};

const PREHASHED_NOTE =
  'Unsafe unless the message is a digest that you computed: only its first bytes count, and it can be forged.';

const TO_ASN1: Helper = {
  go: `// toASN1 takes r and s side by side.
func toASN1(raw []byte, size int) ([]byte, error) {
	if len(raw) != 2*size {
		return nil, errors.New("the signature has another length")
	}
	return asn1.Marshal([]*big.Int{new(big.Int).SetBytes(raw[:size]), new(big.Int).SetBytes(raw[size:])})
}`,
};

const FROM_ASN1: Helper = {
  go: `// fromASN1 gives r and s side by side.
func fromASN1(der []byte, size int) ([]byte, error) {
	var pair struct{ R, S *big.Int }
	if _, err := asn1.Unmarshal(der, &pair); err != nil {
		return nil, err
	}
	return append(pair.R.FillBytes(make([]byte, size)), pair.S.FillBytes(make([]byte, size))...), nil
}`,
};

/** How two numbers are written. Go's functions take and give ASN.1. */
interface PairForm {
  says: string;
  encoding?: 'raw';
  claimedInGo: Term;
  fromGo(der: Term): Term;
}

function pairForms(claimed: Uint8Array, size: number): PairForm[] {
  const converted = (name: string, helper: Helper, bytes: Term): Term =>
    goTerm(
      { type: 'bytes', fails: true, hint: name === 'toASN1' ? 'der' : 'raw', helpers: [helper] },
      [bytes],
      (code) => `${name}(${code}, ${size})`,
    );
  const asn1: PairForm = { says: 'ASN.1', claimedInGo: CLAIM, fromGo: (der) => der };
  const raw: PairForm = {
    says: 'raw r and s',
    encoding: 'raw',
    claimedInGo: converted('toASN1', TO_ASN1, CLAIM),
    fromGo: (der) => converted('fromASN1', FROM_ASN1, der),
  };
  const isAsn1 = claimed[0] === 0x30 && claimed[claimed[1] === 0x81 ? 3 : 2] === 2 && claimed.length <= 2 * size + 9;
  return [...(isAsn1 ? [asn1] : []), ...(claimed.length === 2 * size ? [raw] : [])];
}

function verifiedScheme(rank: number, milliseconds: number, scope: Scope, prove: () => Proof): SigningScheme {
  const open: SigningScheme['open'] = () => {
    const proof = prove();
    const verifies = functionOf(proof.verdict, scope);
    return verifies && { run: (text) => (verifies(text) ? proof : undefined) };
  };
  return { rank, secret: 'apart', milliseconds, open };
}

/** The caller's key, and its bytes behind a label such as `whpk_`. */
function savedKeys(scope: Scope): Array<Term<Data>> {
  return [INPUT.key, ...meaningsOf(scope, INPUT.key).flatMap(({ term: saved, isDecoded }) => (isDecoded ? saved : []))];
}

function ed25519Keys(scope: Scope, saved: Term<Data>): Array<Term<root.Ed25519PublicKey>> {
  const sample = scope.value(saved) ?? '';
  const privateKey = importedKey('importEd25519PrivateKey', '', keyInGo('ed25519PrivateKey', saved, sample), { saved });
  const half = term({
    type: 'other',
    args: [privateKey],
    run: ({ publicKey }) => publicKey,
    js: (code) => `${code}.publicKey`,
    go: (code) => `${code}.Public().(ed25519.PublicKey)`,
    says: 'the public half of your private key',
  });
  const own = importedKey('importEd25519PublicKey', 'your Ed25519 key', keyInGo('ed25519PublicKey', saved, sample), {
    saved,
  });
  return [own, half].filter((key) => scope.value(key));
}

function ed25519Proof(key: Term<root.Ed25519PublicKey>, saved: Term<Data>, sample: Data, over: Term<Data>): Proof {
  const verdict = term({
    type: 'boolean',
    args: [key, toData(over), CLAIM],
    run: root.ed25519Verify,
    js: (...codes) => jsCall('ed25519Verify', codes),
    go: (...codes) => `ed25519.Verify(${codes.join(', ')})`,
  });
  const made = term({
    type: 'bytes',
    args: [saved, toData(over)],
    run: root.ed25519Sign,
    js: (...codes) => jsCall('ed25519Sign', codes),
    inGo: goTerm(
      { type: 'bytes' },
      [keyInGo('ed25519PrivateKey', saved, sample), toData(over)],
      (...codes) => `ed25519.Sign(${codes.join(', ')})`,
    ),
  });
  return { says: 'Ed25519', over, key, verdict, step: { writes: [[CLAIM, made]] } };
}

function ed25519Schemes({ header, scopes: [scope] }: Attempt): SigningScheme[] {
  const saved = header.claimed.length === 64 && savedKeys(scope).find((one) => ed25519Keys(scope, one).length);
  if (!saved) return [];
  return ed25519Keys(scope, saved).flatMap((key, i) =>
    prehashings(CURVE_HASHES).map(({ rank, over }) =>
      verifiedScheme(rank + 3 * i, 0.12, scope, () => ed25519Proof(key, saved, scope.value(saved) ?? '', over)),
    ),
  );
}

interface EcKey {
  key: Term<root.EcPublicKey>;
  privateKey: Term<root.EcPrivateKey>;
  curve: root.EcCurve;
}

function ecKeys(scope: Scope): EcKey[] {
  const sample = scope.value(INPUT.key) ?? '';
  const named = unlessRefused(() => root.importEcPublicKey(sample).curve);
  const keys = (named ? [named] : (Object.keys(CURVES) as root.EcCurve[])).map((curve) => ({
    curve,
    key: importedKey('importEcPublicKey', 'your EC key', keyInGo('ecPublicKey', INPUT.key, sample, curve), {
      curve: named ? undefined : curve,
    }),
    privateKey: importedKey('importEcPrivateKey', '', keyInGo('ecPrivateKey', INPUT.key, sample, curve), { curve }),
  }));
  return keys.filter(({ key }) => scope.value(key));
}

/** With no hash, the text is already a digest. */
function ecdsaProof(
  { key, privateKey, curve }: EcKey,
  form: PairForm,
  hash: NamedHash | undefined,
  over: Term<Data>,
): Proof {
  const [data, digest] = hash ? [toData(over), hashed(hash, over)] : [toBytes(over), toBytes(over)];
  const options = { hash: hash?.run, encoding: form.encoding, prehashed: !hash };
  const optionCodes = {
    hash: hash !== sha256 && hash?.name,
    encoding: form.encoding && "'raw'",
    prehashed: !hash && 'true',
  };
  const notes = hash ? weakHashNotes(hash) : [PREHASHED_NOTE];
  const verdict = term<[root.EcPublicKey, Data, Uint8Array], boolean>({
    type: 'boolean',
    args: [key, data, CLAIM],
    run: (...values) => root.ecdsaVerify(...values, options),
    js: (...codes) => jsCall('ecdsaVerify', codes, optionCodes),
    inGo: goTerm(
      { type: 'boolean' },
      [key, digest, form.claimedInGo],
      (...codes) => `ecdsa.VerifyASN1(${codes.join(', ')})`,
    ),
    notes,
  });
  const der = goTerm(
    { type: 'bytes', fails: true, hint: 'der' },
    [privateKey, digest],
    (...codes) => `ecdsa.SignASN1(rand.Reader, ${codes.join(', ')})`,
  );
  const made = term<[root.EcPrivateKey, Data], Uint8Array>({
    type: 'bytes',
    args: [privateKey, data],
    run: (...values) => root.ecdsaSign(...values, options),
    js: (...codes) => jsCall('ecdsaSign', codes, optionCodes),
    inGo: form.fromGo(der),
  });
  const says = `ECDSA on ${curve}${hash ? ` with ${hash.name}` : ', prehashed'}, ${form.says}`;
  return { says, over, key, verdict, step: { writes: [[CLAIM, made]] } };
}

function ecdsaSchemes({ header, scopes: [scope] }: Attempt): SigningScheme[] {
  return ecKeys(scope).flatMap((key) => {
    const [size, usual, quick, slow] = CURVES[key.curve];
    // A slow try must be likelier to come as early as a quick one.
    const slowRank = 3 + Math.round(Math.log2(slow / quick) / 2);
    return pairForms(header.claimed, size).flatMap((form) => [
      ...CURVE_HASHES.flatMap((hash) => {
        const isQuick = QUICK_HASHES.includes(hash);
        const isUsual = hash === usual || hash === sha256 || (hash === keccak256 && key.curve === 'secp256k1');
        const hashRank = isUsual ? 0 : isQuick ? 2 : slowRank;
        return prehashings([hash]).map(({ rank, over }) =>
          verifiedScheme(hashRank + rank, isQuick ? quick : slow, scope, () => ecdsaProof(key, form, hash, over)),
        );
      }),
      verifiedScheme(slowRank, slow, scope, () => ecdsaProof(key, form, undefined, SIGNED)),
    ]);
  });
}

function sm2Proof(saved: Term<Data>, sample: Data, form: PairForm, over: Term<Data>): Proof {
  const [options, optionCodes] = [{ encoding: form.encoding }, { encoding: form.encoding && "'raw'" }];
  const [key, data] = [having(saved, { says: 'your SM2 key' }), toData(over)];
  const goArguments = [keyInGo('sm2PublicKey', saved, sample), data, form.claimedInGo];
  const verdict = term<[Data, Data, Uint8Array], boolean>({
    type: 'boolean',
    args: [key, data, CLAIM],
    run: (...values) => root.sm2Verify(...values, options),
    js: (...codes) => jsCall('sm2Verify', codes, optionCodes),
    inGo: goTerm({ type: 'boolean' }, goArguments, (publicKey, text, der) => `${publicKey}.Verify(${text}, ${der})`),
  });
  const der = goTerm(
    { type: 'bytes', fails: true, hint: 'der' },
    [keyInGo('sm2PrivateKey', saved, sample), data],
    (privateKey, text) => `${privateKey}.Sign(rand.Reader, ${text}, nil)`,
  );
  const made = term<[Data, Data], Uint8Array>({
    type: 'bytes',
    args: [saved, data],
    run: (...values) => root.sm2Sign(...values, options),
    js: (...codes) => jsCall('sm2Sign', codes, optionCodes),
    inGo: form.fromGo(der),
  });
  return {
    says: `SM2 with the default user ID, ${form.says}`,
    over,
    key,
    verdict,
    step: { writes: [[CLAIM, made]] },
  };
}

function sm2Schemes({ header, scopes: [scope] }: Attempt): SigningScheme[] {
  const forms = pairForms(header.claimed, 32);
  // A key that is not SM2's is refused, where a wrong signature is merely false.
  const isSm2 = (saved: Term<Data>): boolean =>
    unlessRefused(() => root.sm2Verify(scope.value(saved) ?? '', '', new Uint8Array(0))) === false;
  const saved = forms.length > 0 && savedKeys(scope).find(isSm2);
  if (!saved) return [];
  return forms.flatMap((form) =>
    prehashings([sm3]).map(({ rank, over }) =>
      verifiedScheme(rank, 3.5, scope, () => sm2Proof(saved, scope.value(saved) ?? '', form, over)),
    ),
  );
}

export function curveSchemes(attempt: Attempt): SigningScheme[] {
  return [ed25519Schemes, ecdsaSchemes, sm2Schemes].flatMap((schemesOf) => schemesOf(attempt));
}
