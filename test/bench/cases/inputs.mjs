// Inputs and shapes that the cases share.
export const pattern = (length) => new Uint8Array(length).map((_, i) => i * 7);
export const [password, salt, key, short, long] = [
  pattern(12),
  pattern(16),
  pattern(32),
  pattern(64),
  pattern(1 << 20),
];

/** A case at 64 B and one at 1 MiB. */
export function bySize(title, ours, noble, native, others = {}, chromium = {}) {
  const at = (data, peers) => ({
    ours: () => ours(data),
    peers: Object.fromEntries(Object.entries(peers).map(([name, run]) => [name, run && (() => run(data))])),
  });
  return {
    [`${title}, 64 B`]: { ...at(short, { noble }), node: { noble: 1.2 }, chromium: { noble: 1.2 } },
    [`${title}, 1 MiB`]: {
      ...at(long, { 'node:crypto': native, ...others, noble }),
      node: { 'node:crypto': 1.1 },
      chromium,
    },
  };
}
