// The costs of a derivation, where the sample holds them. Reading then takes them from each message, within limits.
import type { FrameField } from '../../framing/frames.js';
import { type FormatStep, namedPart } from '../../model/format.js';
import { slot, type Term, term } from '../../model/term.js';
import { bytesConstant, numberConstant, textConstant } from '../../values/bytes.js';
import { integerIn, powerOfTwo } from '../../values/numbers.js';
import { parsedNumber } from '../../values/text.js';
import { EXPONENT_LABEL } from '../header-signs.js';
import type { KeyGuess } from '../keying/guess.js';
import { type ByteSpan, bytesIn, overlap, type SpanClaim } from '../spans.js';
import { integersIn } from './header.js';

type Cost = NonNullable<KeyGuess['costs']>[number];

export interface HeaderCosts {
  /** For the derivation: a slot where the sample holds the cost, and else the guess's own term. */
  terms: Array<Term<number>>;
  claims: SpanClaim[];
  fields: Map<FrameField, FormatStep>;
}

/** What the printed code lets a message ask for, unless the sample asks for more, and the names that a field for the cost may have. */
const KINDS: Record<string, [limit: number, label: RegExp]> = {
  iterations: [5_000_000, /iter|round|count|^[ci]$/],
  N: [262_144, /n$|cost|work/],
  r: [8, /r$|block/],
  p: [4, /p$|parallel/],
  time: [10, /time|iter|passes|ops|^t$/],
  memoryKiB: [262_144, /mem|^m$/],
  threads: [255, /thread|parallel|lanes|^p$/],
};

function costStep<T>(
  { name, value }: Cost,
  cost: Term<number>,
  piece: Term<T>,
  read: Term<number>,
  written: Term<T>,
): FormatStep {
  const limit = Math.max(KINDS[name][0], value);
  const failsIf = term({
    type: 'boolean',
    args: [cost],
    run: (number) => number < 1 || number > limit,
    js: (code) => `!(${code} >= 1 && ${code} <= ${limit})`,
    go: (code) => `${code} < 1 || ${code} > ${limit}`,
  });
  return {
    says: 'with its costs',
    reads: [[cost, read]],
    checks: [{ failsIf, message: `the cost ${name} is out of range` }],
    writes: [
      [cost, numberConstant(value)],
      [piece, written],
    ],
    splits: namedPart(piece, 'cost'),
  };
}

/** A small number is anywhere by chance, so it counts only where the greatest cost is found, and nearest to that. */
export function findCosts(costs: Cost[], fields: FrameField[], gaps: ByteSpan[]): HeaderCosts {
  const found: HeaderCosts = { terms: costs.map((cost) => cost.term), claims: [], fields: new Map() };
  const integers = gaps.flatMap(integersIn).filter(({ form }) => form.size <= 4);
  let anchor: { field?: number; span?: ByteSpan; isLittleEndian?: boolean } | undefined;
  for (const cost of [...costs].sort((a, b) => b.value - a.value)) {
    const named = { ...slot('number', cost.name), says: String(cost.value) };
    // Only scrypt's N may be stored as its logarithm. A small number counts as that by its name, or before r.
    const log = cost.name === 'N' ? Math.log2(cost.value) : undefined;
    const holdsCost = (one: FrameField): boolean =>
      one.value === String(cost.value) ||
      (one.value === String(log) &&
        (one.label ? EXPONENT_LABEL.test(one.label) : fields[fields.indexOf(one) + 1]?.value === '8'));
    const isCost = (value: number, { view, end }: ByteSpan): boolean =>
      value === cost.value || (value === log && view.bytes[end] === 8);
    const read = (number: Term<number>, value: number): Term<number> =>
      value === cost.value ? number : powerOfTwo(number);
    const fieldDistance = (field: FrameField): number =>
      KINDS[cost.name][1].test(field.label)
        ? 0
        : field.label && anchor
          ? Infinity
          : Math.abs(fields.indexOf(field) - (anchor?.field ?? 0));
    const [field] = fields
      .filter((one) => holdsCost(one) && !found.fields.has(one) && fieldDistance(one) < Infinity)
      .sort((a, b) => fieldDistance(a) - fieldDistance(b));
    const distance = ({ start, end }: ByteSpan): number =>
      anchor?.span ? Math.max(start - anchor.span.end, anchor.span.start - end) : 0;
    const [integer] = integers
      .filter(({ value, span }) => isCost(value, span) && !found.claims.some((claim) => overlap(claim.span, span)))
      .filter(
        ({ form, span }) =>
          !anchor ||
          (anchor.span && distance(span) <= 4 && (form.size === 1 || form.isLittleEndian === anchor.isLittleEndian)),
      )
      .sort((a, b) => distance(a.span) - distance(b.span));
    if (field) {
      const text = field.slot as Term<string>;
      found.fields.set(
        field,
        costStep(cost, named, text, read(parsedNumber(text), Number(field.value)), textConstant(String(field.value))),
      );
      anchor ??= { field: fields.indexOf(field) };
    } else if (integer) {
      const { span, form, value } = integer;
      const piece = { ...slot('bytes'), hint: `${cost.name}Field` };
      found.claims.push({
        span,
        slot: piece,
        steps: [costStep(cost, named, piece, read(integerIn(piece, form), value), bytesConstant(bytesIn(span)))],
      });
      anchor ??= { span, isLittleEndian: form.isLittleEndian };
    } else if (!anchor) break;
    if (field || integer) found.terms[costs.indexOf(cost)] = named;
  }
  return found;
}
