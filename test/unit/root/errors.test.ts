// What holds for every exported function: coded errors, untouched arguments, fresh results, any kind of Uint8Array.
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { errorOf, filled } from '../../support/helpers.js';
import * as packages from '../../support/packages.mjs';
import { ROOT_CALLS } from '../../support/root-calls.js';
import { detached, failureOf, withOneDetached } from '../../support/spoilers.js';
import { vectorFiles } from '../../support/vector-files.mjs';
import { decodeValue, encodeValue } from '../../support/vectors.mjs';

const { root, bcrypt, aileron } = packages;
const { CryptoParityError } = root;

const ForeignBytes = runInNewContext('Uint8Array');
const SECRET = 'hunter2hunter2';
const DETACHED = { code: 'INVALID_ARGUMENT', message: expect.stringContaining('is detached') };

const isPlainObject = (value) => value?.constructor === Object;

function mapBytes(value, convert) {
  if (value instanceof Uint8Array) return convert(value);
  if (Array.isArray(value)) return value.map((item) => mapBytes(item, convert));
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([name, item]) => [name, mapBytes(item, convert)]))
    : value;
}

/** The arguments with one of them, or one option, replaced by a value that is wrong everywhere. */
function* spoiled(args) {
  for (const bad of [
    Number.NaN,
    1.5,
    Symbol(SECRET),
    12345678n,
    new Float32Array(4),
    new ArrayBuffer(16),
    [SECRET, 1],
    new Map([[SECRET, 1]]),
  ]) {
    for (const [i, arg] of args.entries()) {
      yield args.with(i, bad);
      if (isPlainObject(arg)) for (const name in arg) yield args.with(i, { ...arg, [name]: bad });
    }
  }
}

async function expectCodedErrors(action, args) {
  for (const wrong of spoiled(args)) {
    const error = await failureOf(action, wrong);
    expect(error, `${action.name}(${wrong.map((arg) => typeof arg)})`).toBeInstanceOf(CryptoParityError);
    expect(error.message).not.toMatch(/hunter2|12345678|MII/);
  }
}

const rootFunctions = Object.keys(root).filter((name) => name !== 'CryptoParityError');

describe.each(rootFunctions)('%s', (name) => {
  const args = ROOT_CALLS[name] ?? ROOT_CALLS[name.replace(/Async$/, '')];

  test('answers each wrong argument with a coded error that shows no value', () =>
    // Most of those values have a JSON text, so only the options of toGoJson are spoiled here.
    name === 'toGoJson'
      ? expectCodedErrors((options) => root.toGoJson(args[0], options), [args[1]])
      : expectCodedErrors(root[name], args));

  for (const [place, wrong] of withOneDetached(args)) {
    test(`refuses a detached buffer as ${place}`, async () => {
      expect(await failureOf(root[name], wrong)).toMatchObject(DETACHED);
    });
  }

  if (/^(generateRsaKeyPair|createSelfSigned|create\w+Stream)/.test(name)) return;

  test('takes Buffers, offset views and foreign arrays, changes none, and returns fresh plain bytes', async () => {
    const expected = encodeValue(await root[name](...args));
    const kinds = [
      Buffer.from,
      (bytes) => Uint8Array.of(1, ...bytes, 2).subarray(1, -1),
      (bytes) => ForeignBytes.from(bytes),
    ];
    for (const convert of kinds) {
      const converted = mapBytes(args, (bytes) => convert(bytes));
      const result = await root[name](...converted);
      expect(encodeValue(result)).toEqual(expected);
      mapBytes(result, (bytes) => {
        expect([bytes.constructor, bytes.buffer.byteLength]).toEqual([Uint8Array, bytes.length]);
        bytes.fill(0);
      });
      expect(encodeValue(converted)).toEqual(encodeValue(args));
    }
  });
});

test('hashers, streams and random refuse a detached buffer', async () => {
  const [key, iv] = [filled(32), filled(16)];
  const source = () => ReadableStream.from([detached(iv)]);
  const pipe = (transform) => source().pipeThrough(transform).pipeTo(new WritableStream());
  for (const action of [
    () => root.sha256.create().update(detached(iv)),
    () => root.shake128.create().update(detached(iv)),
    () => root.blake2b.create({ key: detached(iv) }),
    () => root.hashAsync(root.sha256, source()),
    () => pipe(root.createAesStream(key, { mode: 'ctr', iv })),
    () => pipe(root.createDareEncryptStream(key)),
    () => pipe(root.createDareDecryptStream(key)),
    () => aileron.Copy(aileron.NewCTR(key, iv), new WritableStream(), source()),
    () => root.randomBytes(0, { random: () => detached(iv) }),
  ]) {
    expect(await failureOf(action, []), `${action}`).toMatchObject(DETACHED);
  }
});

test('each recorded Go function answers wrong arguments with a coded error', async () => {
  const calls = Object.values(vectorFiles)
    .flatMap((file) => file.cases.flatMap((testCase) => testCase.calls))
    .filter(
      (call) =>
        !('on' in call) &&
        !call.call.startsWith('root.') &&
        !call.throws &&
        !JSON.stringify(call.args).includes('"result"'),
    );
  for (const [name, args] of new Map(calls.reverse().map((call) => [call.call, call.args]))) {
    await expectCodedErrors(decodeValue({ func: name }, [], packages), decodeValue(args, [], packages));
  }
});

test('error classes have a name and a code, and are told apart', () => {
  const error = errorOf(() => bcrypt.Cost('short'));
  expect(error).toMatchObject({ name: 'ErrHashTooShort', code: 'INVALID_ENCODING' });
  expect(error.Error()).toBe(error.message);
  class Own extends CryptoParityError {}
  const classes = [
    Error,
    CryptoParityError,
    bcrypt.ErrHashTooShort,
    bcrypt.ErrPasswordTooLong,
    aileron.ErrBlockSize,
    Own,
  ];
  expect(classes.map((type) => error instanceof type)).toEqual([true, true, true, false, false, false]);
  expect([new Error('x'), null, 'text'].some((value) => value instanceof CryptoParityError)).toBe(false);
});
