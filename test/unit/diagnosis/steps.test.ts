// @module-tag native
// @module-tag slow
import * as root from 'cryptoparity';
import { diagnoseCiphertext, diagnoseSignature } from 'cryptoparity/diagnose';
import { seededRandom } from 'cryptoparity/testing';
import { expect, test } from 'vitest';
import { investigate } from '../../../src/internal/diagnosis/front-end/investigate.js';
import { CIPHER_FORMATS } from '../../diagnosis/cipher-formats.mjs';
import { toRead, toWrite } from '../../diagnosis/corpus.mjs';
import { moduleOf } from '../../support/diagnosis.js';
import { hex, utf8 } from '../../support/helpers.js';

const random = seededRandom('steps');
const KEY = root.sha256('plum harbour');
const TEXT = 'The parcel left the depot at nine today.';

test.each(CIPHER_FORMATS)('$id: its code reads and writes a longer message', (format) => {
  const { summary, first, second } = format;
  const [finding] = diagnoseCiphertext(first.input);
  expect(finding).toMatchObject({ summary: expect.stringMatching(summary), plaintext: utf8(first.plaintext) });
  const { decrypt, encrypt } = moduleOf(finding);
  expect(decrypt(toRead(second))).toEqual(utf8(second.plaintext));
  const ciphertext = encrypt(toWrite(format, second));
  expect(decrypt({ ...toRead(second), ciphertext })).toEqual(utf8(second.plaintext));
});

test('a MAC proves a plaintext of random bytes, where the sample names its mode', () => {
  const [secret, iv] = [random(32), random(16)];
  const body = root.aesCtrEncrypt(KEY.subarray(0, 16), secret, { iv, ivPosition: 'none' });
  const fields = { ciphertext: hex(body), iv: hex(iv), mac: hex(root.hmac(root.sha256, KEY.subarray(16), body)) };
  const found = (cipher) => diagnoseCiphertext({ key: KEY, ciphertext: JSON.stringify({ cipher, ...fields }) });
  expect(found('aes-128-ctr')).toMatchObject([{ certainty: 'proven', plaintext: secret }]);
  expect(found('aes')).toEqual([]);
});

test('a length before a zero nonce may be that of one chunk, and the code refuses a second', () => {
  const sealed = root.aesGcmEncrypt(KEY, TEXT, { nonce: new Uint8Array(12), noncePosition: 'none' });
  const chunk = root.concatBytes(Uint8Array.of(0, 0, 0, sealed.length), sealed);
  const [finding] = diagnoseCiphertext({ key: KEY, ciphertext: chunk });
  expect(finding.doubts.join()).toMatch(/first of several chunks/);
  expect(() => moduleOf(finding).decrypt({ key: KEY, ciphertext: root.concatBytes(chunk, chunk) })).toThrow('length');
});

test('a wrapped key alone is still opened', () => {
  const dataKey = random(32);
  const ciphertext = `${hex(root.aesGcmEncrypt(KEY, dataKey, { random }))}:${hex(random(40))}`;
  expect(diagnoseCiphertext({ key: KEY, ciphertext })[0].plaintext).toEqual(dataKey);
});

test('the advice tells missing associated data from a wrong key', async () => {
  const ciphertext = root.aesGcmEncrypt(KEY, TEXT, { aad: 'row 7', random });
  const outcome = (key) => investigate('ciphertext', { key, ciphertext }, { quickOnly: true, onThorough() {} });
  expect(await outcome(KEY)).toMatchObject({
    findings: [],
    advice: { next: [expect.stringMatching(/^The key is right: as AES-256-GCM.*`aad`/)] },
  });
  expect((await outcome(random(32))).advice.next.join()).not.toMatch(/key is right/);
});

test('thorough reaches scrypt with N = 262,144', () => {
  const input = { key: 'plum harbour', context: { salt: 'sea salt' } };
  const ciphertext = root.aesGcmEncrypt(root.scrypt(input.key, 'sea salt', { N: 2 ** 18, r: 8, p: 1 }), TEXT, {
    random,
  });
  expect(diagnoseCiphertext({ ...input, ciphertext }, { thorough: true })[0].summary).toMatch(/N = 262,144/);
});

test('a MAC under another key proves nothing of the cipher, whatever mode the sample names', () => {
  const [macKey, iv, body] = [random(32), random(16), random(32)];
  const mac = hex(root.hmac(root.sha256, macKey, root.concatBytes(iv, body)));
  const ciphertext = JSON.stringify({ cipher: 'aes-128-ctr', iv: hex(iv), ciphertext: hex(body), mac });
  expect(diagnoseCiphertext({ key: KEY, ciphertext, context: { macKey } })).toEqual([]);
});

test.each([
  ['short', '1234'],
  ['binary', random(40)],
])('a %s plaintext is found by its tag under a derived key', (_, plaintext) => {
  const salt = random(16);
  const sealed = root.aesGcmEncrypt(root.pbkdf2('plum harbour', salt, { iterations: 4096 }), plaintext, { random });
  const [finding] = diagnoseCiphertext({ key: 'plum harbour', ciphertext: root.concatBytes(salt, sealed) });
  expect(finding.plaintext).toEqual(root.concatBytes(plaintext));
});

test('a tag in the context is read, and the finding says why it does not write', () => {
  const sealed = root.aesGcmEncrypt(KEY, TEXT, { random });
  const input = { key: KEY, ciphertext: sealed.subarray(0, -16), context: { tag: hex(sealed.subarray(-16)) } };
  const [finding] = diagnoseCiphertext(input);
  expect(finding.doubts).toEqual([expect.stringMatching(/tag travels apart/)]);
  expect(Object.keys(moduleOf(finding))).toEqual(['decrypt']);
  expect(moduleOf(finding).decrypt(input)).toEqual(utf8(TEXT));
});

test.each([
  ['verifier', '9f3a71c2'],
  ['len', 15],
])('the field %s is neither a version nor a cost', (name, value) => {
  const salt = random(16);
  const data = root.aesGcmEncrypt(root.scrypt('plum harbour', salt, { N: 2 ** 15, r: 8, p: 1 }), TEXT, { random });
  const ciphertext = JSON.stringify({ [name]: value, salt: hex(salt), data: hex(data) });
  expect(diagnoseCiphertext({ key: 'plum harbour', ciphertext })[0].doubts.join()).toMatch(/Nothing explains/);
});

// In quadratic time, each would outlast the test's time limit many times over.
test.each([
  ['quoted URLs', 'a="http:x",'.repeat(90_000)],
  ['blanks in a list of bytes', `[1,1,1,1,1,1,1${' '.repeat(300_000)}x`],
])('a huge sample of %s gives no finding', (_, sample) => {
  expect(diagnoseCiphertext({ key: KEY, ciphertext: sample })).toEqual([]);
  expect(diagnoseSignature({ key: KEY, message: TEXT, signature: sample })).toEqual([]);
});
