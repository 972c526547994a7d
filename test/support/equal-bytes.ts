// `toEqual` walks byte arrays key by key, which took a tenth of the unit tests' time.
import { expect } from 'vitest';

// Arrays of different classes are left to `toEqual`, which tells a Buffer from a Uint8Array.
expect.addEqualityTesters([
  (a, b) => (a instanceof Uint8Array && a.constructor === b?.constructor ? Buffer.compare(a, b) === 0 : undefined),
]);
