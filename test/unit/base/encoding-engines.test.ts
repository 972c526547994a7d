// Long hex and base64 go to the runtime's codecs. Results and errors must not depend on which there is.
import { Buffer } from 'node:buffer';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { check, integer } from '../../support/arbitraries.js';
import { engine } from '../../support/engine.js';

const VARIANTS = ['std', 'url', 'rawStd', 'rawUrl'];
const data = crypto.getRandomValues(new Uint8Array(4200));

vi.resetModules();
const here = await import('../../../src/encoding.js');
vi.resetModules();
vi.doMock('../../../src/internal/base/bulk-codecs.js', () => ({ encodeInBulk() {}, decodeInBulk() {} }));
const portable = await import('../../../src/encoding.js');

afterEach(() => vi.restoreAllMocks());

function outcome(action) {
  try {
    const bytes = action();
    expect([bytes.constructor, bytes.buffer.byteLength]).toEqual([Uint8Array, bytes.length]);
    return Buffer.from(bytes).toString('hex');
  } catch (error) {
    expect(error.code).toBe('INVALID_ENCODING');
    return error.message;
  }
}

// What lenient decoders skip, stop at, or cut down to a digit.
const odd = fc.constantFrom(...'=\n\r \t\f\0.-_+/gA0\x80\xc1\xff\u0141\u0130\u013d\ud83d', '==', '\r\n', '    ', '');
const edits = fc.array(fc.tuple(fc.oneof(integer(-6, 5), integer(0, 5000)), integer(0, 2), odd), { maxLength: 3 });

function edited(text, changes) {
  return changes.reduce((before, [at, remove, insert]) => {
    const start = at < 0 ? before.length + 1 + at : at;
    return before.slice(0, start) + insert + before.slice(start + remove);
  }, text);
}

test.each([['Hex', { upperCase: true }], ['Hex', undefined], ...VARIANTS.map((variant) => ['Base64', { variant }])])(
  '%s %j is the same with and without them',
  (name, options) => {
    check(150, integer(0, 110), edits, (start, changes) => {
      const text = here[`to${name}`](data.subarray(start), options);
      expect(text).toBe(portable[`to${name}`](data.subarray(start), options));
      const [first, second] = [here, portable].map((api) =>
        outcome(() => api[`from${name}`](edited(text, changes), options)),
      );
      expect(first).toBe(second);
      if (!changes.length) expect(first).toBe(Buffer.from(data.subarray(start)).toString('hex'));
    });
  },
);

test.each([
  ['Hex', undefined, /[\da-f]/i],
  ['Base64', { variant: 'std' }, /[\da-z+/]/i],
  ['Base64', { variant: 'rawUrl' }, /[\w-]/],
])('long %s %j takes no foreign character in place of a digit', (name, options, digit) => {
  const text = here[`to${name}`](data, options);
  const characters = Array.from({ length: 0x180 }, (_, code) => String.fromCharCode(code)).filter(
    (character) => !'\r\n'.includes(character),
  );
  const taken = characters.filter(
    (character) => !/ /.test(outcome(() => here[`from${name}`](edited(text, [[99, 1, character]]), options))),
  );
  expect(taken).toEqual(characters.filter((character) => digit.test(character)));
});

test.runIf(engine === 'native' && !Uint8Array.fromHex)(
  'up to 4 KiB, which may be a key, meets no codec with tables',
  () => {
    const spies = ['write', 'toString'].map((method) => vi.spyOn(Buffer.prototype, method));
    const callsFor = (bytes) => {
      for (const spy of spies) spy.mockClear();
      here.fromHex(here.toHex(bytes));
      here.fromBase64(here.toBase64(bytes));
      return spies.map((spy) => spy.mock.calls.length);
    };
    expect([callsFor(data.subarray(0, 4096)), callsFor(data.subarray(0, 4097))]).toEqual([
      [0, 0],
      [2, 2],
    ]);
  },
);
