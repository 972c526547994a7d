// How the other side may have turned its secret into a key.
import type { Data } from '../../index.js';
import { applyRows, bytesOf, distinct, type Reading, type Row, resized } from './reading.js';
import { decodedReadings, textOf, trimmed, unquoted } from './text-readings.js';
import { call, type Traced } from './traced.js';

export interface KeyReading extends Reading {
  /** What the key was made from. */
  secret: Traced<Data>;
  /** It is the secret itself, neither hashed nor resized. */
  isSecret: boolean;
  /** Tried with the usual layouts alone. */
  isRare?: boolean;
}

export const AES_KEY_SIZES = [32, 16, 24];

const TRIMMINGS: Array<Row<string>> = [
  [', trimmed', trimmed],
  [' without its final newline', (text) => text.invoke('replace', /^\ufeff|\r?\n$/g, '')],
  [', unquoted', (text) => unquoted(trimmed(text))],
];

/** What `echo` and editors add unseen. */
const WITH_NEWLINE: Row<string> = [' with a final newline', (text) => trimmed(text).invoke('concat', '\n')];

const ITSELF: Row<Data, Uint8Array> = ['', bytesOf];

const DIGESTS: Array<Row<Data, Uint8Array>> = [
  ITSELF,
  ['the SHA-256 of ', (secret) => call('sha256', secret)],
  ['the MD5 of ', (secret) => call('md5', secret)],
];

function hexDigest(hash: 'sha256' | 'md5', upperCase?: true): Row<Data, Uint8Array>[1] {
  return (secret) => call('fromUtf8', call('toHex', call(hash, secret), { upperCase }));
}

const HEX_DIGESTS: Array<Row<Data, Uint8Array>> = [
  ['the hex text of the MD5 of ', hexDigest('md5')],
  ['the hex text of the SHA-256 of ', hexDigest('sha256')],
];

const UPPER_HEX_DIGESTS: Array<Row<Data, Uint8Array>> = [
  ['the upper-case hex text of the MD5 of ', hexDigest('md5', true)],
  ['the upper-case hex text of the SHA-256 of ', hexDigest('sha256', true)],
];

function yourText(rows: Array<Row<string>>, data: Traced<Data>): Array<Reading<Data>> {
  return applyRows(rows, textOf(data)).map(({ traced, says }) => ({ traced, says: `your text${says}` }));
}

/** The input as it is, and without what a file or a variable may have put around it. */
export function literalReadings(data: Traced<Data>): Array<Reading<Data>> {
  return distinct([{ traced: data, says: textOf(data) ? 'your text' : 'your bytes' }, ...yourText(TRIMMINGS, data)]);
}

function yourDecoded(data: Traced<Data>): Array<Reading<Data>> {
  return decodedReadings(data).map(({ traced, says }) => ({ traced, says: `your text decoded from ${says}` }));
}

export function passphraseReadings(data: Traced<Data>): Array<Reading<Data>> {
  return distinct([...literalReadings(data), ...yourText([WITH_NEWLINE], data)]);
}

/** Any input that may be meant as it stands or be hex or base64: a key, an IV, associated data, a plaintext. */
export function valueReadings(data: Traced<Data>): Array<Reading<Data>> {
  return distinct([...literalReadings(data), ...yourDecoded(data)]);
}

function derive(rows: Array<Row<Data, Uint8Array>>, secrets: Array<Reading<Data>>): KeyReading[] {
  return rows.flatMap((row) =>
    secrets.flatMap((secret) =>
      applyRows([row], secret.traced).map(({ traced, says }) => ({
        traced,
        says: says + secret.says,
        secret: secret.traced,
        isSecret: row === ITSELF,
      })),
    ),
  );
}

function sized(keys: KeyReading[], sizes: number[]): KeyReading[] {
  return keys.flatMap((key) =>
    sizes.map((size) => {
      const { length } = key.traced.value;
      const change = length === size ? '' : `, ${length > size ? 'cut' : 'padded with zeros'} to ${size} bytes`;
      const source = length < size ? key.traced.named('secret') : key.traced;
      return { ...key, traced: resized(source, size), says: key.says + change, isSecret: key.isSecret && !change };
    }),
  );
}

/** Keys of any length, the likeliest first. */
export function keyReadings(data: Traced<Data>): KeyReading[] {
  const [literal, decoded] = [literalReadings(data), yourDecoded(data)];
  const common = [...derive(DIGESTS, [...literal, ...decoded]), ...derive(HEX_DIGESTS, literal)];
  const rare = [
    ...derive(HEX_DIGESTS, decoded),
    ...derive(UPPER_HEX_DIGESTS, literal),
    ...derive(DIGESTS, yourText([WITH_NEWLINE], data)),
  ];
  const longRare = rare.filter(({ traced }) => traced.value.length > 32);
  const keys = [
    ...common,
    ...sized(common, AES_KEY_SIZES),
    ...[...rare, ...sized(longRare, [32])].map((key) => ({ ...key, isRare: true })),
  ];
  return distinct(keys).map((key) => ({ ...key, traced: key.traced.named('key') }));
}
