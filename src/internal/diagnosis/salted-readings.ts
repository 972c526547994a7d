// `Salted__ ‖ salt ‖ ciphertext`, as openssl enc and CryptoJS write it. The data does not record its derivation.
import { type Bytes, constantTimeEqual, type Data, pbkdf2 } from '../../index.js';
import { AES_BLOCK, PADDING_ORACLE, type Unpadded, unpaddings } from './block-padding.js';
import type { Candidate, Clues } from './candidate.js';
import type { DataReading } from './data-readings.js';
import { AES_KEY_SIZES, literalReadings, passphraseReadings } from './key-readings.js';
import { type Reading, unlessRefused } from './reading.js';
import { call, type HashName, hashNamed, type Traced } from './traced.js';
import { MODES, type Mode, modeName, modeWarnings, startsWell } from './unauthenticated.js';

/** With no iterations it is EVP_BytesToKey. */
type Derivation = [hash: HashName, iterations?: number];

/** Roughly from the cheapest to the dearest. */
const DERIVATIONS: Derivation[] = [
  ['md5'],
  ['sha256'],
  ['sha1'],
  ['sha512'],
  ['sha256', 10_000],
  ['sha256', 1000],
  ['sha512', 1000],
  ['sha1', 1000],
  ['sha256', 4096],
  ['sha1', 4096],
  ['sha512', 10_000],
  ['sha1', 10_000],
  ['sha256', 100_000],
  ['sha512', 100_000],
];

export function isSalted(data: Uint8Array): boolean {
  return constantTimeEqual(data.subarray(0, 8), 'Salted__');
}

/** openssl pads its block modes with PKCS#7 and its stream modes not at all. CryptoJS pads both. */
function saltedUnpaddings(decrypt: () => Traced<Bytes>, bodyLength: number, mode: Mode): Unpadded[] {
  if (!mode.isBlockMode) return unpaddings(decrypt, bodyLength, false);
  const plaintext = unlessRefused(decrypt)?.noted(PADDING_ORACLE);
  return plaintext ? [{ plaintext, paddingBits: 8 * (bodyLength - plaintext.value.length), says: false }] : [];
}

function tryDerivation(
  clues: Clues,
  data: DataReading,
  passphrase: Reading<Data>,
  derivation: Derivation,
): Candidate[] {
  const [hashName, iterations] = derivation;
  const hash = hashNamed(hashName);
  const [salt, body] = [data.traced.value.subarray(8, 16), data.traced.value.subarray(16)];
  // One slow derivation serves every mode and key size: the key is its start, and the IV follows.
  const derived = iterations && pbkdf2(passphrase.traced.value, salt, { hash: hash.value, iterations, length: 48 });
  const kdf = iterations
    ? `PBKDF2 with ${hashName} and ${iterations} iterations`
    : `EVP_BytesToKey with ${hashName}${hashName === 'md5' ? ' (CryptoJS, or openssl before 1.1)' : ''}`;
  return AES_KEY_SIZES.flatMap((size) =>
    MODES.flatMap((mode) => {
      const isRuledOut =
        derived && !startsWell(mode, derived.subarray(0, size), derived.subarray(size, size + AES_BLOCK), body, clues);
      if (isRuledOut) return [];
      const options = {
        kdf: iterations ? undefined : ('evp' as const),
        hash: hashName === 'sha256' ? undefined : hash,
        iterations: iterations === 10_000 ? undefined : iterations,
        mode: mode.name === 'cbc' ? undefined : mode.name,
        keyLength: size === 32 ? undefined : size,
      };
      const warnings = [
        ...modeWarnings(mode),
        ...(iterations ? [] : ['EVP_BytesToKey makes guessing the passphrase cheap.']),
      ];
      let plaintext: Traced<Bytes> | undefined;
      const decrypt = (): Traced<Bytes> => {
        plaintext ??= call('opensslDecrypt', passphrase.traced, data.traced.named('data'), options).noted(...warnings);
        return plaintext;
      };
      return saltedUnpaddings(decrypt, body.length, mode).map(({ says, ...result }) => ({
        ...result,
        format: [modeName(mode, size), 'Salted__ header', kdf, says, data.says],
        key: `the passphrase is ${passphrase.says}`,
      }));
    }),
  );
}

export function* saltedCandidates(clues: Clues): Generator<Candidate[]> {
  for (const data of clues.ciphertexts.filter(({ traced }) => isSalted(traced.value) && traced.value.length > 16)) {
    for (const derivation of DERIVATIONS) {
      const isSlow = Number(derivation[1]) > 10_000;
      const passphrases = isSlow ? literalReadings(clues.key) : passphraseReadings(clues.key);
      for (const passphrase of passphrases) yield tryDerivation(clues, data, passphrase, derivation);
    }
  }
}
