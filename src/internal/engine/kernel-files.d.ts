// tsup.config.ts writes this module, with an import for each .wasm file in generated/.

/** Each kernel by name, as the runtime compiled it on deployment. */
export const KERNEL_FILES: Record<string, WebAssembly.Module>;
