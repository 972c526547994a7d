// Measures the diagnosis on formats that Go draws and writes. FIRST_SEED=… draws others.
import { diagnoseCiphertext, diagnoseSignature } from 'cryptoparity/diagnose';
import { expect, test } from 'vitest';
import { compile } from '../support/diagnosis.js';
import { engine } from '../support/engine.js';
import { hex } from '../support/helpers.js';
import { go } from './differential.js';
import { call } from './peer.mjs';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SLOW = { timeout: 1_800_000 };

function revive(_name, value) {
  if (value?.bytes === undefined) return value;
  return value.text ?? new Uint8Array(Buffer.from(value.bytes ?? '', 'base64'));
}

async function* samples(kind, count) {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
    const sample = JSON.parse(await go(call(`samples.${kind}`, seed)), revive);
    yield { ...sample, name: `${kind} ${seed}: ${sample.format.join(' ')}` };
  }
}

const KINDS = {
  Ciphertext: {
    diagnose: diagnoseCiphertext,
    isRight: (finding, messages) =>
      hex(finding.plaintext) === hex(messages[0].plaintext) &&
      messages.every(({ input, plaintext }) => hex(compile(finding)(input)) === hex(plaintext)),
  },
  Signature: {
    diagnose: diagnoseSignature,
    isRight: (finding, [first, second]) =>
      compile(finding)(first.input) &&
      compile(finding)(second.input) &&
      !compile(finding)({ ...first.input, message: second.input.message }),
  },
};

function holds(check) {
  try {
    return check();
  } catch {
    return false;
  }
}

test.for([
  ['Ciphertext', 500],
  ['Signature', 150],
])('%s: the first finding and its code are right for 98 in 100 of %i formats', SLOW, async ([kind, count]) => {
  const { diagnose, isRight } = KINDS[kind];
  const misses = [];
  for await (const { name, messages } of samples(kind, count)) {
    const [finding] = diagnose(messages[0].input);
    if (!finding || !holds(() => isRight(finding, messages))) misses.push(`${name}\n  ${finding?.summary}`);
  }
  console.log([`${kind}: ${count - misses.length} of ${count} right`, ...misses].join('\n'));
  expect(misses.length).toBeLessThanOrEqual(0.02 * count);
});

// A miss runs the whole search, which is the same on every engine and takes over a second on the fastest.
test.runIf(engine === 'native').for([
  ['Ciphertext', 100],
  ['Signature', 50],
])('%s: %i wrong keys give no finding', SLOW, async ([kind, count]) => {
  for await (const { name, messages, wrongKey } of samples(kind, count)) {
    expect(KINDS[kind].diagnose({ ...messages[0].input, key: wrongKey }), name).toEqual([]);
  }
});
