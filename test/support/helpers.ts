import { CryptoParityError } from 'cryptoparity';
import { expect } from 'vitest';
import { vectorFiles } from './vector-files.mjs';
import { decodeValue } from './vectors.mjs';

export { hex, unhex } from './vectors.mjs';

export const utf8 = (text) => new TextEncoder().encode(text);
export const filled = (length, byte = 7) => new Uint8Array(length).fill(byte);
export const flipped = (bytes, index) => bytes.with(index, bytes.at(index) ^ 1);

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error(`nothing was thrown by ${action}`);
}

export function expectCode(action, code, message = /./) {
  const error = errorOf(action);
  expect(error).toBeInstanceOf(CryptoParityError);
  expect({ code: error.code, message: error.message }).toEqual({ code, message: expect.stringMatching(message) });
}

const isLiteral = (value) => !/"(result|func|buffer)":/.test(JSON.stringify(value));

/** The calls of one Go function that succeeded on literal arguments, to hold root functions to Go's bytes. */
export function recorded(name) {
  const calls = Object.values(vectorFiles)
    .flatMap((file) => file.cases.filter((testCase) => !testCase.differs))
    .flatMap((testCase) => testCase.calls)
    .filter((call) => call.call === name && !call.throws && !call.random && isLiteral(call.args));
  expect(calls.length, `recorded calls of ${name}`).toBeGreaterThan(0);
  return calls.map((call) => ({
    args: call.args.map((arg) => decodeValue(arg) ?? new Uint8Array(0)),
    returns: decodeValue(call.returns ?? null),
  }));
}
