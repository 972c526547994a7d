// What the choice of a kernel's form must not change, and what no caller can see.
// @module-tag engines
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ARGON2_KERNEL, SHARED_ARGON2_KERNEL } from '../../../src/internal/engine/generated/argon2.js';
import { SCRYPT_KERNEL } from '../../../src/internal/engine/generated/scrypt.js';
import { jobSteps } from '../../../src/internal/engine/job.js';
import { createSignals, leadLanes, STOP, setSignal } from '../../../src/internal/engine/lanes.js';
import { loadKernel } from '../../../src/internal/engine/modules.js';
import { runSteps } from '../../../src/internal/engine/steps.js';
import { vectorsAreSlow } from '../../../src/internal/kdf/salsa-choice.js';
import { argon2idAsync, scryptAsync } from '../../../src/kdf.js';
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

  // The wipe skips what the kernel has not reached, and so depends on how the kernel lays out its table.
  test.each([
    ['Argon2 with one lane', argon2idAsync, { time: 2, memoryKiB: 2048, threads: 1 }],
    ['Argon2 with long lanes', argon2idAsync, { time: 1, memoryKiB: 4001, threads: 3, length: 70_001 }],
    ['Argon2 with short lanes', argon2idAsync, { time: 1, memoryKiB: 2500, threads: 37, length: 1024 }],
    ['scrypt', scryptAsync, { N: 1024, r: 7, p: 1 }],
    ['scrypt with large blocks', scryptAsync, { N: 4, r: 601, p: 2 }],
  ])('%s leaves nothing behind, at whichever step it is stopped', async (_name, derive, costs) => {
    const { Instance } = WebAssembly;
    let [memory, stepsLeft] = [null, 0];
    const broken = new Error('stopped');
    onTestFinished(() => vi.restoreAllMocks());
    vi.spyOn(WebAssembly, 'Instance').mockImplementation(
      class {
        constructor(module, imports) {
          const { exports } = new Instance(module, imports);
          const step = () => {
            memory = imports.env.memory;
            if (stepsLeft-- === 0) throw broken;
            return exports.step();
          };
          this.exports = { ...exports, step };
        }
      },
    );
    let stops = 0;
    for (let outcome = broken; outcome === broken; stops++) {
      stepsLeft = stops;
      outcome = await derive('p', 'saltsalt', costs).catch((reason) => reason);
      const used = Buffer.from(memory.buffer, 0, Math.min(memory.buffer.byteLength, 2 ** 22 + 2 ** 17));
      expect(used.equals(Buffer.alloc(used.length))).toBe(true);
    }
    expect(stops).toBeGreaterThan(4);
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
