// Jest's global setup and teardown. With --runInBand they see the threads that every test file starts.
const { setTimeout } = require('node:timers/promises');

async function report(threads) {
  const alive = () => threads.filter(({ threadId }) => threadId !== -1).length;
  const mebibytes = Math.round(process.memoryUsage.rss() / 2 ** 20);
  for (let i = 0; i < 300 && alive(); i++) await setTimeout(100);
  console.log(`threads: ${threads.length} started, ${alive()} left; ${mebibytes} MiB after the last file`);
}

module.exports = () => {
  if (globalThis.threads) return report(globalThis.threads);
  globalThis.threads = [];
  process.on('worker', (worker) => globalThis.threads.push(worker));
};
