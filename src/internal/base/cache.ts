/** Keeps what is derived from a key, undefined included, for as long as the key lives. */
export function cachedBy<Key extends object, T>(derive: (key: Key) => T): (key: Key) => T {
  const cache = new WeakMap<Key, T>();
  return (key) => {
    if (!cache.has(key)) cache.set(key, derive(key));
    return cache.get(key) as T;
  };
}
