// Where an IV or nonce may come from if the data does not hold it.
import type { Data } from '../../index.js';
import type { KeyReading } from './key-readings.js';
import { applyRows, bytesOf, distinct, type Reading, type Row, resized } from './reading.js';
import { call, Traced } from './traced.js';

export interface NonceReading extends Reading {
  /** In bits, how much less is expected of this source than of an IV that the user gave. */
  doubt: number;
  /** It is the same for every message under the key. */
  isFixed?: boolean;
}

/** The doubt in a nonce that is stored with the data, is zero or starts the key. */
export const USUAL_DOUBT = 8;

function cutOnly(bytes: Traced<Uint8Array>, length: number): Traced<Uint8Array> | false {
  return bytes.value.length >= length && resized(bytes, length);
}

/** Nonces that the data does not hold. `given` are the readings of the input's `iv`. */
export function outsideNonces(
  given: Array<Reading<Data>>,
  key: KeyReading,
  length: number,
  withRare: boolean,
): NonceReading[] {
  const yours = given.flatMap(({ traced, says }) => {
    const bytes = bytesOf(traced);
    const fits = bytes.value.length === length;
    const source = `as given (${says}${fits ? '' : `, cut or padded to ${length} bytes`})`;
    return fits || withRare ? [{ traced: resized(bytes, length), says: source, doubt: fits ? 0 : 1 }] : [];
  });
  const usual: Array<Row<Data, Uint8Array>> = [
    ['all zeros', () => new Traced(new Uint8Array(length), `new Uint8Array(${length})`)],
    ['from the start of the key', () => cutOnly(key.traced, length)],
  ];
  const rare: Array<Row<Data, Uint8Array>> = [
    ['from the end of the key', () => key.traced.value.length > length && key.traced.invoke('subarray', -length)],
    ['from the start of what the key is made of', (secret) => cutOnly(bytesOf(secret), length)],
    ['from the MD5 of what the key is made of', (secret) => cutOnly(call('md5', secret), length)],
  ];
  return distinct([
    ...yours.sort((a, b) => a.doubt - b.doubt),
    ...applyRows(withRare || !given.length ? usual : [], key.secret).map((nonce) => ({
      ...nonce,
      doubt: USUAL_DOUBT,
      isFixed: true,
    })),
    ...applyRows(withRare ? rare : [], key.secret).map((nonce) => ({
      ...nonce,
      doubt: USUAL_DOUBT + 4,
      isFixed: true,
    })),
  ]);
}
