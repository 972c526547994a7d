// @module-tag slow
// Any value at all gives JSON or a coded error, and any text comes back from a query.
import { CryptoParityError, goQueryEscape, toGoJson, toGoQuery } from 'cryptoparity';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, text } from '../../support/arbitraries.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 200);
const KINDS = 'BigInt BoxedValues Date Map NullPrototype Set SparseArray TypedArray'.split(' ');
const anything = fc.anything({ ...Object.fromEntries(KINDS.map((kind) => [`with${kind}`, true])), maxDepth: 3 });

test.each([
  ['toGoJson', (value) => JSON.parse(toGoJson(value))],
  ['toGoQuery', toGoQuery],
])('%s of any value gives a result or a CryptoParityError', (_, write) => {
  check(RUNS, anything, (value) => {
    try {
      write(value);
    } catch (error) {
      expect(error).toBeInstanceOf(CryptoParityError);
    }
  });
});

test('URLSearchParams reads back what goQueryEscape writes', () => {
  check(RUNS, fc.oneof(text(20), fc.string()), (input) => {
    expect(new URLSearchParams(`a=${goQueryEscape(input)}`).get('a')).toBe(input);
  });
});
