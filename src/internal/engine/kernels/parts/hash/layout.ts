// Where things sit in the one page of memory that the hash kernels share.

/** The compiler puts a kernel's constant tables here. The host copies them back in for each call. */
export const TABLES = 1024;

/** The host writes the hash's state here, and reads it back. */
export const STATE = 2048;

/** From here to BLOCKS is a kernel's own. */
export const WORK = 2304;

/** The input of a call, in whole blocks. */
export const BLOCKS = 4096;
