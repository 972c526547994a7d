// Imported keys. Their parts sit behind a function, so that logging or serialising a key shows none.
import { typeName } from '../base/arguments.js';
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

/** A `KeyObject` never changes, so it is parsed once and from then on costs what an imported key does. */
export function oncePerKeyObject<Parts>(parse: (input: unknown, name: string) => Parts): typeof parse {
  const cache = new WeakMap<object, Parts>();
  return (input, name) => {
    if (typeName(input) !== 'KeyObject') return parse(input, name);
    const key = input as object;
    if (!cache.has(key)) cache.set(key, parse(key, name));
    return cache.get(key) as Parts;
  };
}
