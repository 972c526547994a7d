// What the choice of a kernel's form must not change, and what no caller can see.
import { describe, expect, test } from 'vitest';
import { ARGON2_KERNEL, SHARED_ARGON2_KERNEL } from '../../../src/internal/engine/generated/argon2.js';
import { SCRYPT_KERNEL } from '../../../src/internal/engine/generated/scrypt.js';
import { jobSteps } from '../../../src/internal/engine/job.js';
import { leadLanes } from '../../../src/internal/engine/lanes.js';
import { loadKernel } from '../../../src/internal/engine/modules.js';
import { createSignals, STOP, setSignal } from '../../../src/internal/engine/signals.js';
import { runSteps } from '../../../src/internal/engine/steps.js';
import { vectorsAreSlow } from '../../../src/internal/kdf/salsa-choice.js';
import { engine } from '../../support/engine.js';
import { filled } from '../../support/helpers.js';

describe.runIf(engine === 'wasm')('kernels', () => {
  test.each([
    [2, 1, 1],
    [64, 3, 2],
    [1024, 8, 1],
  ])('both forms of Salsa20 agree at N=%i, r=%i, p=%i', (N, r, p) => {
    const input = filled(128 * r * p).map((_, i) => i * 7 + (i >> 8));
    const job = { kernel: loadKernel(SCRYPT_KERNEL), input, outputLength: input.length };
    const mix = (scalar) =>
      runSteps(jobSteps({ ...job, parameters: [N, r, p, scalar], memoryBytes: 128 * r * (N + p + 1) }));
    expect(mix(1)).toEqual(mix(0));
    expect(mix(1)).not.toEqual(input);
  });

  test.each([
    [1, 0, false],
    [2, 0, true],
    [1, 1, false],
    [2, 1, true],
  ])('vectors of latency %i, on a clock that ticks every %i ms, are slow: %s', (latency, tick, slow) => {
    let time = 0.37;
    const chain = (cost) => () => (time += 0.004 * cost);
    expect(vectorsAreSlow(chain(1), chain(latency), () => (tick ? Math.floor(time) : time))).toBe(slow);
    expect(vectorsAreSlow(chain(1), chain(latency), () => 0)).toBe(false);
  });

  test.each([false, true])('memory that threads share is wiped, stopped half-way: %s', (stopped) => {
    const job = { parameters: [2, 2, 64, 4, 32], input: filled(64), outputLength: 32, memoryBytes: 66 * 1024 };
    const signals = createSignals(0);
    let shared = null;
    const steps = jobSteps({ ...job, kernel: loadKernel(SHARED_ARGON2_KERNEL), shared: true }, (kernel, memory) => {
      shared = new Uint8Array(memory.buffer);
      return leadLanes(kernel, signals);
    });
    for (let i = 0; i < 9; i++) steps.next();
    expect(shared.some(Boolean)).toBe(true);
    if (stopped) setSignal(signals, STOP);
    const alone = runSteps(jobSteps({ ...job, kernel: loadKernel(ARGON2_KERNEL) }));
    expect(runSteps(steps)).toEqual(stopped ? undefined : alone);
    expect(shared.some(Boolean)).toBe(false);
  });
});
