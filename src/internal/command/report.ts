// The command's output.
import { toBase64, toHex } from '../../index.js';
import type { Advice } from '../diagnosis/advice/advice.js';
import { byteCount, textIfUtf8, withInputNames, withVisibleControls } from '../diagnosis/front-end/display.js';
import type { Outcome } from '../diagnosis/front-end/investigate.js';
import type { FullFinding } from '../diagnosis/print/finding.js';
import type { CodeField } from './usage.js';

const SHOWN_CHARACTERS = 400;
const BAR_WIDTH = 24;

const OPTION_NAMES: Record<string, string> = {
  key: '--key-file',
  ciphertext: '--ciphertext',
  iv: '--iv',
  aad: '--aad',
  plaintext: '--plaintext-file',
  message: '--message',
  signature: '--signature',
  digest: '--digest',
  context: '--context',
  source: '--source-file',
  more: '--more',
  thorough: 'the thorough search (leave out --quick)',
};

function withOptions(sentence: string): string {
  return withInputNames(sentence, OPTION_NAMES);
}

function plaintextLine(plaintext: Uint8Array): string {
  const text = textIfUtf8(plaintext);
  const whole = text ?? toHex(plaintext);
  const shown = whole.slice(0, SHOWN_CHARACTERS);
  const rest = shown === whole ? '' : ' ... (--json gives all of it)';
  return `Plaintext (${byteCount(plaintext.length)}): ${text === undefined ? `hex ${shown}` : JSON.stringify(shown)}${rest}`;
}

function describeFinding({ certainty, headline, plaintext, parts, doubts }: FullFinding): string {
  const lines = [
    `${certainty === 'proven' ? 'Proven' : 'Likely'}: ${withOptions(headline)}`,
    plaintext && plaintextLine(plaintext),
    parts.length > 0 && `Bytes: ${parts.map(({ name, length }) => `${name} (${length})`).join(' | ')}`,
    ...doubts.map((doubt) => `Doubt: ${withOptions(doubt)}`),
  ];
  return withVisibleControls(`${lines.filter(Boolean).join('\n')}\n`);
}

export function textReport([best, ...others]: FullFinding[], codeField: CodeField): string {
  const rest = others.length ? ['These fit too (--json gives their code):\n', ...others.map(describeFinding)] : [];
  return [describeFinding(best), best[codeField], ...rest].join('\n');
}

export function adviceReport({ tried, lengths, next }: Advice): string {
  const sections = Object.entries({ Tried: tried, Lengths: lengths, 'Check next': next })
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => `${title}\n${lines.map((line) => `  - ${withOptions(line)}\n`).join('')}`);
  return withVisibleControls(['Nothing fits.\n', ...sections].join('\n'));
}

export function jsonReport({ findings, advice }: Outcome): string {
  const entries = findings.map(({ plaintext, headline: _shown, keyPath: _drawn, ...finding }) => ({
    ...finding,
    plaintext: plaintext && textIfUtf8(plaintext),
    plaintextBase64: plaintext && toBase64(plaintext),
  }));
  const reworded = advice && { ...advice, next: advice.next.map(withOptions) };
  return `${withVisibleControls(JSON.stringify({ findings: entries, advice: reworded }, undefined, 2))}\n`;
}

/** One line for a terminal, which the next one overwrites. */
export function progressLine(fraction: number): string {
  const bar = '#'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
  return `\rSearching thoroughly [${bar}] ${Math.floor(fraction * 100)}% (Ctrl+C stops)`;
}
