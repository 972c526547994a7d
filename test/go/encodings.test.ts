// Our decoders accept exactly the text that Go's do, once white space around it is gone.
import { CryptoParityError, fromBase64, fromHex } from 'cryptoparity';
import { expect, test } from 'vitest';
import { hex } from '../support/helpers.js';
import { peer, tally } from './differential.js';
import { call } from './peer.mjs';

/** Every text of up to `length` of these characters. */
const texts = (characters, length) =>
  length ? ['', ...texts(characters, length - 1).flatMap((text) => characters.map((next) => text + next))] : [''];

async function expectSameAsGo(name, decode, inputs) {
  const ours = (text) => {
    try {
      return hex(decode(text));
    } catch (error) {
      if (error instanceof CryptoParityError && error.code === 'INVALID_ENCODING') return 'refused';
      throw error;
    }
  };
  const outcomes = await peer.run(inputs.map((text) => call(name, text.trim())));
  const theirs = outcomes.map(({ result, error }) => (error ? 'refused' : hex(result)));
  expect(inputs.filter((text, i) => ours(text) !== theirs[i])).toEqual([]);
  expect(new Set(theirs).size).toBeGreaterThan(10);
  tally('same input, same outcome', name, inputs.length);
}

// Long enough for the runtime's own decoders.
const afterLongText = (endings) => endings.map((ending) => 'Aa09'.repeat(2100) + ending);

test.each(['std', 'url', 'rawStd', 'rawUrl'])('fromBase64 reads what Go reads as %s', (variant) =>
  expectSameAsGo(`base64.${variant}.DecodeString`, (text) => fromBase64(text, { variant }), [
    ...texts(['h', '/', '-', '=', '\n', ' '], 4),
    ...texts(['h', '='], 9),
    ...texts(['h', '=', '\r'], 6),
    ...afterLongText([...texts(['h', '+', '_', '=', '\n'], 4), 'hhh\u0141', 'h hh', 'hh\thh', 'hh.h']),
  ]),
);

test('fromHex reads what Go reads', () =>
  expectSameAsGo('hex.DecodeString', fromHex, [
    ...texts(['0', 'f', 'A', 'g', 'x', '\n', ' '], 4),
    ...afterLongText(texts(['0', 'F', 'g', '\n', '\u0141'], 3)),
  ]));
