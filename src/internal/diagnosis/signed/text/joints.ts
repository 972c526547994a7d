// How a sequence of ingredients becomes one text: separators, labels, names and format strings.

import { concatBytes, type Data, toUtf8 } from '../../../../index.js';
import { unlessRefused } from '../../model/scope.js';
import { type Helper, having, type Term, term } from '../../model/term.js';
import { mention } from '../../print/quote.js';
import type { Inquiry } from '../../search/inquiry.js';
import { concatenated, lengthOf, textConstant, toBytes } from '../../values/bytes.js';
import { bytesOfInteger, INTEGER_FORMS, type Integer } from '../../values/numbers.js';
import { decimalText, interleaved, joinedText, toText } from '../../values/text.js';
import type { Header } from '../header/placement.js';
import { type Ingredient, sourceLabels } from './ingredients.js';
import { withPercentSpaces } from './parameters.js';
import { queryEscaped } from './rewrites.js';

/** A piece of the text: an ingredient, or a constant between two. */
export type TextPiece = Pick<Ingredient, 'bytes' | 'term'> & { constant?: string };

export interface Joint {
  rank: number;
  /** Undefined if it does not apply to these. */
  join(ingredients: Ingredient[]): TextPiece[] | undefined;
}

const SEPARATORS: Array<[rank: number, ...separators: string[]]> = [
  [0, ''],
  [1, '.', '\n', ':', '|', '&'],
  [3, ',', '\0', '-'],
  [4, ' ', '_', ';', '/', '+'],
  [5, '#', '$', '\r\n', '::', '||', '?', '!'],
  [7, '\t', '@', '=', '--', '*', '~', '\x1f'],
];

/** Each row is a rank, what stands between a name and its value, and what stands between two pairs. */
const NAMED_STYLES: Array<[number, string, string]> = [
  [2, '=', '&'],
  [2, ': ', '\n'],
  [5, ':', '\n'],
  [5, '=', '\n'],
  [5, '', ''],
  [6, '=', ','],
  [6, '=', ';'],
  [6, '=', '|'],
  [6, ':', ';'],
];

/** Labels that stand before the length of the message, and what follows that. */
const LENGTH_PREFIXES = [
  ['blob ', '\0'],
  ['\x19Ethereum Signed Message:\n', ''],
];

const CAPITALS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

function constantPiece(constant: string): TextPiece {
  return { constant, bytes: concatBytes(constant), term: having(textConstant(constant), { says: mention(constant) }) };
}

function once<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

function separatorJoints(separator: string, rank: number): Joint[] {
  const piece = constantPiece(separator);
  // A secret or a salt on both sides of the rest.
  const enclosing: Joint['join'] = (all) => {
    const last = all.at(-1);
    if (last?.role === 'secret') return all.length > 1 ? interleaved([last, ...all], piece) : undefined;
    return all.length === 2 && last?.role === 'message' ? interleaved([...all, all[0]], piece) : undefined;
  };
  const joints: Joint[] = [
    { rank, join: (all) => (all.length > 1 || !separator ? interleaved(all, piece) : undefined) },
    { rank: rank + 2, join: enclosing },
    {
      rank: rank + (separator === '\n' ? 2 : separator === '\0' ? 2 : 4),
      join: (all) => (all.length ? [...interleaved(all, piece), piece] : undefined),
    },
    { rank: rank + 7, join: (all) => (all.length ? [piece, ...interleaved(all, piece)] : undefined) },
  ];
  return separator ? joints : joints.slice(0, 2);
}

function namedJoints([rank, between, separator]: [number, string, string]): Joint[] {
  const piece = constantPiece(separator);
  return [false, true].map((isLowered) => {
    const labelOf = once((name: string) => constantPiece((isLowered ? name.toLowerCase() : name) + between));
    const join: Joint['join'] = (all) => {
      if (!all.some(({ name }) => name && (!isLowered || /[A-Z]/.test(name)))) return undefined;
      return all.flatMap((one) => (one.name ? [piece, labelOf(one.name), one] : [piece, one])).slice(1);
    };
    return { rank: rank + (isLowered === (between === ': ') ? 0 : 2), join };
  });
}

