// What must never reach the printed code.
// @module-tag native
import { aesCbcEncrypt, aesGcmEncrypt, hmac, sha256 } from 'cryptoparity';
import { diagnoseCiphertext, diagnoseSignature } from 'cryptoparity/diagnose';
import { expect, test } from 'vitest';
import { slot } from '../../../src/internal/diagnosis/model/term.js';
import { joinedText } from '../../../src/internal/diagnosis/values/text.js';
import { hex, utf8 } from '../../support/helpers.js';

test('two neighbouring constants cannot open code in a template', () => {
  const code = joinedText(['$', '{6 * 7}', slot('text')]).js('value');
  expect(new Function('value', `return ${code}`)('!')).toBe(['$', '{6 * 7}!'].join(''));
});

test.each([
  ['as text', (key) => key],
  ['in hex', (key) => hex(utf8(key))],
])('an IV in the source that is a piece of the key is taken from the key, given %s', (_, saved) => {
  const key = 'k7NXUG0gb6qPEbUjf69SebxZ9YBP4iP9';
  const iv = key.slice(0, 16);
  const text = 'Crate 52 is waiting at the north gate since noon today.';
  const ciphertext = hex(aesCbcEncrypt(utf8(key), text, { iv: utf8(iv), ivPosition: 'none' }));
  const [{ code, go, plaintext }] = diagnoseCiphertext({ key: saved(key), ciphertext, source: `iv := "${iv}"` });
  expect(plaintext).toEqual(utf8(text));
  expect(code + go).not.toContain(iv);
});

test('JSON that is nested too deeply to be printed or written again exhausts no stack', { tags: 'slow' }, () => {
  const nested = `${'['.repeat(20_000)}${']'.repeat(20_000)}`;
  const ciphertext = `{"data":"${hex(aesGcmEncrypt(sha256('plum'), 'hello there'))}","rest":${nested}}`;
  expect(() => diagnoseCiphertext({ key: 'plum', ciphertext })).not.toThrow();
  const signature = hex(hmac(sha256, utf8('plum'), nested));
  expect(diagnoseSignature({ key: 'plum', message: nested, signature })).toHaveLength(1);
});
