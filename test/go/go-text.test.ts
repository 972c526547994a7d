// toGoJson, toGoQuery, goQueryEscape, concatBytes and evpBytesToKey, against Go's standard library.
import { readdirSync, readFileSync } from 'node:fs';
import * as root from 'cryptoparity';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, integer, samples, text } from '../support/arbitraries.js';
import { hex } from '../support/helpers.js';
import { encodeValue } from '../support/vectors.mjs';
import { agree, equalsGo, func, peer } from './differential.js';
import { call } from './peer.mjs';

// Each side of every escape, and of the place where the orders of UTF-8 and UTF-16 part.
const EDGES = [
  ...'\0\b\t\n\f\r\x1f "&/019<>A\\a~\x7f\x80é\u2027\u2028\u2029\u202a\ud7ff\ue000\uffff\u{10000}\u{10001}🔑',
];
const edgy = (maxLength) => fc.string({ unit: fc.constantFrom(...EDGES), maxLength, size: 'max' });
const string = fc.oneof(edgy(3), edgy(200), text(20), fc.string(), fc.base64String({ maxLength: 200, size: 'max' }));
const key = fc.oneof(
  edgy(3),
  text(4),
  integer(0, 120).map(String),
  fc.constantFrom('__proto__', 'constructor', 'toJSON'),
);
// Go allows only some characters in the name of a field.
const fieldName = fc.stringMatching(/^[a-z<>&é][a-z0-9_]{0,3}$/);

const YEAR_0 = Date.parse('0000-01-01T00:00:00Z');
const YEAR_10000 = Date.parse('+010000-01-01T00:00:00Z');
const decimal = fc.tuple(integer(-9999, 9999), integer(-30, 30)).map(([digits, power]) => Number(`${digits}e${power}`));
const float = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), decimal, fc.integer(), fc.constant(-0));
const date = fc
  .tuple(integer(YEAR_0, YEAR_10000 - 1), fc.constantFrom(1, 10, 100, 1000, 60000))
  .map(([time, step]) => new Date(step * Math.floor(time / step)));
const leaf = fc.oneof(fc.constantFrom(null, true, false), string, float, date, bytes(40), fc.bigInt());

const entries = (keys, values, maxLength) =>
  fc.uniqueArray(fc.tuple(keys, values), { selector: ([name]) => name, maxLength, size: 'max' });

function values(depth, isStruct) {
  if (depth === 0) return leaf;
  const inner = values(depth - 1, isStruct);
  const fields = entries(isStruct ? fieldName : key, inner, depth === 1 ? 30 : 3);
  const integerKeys = isStruct ? [] : [fc.integer(), integer(-12, 120), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)];
  return fc.oneof(
    leaf,
    fc.array(inner, { maxLength: 3 }),
    fields.map(Object.fromEntries),
    ...[fields, ...integerKeys.map((keys) => entries(keys, inner, 3))].map((list) => list.map((all) => new Map(all))),
  );
}

/** As `typedValue` in go_text.go reads it. */
function describe(value, isStruct) {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return ['float', Object.is(value, -0) ? '-0' : value.toExponential(20)];
  if (typeof value === 'bigint') return ['integer', `${value}`];
  if (value instanceof Date) return ['time', value.getTime()];
  if (value instanceof Uint8Array) return ['bytes', hex(value)];
  if (Array.isArray(value)) return ['list', ...value.map((item) => describe(item, isStruct))];
  const fields = value instanceof Map ? [...value] : Object.entries(value);
  const mapType = fields.some(([name]) => typeof name !== 'string') ? 'integerMap' : 'map';
  return [isStruct ? 'struct' : mapType, ...fields.flatMap(([name, item]) => [`${name}`, describe(item, isStruct)])];
}

const indent = fc.constantFrom(undefined, undefined, '  ', '\t', '', '<&>', ' '.repeat(11));

