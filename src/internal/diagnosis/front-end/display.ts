// How the page and the command show what a finding holds. A plaintext is someone else's text, and must not steer either.
import { toUtf8 } from '../../../index.js';
import { unlessRefused } from '../model/scope.js';

/** Controls, and the marks that reorder or hide text. Line feeds and tabs are not among them. */
const INVISIBLE = /(?![\n\t])[\p{Control}\p{Format}\u2028\u2029]/gu;

/** Writes each invisible character as JSON would escape it. */
export function withVisibleControls(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(INVISIBLE, (mark) => mark.split('').map(escaped).join(''));
}

export function textIfUtf8(bytes: Uint8Array): string | undefined {
  return unlessRefused(() => toUtf8(bytes));
}

export function byteCount(length: number): string {
  return `${length.toLocaleString('en')} ${length === 1 ? 'byte' : 'bytes'}`;
}

/** Advice and doubts name inputs in backticks. Each front end has its own names for them. */
export function withInputNames(sentence: string, names: Record<string, string>): string {
  return sentence.replace(/`(\w+)`/g, (whole, input) => (Object.hasOwn(names, input) ? names[input] : whole));
}
