// What associated data or a MAC may cover: the header, the fields as text, the context, and labels of the source.

import type { Data } from '../../../../index.js';
import { having, type Term } from '../../model/term.js';
import { concatenated, textConstant } from '../../values/bytes.js';
import { interleaved, joinedText, type TextItem, toText } from '../../values/text.js';
import { choicesOf, contextTexts, filledPatterns, MAX_JOINED, sourceTexts } from '../keying/labels.js';
import type { Clues } from '../locate/probe.js';
import type { SpanClaim } from '../spans.js';
import type { Arrangement } from './arrangement.js';

const SEPARATORS = ['', ':', '|', '\0', '.', '/'];
const MAX_RUN = 12;

function said<T>(term: Term<T>, says: string): Term<T> {
  return having(term, { says });
}

export function joinedPieces(pieces: SpanClaim[], says: string): Term<Data> {
  return said(concatenated(pieces.map(({ slot }) => slot)), says);
}

/** The text of the sample up to a field, or to the end of its last field, with slots for what varies. */
export function textBefore({ site, constants }: Arrangement, end?: SpanClaim): TextItem[] {
  const items: TextItem[] = [];
  let length = 0;
  for (const field of site.frame.fields.filter(({ value }) => typeof value === 'string')) {
    items.push(field.before.slice(length));
    if (field === end?.span.view.field) break;
    items.push(constants.has(field) ? String(field.value) : (field.slot as Term<string>));
    length = field.before.length + field.value.length;
  }
  return items.filter((item) => item !== '');
}

/** The text, and the same without the separator at its end. */
function withAndWithoutEnd(items: TextItem[]): TextItem[][] {
  const last = items.at(-1);
  return typeof last === 'string' ? [items, [...items.slice(0, -1), last.slice(0, -1)]] : [items];
}

/** Labels and values of the context in a row, as in `"user:" + id`. */
function compositions(clues: Clues, prefixes: TextItem[][]): TextItem[][] {
  const [values, labels] = [contextTexts(clues), sourceTexts(clues)];
  const rows: TextItem[][][] = [
    ...[2, 3].flatMap((count) => choicesOf(values, count)).map((row) => row.map((value) => [value])),
    ...values.flatMap((value) => [...labels.map((label) => [label]), ...prefixes].map((lead) => [lead, [value]])),
    ...values.flatMap((value) => labels.flatMap((label) => prefixes.map((prefix) => [[label], prefix, [value]]))),
  ];
  const joined = SEPARATORS.flatMap((separator) => rows.map((row) => interleaved(row, [separator]).flat()));
  // Two labels that follow each other in the source may stand on either side of the prefix.
  const around = labels
    .slice(1)
    .flatMap((second, i) =>
      values.flatMap((value) => [[], ...prefixes].map((prefix) => [labels[i], ...prefix, second, value])),
    );
  return [...filledPatterns(labels, values), ...around, ...joined];
}

/** Neighbouring fields as text, with a mark between them or in a format string of the source. */
function fieldRuns(clues: Clues, { site, constants, pieces }: Arrangement, body: SpanClaim): TextItem[][] {
  const sealed = pieces
    .filter((piece) => piece === body || piece.slot.name === 'tag')
    .map(({ span }) => span.view.field);
  const fields = site.frame.fields.filter((field) => typeof field.value === 'string' && !sealed.includes(field));
  const nonce = pieces.find(({ slot }) => slot.name === 'nonce')?.span.view.field;
  const runs = [fields, fields.filter((field) => field !== nonce)].flatMap((all) => {
    const items = all.map((field) => (constants.has(field) ? String(field.value) : (field.slot as Term<string>)));
    return [0, 1].flatMap((start) => items.slice(start + 1, MAX_RUN).map((_, i) => items.slice(start, start + i + 2)));
  });
  const patterns = sourceTexts(clues).map((text) => text.split(/%[sdv]/));
  return runs.flatMap((run) => [
    ...[...SEPARATORS, '\n'].map((mark) => interleaved(run, mark)),
    ...patterns
      .filter(({ length }) => length === run.length + 1)
      .map((texts) => texts.flatMap((text, i) => [text, run[i] ?? ''])),
  ]);
}