test.each([
  ['maps', true],
  ['structs', false],
])('toGoJson writes what Go writes for %s', async (_, sortKeys) => {
  for (const [value, style] of samples(600, values(3, !sortKeys), fc.record({ indent, escapeHtml: fc.boolean() }))) {
    const marshal = call('json.marshalTyped', describe(value, !sortKeys), encodeValue(style));
    await equalsGo(root.toGoJson(value, { ...style, sortKeys }), marshal);
  }
});

test('toGoJson writes every character, and floats of every size, as Go does', async () => {
  const characters = Array.from({ length: 0x11000 }, (_, code) => String.fromCodePoint(code));
  const whole = characters.filter((character) => character.isWellFormed());
  const powers = Array.from({ length: 632 }, (_, i) => Number(`1e${i - 323}`));
  const floats = [...powers, ...powers.map((power) => power * (1 - 2 ** -53)), ...samples(5000, float).flat()];
  for (const value of [whole, whole.join(''), floats]) {
    for (const escapeHtml of [true, false]) {
      const marshal = call('json.marshalTyped', describe(value), { fields: { escapeHtml } });
      await equalsGo(root.toGoJson(value, { escapeHtml }), marshal);
    }
  }
});

test('Go refuses the numbers and dates that toGoJson refuses', async () => {
  const refused = [Number.NaN, Infinity, -Infinity, new Date(YEAR_0 - 1), new Date(YEAR_10000)];
  const outcomes = await peer.run(refused.map((value) => call('json.marshalTyped', describe(value), { fields: {} })));
  expect(outcomes.map(({ error }) => /unsupported value|year outside/.test(error))).toEqual(refused.map(() => true));
  for (const value of refused) expect(() => root.toGoJson(value)).toThrow(root.CryptoParityError);
});

test('toGoJson writes the package.json of each installed package as Go writes it again', async () => {
  const folder = new URL('../../node_modules/', import.meta.url);
  const names = readdirSync(folder).filter((name) => !/^[.@]/.test(name));
  expect(names.length).toBeGreaterThan(50);
  for (const name of names) {
    const saved = readFileSync(new URL(`${name}/package.json`, folder), 'utf8');
    const marshal = call('json.marshalAgain', saved, { fields: { indent: '\t' } });
    await equalsGo(root.toGoJson(JSON.parse(saved), { indent: '\t' }), marshal);
  }
});

test('goQueryEscape and toGoQuery write what Go writes', async () => {
  const ascii = String.fromCharCode(...Array(128).keys());
  for (const input of [ascii, '%20+', ...samples(200, string).flat()]) await agree(call('root.goQueryEscape', input));
  for (const [fields] of samples(200, entries(key, fc.oneof(string, fc.array(string, { maxLength: 3 })), 20))) {
    await agree(call('root.toGoQuery', { fields: Object.fromEntries(fields) }));
  }
  for (const [pairs] of samples(200, fc.array(fc.tuple(edgy(1), string), { maxLength: 40, size: 'max' }))) {
    const parameters = new URLSearchParams(pairs);
    await equalsGo(root.toGoQuery(parameters), call('url.encodeAgain', `${parameters}`));
  }
});

test('concatBytes joins as Go does', async () => {
  for (const [parts] of samples(100, fc.array(fc.oneof(bytes(40), string)))) {
    await agree(call('root.concatBytes', ...parts));
  }
});

test('evpBytesToKey derives what its twin in Go does', async () => {
  const hashes = fc.constantFrom('md5', 'sha1', 'sha256', 'sha512');
  const sizes = fc.record({ keyLength: integer(1, 80), ivLength: integer(0, 40) });
  for (const [password, salt, hash, lengths] of samples(100, text(40), bytes(12), hashes, sizes)) {
    const fields = { salt: encodeValue(salt), hash: func(`root.${hash}`), ...lengths };
    await agree(call('root.evpBytesToKey', password, { fields }));
  }
});
