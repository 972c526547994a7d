// The search for the format of a ciphertext.

import type { Search } from '../model/scope.js';
import { INPUT } from '../model/term.js';
import type { FullFinding } from '../print/finding.js';
import type { Inquiry } from '../search/inquiry.js';
import { tableCiphertext } from '../tables.js';

export function* searchCiphertext({ samples: [scope] }: Inquiry): Search<FullFinding[]> {
  yield 0;
  const given = Object.entries(INPUT).filter(([, field]) => scope.value(field) !== undefined);
  const findings = tableCiphertext(Object.fromEntries(given.map(([name, field]) => [name, scope.value(field)])));
  return findings.map((finding) => ({
    ...finding,
    parts: [],
    doubts: [],
    typescript: '',
    go: '',
    keyPath: [],
    headline: finding.summary,
  }));
}
