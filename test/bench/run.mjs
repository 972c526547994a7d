// npm run bench [-- pattern]: our time over each peer's, in Node and Chromium. Needs a build, Go and Chromium.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { RsaCreateKey } from 'cryptoparity/go/aldelo';
import { buildPeer } from '../go/peer.mjs';
import { withChromium } from '../support/chromium.mjs';
import { pageOf } from '../support/site.mjs';
import { DERIVATIONS, median, STALL_WORK } from './measure.mjs';

const pattern = process.argv[2] ?? '';
const wanted = (title) => new RegExp(pattern, 'i').test(title);
// A pattern such as "node scrypt" spares the other runtime its start.
const onlyRuntime = pattern.match(/^\^?(node|chromium)\b[^|]*$/i)?.[1].toLowerCase();
const [privateKey, publicKey] = RsaCreateKey();
const keys = { privateKey, publicKey };
const FRESH_STARTS = 3;
const IMPORT_ROUNDS = 15;

const duration = (ms) => (ms < 1 ? `${Number((1000 * ms).toPrecision(2))} µs` : `${Number(ms.toPrecision(3))} ms`);
const verdict = (met, target) => ` (${met ? '' : 'MISSED '}${target})`;

function printRatios(title, { ms, ratios }, targets = {}) {
  const cells = Object.entries(ratios).map(
    ([peer, ratio]) =>
      `${ratio.toFixed(2)} ${peer}${peer in targets ? verdict(ratio <= targets[peer], `≤ ${targets[peer]}`) : ''}`,
  );
  console.log(`${title.padEnd(42)}${duration(ms).padStart(9)}   ${cells.join(', ')}`);
}

async function medianOfFresh(probe, ...args) {
  const values = [];
  for (let i = 0; i < FRESH_STARTS; i++) values.push(await probe(...args));
  return median(values);
}

/** `probe` makes each measurement in a fresh process or page. */
async function compare(runtime, probe) {
  for (const { title, sides, firstCall, ...targets } of await probe('list')) {
    if (!wanted(`${runtime} ${title}`)) continue;
    printRatios(title, await probe('warm', title), targets[runtime]);
    if (!firstCall) continue;
    const times = [];
    for (const side of sides) times.push(await medianOfFresh(probe, 'first', title, side));
    const ratios = Object.fromEntries(sides.map((side, i) => [side, times[0] / times[i]]).slice(1));
    printRatios('  first call', { ms: times[0], ratios }, runtime === 'node' ? firstCall : {});
  }
  for (const name of Object.keys(STALL_WORK).filter((title) => wanted(`${runtime} stall ${title}`))) {
    const runs = [];
    for (let i = 0; i < FRESH_STARTS; i++) runs.push(await probe('stall', name));
    const [first, warm] = [0, 1].map((call) => median(runs.map((run) => run[call])));
    const times = `${duration(first)} on the first call, ${duration(warm)} warm`;
    console.log(`${name} stalls at most ${times}${verdict(Math.max(first, warm) <= 20, '≤ 20 ms')}`);
  }
}

function inFreshNode(script, argument) {
  return JSON.parse(execFileSync(process.execPath, [fileURLToPath(new URL(script, import.meta.url)), argument]));
}

const inNode = (...request) => inFreshNode('node-probe.mjs', JSON.stringify([keys, ...request]));

function printImportTime() {
  const rounds = Array.from({ length: IMPORT_ROUNDS }, () =>
    ['cryptoparity', 'hash-wasm'].map((name) => inFreshNode('import-probe.mjs', name)),
  );
  const ratios = { 'hash-wasm': median(rounds.map(([ours, peer]) => ours / peer)) };
  printRatios('import in a fresh process', { ms: median(rounds.map(([ours]) => ours)), ratios }, { 'hash-wasm': 1.5 });
}

function printSpeedUp(name) {
  const ratio = inNode('speedUp', name);
  console.log(
    `${name}: 8 at once are ${ratio.toFixed(2)} times as fast as 8 synchronous calls${verdict(ratio >= 1.6, '≥ 1.6')}`,
  );
}

async function printPeakMemory(name, askedMiB, options) {
  const [peak, target] = [await medianOfFresh(inNode, 'peakMemory', name, options), 1.1 * askedMiB + 8];
  console.log(
    `${name} of ${askedMiB} MiB: peak ${peak.toFixed(1)} MiB over idle${verdict(peak <= target, `≤ ${target.toFixed(1)}`)}`,
  );
}

async function benchNode() {
  buildPeer();
  console.log(`\nNode ${process.versions.node}`);
  if (wanted('node import in a fresh process')) printImportTime();
  await compare('node', inNode);
  for (const name of Object.keys(DERIVATIONS)) if (wanted(`node concurrent ${name}`)) printSpeedUp(name);
  for (const [base, ...rest] of [
    ['argon2id', 64, { time: 3, memoryKiB: 65536, threads: 4 }],
    ['scrypt', 32, { N: 32768, r: 8, p: 1 }],
  ]) {
    for (const name of [base, `${base}Async`]) if (wanted(`node memory ${name}`)) await printPeakMemory(name, ...rest);
  }
}

async function benchChromium() {
  const site = await pageOf(new URL('probes.mjs', import.meta.url));
  // Isolation gives the page a precise clock.
  const isolated = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
  await withChromium(site, isolated, async (open, version) => {
    console.log(`\nChromium ${version}`);
    await compare('chromium', async (...request) => {
      const page = await open();
      const result = await page.evaluate(
        ([pair, probe, ...args]) => globalThis.createProbes(pair)[probe](...args),
        [keys, ...request],
      );
      await page.close();
      return result;
    });
  });
}

/** A virtual machine often hides the model, but Linux still shows the family. */
function describeProcessor() {
  const facts = existsSync('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'utf8') : '';
  const [vendor, family] = ['vendor_id', 'cpu family'].map((name) => facts.match(`${name}\\s*: (.*)`)?.[1]);
  return [cpus()[0].model, family ? `${vendor} family ${family}` : process.arch, `${cpus().length} cores`].join(', ');
}

console.log(describeProcessor());
if (onlyRuntime !== 'chromium') await benchNode();
if (onlyRuntime !== 'node') await benchChromium();
