// libsodium.js, also on the portable engine: it borrows another realm's WebAssembly for as long as it loads.
import { runInNewContext } from 'node:vm';

const own = globalThis.WebAssembly;
globalThis.WebAssembly ??= runInNewContext('WebAssembly');
export const { default: sodium } = await import('libsodium-wrappers-sumo');
await sodium.ready;
globalThis.WebAssembly = own;
