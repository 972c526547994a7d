// Mutates valid input for a parser. `npm run fuzz` does so for longer, under a capped heap.
import { CryptoParityError } from 'cryptoparity';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, check } from './arbitraries.js';
import { isQuick } from './engine.js';
import { unhex, utf8 } from './helpers.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? (isQuick ? 30 : 200));

// Lengths, tags and separators that steer the parsers.
const TOKENS = [
  ...[
    '00',
    '80',
    'ff',
    '3000',
    '3080',
    '3084ffffffff',
    '0200',
    '0281',
    'a000',
    '0300',
    'ffffffff',
    'fffe',
    '0b',
    '03',
  ].map(unhex),
  ...['-----BEGIN ', '-----END ', '-----', '\\n', '"', '{', '$', ',', '=', '#', '/', 'FFFFFFFF', '9'.repeat(30)].map(
    utf8,
  ),
];

const edit = fc.record({
  // Headers matter most, so half of the edits fall near the start.
  at: fc.oneof(fc.nat(60), fc.nat(5000)),
  remove: fc.oneof(fc.nat(2), fc.constant('as many'), fc.constant('as many'), fc.nat(3000)),
  insert: fc.oneof(bytes(3), fc.constantFrom(...TOKENS)),
});

function mutate(original, edits) {
  return edits.reduce((input, { at, remove, insert }) => {
    const start = at % (input.length + 1);
    return Buffer.concat([
      input.subarray(0, start),
      insert,
      input.subarray(start + (remove === 'as many' ? insert.length : remove)),
    ]);
  }, Buffer.from(original));
}

/** Each target is a name, a valid input, and the parser, which gets a Buffer. */
export function fuzz(targets) {
  test.each(targets)(
    '%s gives a result or a CryptoParityError',
    { timeout: 60_000 + 100 * RUNS },
    (_name, original, parse) => {
      // The unchanged input must be read, or the mutations would test nothing.
      parse(Buffer.from(original));
      check(RUNS, fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        try {
          parse(mutate(original, edits));
        } catch (error) {
          expect(error).toBeInstanceOf(CryptoParityError);
        }
      });
    },
  );
}
