// The suite for runtimes with no test framework: Chromium, Bun, Deno and other versions of Node.
import { checkFiles, hex } from './vectors.mjs';

function assertSame(actual, expected) {
  const show = (value) => (ArrayBuffer.isView(value) ? hex(value) : String(value));
  if (show(actual) !== show(expected)) throw new Error(`got ${show(actual)}, expected ${show(expected)}`);
}

/** What recorded calls cannot express: promises, streams, and input long enough for the faster engines. */
function liveChecks({ root, testing }) {
  const salt = new Uint8Array(16);
  const long = testing.seededRandom('long')(40_001);
  const twin =
    (name, ...args) =>
    async () =>
      assertSame(await root[`${name}Async`](...args), root[name](...args));
  const pieces = Array.from({ length: 401 }, (_, i) => long.subarray(100 * i, 100 * i + 100));
  return {
    argon2idAsync: twin('argon2id', 'p', salt, { time: 2, memoryKiB: 4096, threads: 2 }),
    scryptAsync: twin('scrypt', 'p', salt, { N: 1024, r: 8, p: 1 }),
    pbkdf2Async: twin('pbkdf2', 'p', salt, { iterations: 1000, length: 70 }),
    'pbkdf2Async with an empty password': twin('pbkdf2', '', '', { hash: root.sha512, iterations: 2 }),
    'pbkdf2Async with SHA-3': twin('pbkdf2', 'p', salt, { hash: root.sha3_256, iterations: 9 }),
    bcryptHashAsync: twin('bcryptHash', 'p', { cost: 6, random: () => salt }),
    async abort() {
      const controller = new AbortController();
      const options = { time: 50, memoryKiB: 4096, threads: 1, signal: controller.signal };
      const pending = root.argon2idAsync('p', salt, { ...options, onProgress: () => controller.abort('stop') });
      assertSame(await pending.catch((reason) => reason), 'stop');
    },
    async 'timers run while a key is derived'() {
      const options = { time: 2 ** 20, memoryKiB: 4096, threads: 1, signal: AbortSignal.timeout(50) };
      assertSame(await root.argon2idAsync('p', salt, options).catch((reason) => reason.name), 'TimeoutError');
    },
    async 'RSA and envelopes, asynchronous beside synchronous'() {
      const { privateKey, publicKey } = await root.generateRsaKeyPairAsync();
      await twin('rsaSign', privateKey, long)();
      await twin('rsaOaepDecrypt', privateKey, await root.rsaOaepEncryptAsync(publicKey, salt, { label: 'l' }), {
        label: 'l',
      })();
      assertSame(await root.rsaVerifyAsync(publicKey, long, root.rsaSign(privateKey, long)), true);
      const envelope = await root.sealEnvelopeAsync(long, {
        recipientPublicKey: publicKey,
        senderPrivateKey: privateKey,
      });
      assertSame((await root.openEnvelopeAsync(envelope, { recipientPrivateKey: privateKey })).plaintext, long);
    },
    async 'streams equal one call'() {
      for (const name of ['Ctr', 'Cfb', 'Ofb']) {
        const options = { mode: name.toLowerCase(), iv: salt, direction: 'decrypt' };
        const stream = new Blob(pieces).stream().pipeThrough(root.createAesStream(salt, options));
        const streamed = new Uint8Array(await new Response(stream).arrayBuffer());
        assertSame(root[`aes${name}Encrypt`](salt, streamed, { iv: salt, ivPosition: 'none' }), long);
      }
    },
    'long input gives the digest that Node 20 gives'() {
      const hashes = 'md5 sha1 sha256 sha384 sha512 sha3_224 sha3_512 ripemd160 sm3 blake2b blake2s'.split(' ');
      const outputs = [
        ...hashes.flatMap((name) => [root[name](long), root.hmac(root[name], long, long)]),
        ...['Cbc', 'Cfb', 'Ctr', 'Ofb'].map((mode) =>
          root[`aes${mode}Encrypt`](salt, long, { iv: salt.with(0, 1).fill(255, 1) }),
        ),
        root.aesGcmEncrypt(salt, long, { nonce: salt.subarray(4), aad: long }),
        root.blake2b(long, { key: salt }),
        root.shake256(long, 999),
      ];
      assertSame(
        root.sha256(outputs.map(hex).join()),
        '3f32871ba37eb60820417e41c3a94ad0ec2bfbb08e21b5ac2f52fc1090053cfd',
      );
    },
  };
}

export async function runSuite(packages, files, options) {
  const report = checkFiles(packages, files, options);
  for (const [name, run] of Object.entries(liveChecks(packages))) {
    try {
      await run();
      report.passed++;
    } catch (error) {
      report.failures.push(`${name}: ${error.message}`);
    }
  }
  return report;
}

/** Prints a report and says whether it is clean. */
export function printReport(title, { passed, failures }) {
  console.log([title, ...failures, `${passed} passed, ${failures.length} failed`].join('\n'));
  return passed > 0 && failures.length === 0;
}
