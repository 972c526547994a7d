// What toGoJson and toGoQuery make of JavaScript's own kinds of value. test/go checks their text against Go.
import { runInNewContext } from 'node:vm';
import { goQueryEscape, toBase64, toGoJson, toGoQuery } from 'cryptoparity';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createJsonOutput } from '../../../src/internal/base/json-output.js';
import { check } from '../../support/arbitraries.js';
import { errorOf, expectCode, filled } from '../../support/helpers.js';
import { detached } from '../../support/spoilers.js';

const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 0);
const mapOf = (...keys) => new Map(keys.map((key) => [key, 0]));
const keysIn = (json) => Array.from(json.matchAll(/"([^"]*)":/g), ([, key]) => key);

describe('toGoJson', () => {
  class Order {
    total = 5;
    id = 'a';
    describe() {}
  }

  test.each([
    ['HTML and separators', '<a>&\u2028\u2029\x7f/', '"\\u003ca\\u003e\\u0026\\u2028\\u2029\x7f/"'],
    ['control characters', '\0\b\f\n\x1f"\\', '"\\u0000\\b\\f\\n\\u001f\\"\\\\"'],
    ['floats', [-0, 1e20, 1e21, 1e-6, 1e-7], '[-0,100000000000000000000,1e+21,0.000001,1e-7]'],
    ['-0 in a long list', [...Array(40).fill(1), -0], `[${'1,'.repeat(40)}-0]`],
    ['integers', [2n ** 64n, -1n], '[18446744073709551616,-1]'],
    ['bytes', [Uint8Array.of(251, 255), Buffer.from('a'), filled(9).subarray(9)], '["+/8=","YQ==",""]'],
    ['a whole second', new Date('2020-01-01T00:00:00Z'), '"2020-01-01T00:00:00Z"'],
    ['a fraction', new Date('0000-01-01T02:00:10.120+01:00'), '"0000-01-01T01:00:10.12Z"'],
    ['the last date', new Date('9999-12-31T23:59:59.999Z'), '"9999-12-31T23:59:59.999Z"'],
    ['undefined fields', { a: undefined, b: new Map([['c', undefined]]), d: undefined }, '{"b":{}}'],
    ['boxed values', [Object(-0), Object('<'), Object(false), Object(1n)], '[-0,"\\u003c",false,1]'],
    ['an instance', new Order(), '{"id":"a","total":5}'],
    ['no prototype', Object.assign(Object.create(null), { b: 1, a: 2 }), '{"a":2,"b":1}'],
    ['a field __proto__', JSON.parse('{"z":1,"__proto__":{"a":1}}'), '{"__proto__":{"a":1},"z":1}'],
    ['a Map key __proto__', mapOf('__proto__', 'constructor'), '{"__proto__":0,"constructor":0}'],
    ['integer keys', mapOf(9, 10n, -1, '2'), '{"-1":0,"10":0,"2":0,"9":0}'],
    ['toJSON and its key', { k: [{ toJSON: (key) => ({ z: key, a: 1n }) }] }, '{"k":[{"a":1,"z":"0"}]}'],
    ['a toJSON that gives nothing', { a: { toJSON() {} } }, '{}'],
    ['a URL, and a field named toJSON', { toJSON: 1, b: new URL('x:&') }, '{"b":"x:\\u0026","toJSON":1}'],
    ['a toJSON that calls toGoJson', ['a', { toJSON: () => toGoJson([1]) }], '["a","[1]"]'],
    ['an object that occurs twice', Array(2).fill({}), '[{},{}]'],
    [
      'values of another realm',
      runInNewContext('({ b: new Map([[1, [new Date(0)]]]), a: Uint8Array.of(0), c: Object(1) })'),
      '{"a":"AA==","b":{"1":["1970-01-01T00:00:00Z"]},"c":1}',
    ],
  ])('writes %s', (_, value, expected) => expect(toGoJson(value)).toBe(expected));

  test.each([0, 20])('sorts keys by their UTF-8, among %i others', (count) => {
    const others = Array.from({ length: count }, (_, i) => `k${100 + i}`);
    const sorted = ['', '10', '9', 'B', 'a', 'a!', ...others, '\uffff', '\u{10000}', '\u{10001}'];
    const value = Object.fromEntries(mapOf(...sorted.toReversed()));
    expect(keysIn(toGoJson(value))).toEqual(sorted);
  });

  test('sorts each record by its own keys', () => {
    const records = [mapOf('b', 'a'), mapOf('b', 'a'), mapOf('b', 'c'), mapOf('b'), mapOf('b', 'c', 'a')];
    expect(keysIn(toGoJson(records)).join('')).toBe('ababbcbabc');
  });

  test('takes its options', () => {
    expect(keysIn(toGoJson(mapOf('b', '10', '9'), { sortKeys: false }))).toEqual(['b', '10', '9']);
    expect(toGoJson({ '<': '&\u2028' }, { escapeHtml: false })).toBe('{"<":"&\\u2028"}');
    expect(toGoJson([{}, [], { a: undefined }, { b: [1] }], { indent: '>é' })).toBe(
      '[\n>é{},\n>é[],\n>é{},\n>é{\n>é>é"b": [\n>é>é>é1\n>é>é]\n>é}\n]',
    );
    expect(toGoJson(Array(40).fill(1), { indent: '' })).toBe(`[\n${'1,\n'.repeat(39)}1\n]`);
    expectCode(() => toGoJson(1, { indent: 2 }), 'INVALID_ARGUMENT', /a string such as/);
  });

  test('loses nothing where one batch of its output ends', () => {
    const tail = ['\ufeff🔑<é', -1.2345678901234567e-6, 'x'.repeat(300), 10n ** 99n, ''];
    const expected = `["\ufeff🔑\\u003cé",-0.0000012345678901234567,"${tail[2]}",${tail[3]},""]`;
    for (let length = 4040; length < 4110; length++) {
      const filler = 'a'.repeat(length);
      expect(toGoJson([`&${filler}`, tail])).toBe(`["\\u0026${filler}",${expected}]`);
    }
    expect(toGoJson(Array(5000).fill(''))).toBe(JSON.stringify(Array(5000).fill('')));
    expect(toGoJson(filled(9001))).toBe(`"${toBase64(filled(9001))}"`);
  });

  test('JSON.parse gives the value back', () => {
    check(50, fc.json({ stringUnit: 'binary' }), fc.constantFrom(undefined, '\t'), (json, indent) => {
      expect(JSON.parse(toGoJson(JSON.parse(json), { indent }))).toEqual(JSON.parse(json));
    });
  });

  test.each([
    ['NaN', [...Array(40).fill(1), Number.NaN], /NaN/],
    ['an infinity', { a: -Infinity }, /Infinity/],
    ['undefined', undefined, /undefined.*use null/],
    ['undefined in a list', [undefined], /undefined/],
    ['a hole in a list', Object.assign(Array(40).fill(1), { length: 41 }), /undefined/],
    ['a function', { a() {} }, /function/],
    ['a symbol', { a: Symbol('a') }, /symbol/],
    ['a Set', new Set([1]), /Set.*an array/],
    ['an Error', new Error('a'), /Error/],
    ['a Promise', { a: Promise.resolve() }, /Promise/],
    ['another typed array', Float32Array.of(1), /Float32Array/],
    ['an ArrayBuffer', new ArrayBuffer(1), /ArrayBuffer.*Uint8Array/],
    ['a detached buffer', [detached(filled(1))], /detached/],
    ['an invalid Date', new Date(Number.NaN), /Date/],
    ['the year -1', new Date('-000001-12-31T23:59:59.999Z'), /Date/],
    ['the year 10000', new Date('+010000-01-01T00:00:00Z'), /Date/],
    ['a fraction as a key', mapOf(1.5), /Map key/],
    ['an inexact integer as a key', mapOf(2 ** 53), /Map key/],
    ['an object as a key', mapOf({}), /Map key/],
    ['one key in two types', mapOf(1, '1'), /twice/],
  ])('refuses %s', (_, value, message) => expectCode(() => toGoJson(value), 'INVALID_ARGUMENT', message));

  test.runIf(JSON.rawJSON)('refuses raw JSON', () => {
    expectCode(() => toGoJson([JSON.rawJSON('1.0')]), 'INVALID_ARGUMENT', /raw JSON/);
  });

  test.each(['\ud800', 'a\udfff', '\udc00\ud800', `${'a'.repeat(300)}\ud800`, `${'&'.repeat(300)}\ud800`])(
    'refuses half of a surrogate pair, case %#',
    (half) => {
      for (const value of [half, { [half]: 1 }]) expectCode(() => toGoJson(value), 'INVALID_ENCODING', /surrogate/);
      expectCode(() => toGoJson([1], { indent: half }), 'INVALID_ENCODING');
    },
  );

  test.each([(inner) => [inner], (inner) => ({ inner }), (inner) => new Map([[1, inner]])])(
    'nests 1000 deep and no deeper: %s',
    (wrap) => {
      expect(toGoJson(nested(1000, wrap))).toMatch(/0[\]}]{1000}$/);
      expectCode(() => toGoJson(nested(1001, wrap)), 'LIMIT_EXCEEDED', /nesting/);
    },
  );

  test('refuses a cycle before it writes any part twice', () => {
    let visits = 0;
    const cycle = { a: { toJSON: () => ++visits }, list: [] };
    cycle.list.push(new Map([[1, cycle]]));
    expectCode(() => toGoJson(cycle), 'INVALID_ARGUMENT', /cycle/);
    expect(visits).toBe(1);
  });

  test('refuses more text than a string can hold', () => {
    const [output, mebibyte] = [createJsonOutput(true), 'a'.repeat(2 ** 20)];
    for (let i = 0; i < 511; i++) output.flush(mebibyte);
    output.addString('');
    expectCode(() => output.flush(), 'LIMIT_EXCEEDED', /length/);
  });

  test('shows no key and no value in a message, and passes on what toJSON throws', () => {
    for (const value of [{ hunter2: Number.NaN }, ['hunter2\ud800'], mapOf(['hunter2']), Symbol('hunter2')]) {
      expect(errorOf(() => toGoJson(value)).message).not.toContain('hunter2');
    }
    expect(errorOf(() => toGoJson({ toJSON: () => BigInt(0.5) }))).toBeInstanceOf(RangeError);
  });
});

