// Starts the WebAssembly kernels. A kernel is known by the hex of its binary.
import { compileWebAssembly } from '../engine.js';
import { decodeHex } from '../hex.js';

export interface KernelInstance {
  memory: WebAssembly.Memory;
  /** Key derivation: begins a job whose input is in memory. */
  start(...parameters: number[]): void;
  /** Key derivation: works for under a millisecond and returns the fraction done. */
  step(): number;
  /** Hashing: mixes the blocks between two addresses into the state. */
  absorb(start: number, end: number, hashed: number, blockSize: number): void;
}

const modules = /* @__PURE__ */ new Map<string, WebAssembly.Module | undefined>();

export function canRun(kernel: string): boolean {
  if (!modules.has(kernel)) modules.set(kernel, compileWebAssembly(decodeHex(kernel, 'kernel')));
  return modules.get(kernel) !== undefined;
}

export function instantiate(kernel: string): KernelInstance {
  canRun(kernel);
  return new WebAssembly.Instance(modules.get(kernel) as WebAssembly.Module).exports as unknown as KernelInstance;
}
