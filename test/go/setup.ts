// Builds the peer before the tests, and adds up their tallies afterwards.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildPeer, CACHE } from './peer.mjs';

export const TALLY_FILE = `${CACHE}tally`;

export default function setup() {
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(TALLY_FILE, '');
  buildPeer();
  return () => {
    const totals = {};
    for (const line of readFileSync(TALLY_FILE, 'utf8').split('\n').filter(Boolean).sort()) {
      const [kind, source] = line.split('|');
      totals[kind] ??= { 'real modules': 0, models: 0 };
      totals[kind][source]++;
    }
    console.log('Calls checked, over all engines:');
    console.table(totals);
  };
}
