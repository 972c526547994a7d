// Makes one measurement in a fresh Node process and prints it as JSON.
import crypto from 'node:crypto';
import { call, startPeer } from '../go/peer.mjs';
import { loadAddOns } from './native/peers.mjs';

const [keys, probe, ...args] = JSON.parse(process.argv[2]);
let peer;

function go(...request) {
  const run = async (calls) => {
    peer ??= startPeer();
    const outcomes = await peer.run(Array(calls).fill(call(...request)));
    if (outcomes[0].error) throw outcomes[0].error;
    return { ms: outcomes.reduce((sum, { ms }) => sum + ms, 0) / calls, output: outcomes[0].result };
  };
  return Object.assign(run, { timesItself: true });
}

/** MiB at the peak, over the idle process with the package loaded. */
async function peakMemory(name, options) {
  const root = await import('cryptoparity');
  const idle = process.memoryUsage.rss();
  for (let i = 0; i < 3; i++) await root[name]('p', 'saltsalt', options);
  return (process.resourceUsage().maxRSS * 1024 - idle) / 2 ** 20;
}

/** How many times as fast eight hashes are at once than in a row on the calling thread. */
async function speedUp(name) {
  const { DERIVATIONS, median } = await import('./measure.mjs');
  const ratios = [];
  for (let round = 0; round < 5; round++) {
    const start = performance.now();
    await Promise.all(Array.from({ length: 8 }, () => DERIVATIONS[name]('Async')));
    const middle = performance.now();
    for (let i = 0; i < 8; i++) DERIVATIONS[name]('');
    ratios.push((performance.now() - middle) / (middle - start));
  }
  return median(ratios);
}

const measure =
  { peakMemory, speedUp }[probe] ??
  (await import('./probes.mjs')).createProbes(keys, { crypto, go, addOns: await loadAddOns() })[probe];
console.log(JSON.stringify(await measure(...args)));
peer?.stop();
