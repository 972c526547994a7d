// Constants as source text. Only printable ASCII passes unescaped, so no input can become code or hide any.
import { fromUtf8, toHex } from '../../../index.js';

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escapeUnit(unit: string): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function jsQuoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&').replace(/[^ -~]/g, escapeUnit)}'`;
}

/** Text between the backticks of a template. */
export function jsTemplateText(text: string): string {
  return text.replace(/[`\\]|\$(?=\{)/g, '\\$&').replace(/[^ -~]/g, escapeUnit);
}

export function goQuoted(text: string): string {
  const escapeRun = (run: string): string => SHORT_ESCAPES[run] ?? toHex(fromUtf8(run)).replace(/../g, '\\x$&');
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[^ -~]/gu, escapeRun)}"`;
}

/** A pattern for the text, in JavaScript and in Go alike. Outside a literal, characters past ASCII stand as they are. */
export function patternFor(text: string): string {
  const control = (unit: string): string => SHORT_ESCAPES[unit] ?? `\\x${toHex(fromUtf8(unit))}`;
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/[^ -~\x80-\uffff]/g, control);
}

export function jsPattern(pattern: string): string {
  return `/${pattern.replace(/[^ -~]/g, escapeUnit)}/`;
}

export function goPattern(pattern: string): string {
  return /^[ -_a-~]*$/.test(pattern) ? `\`${pattern}\`` : goQuoted(pattern);
}

function isIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

export function jsAccess(name: string | number): string {
  if (typeof name === 'number') return `[${name}]`;
  return isIdentifier(name) ? `.${name}` : `[${jsQuoted(name)}]`;
}

export function jsProperty(name: string): string {
  if (name === '__proto__') return `[${jsQuoted(name)}]`;
  return isIdentifier(name) ? name : jsQuoted(name);
}

type Fields = Record<string, string | number | false | undefined>;

/** An object of code. Fields that are undefined or false are left out, and with none it is no text at all. */
export function jsObject(fields: Fields): string {
  const entries = Object.entries(fields)
    .filter(([, code]) => code !== undefined && code !== false)
    .map(([name, code]) => (name === code ? name : `${name}: ${code}`));
  return entries.length ? `{ ${entries.join(', ')} }` : '';
}

/** A call, whose last argument may be options. */
export function jsCall(name: string, args: string[], options: Fields = {}): string {
  return `${name}(${[...args, jsObject(options)].filter(Boolean).join(', ')})`;
}

/** Text of the input within a summary or a doubt: quoted, short, and unable to steer a terminal. */
export function mention(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return `"${shown.replace(/["\\]/g, '\\$&').replace(/[^ -~]/g, escapeUnit)}"`;
}
