// Asynchronous derivations: alone, overlapping, abandoned and aborted.
import { assertSame, assertTwin, salt } from './inputs.mjs';

/** Calls that would run for minutes or more, on work that is ours in every runtime with no node:crypto. */
export const endlessCalls = (root) => ({
  Argon2id: (options) => root.argon2idAsync('p', salt, { time: 2 ** 17, memoryKiB: 4096, threads: 2, ...options }),
  bcrypt: (options) => root.bcryptHashAsync('p', { cost: 30, ...options }),
  // node:crypto has SHA-3, and its threads cannot be stopped. It has no Keccak.
  'PBKDF2 with Keccak': (options) =>
    root.pbkdf2Async('p', salt, { hash: root.keccak256, iterations: 2 ** 30, ...options }),
});

export function passwordChecks(root) {
  const calls = {
    argon2idAsync: ['argon2id', 'p', salt, { time: 2, memoryKiB: 4096, threads: 2 }],
    scryptAsync: ['scrypt', 'p', salt, { N: 1024, r: 8, p: 1 }],
    pbkdf2Async: ['pbkdf2', 'p', salt, { iterations: 1000, length: 70 }],
    'pbkdf2Async with an empty password': ['pbkdf2', '', '', { hash: root.sha512, iterations: 2 }],
    'pbkdf2Async with SHA-3': ['pbkdf2', 'p', salt, { hash: root.sha3_256, iterations: 9 }],
    bcryptHashAsync: ['bcryptHash', 'p', { cost: 6, random: () => salt }],
  };
  const twins = Object.entries(calls).map(([title, call]) => [title, () => assertTwin(root, ...call)]);
  const allAtOnce = () => Promise.all(twins.map(([, run]) => run()));

  const timeouts = Object.entries(endlessCalls(root)).map(([name, start]) => [
    `a timer aborts ${name}, and later calls run`,
    async () => {
      assertSame(await start({ signal: AbortSignal.timeout(100) }).catch((reason) => reason.name), 'TimeoutError');
      await allAtOnce();
    },
  ]);

  return {
    ...Object.fromEntries([...twins, ...timeouts]),
    async 'overlapping logins each get their own answer'() {
      const passwords = ['a', 'b', 'c', 'd', 'e', 'f'];
      const options = { time: 1, memoryKiB: 2048 };
      const [hashes] = await Promise.all([
        Promise.all(passwords.map((password) => root.hashPasswordAsync(password, options))),
        allAtOnce(),
      ]);
      const answers = await Promise.all(hashes.map((hash) => root.verifyPasswordAsync('c', hash)));
      assertSame(answers, [false, false, true, false, false, false]);
    },
    async 'a call that is never awaited holds up no other'() {
      root.hashPasswordAsync('p', { memoryKiB: 4096 });
      await allAtOnce();
    },
    async 'an abort from onProgress, and one while waiting, leave other calls alone'() {
      const { Argon2id } = endlessCalls(root);
      const controller = new AbortController();
      const { signal } = controller;
      const aborted = [{ signal, onProgress: () => controller.abort('stop') }, { signal }, { signal }].map((options) =>
        Argon2id(options).catch((reason) => reason),
      );
      await allAtOnce();
      assertSame(await Promise.all(aborted), ['stop', 'stop', 'stop']);
    },
  };
}
