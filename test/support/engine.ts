// Takes accelerators away before the package looks for them, as a runtime without them would.
export const engine = process.env.CRYPTOPARITY_TEST_ENGINE;

if (engine !== 'native') Object.assign(process, { getBuiltinModule: undefined });
if (engine === 'portable') {
  Object.assign(globalThis, { WebAssembly: undefined });
  Object.defineProperty(crypto, 'subtle', { value: undefined, configurable: true });
}
