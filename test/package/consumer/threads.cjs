// Prints what a program can see of the thread pool. It must then exit by itself.
const { argon2id, argon2idAsync } = require('cryptoparity');

let threads = 0;
process.on('worker', () => threads++);

async function main() {
  const options = { time: 2, memoryKiB: 8192, threads: 1 };
  const expected = String(argon2id('p', 'saltsalt', options));
  await new Promise(setImmediate);
  const lazy = threads === 0;
  const aborted = await argon2idAsync('p', 'saltsalt', {
    ...options,
    time: 2 ** 31,
    signal: AbortSignal.timeout(200),
  }).catch((reason) => reason.name);
  const results = await Promise.all(Array.from({ length: 12 }, () => argon2idAsync('p', 'saltsalt', options)));
  const correct = results.every((result) => String(result) === expected);
  const keptAlive = process.getActiveResourcesInfo().filter((kind) => /Timeout|MessagePort/.test(kind));
  console.log(JSON.stringify({ lazy, aborted, correct, threads, keptAlive }));
}

main();
