// Times our functions beside their peers, in Node and Chromium, and prints Markdown tables. Needs a build and Chromium.
//   npm run bench              the headline rows, which docs/performance.md holds
//   npm run bench -- all       every row, with every peer; needs Go too
//   npm run bench -- PATTERN   those of every row that match, such as 'node scrypt'
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { RsaCreateKey } from 'cryptoparity/go/aldelo';
import { buildPeer } from '../go/peer.mjs';
import { withChromium } from '../support/chromium.mjs';
import { pageOf } from '../support/site.mjs';
import { HEADLINE } from './headline.mjs';
import { DERIVATIONS, median, STALL_WORK } from './measure.mjs';
import { installAddOns } from './native/peers.mjs';

const pattern = process.argv[2];
const wanted = (title) => pattern === 'all' || (pattern !== undefined && new RegExp(pattern, 'i').test(title));
// A pattern such as "node scrypt" spares the other runtime its start.
const onlyRuntime = pattern?.match(/^\^?(node|chromium)\b[^|]*$/i)?.[1].toLowerCase();
const [privateKey, publicKey] = RsaCreateKey();
const keys = { privateKey, publicKey };
const FRESH_STARTS = 3;
const IMPORT_ROUNDS = 15;
/** What Node itself takes for each worker thread. */
const WORKER_MIB = 9;

const duration = (ms) => (ms < 1 ? `${Number((1000 * ms).toPrecision(3))} µs` : `${Number(ms.toPrecision(3))} ms`);
const verdict = (met, target) => ` (${met ? '' : 'MISSED '}${target})`;
const printCells = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function printTableHead(runtime) {
  console.log(`\n${runtime}\n`);
  printCells('Work', 'Our time', 'Peer', "Peer's time", 'Ratio', 'Target');
  printCells(...Array(6).fill('---'));
}

/** A line for each peer. */
function printTimes(title, { ours, ...peers }, targets = {}) {
  if (!Object.keys(peers).length) printCells(title, duration(ours), '', '', '', '');
  for (const [i, [peer, ms]] of Object.entries(peers).entries()) {
    const ratio = (ours / ms).toFixed(2);
    const target = peer in targets ? `${targets[peer]}${Number(ratio) > targets[peer] ? ', missed' : ''}` : '';
    printCells(i ? '' : title, i ? '' : duration(ours), peer, duration(ms), ratio, target);
  }
}

async function medianOfFresh(probe, ...args) {
  const values = [];
  for (let i = 0; i < FRESH_STARTS; i++) values.push(await probe(...args));
  return median(values);
}

function chooseRows(runtime, rows) {
  if (pattern !== undefined) return rows.filter(({ title }) => wanted(`${runtime} ${title}`));
  return Object.entries(HEADLINE[runtime]).map(([title, peers]) => {
    const row = rows.find((each) => each.title === title);
    if (!row) throw new Error(`headline.mjs names '${title}', which is no case`);
    return { ...row, peers: peers.filter((peer) => row.peers.includes(peer)), firstCall: undefined };
  });
}

/** `probe` makes each measurement in a fresh process or page. */
async function compare(runtime, probe) {
  const rows = chooseRows(runtime, await probe('list'));
  if (rows.some(({ peers }) => peers.includes('Go'))) buildPeer();
  for (const row of rows) {
    printTimes(row.title, await probe('warm', row), row.targets);
    if (!row.firstCall) continue;
    const times = {};
    for (const side of ['ours', ...row.peers]) times[side] = await medianOfFresh(probe, 'first', row, side);
    printTimes(`${row.title}, first call`, times, runtime === 'node' ? row.firstCall : {});
  }
  for (const name of Object.keys(STALL_WORK).filter((title) => wanted(`${runtime} stall ${title}`))) {
    const runs = [];
    for (let i = 0; i < FRESH_STARTS; i++) runs.push(await probe('stall', name));
    const [first, warm] = [0, 1].map((call) => median(runs.map((run) => run[call])));
    const times = `${duration(first)} on the first call, ${duration(warm)} warm`;
    console.log(`${name} stalls at most ${times}${verdict(warm <= 20, '≤ 20 ms')}`);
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
  const [ours, peer] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  printTimes('import in a fresh process', { ours, 'hash-wasm': peer }, { 'hash-wasm': 1.5 });
}

function printSpeedUp(name) {
  const ratio = inNode('speedUp', name);
  console.log(
    `${name}: 8 at once are ${ratio.toFixed(2)} times as fast as 8 synchronous calls${verdict(ratio >= 1.5, '≥ 1.5')}`,
  );
}

async function printPeakMemory(name, askedMiB, options) {
  const workers = name.endsWith('Async') ? Math.min(options.threads ?? 1, cpus().length) : 0;
  const target = 1.1 * askedMiB + 8 + WORKER_MIB * workers;
  const peak = await medianOfFresh(inNode, 'peakMemory', name, options);
  console.log(
    `${name} of ${askedMiB} MiB: peak ${peak.toFixed(1)} MiB over idle${verdict(peak <= target, `≤ ${target.toFixed(1)}`)}`,
  );
}

async function benchNode() {
  await installAddOns();
  printTableHead(`Node ${process.versions.node}`);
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
    printTableHead(`Chromium ${version}`);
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
