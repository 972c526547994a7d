// What to say when nothing fits. It tells lengths and kinds, and never content. Inputs are named in backticks, which
// the command and the page turn into their own words.
import { type Data, importRsaPublicKey } from '../../../index.js';
import { unlessRefused } from '../model/scope.js';
import { openRsaSignature } from '../signed/scheme/rsa-schemes.js';
import { type KeyFacts, keyFacts } from './key-facts.js';
import { type Job, leftOutFormat } from './left-out.js';
import { lengthLines } from './length-meanings.js';
import { look, type Piece, type Seen } from './seen.js';

export type { Job } from './left-out.js';

export interface Advice {
  tried: string[];
  lengths: string[];
  next: string[];
}

/** The input of any of the three jobs. */
export interface AdviceInput extends Partial<Record<Job | 'key' | 'message' | 'iv' | 'aad' | 'plaintext', Data>> {
  context?: object;
  source?: Data;
  more?: readonly object[];
}

type Line = string | false | undefined;

const KEYS = 'The key as it is, trimmed, from hex and base64, hashed, cut and padded.';
const TEXTS = 'Hex and base64, also quoted, URL-escaped, behind a prefix or among other fields.';
const MESSAGES =
  'The message with other line ends, decoded, hashed, as sorted parameters, and joined with other values.';

const TRIED: Record<Job, string[]> = {
  ciphertext: [
    KEYS,
    TEXTS,
    'The ciphers that suit the key and the length, of AES, ChaCha20, NaCl, DARE, Salted__, RSA, ECIES and SM2.',
    'The IV or nonce first, last, all zeros or from the key, and each padding.',
  ],
  signature: [
    KEYS,
    TEXTS,
    'The schemes that suit the key and the length, of HMAC, plain hashes, RSA, ECDSA, Ed25519 and SM2.',
    MESSAGES,
  ],
  digest: [TEXTS, 'The hashes that suit the length, whole and shortened, and password hashes.', MESSAGES],
};

/** DES, 3DES and Blowfish leave no mark but their sizes. */
function smallBlockHint({ wholes }: Seen, key?: KeyFacts, iv?: Data): Line {
  const lengths = wholes.map(({ bytes }) => bytes.length).filter((length) => length % 8 === 0);
  if (!lengths.length || !key?.lengths.length) return undefined;
  const seenIv = iv === undefined ? undefined : look(iv);
  const ivLengths = seenIv ? [seenIv.length, ...seenIv.wholes.map(({ bytes }) => bytes.length)] : [];
  const signs = [
    lengths.some((length) => length % 16) && 'the ciphertext is whole blocks of 8 bytes but not of 16',
    ivLengths.includes(8) && '`iv` can be read as 8 bytes',
    key.lengths[0] === 8 && 'the key is 8 bytes',
  ].filter(Boolean);
  return (
    signs.length > 0 &&
    `This may be a cipher with 8-byte blocks, such as DES, 3DES or Blowfish: ${signs.join(', and ')}. ` +
      'Those are left out here; the package crypto-js has them.'
  );
}

/** Text under a key of text keeps the top bit of each byte clear, as a cipher does once in 65,536 for 16 bytes. */
function xorHint({ wholes }: Seen): Line {
  const isLow = ({ bytes }: Piece): boolean =>
    bytes.length >= 16 &&
    bytes.every((byte) => byte < 0x80) &&
    bytes.some((byte) => byte < 9 || (byte > 13 && byte < 32));
  return (
    wholes.some(isLow) &&
    'No byte of the ciphertext is above 127, so no cipher wrote it. It may be the text XORed with the repeated key.'
  );
}

function ciphertextSteps({ iv, aad, plaintext, context }: AdviceInput, thorough: boolean, key?: KeyFacts): Line[] {
  const isSecret = Boolean(key?.lengths.length);
  return [
    isSecret && iv === undefined && 'If the IV or nonce is fixed in the code or sent apart, give it as `iv`.',
    aad === undefined && 'If the last argument of Seal or EncryptOAEP is not nil, give it as `aad`.',
    plaintext === undefined && 'If the plaintext is binary or very short, give it as `plaintext`.',
    isSecret &&
      !context &&
      'If the key is derived with a salt or costs that are kept elsewhere, give them in `context`.',
    isSecret &&
      thorough &&
      'A derivation of over 512 MiB, such as scrypt with N = 1048576, is never tried: derive that key yourself, and give it.',
    isSecret && thorough && 'SM4 looks just like AES, and is left out here; the package sm-crypto has it.',
  ];
}

