// The compiled cipher kernel, rebuilt so that it reports each decision that it takes and each address that it uses.
// @module-tag native
// @module-tag slow
import binaryen from 'assemblyscript/binaryen';
import { expect, test } from 'vitest';
import { CHACHA_SALSA_KERNEL } from '../../../src/internal/engine/generated/chacha-salsa.js';
import { KEY, TEXT } from '../../../src/internal/engine/kernels/parts/cipher/layout.js';
import { carryCases } from '../../support/cipher-kernel.js';
import { counting } from '../../support/ciphers.js';

/** In the flat text form, the last value before an instruction is its condition, or the address of a load. */
function withReports(binary) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.All);
  const text = module
    .emitStackIR()
    .replace(/^ +(if|br_if|br_table|select|call_indirect|\w+\.load\w*)\b/gm, 'call $report\n$&')
    .replace(/^ +(\w+)\.store\w*\b/gm, 'global.set $$stored-$1\ncall $$report\nglobal.get $$stored-$1\n$&')
    .replace(/^ \(import /m, '(import "env" "report" (func $$report (param i32) (result i32)))\n$&')
    .replace(
      /^ \(export /m,
      `(global $$stored-i32 (mut i32) (i32.const 0)) (global $$stored-i64 (mut i64) (i64.const 0))
       (global $$stored-v128 (mut v128) (v128.const i64x2 0 0))\n$&`,
    );
  expect(text).not.toMatch(/\.(div|rem)_|memory\.(copy|fill)|(load|store)\d+_lane/);
  const traced = binaryen.parseText(text);
  traced.setFeatures(binaryen.Features.SIMD128);
  return new WebAssembly.Module(traced.emitBinary());
}

test('no branch and no address in the kernel depends on a key or a text', () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const bytes = new Uint8Array(memory.buffer);
  let trace = [];
  const report = (value) => {
    trace.push(value);
    return value;
  };
  const module = withReports(Buffer.from(CHACHA_SALSA_KERNEL.base64, 'base64'));
  const kernel = new WebAssembly.Instance(module, { env: { memory, report } }).exports;

  function traceOf(key, text) {
    trace = [];
    bytes.set(key, KEY);
    bytes.set(text, TEXT);
    kernel.startTag();
    kernel.absorb(text.length, true);
    kernel.finishTag();
    kernel.chacha(text.length, 1);
    kernel.salsa(text.length, 1);
    return trace.join();
  }

  for (const length of [48, 81, 112]) {
    const cases = carryCases().filter(([, text]) => text.length === length);
    const traces = [...cases, [counting(32), counting(length)]].map(([key, text]) => traceOf(key, text));
    expect([traces.length > 20, trace.length > 1000, new Set(traces).size]).toEqual([true, true, 1]);
  }
});
