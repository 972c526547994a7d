// The package root.
// biome-ignore-all assist/source/organizeImports: in this order a bundle of everything gzips 1 kB smaller.
export * from './secret-sharing.js';
export * from './errors.js';
export * from './aes.js';
export * from './hashing.js';
export * from './kdf.js';
export * from './padding.js';
export * from './rsa.js';
export * from './encoding.js';
export * from './envelope.js';
export * from './sm2.js';
export * from './certificate.js';
export * from './delium.js';
export * from './password.js';
