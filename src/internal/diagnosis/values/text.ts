// Terms on text and on decimal numbers.
import { type Data, fromUtf8, toUtf8 } from '../../../index.js';
import { MISFIT, unlessRefused } from '../model/scope.js';
import { type Helper, type Term, term } from '../model/term.js';
import { goQuoted, jsQuoted, jsTemplateText } from '../print/quote.js';
import { textConstant } from './bytes.js';

/** It holds no half of a surrogate pair. */
export function isWholeText(text: string): boolean {
  return unlessRefused(() => fromUtf8(text)) !== undefined;
}

const AS_TEXT: Helper = {
  js: `function asText(data/*: Data*/)/*: string*/ {
  return typeof data === 'string' ? data : toUtf8(data);
}`,
};

export function toText(value: Term<Data>): Term<string> {
  if (value.type === 'text') return value as Term<string>;
  const isBytes = value.type === 'bytes';
  return term({
    type: 'text',
    args: [value],
    run: (data) => (typeof data === 'string' ? data : toUtf8(data)),
    js: (code) => `${isBytes ? 'toUtf8' : 'asText'}(${code})`,
    go: (code) => `string(${code})`,
    helpers: isBytes ? [] : [AS_TEXT],
    throws: true,
    effort: 2,
    says: value.says,
  });
}

const FROM_UTF16: Helper = {
  js: `/** The text of a file as PowerShell saves it. */
function fromUtf16(data/*: Data*/)/*: string*/ {
  if (typeof data === 'string') return data;
  return new TextDecoder(data[0] === 0xfe ? 'utf-16be' : data[0] === 0xff ? 'utf-16le' : 'utf-8').decode(data);
}`,
  go: `// fromUTF16 gives the text of a file as PowerShell saves it.
func fromUTF16(data []byte) string {
	if len(data) < 2 || data[0] < 0xfe {
		return string(data)
	}
	var order binary.ByteOrder = binary.LittleEndian
	if data[0] == 0xfe {
		order = binary.BigEndian
	}
	var units []uint16
	for i := 2; i+1 < len(data); i += 2 {
		units = append(units, order.Uint16(data[i:]))
	}
	return string(utf16.Decode(units))
}`,
};

/** The text of an input whose value is `sample`, which may be a file in UTF-16. */
export function fileText(input: Term<Data>, sample: Data): Term<string> {
  const order = typeof sample !== 'string' && { '255,254': 'le', '254,255': 'be' }[sample.subarray(0, 2).join()];
  if (!order || typeof TextDecoder !== 'function') return toText(input);
  return term({
    type: 'text',
    args: [input],
    run: (data) => (typeof data === 'string' ? data : new TextDecoder(`utf-16${order}`).decode(data)),
    js: (code) => `fromUtf16(${code})`,
    go: (code) => `fromUTF16(${code})`,
    helpers: [FROM_UTF16],
    says: input.says,
  });
}

interface TextChange {
  run(text: string): string;
  js(code: string): string;
  go(code: string): string;
  fails?: boolean;
  effort?: number;
  helpers?: Helper[];
}

/** `does` goes on from the words for the text, as in "trimmed". */
export function changedText(text: Term<string>, does: string, change: TextChange): Term<string> {
  return term({ type: 'text', args: [text], effort: 1, ...change, says: `${text.says}, ${does}`, does });
}

const IS_BLANK: Helper = {
  go: `// isBlank holds for the characters that JavaScript trims.
func isBlank(r rune) bool {
	return r == '\\ufeff' || (unicode.IsSpace(r) && r != '\\u0085')
}`,
};

export function trimmedText(text: Term<string>): Term<string> {
  return changedText(text, 'trimmed', {
    run: (value) => value.trim(),
    js: (code) => `${code}.trim()`,
    go: (code) => `strings.TrimFunc(${code}, isBlank)`,
    helpers: [IS_BLANK],
  });
}

export function withoutBlanks(text: Term<string>): Term<string> {
  return changedText(text, 'without blanks', {
    run: (value) => value.replace(/\s/g, ''),
    js: (code) => `${code}.replace(/\\s/g, '')`,
    go: (code) => `strings.Join(strings.FieldsFunc(${code}, isBlank), "")`,
    helpers: [IS_BLANK],
  });
}