/** The public key opens an RSA signature whatever was signed, which tells a wrong key from a wrong message. */
function rsaVerdict(key: Data, { wholes }: Seen): Line {
  const publicKey = unlessRefused(() => importRsaPublicKey(key));
  const bytes = wholes.at(0)?.bytes;
  if (!publicKey || bytes?.length !== Math.ceil(publicKey.bits / 8)) return undefined;
  const [opening] = openRsaSignature(publicKey, bytes);
  return opening
    ? `This key made the signature, with ${opening.hash.says}, so it is the signed text that differs.`
    : 'This key does not open the signature: another key made it, or it is neither PKCS#1 v1.5 nor PSS with a usual hash.';
}

function signatureSteps({ context }: AdviceInput): Line[] {
  return [
    'Give as `message` the very bytes that were signed, not JSON that was parsed and written again.',
    context
      ? 'See whether the signer adds a value that `context` lacks, and take out of it what cannot matter.'
      : 'If the signer adds a timestamp, a nonce, a method or a path to the message, give them in `context`.',
  ];
}

function digestSteps({ context }: AdviceInput, { wholes, text = '' }: Seen): Line[] {
  const hasLength = (...lengths: number[]): boolean => wholes.some(({ bytes }) => lengths.includes(bytes.length));
  return [
    'Give as `message` the very bytes that were hashed.',
    /^\$(2[abxy]|argon2|scrypt)|pbkdf2/.test(text) &&
      'A cost that would take over a second is tried only with `thorough`, and a very high one never.',
    !context && 'If a salt, a pepper or costs are kept elsewhere, give them in `context`.',
    'If a secret key goes into it, diagnose it as a signature.',
    hasLength(28, 32) && 'SHA-224, SHA-512/256 and BLAKE3 are left out here; the package @noble/hashes has them.',
    hasLength(4, 8) && 'Adler-32, CRC-64 and xxHash are left out here; the package hash-wasm has them.',
  ];
}

const STEPS = { signature: signatureSteps, digest: digestSteps };

/** What was tried, what the lengths suggest, and what to do next, with the surest first. `leads` come from the search. */
export function adviceFor(job: Job, input: AdviceInput, thorough = false, leads: string[] = []): Advice {
  const sample = look(input[job] ?? '');
  const key = input.key === undefined ? undefined : keyFacts(input.key);
  const tried = [...TRIED[job], ...(thorough ? ['The slow derivations and the rarer mixtures.'] : [])];
  const keyLength = key ? [key.description] : [];
  const leftOut = leftOutFormat(job, sample);
  // Nothing else is worth checking then, and the lengths of its pieces would only mislead.
  if (leftOut) return { tried, lengths: keyLength, next: [leftOut] };
  if (leads.length) return { tried, lengths: keyLength, next: leads };
  const isCiphertext = job === 'ciphertext';
  const ofRsa = job === 'signature' && rsaVerdict(input.key ?? '', sample);
  const next: Line[] = [
    key?.remedy,
    ofRsa,
    isCiphertext && key?.isPublic && 'The key is a public key: decryption needs the private one.',
    isCiphertext && smallBlockHint(sample, key, input.iv),
    isCiphertext && xorHint(sample),
    key && !ofRsa && 'Check that both sides have the same key, from the same environment.',
    ...(isCiphertext ? ciphertextSteps(input, thorough, key) : STEPS[job](input, sample)),
    input.source === undefined && "Give the other side's code as `source`: its literals are tried as labels and salts.",
    Boolean(input.more?.length) && 'A format must fit every sample in `more`: try the first sample alone.',
    !thorough && 'Search again with `thorough`, which adds the slow derivations and the rarer mixtures.',
  ];
  return {
    tried,
    lengths: [...keyLength, ...lengthLines(job, sample, key)],
    next: next.filter((line) => typeof line === 'string'),
  };
}
