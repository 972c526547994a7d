// RSA encryption, of a whole message or of a session key.

import * as root from '../../../../index.js';
import { MISFIT } from '../../model/scope.js';
import { goTerm, type Helper, INPUT, type Term, term } from '../../model/term.js';
import { jsCall } from '../../print/quote.js';
import { toData } from '../../values/bytes.js';
import { keyInGo } from '../../values/go-keys.js';
import { NAMED_HASHES, type NamedHash } from '../../values/hashed.js';
import type { Label } from '../keying/labels.js';
import type { Clues } from '../locate/probe.js';

type BytesTerm = Term<Uint8Array>;

/** A cipher that a private key opens, and that lays its pieces out itself. */
export interface KeyPairCipher {
  says: string;
  open(data: BytesTerm): BytesTerm;
  /** Or why it cannot be written. */
  seal: ((plaintext: BytesTerm) => BytesTerm) | string;
  /** Without a hash or a tag within it, only the plaintext is evidence. */
  isAuthenticated: boolean;
  /** Its parts. One of them has no size, and takes the rest. */
  parts?: Array<[name: string, size?: number]>;
}

export interface RsaHolder {
  key: Term<root.RsaPrivateKey>;
  /** Of one block, in bytes. */
  size: number;
}

const MAX_OAEP_LABELS = 20;

const PADDING_ORACLE =
  'Unsafe on untrusted input: whoever learns which ciphertexts fail can decrypt and sign with the key.';
const LOOSE_CHUNKS = 'Each block stands alone: if one is dropped or moved, nothing shows it.';

const IN_CHUNKS: Helper = {
  go: `func inChunks(data []byte, size int, crypt func([]byte) ([]byte, error)) ([]byte, error) {
	var out []byte
	for start := 0; start < len(data); start += size {
		chunk, err := crypt(data[start:min(start+size, len(data))])
		if err != nil {
			return nil, err
		}
		out = append(out, chunk...)
	}
	return out, nil
}`,
};

export function rsaHolderOf({ inquiry }: Clues): RsaHolder | undefined {
  const [scope] = inquiry.samples;
  const key = term({
    type: 'other',
    args: [INPUT.key],
    run: (saved) => root.importRsaPrivateKey(saved),
    js: (code) => `importRsaPrivateKey(${code})`,
    inGo: keyInGo('rsaPrivateKey', INPUT.key, scope.value(INPUT.key) ?? ''),
    name: 'privateKey',
    says: 'your RSA private key',
  });
  const bits = scope.value(key)?.bits;
  return bits ? { key, size: Math.ceil(bits / 8) } : undefined;
}

interface Oaep {
  hash: NamedHash;
  mask: NamedHash;
  label?: Term<root.Data>;
}

/** Go names a hash by a constant where the mask has another. */
function goHashId({ name }: NamedHash): string {
  return `crypto.${name.toUpperCase()}`;
}

function goBlockCall(oaep: Oaep | undefined, isOpening: boolean, key: string, data: string, label = 'nil'): string {
  if (!oaep)
    return isOpening
      ? `rsa.DecryptPKCS1v15(nil, ${key}, ${data})`
      : `rsa.EncryptPKCS1v15(rand.Reader, ${key}, ${data})`;
  const random = isOpening ? 'nil' : 'rand.Reader';
  if (oaep.hash === oaep.mask)
    return `rsa.${isOpening ? 'De' : 'En'}cryptOAEP(${oaep.hash.goNew}(), ${random}, ${key}, ${data}, ${label})`;
  const options = `&rsa.OAEPOptions{Hash: ${goHashId(oaep.hash)}, MGFHash: ${goHashId(oaep.mask)}, Label: ${label}}`;
  return isOpening
    ? `${key}.Decrypt(nil, ${data}, ${options})`
    : `rsa.EncryptOAEPWithOptions(${random}, ${key}, ${data}, ${options})`;
}

