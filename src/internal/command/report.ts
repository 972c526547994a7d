// The command's output. A plaintext is someone else's text, and must not steer the terminal.
import { toBase64, toHex, toUtf8 } from '../../index.js';
import type { Advice } from '../diagnosis/advice/advice.js';
import type { Finding } from '../diagnosis/print/finding.js';
import { unlessRefused } from '../diagnosis/reading.js';
import type { Inputs } from './fetch-inputs.js';

const SHOWN_CHARACTERS = 400;

/** JSON escapes the first 32 controls. This adds DEL, the C1 controls, and the marks that reorder or hide text. */
function safeJson(value: unknown, indent?: number): string {
  const unit = (text: string): string => `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const unsafe = /[\x7f-\x9f\p{Format}\u2028\u2029]/gu;
  return JSON.stringify(value, undefined, indent).replace(unsafe, (mark) => mark.split('').map(unit).join(''));
}

function plaintextLine(plaintext: Uint8Array): string {
  const text = unlessRefused(() => toUtf8(plaintext));
  const whole = text ?? toHex(plaintext);
  const shown = whole.slice(0, SHOWN_CHARACTERS);
  const rest = shown === whole ? '' : ' ... (--json gives all of it)';
  return `Plaintext (${plaintext.length} bytes): ${text === undefined ? `hex ${shown}` : safeJson(shown)}${rest}`;
}

function describeFinding({ certainty, summary, plaintext }: Finding): string {
  return `${certainty === 'proven' ? 'Proven' : 'Likely'}: ${summary}\n${plaintext ? `${plaintextLine(plaintext)}\n` : ''}`;
}

/** The code takes each input in the form in which it was diagnosed. */
function callingNote(inputs: Inputs): string {
  const fields = Object.entries(inputs).map(
    ([name, value]) => `${name}: ${typeof value === 'string' ? 'string' : 'Uint8Array'}`,
  );
  return `// input is { ${fields.join(', ')} }\n`;
}

export function codeReport({ code }: Finding, inputs: Inputs): string {
  return code.replace(/^export /m, `${callingNote(inputs)}export `);
}

export function textReport(findings: Finding[], inputs: Inputs): string {
  const [best, ...others] = findings;
  const rest = others.length ? ['These fit too (--json gives their code):\n', ...others.map(describeFinding)] : [];
  return [describeFinding(best), codeReport(best, inputs), ...rest].join('\n');
}

export function adviceReport({ tried, lengths, next }: Advice): string {
  const section = (title: string, lines: string[]): string =>
    `${title}\n${lines.map((line) => `  - ${line}\n`).join('')}`;
  return ['Nothing fits.\n', section('Tried', tried), section('Lengths', lengths), section('Check next', next)].join(
    '\n',
  );
}

export function jsonReport(findings: Finding[], advice: Advice | undefined): string {
  const entries = findings.map(({ plaintext, ...finding }) => ({
    ...finding,
    plaintext: plaintext && unlessRefused(() => toUtf8(plaintext)),
    plaintextBase64: plaintext && toBase64(plaintext),
  }));
  return `${safeJson({ findings: entries, advice }, 2)}\n`;
}