/** One value between each two constants. */
function patternJoint(constants: string[], rank: number): Joint {
  const [first, ...others] = constants.map(constantPiece);
  return {
    rank,
    join: (all) => (all.length === others.length ? [first, ...all.flatMap((one, i) => [one, others[i]])] : undefined),
  };
}

/** As OAuth 1 does: the method, the URL and the parameters, each escaped, with `&` between them. */
function escapedJoint(): Joint {
  const [separator, root] = [constantPiece('&'), constantPiece('%2F')];
  const escapedOf = once((ingredient: Ingredient): TextPiece | undefined => {
    const plain = queryEscaped(toText(ingredient.term));
    const text = ingredient.bytes.length <= 8192 ? unlessRefused(() => plain.run(toUtf8(ingredient.bytes))) : undefined;
    return text === undefined
      ? undefined
      : { term: withPercentSpaces(plain), bytes: concatBytes(text.replaceAll('+', '%20')) };
  });
  const join: Joint['join'] = (all) => {
    if (all.length < 2 || all.length > 3 || all[0].bytes.length > 7 || all.at(-1)?.role !== 'message') return undefined;
    const pieces = all.flatMap((one) => escapedOf(one) ?? []);
    if (pieces.length < all.length) return undefined;
    // Where no URL is signed, its place holds that of the root.
    return interleaved(all.length === 3 ? pieces : [pieces[0], root, pieces[1]], separator);
  };
  return { rank: 0, join };
}

/** Each value behind its length, so that no two lists give the same bytes. */
function lengthsJoint(form: Integer, rank: number): Joint {
  const lengthOfPiece = once(({ term: value, bytes }: Ingredient): TextPiece => {
    const length = bytesOfInteger(lengthOf(toBytes(value)), form);
    return { term: having(length, { says: 'a length' }), bytes: length.run(bytes.length) };
  });
  return { rank, join: (all) => (all.length > 1 ? all.flatMap((one) => [lengthOfPiece(one), one]) : undefined) };
}

function loneMessageJoint(rank: number, before: (message: Ingredient) => TextPiece[]): Joint {
  return {
    rank,
    join: (all) =>
      all.length === 1 && all[0].role === 'message' && all[0].rank === 0 ? [...before(all[0]), all[0]] : undefined,
  };
}

function lengthPiece({ term: message, bytes }: Ingredient): TextPiece {
  return {
    term: having(decimalText(lengthOf(toBytes(message))), { says: 'its length' }),
    bytes: concatBytes(`${bytes.length}`),
  };
}

/** A label that ends in a mark, which then mostly stands between the values too. */
function labelJoints(label: TextPiece): Joint[] {
  const own = label.constant?.at(-1) ?? '';
  return [...new Set([own, '.', '\n', ':', '|', '\0'])].map((mark) => {
    const separator = constantPiece(mark);
    return {
      rank: mark === own ? 1 : 4,
      join: (all) => (all.length > 1 ? [label, ...interleaved(all, separator)] : undefined),
    };
  });
}

/** Format strings, and runs of literals that a sum of strings may put values between. */
function sourceJoints(inquiry: Inquiry): Joint[] {
  const texts = inquiry.literals.flatMap(({ value }) => (typeof value === 'string' ? value : []));
  const patterns = texts.filter((text) => !/\w \w+ \w+ \w/.test(text)).map((text) => text.split(/%[sdvx]|\$\{[^}]*\}/));
  const short = texts.filter((text) => text.length <= 32 && /\W/.test(text) && !/%[a-z]|\w \w/.test(text)).slice(0, 16);
  const runs = short.flatMap((_, i) =>
    [2, 3, 4, 5].flatMap((count) => (i + count <= short.length ? [short.slice(i, i + count)] : [])),
  );
  const labels = sourceLabels(inquiry).flatMap(({ value }) =>
    typeof value === 'string' && /\W$/.test(value) ? constantPiece(value) : [],
  );

  return [
    ...patterns
      .filter(({ length }) => length > 1)
      .slice(0, 32)
      .map((constants) => patternJoint(constants, 0)),
    ...runs.flatMap((run) => [patternJoint([...run, ''], 2), patternJoint(['', ...run, ''], 3), patternJoint(run, 4)]),
    ...labels.flatMap(labelJoints),
  ];
}

