// Prints what the diagnosis makes of real formats, from the sources.
//
//   node test/diagnosis/measure.mjs [SET or ID …] [--quick] [--plaintext] [--show code,typescript,go] [--pin]
//
// A set is first, development or held-out. An id may be cut short: C0 is C01 to C09. --quick never tries `thorough`,
// --plaintext also gives the first plaintext, and --show prints fields of each finding. Times are seconds of CPU.
// --pin records the verdicts in found.json, below which the tests then let none fall.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { CACHE } from '../go/peer.mjs';
import { load, SETS, startFormats } from './corpus.mjs';
import { diagnoseFormat, judge } from './judge.mjs';

const VERDICTS = ['written', 'read', 'doubted', 'misleading', 'missed'];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean' },
    plaintext: { type: 'boolean' },
    show: { type: 'string' },
    pin: { type: 'boolean' },
  },
});

function importSources() {
  const contents = "export * as root from './index.ts'; export * as diagnosis from './diagnose.ts';";
  const stdin = { contents, resolveDir: fileURLToPath(new URL('../../src', import.meta.url)) };
  const outfile = `${CACHE}diagnosis.mjs`;
  buildSync({ stdin, outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
  return import(outfile);
}

const isRead = ({ verdict }) => verdict === 'written' || verdict === 'read';

function spread(label, times) {
  if (times.length === 0) return;
  times.sort((a, b) => a - b);
  console.log(`  ${label}: median ${times[times.length >> 1].toFixed(2)} s, longest ${times.at(-1).toFixed(2)} s`);
}

function summarise(set, results) {
  const ids = (verdict) => results.filter((result) => result.verdict === verdict).map(({ id }) => id);
  const [written, read] = VERDICTS.map((verdict) => ids(verdict).length);
  const quick = results.filter((result) => isRead(result) && result.seconds.length === 1);
  console.log(
    `${set}: of ${results.length}, ${written + read} read (${quick.length} without thorough), ${written} written`,
  );
  for (const verdict of VERDICTS.slice(1)) {
    if (ids(verdict).length) console.log(`  ${verdict === 'read' ? 'read only' : verdict}: ${ids(verdict).join(' ')}`);
  }
  const times = (stage, found) =>
    results.flatMap(({ verdict, seconds }) => {
      const foundHere = verdict !== 'missed' && seconds.length === stage + 1;
      return stage < seconds.length && foundHere === found ? [seconds[stage]] : [];
    });
  spread('a finding', times(0, true));
  spread('no finding', times(0, false));
  spread('a finding, thorough', times(1, true));
  spread('no finding, thorough', times(1, false));
}

function pin(results) {
  const found = load('found');
  for (const [list, ids] of Object.entries(found)) {
    const belongs = (result) =>
      list === 'thorough' ? isRead(result) && result.seconds.length > 1 : result.verdict === list;
    const others = ids.filter((id) => !results.some((result) => result.id === id));
    found[list] = [...others, ...results.filter(belongs).map(({ id }) => id)].sort();
  }
  writeFileSync(new URL('found.json', import.meta.url), `${JSON.stringify(found, null, 2)}\n`);
}

const isSet = (word) => SETS.includes(word) || word.endsWith('.json');
const sets = positionals.some(isSet) ? positionals.filter(isSet) : SETS;
const prefixes = positionals.filter((word) => !isSet(word));
const { root, diagnosis } = await importSources();
const go = startFormats();

for (const set of sets) {
  const results = [];
  for (const format of load(set)) {
    if (prefixes.length && !prefixes.some((prefix) => format.id.startsWith(prefix))) continue;
    const { plaintext } = format.first;
    const extra = values.plaintext && plaintext ? { plaintext } : {};
    const { finding, seconds } = diagnoseFormat(format, diagnosis, { thorough: !values.quick, extra });
    const { verdict, fault } = await judge(format, finding, { root, go });
    results.push({ id: format.id, verdict, seconds });
    const times = seconds.map((time) => time.toFixed(2)).join(' + ');
    console.log(
      `${format.id} ${verdict.padEnd(10)} ${times.padEnd(12)} ${format.format}${fault ? `\n      ${fault}` : ''}`,
    );
    for (const name of values.show?.split(',') ?? []) if (finding) console.log(finding[name]);
  }
  if (results.length) summarise(set, results);
  if (values.pin) pin(results);
}
go.stop();
