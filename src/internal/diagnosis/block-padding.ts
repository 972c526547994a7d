// The paddings that an AES mode without a tag may have.
import type { Bytes } from '../../index.js';
import type { Candidate } from './candidate.js';
import { unlessRefused } from './reading.js';
import { call, Traced } from './traced.js';

export const AES_BLOCK = 16;
export const PADDING_ORACLE = 'Never let a sender learn whether this failed: that is a padding oracle.';

/** Decrypts. Only CBC and ECB take a `padding`, where undefined is PKCS#7. */
export type Decrypt = (padding: 'zero' | 'none' | undefined) => Traced<Bytes>;

interface Padding {
  says: string;
  read(decrypt: Decrypt, isBlockMode: boolean): Traced<Bytes>;
  /** How many of `count` bytes of padding are fixed, or undefined if the row does not apply. */
  fixed(count: number): number | undefined;
}

function withoutZeros(padded: Traced<Bytes>): Traced<Bytes> {
  const { value, lines } = padded.named('padded');
  const end = value.findLastIndex((byte) => byte !== 0) + 1;
  return new Traced(value.slice(0, end), 'padded.slice(0, padded.findLastIndex((byte) => byte !== 0) + 1)', lines);
}

const NONE: Padding = { says: 'no padding', read: (decrypt) => decrypt('none'), fixed: () => 0 };

const ZEROS: Padding = {
  says: 'zero padding',
  read: (decrypt, isBlockMode) =>
    (isBlockMode ? decrypt('zero') : withoutZeros(decrypt('none'))).noted(
      'Zero padding loses any zero bytes at the end of the plaintext.',
    ),
  fixed: (count) => count,
};

const COUNTED: Padding[] = [
  {
    says: 'PKCS#7 padding',
    read: (decrypt, isBlockMode) => (isBlockMode ? decrypt(undefined) : call('unpadPkcs7', decrypt('none'), AES_BLOCK)),
    fixed: (count) => (count > 1 ? count : undefined),
  },
  {
    says: 'PKCS#7 or ISO 10126 padding',
    read: (decrypt) =>
      call('unpadIso10126', decrypt('none'), AES_BLOCK).noted(
        'One byte of padding does not show whether it is PKCS#7 or ISO 10126. This reads both.',
      ),
    fixed: (count) => (count === 1 ? 1 : undefined),
  },
  {
    says: 'ISO 10126 or ANSI X9.23 padding',
    read: (decrypt) => call('unpadIso10126', decrypt('none'), AES_BLOCK),
    fixed: (count) => (count > 1 ? 1 : undefined),
  },
  {
    says: 'ISO 7816 padding',
    read: (decrypt) => call('unpadIso7816', decrypt('none'), AES_BLOCK),
    fixed: (count) => count,
  },
];

export type Unpadded = Pick<Candidate, 'plaintext' | 'paddingBits'> & { says: string | false };

/** Whole blocks of text hide zero padding. A block mode then most likely has it, and a stream mode none. */
export function unpaddings(decrypt: Decrypt, bodyLength: number, isBlockMode: boolean): Unpadded[] {
  const whole = isBlockMode ? [...COUNTED, ZEROS, NONE] : [NONE, ...COUNTED, ZEROS];
  return (bodyLength % AES_BLOCK ? [NONE] : whole).flatMap((padding) => {
    const plaintext = unlessRefused(() => padding.read(decrypt, isBlockMode));
    const fixed = plaintext && padding.fixed(bodyLength - plaintext.value.length);
    if (!plaintext || fixed === undefined) return [];
    const noted = COUNTED.includes(padding) ? plaintext.noted(PADDING_ORACLE) : plaintext;
    return [{ plaintext: noted, paddingBits: 8 * fixed, says: (isBlockMode || padding !== NONE) && padding.says }];
  });
}
