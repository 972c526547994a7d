// Runs in the Hermes shell, which has no WebAssembly, WebCrypto, atob, TextEncoder or AbortController.
import files from '../../../files.json';
import { thrownCode } from '../../support/live/inputs.mjs';
import { checkFiles } from '../../support/vectors.mjs';

async function logIn({ hashPasswordAsync, bcryptHashAsync, verifyPasswordAsync }) {
  const hashes = await Promise.all([hashPasswordAsync('pä', { memoryKiB: 64 }), bcryptHashAsync('pä', { cost: 4 })]);
  return Promise.all(hashes.flatMap((hash) => ['pä', 'pa'].map((password) => verifyPasswordAsync(password, hash))));
}

export async function start(packages) {
  const withoutRandomness = thrownCode(() => packages.root.randomBytes(1));
  // Hermes has had this since React Native 0.71.
  Object.defineProperty(Array.prototype, 'at', {
    value(index) {
      return this[index < 0 ? this.length + index : index];
    },
  });
  // An app gets this from a native module.
  globalThis.crypto = { getRandomValues: (bytes) => bytes.set(bytes.map(() => 256 * Math.random())) };
  const report = checkFiles(packages, files, { kernels: false });
  const logins = await logIn(packages.root).catch(String);
  print(JSON.stringify({ report, logins, withoutRandomness }));
}
