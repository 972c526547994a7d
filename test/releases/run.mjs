// npm run test:releases [-- COMMIT]: whatever a release answered or compiled, main does too, apart from corrected.mjs.
// Main is the working tree, with its kernels built, or else COMMIT.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareAnswers } from './answers.mjs';
import { checkOut, loadCalls, loadPackages, REPOSITORY } from './build.mjs';
import { CORRECTED } from './corrected.mjs';
import { compareTypes } from './types.mjs';

/** A new release needs a row here and a program in callers/. */
const RELEASES = { '0.1.0': '9aade06', '0.2.0': '0cabac8' };
const SHOWN = Number(process.env.SHOWN ?? 40);

const [mainCommit] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'cryptoparity-releases-'));

async function prepare(name, commit) {
  const folder = commit ? await checkOut(commit, join(scratch, name)) : REPOSITORY;
  return { name, folder, packages: await loadPackages(folder, join(scratch, `${name}.mjs`)) };
}

function correctionFor(version, { label, outcome }) {
  return CORRECTED.find((row) => row.releases.includes(version) && row.calls.test(label) && row.now.includes(outcome));
}

/** Prints the breaks, and gives the correction for each difference: undefined for a break. */
async function check(calls, release, main) {
  const answers = await compareAnswers(calls, release.packages, main.packages);
  const types = compareTypes(release.name, release.folder, main.folder);
  const differences = [...types.differences, ...answers.differences];
  const breaks = differences.filter((difference) => !correctionFor(release.name, difference));
  const counts = `answered ${answers.answered} of ${calls.length} calls, and compiled ${types.compiled} lines`;
  console.log(`${release.name} ${counts}: ${differences.length - breaks.length} corrected, ${breaks.length} broken`);
  for (const { label, outcome, detail } of breaks.slice(0, SHOWN)) console.log(`  ${label} → ${outcome} ${detail}`);
  if (breaks.length > SHOWN) console.log(`  … SHOWN=${breaks.length} lists them all`);
  return differences.map((difference) => correctionFor(release.name, difference));
}

try {
  const [calls, main, ...releases] = await Promise.all([
    loadCalls(join(scratch, 'calls.mjs')),
    prepare('main', mainCommit),
    ...Object.entries(RELEASES).map(([version, commit]) => prepare(version, commit)),
  ]);
  const corrections = [];
  for (const release of releases) corrections.push(...(await check(calls, release, main)));
  const unused = CORRECTED.filter((row) => !corrections.includes(row));
  for (const { reason } of unused) console.log(`No call shows this correction: ${reason}`);
  if (corrections.includes(undefined) || unused.length) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
