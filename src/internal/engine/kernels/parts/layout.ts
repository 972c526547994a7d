// Where things sit in a kernel's memory, which holds no constants and so can be shared and wiped whole.

/** From here to IO is a kernel's own. */
export const SCRATCH = 1024;

/** The host writes a call's input here and reads its output from here. */
export const IO = 8192;
