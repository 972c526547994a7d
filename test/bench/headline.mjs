// The rows that `npm run bench` prints by default, and docs/performance.md holds: each case with the peers to show.
const rows = (titles, ...peers) => Object.fromEntries(titles.map((title) => [title, peers]));
const bothWays = (...ciphers) =>
  ciphers.flatMap((cipher) => ['encrypt', 'decrypt'].map((direction) => cipher.replace('*', direction)));

const ARGON2_ADD_ONS = ['@node-rs/argon2 (native)', 'argon2 (native)'];

export const HEADLINE = {
  node: {
    'Argon2id, 64 MiB, 1 lane': ['libsodium.js', ...ARGON2_ADD_ONS],
    'Argon2id, 64 MiB, 4 lanes': ['hash-wasm'],
    'Argon2id Async, 64 MiB, 4 lanes': ARGON2_ADD_ONS,
    'bcrypt, cost 10': ['bcryptjs', 'bcrypt (native)'],
    ...rows(['scrypt, 32 MiB', 'PBKDF2-SHA256, 100,000 iterations', 'SHA-256, 1 MiB'], 'node:crypto'),
    'Keccak-256, 1 MiB': ['hash-wasm'],
    ...rows(bothWays('AES-GCM *, 1 MiB'), 'node:crypto'),
    ...rows(bothWays('DARE AES-GCM * stream, 1 MiB'), 'node:crypto in a stream'),
    ...rows([...bothWays('secretbox *, 1 MiB'), 'X25519', 'boxOpenAnonymous'], 'libsodium.js'),
    ...rows(['toGoJson, 1 MiB of records', 'toGoJson, 1 MiB of objects that share no key'], 'JSON.stringify'),
  },
  chromium: {
    ...rows(['Argon2id, 64 MiB, 4 lanes', 'scrypt, 32 MiB'], 'hash-wasm'),
    'bcrypt, cost 10': ['bcryptjs'],
    'SHA-256, 1 MiB': ['hash-wasm'],
    ...rows(bothWays('AES-GCM * Async, 1 MiB', 'AES-CBC * Async, 1 MiB', 'AES-CTR * Async, 1 MiB'), 'WebCrypto'),
    ...rows(
      bothWays('ChaCha20-Poly1305 *, 1 MiB', 'XChaCha20-Poly1305 *, 1 MiB', 'secretbox *, 1 MiB'),
      'libsodium.js',
    ),
    ...rows(
      ['Ed25519 sign Async', 'Ed25519 sign Async, keys in turn', 'Ed25519 verify Async', 'X25519 Async'],
      'libsodium.js',
    ),
  },
};