export function replacedText(text: Term<string>, from: string, to: string, does: string): Term<string> {
  return changedText(text, does, {
    run: (value) => value.replaceAll(from, to),
    js: (code) => `${code}.replaceAll(${jsQuoted(from)}, ${jsQuoted(to)})`,
    go: (code) => `strings.ReplaceAll(${code}, ${goQuoted(from)}, ${goQuoted(to)})`,
  });
}

const UNQUOTE: Helper = {
  go: `func unquote(quoted string) (text string, err error) {
	err = json.Unmarshal([]byte(quoted), &text)
	return text, err
}`,
};

export function unquotedText(text: Term<string>): Term<string> {
  return changedText(text, 'unquoted', {
    run: (value) => {
      if (!value.startsWith('"')) throw MISFIT;
      return JSON.parse(value);
    },
    js: (code) => `String(JSON.parse(${code}))`,
    go: (code) => `unquote(${code})`,
    fails: true,
    helpers: [UNQUOTE],
  });
}

export function unescapedText(text: Term<string>): Term<string> {
  return changedText(text, 'URL-unescaped', {
    run: decodeURIComponent,
    js: (code) => `decodeURIComponent(${code})`,
    go: (code) => `url.PathUnescape(${code})`,
    fails: true,
  });
}

export type TextItem = string | Term<string>;

export function interleaved<Item, Mark>(items: Item[], separator: Mark): Array<Item | Mark> {
  const all: Array<Item | Mark> = items.slice(0, 1);
  for (let i = 1; i < items.length; i++) all.push(separator, items[i]);
  return all;
}

/** Constants and terms, one after the other. */
export function joinedText(items: TextItem[]): Term<string> {
  // Neighbouring constants are quoted as one. Apart, a `$` and a `{` would each pass, and open code in a template.
  const kept: typeof items = [];
  for (const item of items.filter((one) => one !== '')) {
    const last = kept.at(-1);
    if (typeof last === 'string' && typeof item === 'string') kept[kept.length - 1] = last + item;
    else kept.push(item);
  }
  const args = kept.filter((item) => typeof item !== 'string');
  if (!args.length) return textConstant(kept.join(''));
  if (kept.length === 1) return args[0];
  const weave = (values: string[], constant: (text: string) => string): string => {
    let next = 0;
    return kept.map((item) => (typeof item === 'string' ? constant(item) : values[next++])).join('');
  };
  const verbs = args.map(() => '%s');
  const pattern = goQuoted(weave(verbs, (text) => text.replaceAll('%', '%%')));
  const holes = (codes: string[]): string[] => codes.map((code) => code.match(/^'([\w.-]+)'$/)?.[1] ?? `\${${code}}`);
  return term({
    type: 'text',
    args,
    run: (...values) => weave(values, String),
    js: (...codes) => `\`${weave(holes(codes), jsTemplateText)}\``,
    // gofmt spaces a sum of strings by how deep it lies, and a call always alike.
    go: (...codes) => `fmt.Sprintf(${pattern}, ${codes.join(', ')})`,
  });
}

export function textDiffers(a: Term<string>, b: Term<string>): Term<boolean> {
  return term({
    type: 'boolean',
    args: [a, b],
    run: (left, right) => left !== right,
    js: (left, right) => `${left} !== ${right}`,
    go: (left, right) => `${left} != ${right}`,
  });
}

export function decimalText(value: Term<number>): Term<string> {
  return term({
    type: 'text',
    args: [value],
    run: String,
    js: (code) => `String(${code.replace(/^\((Date.*)\)$/, '$1')})`,
    // The time in nanoseconds is too large for an int of 32 bits.
    go: (code) =>
      code.startsWith('int(time.') ? `strconv.FormatInt(${code.slice(4, -1)}, 10)` : `strconv.Itoa(${code})`,
  });
}

export function parsedNumber(text: Term<string>): Term<number> {
  return term({
    type: 'number',
    args: [text],
    run: (value) => {
      if (!/^\d{1,15}$/.test(value)) throw MISFIT;
      return Number(value);
    },
    js: (code) => `Number(${code})`,
    go: (code) => `strconv.Atoi(${code})`,
    fails: true,
    hint: 'count',
    says: text.says,
  });
}
