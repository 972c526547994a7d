// Where things sit in the memory of the cipher kernel, which holds no constants and so can be wiped whole.

/** The host writes 32 bytes here: the key of a cipher, or of Poly1305. */
export const KEY = 1024;

/** The host writes 12 bytes here for ChaCha20, and 8 for Salsa20. */
export const NONCE = 1056;

/** The host reads Poly1305's 16 bytes from here. */
export const TAG = 1072;

/** From here to TEXT is the kernel's own. */
export const WORK = 1088;

/** The text of a call. A cipher changes it in place. */
export const TEXT = 2048;

/** The kernel works on this many bytes at a time, so it may write up to this far past the text. */
export const STRIDE = 256;
