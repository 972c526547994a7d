// Where things sit in a kernel's memory. The kernels and their host both import this file.

/** Constant tables lie below this address. Everything from here up is wiped after a call. */
export const SCRATCH = 2048;

/** The host writes a call's input here and reads its output from here. */
export const IO = 12288;
