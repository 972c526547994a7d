// The package root. Modules that share code stand together, which makes a bundle of everything 1 kB smaller.
// biome-ignore-all assist/source/organizeImports: see above.
export * from './aes.js';
export * from './hashing.js';
export * from './kdf.js';
export * from './secret-sharing.js';
export * from './delium.js';
export * from './padding.js';
export * from './encoding.js';
export * from './errors.js';
export * from './rsa.js';
export * from './envelope.js';
export * from './sm2.js';
export * from './certificate.js';
export * from './password.js';
