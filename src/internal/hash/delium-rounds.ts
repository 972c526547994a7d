// The delium construction of github.com/blvchain/delium, with Go's rules for steps and paths.
import { readData } from '../base/arguments.js';
import { type Bytes, type Data, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { hexBytes, parseHex, writeHex } from '../base/hex.js';
import { latin1Text } from '../base/text.js';
import { native } from '../engine/accelerators.js';
import { type HashAlgorithm, hashOnce, hashParts } from './algorithm.js';

const SLASH = 0x2f;
const HASH_SIGN = 0x23;

/** Each round drops every `step`th character of the digest's hex and hashes the rest. */
export function runRounds(algorithm: HashAlgorithm, start: Bytes, step: number, repeat: number): Bytes {
  const hex = hexBytes(start);
  const keptIndexes = hex.map((_, index) => index).filter((index) => (index + 1) % step !== 0);
  const kept = new Uint8Array(keptIndexes.length);
  // Node's one-shot hash beats noble even at this size, as long as it returns text and not a Buffer.
  const nativeHash = algorithm.nativeName() && native((node) => node.hash);
  for (let round = 0; round < repeat; round++) {
    for (let i = 0; i < kept.length; i++) kept[i] = hex[keptIndexes[i]];
    if (nativeHash) {
      const text = nativeHash(algorithm.name, kept, 'hex');
      for (let i = 0; i < hex.length; i++) hex[i] = text.charCodeAt(i);
    } else {
      writeHex(hex, hashOnce(algorithm, kept));
    }
  }
  const digest = parseHex(hex, 'digest');
  wipe(hex, kept);
  return digest;
}

function* split(bytes: Uint8Array, separator: number): Generator<Uint8Array, undefined> {
  let start = 0;
  for (let end = bytes.indexOf(separator); end >= 0; end = bytes.indexOf(separator, start)) {
    yield bytes.subarray(start, end);
    start = end + 1;
  }
  yield bytes.subarray(start);
}

/** What `strconv.Atoi` reads: an optional sign and decimal digits, within int64. NaN for anything else. */
function parseStep(text: string): number {
  if (!/^[+-]?\d+$/.test(text)) return Number.NaN;
  const digits = text.replace(/^[+-]?0*/, '');
  const largest = text[0] === '-' ? '9223372036854775808' : '9223372036854775807';
  const fits = digits.length < largest.length || (digits.length === largest.length && digits <= largest);
  return fits ? Number(text) : Number.NaN;
}

function* pathParts(
  path: Uint8Array,
  accepts: (step: number) => boolean,
  rule: string,
): Generator<[Uint8Array, number]> {
  let number = 0;
  for (const part of split(path, SLASH)) {
    number++;
    const [addOn, stepText] = split(part, HASH_SIGN);
    const step = stepText ? parseStep(latin1Text(stepText)) : Number.NaN;
    if (Number.isNaN(step) || !accepts(step)) {
      fail('INVALID_ARGUMENT', `path part ${number} must be addOn#step, as in 'ab#5/#4', with a step ${rule}`);
    }
    yield [addOn, step];
  }
}

/** `rule` says in words which steps `accepts` takes. */
export function runPath(
  algorithm: HashAlgorithm,
  data: Uint8Array,
  path: Data,
  accepts: (step: number) => boolean,
  rule: string,
): Bytes {
  const pathBytes = readData(path, 'path');
  // Read twice: a bad part is refused before any hashing, and a long path needs no list of its parts.
  for (const _part of pathParts(pathBytes, accepts, rule));
  let digest = hashOnce(algorithm, data);
  for (const [addOn, step] of pathParts(pathBytes, accepts, rule)) {
    digest = runRounds(algorithm, hashParts(algorithm, [hexBytes(digest), addOn]), step, 1);
  }
  return digest;
}