describe('queries', () => {
  test('goQueryEscape keeps only letters, digits and four marks', () => {
    expect(goQueryEscape("aZ0-_.~ !'()*+%20/é")).toBe('aZ0-_.~+%21%27%28%29%2A%2B%2520%2F%C3%A9');
  });

  class Polyfill {
    list = [['a', '1']];
    [Symbol.iterator]() {
      return this.list.values();
    }
  }

  test.each([
    ['nothing', {}, ''],
    ['keys sorted before they are escaped', { 9: '', 10: '', '[': '', A: '' }, '10=&9=&A=&%5B='],
    ['keys sorted by UTF-8', { '\u{10000}': '', '\uffff': '' }, '%EF%BF%BF=&%F0%90%80%80='],
    ['lists in their order', { b: ['2', '1'], a: [], c: undefined }, 'b=2&b=1'],
    ['URLSearchParams', new URLSearchParams('b=2&__proto__=*&b=1&=~'), '=~&__proto__=%2A&b=2&b=1'],
    ['a polyfill of URLSearchParams', new Polyfill(), 'a=1'],
    ['an object of another realm', runInNewContext('({ a: ["1"] })'), 'a=1'],
  ])('toGoQuery writes %s', (_, values, expected) => expect(toGoQuery(values)).toBe(expected));

  test.each([[{ a: 1 }], [{ a: null }], [{ a: [undefined] }], [{ a: Array(1) }], [{ a: { b: '' } }], ['a=1'], [null]])(
    'toGoQuery refuses %j',
    (values) => expectCode(() => toGoQuery(values), 'INVALID_ARGUMENT'),
  );

  test('half of a surrogate pair is refused', () => {
    expectCode(() => goQueryEscape('\ud800'), 'INVALID_ENCODING');
    expectCode(() => toGoQuery({ '\ud800': '' }), 'INVALID_ENCODING');
    expectCode(() => toGoQuery({ a: '\udc00' }), 'INVALID_ENCODING');
  });
});
