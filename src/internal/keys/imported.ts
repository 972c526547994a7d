// Imported keys. Their parts sit behind a function, so that logging or serialising a key shows none.
import type { KeyFamily } from './types.js';

// Registered, so that a key imported by the ESM build works in the CommonJS build.
const SLOTS: Record<KeyFamily, symbol> = {
  RSA: /* @__PURE__ */ Symbol.for('cryptoparity.rsa'),
  EC: /* @__PURE__ */ Symbol.for('cryptoparity.ec'),
  SM2: /* @__PURE__ */ Symbol.for('cryptoparity.sm2'),
  Ed25519: /* @__PURE__ */ Symbol.for('cryptoparity.ed25519'),
  X25519: /* @__PURE__ */ Symbol.for('cryptoparity.x25519'),
};

/** Freezes `visible`, with `parts` where only `hiddenParts` finds them. */
export function hideParts<Key extends { type: 'private' | 'public' }>(
  family: KeyFamily,
  visible: Key,
  parts: object,
): Key {
  return Object.freeze(Object.defineProperty(visible, SLOTS[family], { value: () => parts }));
}

/** The parts of an imported key of this family. Undefined for any other value. */
export function hiddenParts<Parts>(family: KeyFamily, key: unknown): Parts | undefined {
  return (key as Record<symbol, (() => Parts) | undefined> | undefined)?.[SLOTS[family]]?.();
}

export function importedFamily(key: unknown): KeyFamily | undefined {
  return (Object.keys(SLOTS) as KeyFamily[]).find((family) => hiddenParts(family, key));
}