/** By rank. With `hasTags`, they include the short prefixes that keep one key's signatures for two purposes apart. */
export function jointsOf({ fields }: Header, inquiry: Inquiry, hasTags: boolean): Joint[][] {
  const ranks = new Map(
    SEPARATORS.flatMap(([rank, ...separators]) => separators.map((one): [string, number] => [one, rank])),
  );
  for (const seen of [...fields.map(({ gap }) => gap), ...inquiry.literals.map(({ value }) => value)]) {
    if (typeof seen === 'string' && /^[^A-Za-z\d="]{1,3}$/.test(seen)) ranks.set(seen, 1);
  }
  const tagged = (tag: string, rank: number): Joint => {
    const piece = constantPiece(tag);
    return loneMessageJoint(rank, () => [piece]);
  };
  const joints = [
    ...[...ranks].flatMap(([separator, rank]) => separatorJoints(separator, rank)),
    ...NAMED_STYLES.flatMap(namedJoints),
    escapedJoint(),
    ...INTEGER_FORMS.filter(({ size }) => size >= 4).map((form) => lengthsJoint(form, form.isLittleEndian ? 7 : 5)),
    ...sourceJoints(inquiry),
    ...LENGTH_PREFIXES.map(([label, end]) =>
      loneMessageJoint(1, (message) => [constantPiece(label), lengthPiece(message), constantPiece(end)]),
    ),
    ...['\0', '\x01', '\x02'].map((tag) => tagged(tag, 5)),
    ...(hasTags ? CAPITALS.flatMap((first) => CAPITALS.map((second) => tagged(first + second, 7))) : []),
  ];
  const byRank: Joint[][] = [];
  for (const joint of joints) if (!byRank[joint.rank]?.push(joint)) byRank[joint.rank] = [joint];
  return byRank;
}

/** The text as a term, with neighbouring constants as one. */
export function textOfPieces(pieces: TextPiece[]): Term<Data> {
  const merged: TextPiece[] = [];
  for (const piece of pieces) {
    const last = merged.at(-1)?.constant;
    if (last !== undefined && piece.constant !== undefined)
      merged[merged.length - 1] = constantPiece(last + piece.constant);
    else if (piece.constant !== '') merged.push(piece);
  }
  const terms = merged.map((piece) => piece.term);
  const says = terms
    .map((one) => (terms.length > 1 && /, | text of | of the message/.test(`${one.says}`) ? `(${one.says})` : one.says))
    .join(' + ');
  if (terms.length === 1) return terms[0];
  const isText = terms.every(({ type }) => type === 'text');
  const text = isText
    ? joinedText(merged.map((piece) => piece.constant ?? (piece.term as Term<string>)))
    : concatenated(terms);
  return having<Data>(text, { says: says || 'no bytes' });
}

const GO_SORTED_JOIN: Helper = {
  go: `func sortedJoin(values ...string) string {
	slices.Sort(values)
	return strings.Join(values, "")
}`,
};

/** The values in the order of their own texts, which differs from one message to the next. */
export function sortedJoin(pieces: TextPiece[]): Term<string> {
  return term({
    type: 'text',
    args: pieces.map((piece) => toText(piece.term)),
    run: (...texts: string[]) => texts.sort().join(''),
    js: (...codes) => `[${codes.join(', ')}].sort().join('')`,
    go: (...codes) => `sortedJoin(${codes.join(', ')})`,
    helpers: [GO_SORTED_JOIN],
    says: `${pieces.map((piece) => piece.term.says).join(' + ')}, sorted by value`,
  });
}