function rsaCipher(sample: root.Data, holder: RsaHolder, oaep: Oaep | undefined, chunked: boolean): KeyPairCipher {
  const labels = oaep?.label ? [toData(oaep.label)] : [];
  const mask = oaep?.mask === oaep?.hash ? undefined : oaep?.mask;
  const call = (isOpening: boolean, input: BytesTerm): BytesTerm => {
    const [encrypt, decrypt] = oaep
      ? [root.rsaOaepEncrypt, root.rsaOaepDecrypt]
      : [root.rsaPkcs1Encrypt, root.rsaPkcs1Decrypt];
    const parsed = isOpening ? holder.key : { ...keyInGo('rsaPublicKey', INPUT.key, sample), name: 'publicKey' };
    const inGo = goTerm(
      { type: 'bytes', fails: true, hint: 'block', helpers: chunked ? [IN_CHUNKS] : [] },
      [parsed, input, ...labels],
      (key, data, label) => {
        if (!chunked) return goBlockCall(oaep, isOpening, key, data, label);
        const size = isOpening ? `${key}.Size()` : `${key}.Size()-${oaep ? 2 * oaep.hash.size + 2 : 11}`;
        return `inChunks(${data}, ${size}, func(chunk []byte) ([]byte, error) {\n\treturn ${goBlockCall(oaep, isOpening, key, 'chunk', label)}\n})`;
      },
    );
    return term<[root.RsaPrivateKey | root.Data, Uint8Array, ...root.Data[]], Uint8Array>({
      type: 'bytes',
      args: [isOpening ? holder.key : INPUT.key, input, ...labels],
      run: (key, data, label) =>
        (isOpening ? decrypt : encrypt)(key, data, {
          ...(oaep && { hash: oaep.hash.run, mgfHash: mask?.run, label }),
          chunked,
        }),
      js: (key, data, label) =>
        jsCall(`rsa${oaep ? 'Oaep' : 'Pkcs1'}${isOpening ? 'De' : 'En'}crypt`, [key, data], {
          hash: oaep?.hash.name,
          mgfHash: mask?.name,
          label,
          chunked: chunked && 'true',
        }),
      inGo,
      does: 'opens the session key',
      notes: isOpening ? [...(oaep ? [] : [PADDING_ORACLE]), ...(chunked ? [LOOSE_CHUNKS] : [])] : [],
    });
  };
  const words = oaep
    ? [
        `RSA-OAEP with ${oaep.hash.name}`,
        mask && `MGF1 with ${mask.name}`,
        oaep.label && `a label (${oaep.label.says})`,
      ]
    : ['RSA with PKCS#1 v1.5 padding'];
  return {
    says: words.filter(Boolean).join(', '),
    open: (data) => call(true, data),
    seal: (plain) => call(false, plain),
    isAuthenticated: oaep !== undefined,
  };
}

/** The likeliest first. One block does not show whether longer messages are cut into several, so a whole message is `chunked`. */
export function rsaCiphers(clues: Clues, holder: RsaHolder, chunked: boolean, labels: Label[]): KeyPairCipher[] {
  const { sha256, sha1, sha512, sha384, md5, sha3_256, sha3_384, sha3_512, sm3 } = NAMED_HASHES;
  const [usual, rare] = [
    [sha256, sha1, sha512],
    [sha384, md5, sha3_256, sha3_384, sha3_512, sm3],
  ];
  const masks = [sha1, sha256, sha512, sha384];
  const given = [...clues.aads.map(({ term }) => term), undefined];
  const hinted = labels.slice(0, MAX_OAEP_LABELS).map(({ term }) => term);
  const alike = (hashes: NamedHash[], terms: Array<Oaep['label']>): Oaep[] =>
    hashes.flatMap((hash) => terms.map((label) => ({ hash, mask: hash, label })));
  const mixed = masks.flatMap((hash) =>
    masks.filter((mask) => mask !== hash).flatMap((mask) => given.map((label) => ({ hash, mask, label }))),
  );
  const sample = clues.inquiry.samples[0].value(INPUT.key) ?? '';
  return [undefined, ...alike(usual, given), ...alike(usual, hinted), ...mixed, ...alike(rare, given)].map((oaep) =>
    rsaCipher(sample, holder, oaep, chunked),
  );
}

const ANY_SENDER = 'Anyone can seal an envelope: pass expectedSender to know who did.';

export function envelopeCipher({ key }: RsaHolder, version: 1 | 2): KeyPairCipher {
  const go = `func openEnvelope(key, envelope []byte) ([]byte, error) {
	plaintext, _, err := aldelo.RsaAesPrivateKeyDecryptAndVerify${version === 2 ? 'Hmac' : ''}(string(envelope), string(key))
	return []byte(plaintext), err
}`;
  const open = (data: BytesTerm): BytesTerm =>
    term({
      type: 'bytes',
      args: [data, key],
      run: (envelope, recipientPrivateKey) => {
        const opened = root.openEnvelope(envelope, { recipientPrivateKey });
        if (opened.version !== version) throw MISFIT;
        return opened.plaintext;
      },
      js: (envelope, code) => `openEnvelope(${envelope}, { recipientPrivateKey: ${code} }).plaintext`,
      inGo: goTerm(
        { type: 'bytes', fails: true, helpers: [{ go }] },
        [INPUT.key, data],
        (saved, envelope) => `openEnvelope(${saved}, ${envelope})`,
      ),
      notes: [ANY_SENDER],
    });
  const seal =
    "An envelope is signed with the sender's private key, which is no input here: write it with sealEnvelope.";
  return { says: `aldelo's V${version} envelope`, open, seal, isAuthenticated: true };
}
