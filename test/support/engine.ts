// Takes accelerators away before the package looks for them, as a runtime without them would.
export const engine = process.env.CRYPTOPARITY_TEST_ENGINE;
/** Whether this is `npm test`, where a sweep may take fewer cases than in `npm run test:full`. */
export const isQuick = process.env.CRYPTOPARITY_TEST_MODE === 'quick';

if (engine !== 'native') Object.assign(process, { getBuiltinModule: undefined });
if (engine === 'portable') {
  Object.assign(globalThis, { WebAssembly: undefined });
  Object.defineProperty(crypto, 'subtle', { value: undefined, configurable: true });
}
