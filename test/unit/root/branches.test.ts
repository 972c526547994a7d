// Code that must not branch on secret bytes runs each of its blocks equally often for all of them. V8 does the counting.
// @module-tag isolated
// @module-tag native
import { Session } from 'node:inspector/promises';
import { afterAll, describe, expect, test } from 'vitest';

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
afterAll(() => session.disconnect());

// Only code that is compiled from here on is counted by block.
const { aesCbcDecrypt, aesCbcEncrypt } = await import('../../../src/aes.js');
const { unpadIso7816, unpadPkcs7 } = await import('../../../src/padding.js');
const { equalBytes } = await import('../../../src/internal/base/bytes.js');

/** How often `action` runs each block of this package's source. */
async function countBlocks(action) {
  await session.post('Profiler.takePreciseCoverage');
  try {
    action();
  } catch (error) {
    expect(error.code).toMatch(/INVALID_PADDING|DECRYPTION_FAILED/);
  }
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const functions = result.filter(({ url }) => /\/src\/.*\.ts$/.test(url)).flatMap((script) => script.functions);
  const called = functions.filter(({ ranges }) => ranges[0].count > 0);
  // Each action has a loop, which shows that blocks are counted and not only calls.
  expect(called.some(({ ranges }) => ranges.length > 1)).toBe(true);
  return called.map(({ functionName, ranges }) => `${functionName} ${JSON.stringify(ranges)}`).sort();
}

async function expectSamePath(inputs, action) {
  await countBlocks(() => action(inputs[0]));
  const first = await countBlocks(() => action(inputs[0]));
  for (const input of inputs) expect(await countBlocks(() => action(input))).toEqual(first);
}

const block = (change) => Uint8Array.from({ length: 16 }, (_, i) => change(16 - i));
const pkcs7 = (count) => block((fromEnd) => (fromEnd <= count ? count : 0x61));
const COUNTS = [1, 2, 9, 16];
const BAD_PKCS7 = [pkcs7(16).with(0, 1), pkcs7(16).with(14, 1), pkcs7(3).with(13, 4), block(() => 0), block(() => 17)];

describe('PKCS#7 unpadding takes one path', () => {
  const key = new Uint8Array(16);
  const encrypted = (padded) => aesCbcEncrypt(key, padded, { padding: 'none' });

  test.each([
    ['for every length', COUNTS.map(pkcs7)],
    ['for every fault', BAD_PKCS7],
  ])('%s', async (_name, blocks) => {
    await expectSamePath(blocks, (padded) => unpadPkcs7(padded, 16));
    await expectSamePath(blocks.map(encrypted), (ciphertext) => aesCbcDecrypt(key, ciphertext));
  });
});

test('ISO 7816 unpadding takes one path for every length', () => {
  const iso7816 = (count) => block((fromEnd) => (fromEnd < count ? 0 : 0x80));
  return expectSamePath(COUNTS.map(iso7816), (padded) => unpadIso7816(padded, 16));
});

test('the comparison of tags takes one path wherever they differ', () => {
  const tag = pkcs7(16);
  return expectSamePath([tag, tag.with(0, 0), tag.with(15, 0)], (other) => equalBytes(tag, other));
});
