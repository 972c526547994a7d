// ChaCha20, Salsa20 and Poly1305, in AssemblyScript. Every branch and every address depends on lengths alone.
export { chacha, salsa } from './parts/cipher/key-stream';
export { absorb, finishTag, startTag } from './parts/cipher/poly1305';