/** The likeliest first. Undefined stands for none. `body` is the encrypted message. */
export function aadGuesses(
  clues: Clues,
  arrangement: Arrangement,
  body: SpanClaim,
  isBroad: boolean,
): Array<Term<Data> | undefined> {
  const header = arrangement.pieces
    .slice(0, arrangement.pieces.indexOf(body))
    .filter(({ slot }) => slot.name !== 'tag');
  const heads = header.map((_, i) => joinedPieces(header.slice(0, header.length - i), 'the header'));
  const [first] = arrangement.pieces;
  const prefixes = withAndWithoutEnd(textBefore(arrangement, first)).filter((items) =>
    items.some((item) => item !== ''),
  );
  const given = clues.aads.map(({ term }) => term);
  const usual = [...given, undefined, ...heads, ...prefixes.map((items) => said(joinedText(items), 'the prefix'))];
  const hints = [...clues.context, ...clues.source].map(({ term }) => term);
  if (!isBroad) return [...usual, ...hints.slice(0, MAX_JOINED)];
  const words = arrangement.site.frame.fields.filter(
    (field) => typeof field.value === 'string' && !arrangement.pieces.some(({ span }) => span.view.field === field),
  );
  const extras = [...given, ...hints.slice(0, MAX_JOINED)];
  return [
    ...usual,
    ...hints,
    ...header.slice(1).map((piece) => joinedPieces([piece], `the ${piece.slot.name ?? 'header'}`)),
    ...words.map((field) =>
      said(
        arrangement.constants.has(field) ? textConstant(String(field.value)) : (field.slot as Term<Data>),
        'a field of the sample',
      ),
    ),
    ...withAndWithoutEnd(textBefore(arrangement, body)).map((items) =>
      said(joinedText(items), 'the text before the body'),
    ),
    ...heads
      .slice(0, 2)
      .flatMap((head) => extras.map((extra) => said(concatenated([head, extra]), `the header and ${extra.says}`))),
    ...fieldRuns(clues, arrangement, body).map((items) => said(joinedText(items), 'fields of the sample')),
    ...compositions(clues, prefixes).map((items) => said(joinedText(items), 'labels and values of the context')),
  ];
}

/** `nonce` is the IV, if the sample does not hold it. */
export function macCoverGuesses(
  clues: Clues,
  arrangement: Arrangement,
  mac: SpanClaim,
  body: SpanClaim,
  nonce?: Term<Data>,
): Array<Term<Data>> {
  const others = arrangement.pieces.filter((piece) => piece !== mac);
  const tails = others.map((_, i) => others.slice(i)).filter((tail) => tail.includes(body));
  const iv = nonce ?? others.find(({ slot }) => slot.name === 'iv')?.slot;
  const binary = [
    ...tails.map((tail, i) =>
      joinedPieces(tail, i ? `the ${tail.length > 1 ? 'end of the header and the ' : ''}ciphertext` : 'all the rest'),
    ),
    ...(iv
      ? [
          said(concatenated([iv, body.slot]), 'the IV and the ciphertext'),
          said(concatenated([body.slot, iv]), 'the ciphertext and the IV'),
        ]
      : []),
    joinedPieces([body], 'the ciphertext'),
  ];
  const extras = [...clues.aads, ...clues.context.slice(0, MAX_JOINED), ...clues.source.slice(0, MAX_JOINED)].map(
    ({ term }) => term,
  );
  const fields = [...new Set(others.map(({ span }) => span.view.field))].filter(
    ({ value }) => typeof value === 'string',
  );
  const before = fields.length ? textBefore(arrangement, mac) : [];
  const separator = before.findLast((item) => typeof item === 'string')?.slice(-1) ?? '';
  const texts = before.length
    ? [...withAndWithoutEnd(before), [...before, separator], fields.map(({ slot }) => slot as Term<string>)]
    : [];
  return [
    ...binary,
    ...texts.map((items) => said(joinedText(items), 'the text of the other fields')),
    ...fields.map(({ slot }) => said(slot as Term<Data>, 'the text of a field')),
    ...(arrangement.site.frame.layers ?? []).map((text) => said<Data>(text, 'the text that holds the other fields')),
    ...extras.flatMap((extra) => [
      said(concatenated([extra, binary[0]]), `${extra.says} and all the rest`),
      said(concatenated([binary[0], extra]), `all the rest and ${extra.says}`),
      ...texts
        .slice(0, 3)
        .map((items) =>
          said(joinedText([toText(extra), separator, ...items]), `${extra.says} and the text of the other fields`),
        ),
    ]),
  ];
}
