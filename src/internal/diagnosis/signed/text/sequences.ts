// Which ingredients a text holds, and in what order. Each choice has a rank, and they are listed one rank at a time.
import type { Ingredient, Supply } from './ingredients.js';

/** Whether the secret stands in the text, as it must where a plain hash takes the place of a MAC. */
export type SecretUse = 'within' | 'apart';

interface Ordering {
  rank: number;
  supplies: Supply[];
  /** The rank of each step back in this order. */
  backStep: number;
}

const MAX_INGREDIENTS = 9;
const UNCOVERED_RANK = 6;

/** The usual order with any steps back, and the caller's own order and the alphabet's with none. */
export function orderingsOf(supplies: Supply[], use: SecretUse): Ordering[] {
  const usable = supplies
    .map(({ place, forms }) => ({ place, forms: forms.filter(({ holdsSecret }) => use === 'within' || !holdsSecret) }))
    .filter(({ forms }) => forms.length);
  const usual = [...usable].sort((a, b) => a.place - b.place);
  const isNamed = ({ forms: [{ name }] }: Supply): boolean => name !== undefined;
  const nameOf = ({ forms: [{ name = '' }] }: Supply): string => name.toLowerCase();
  const given = usable.filter(isNamed);
  const alphabetical = [...given].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  const others = (given.length > 2 ? [given, alphabetical] : []).map((named) => {
    let next = 0;
    return { rank: 1, supplies: usual.map((supply) => (isNamed(supply) ? named[next++] : supply)), backStep: Infinity };
  });
  return [{ rank: 0, supplies: usual, backStep: 2 }, ...others];
}

/** What the choice as a whole adds: a text mostly holds the message, and holds it once. */
function closingRank(chosen: Ingredient[], use: SecretUse): number {
  let [messages, fields, hasSecret] = [0, 0, false];
  for (const { role, holdsSecret } of chosen) {
    if (role === 'message') messages++;
    if (role === 'field') fields++;
    if (holdsSecret) hasSecret = true;
  }
  if (use === 'within' && !hasSecret) return Infinity;
  if (messages === 0) return fields ? 0 : UNCOVERED_RANK;
  return 4 * (messages - 1) + (fields ? 2 : 0);
}

/** Every sequence of exactly this rank. The list that it yields is used again for the next. */
export function* sequencesOf(orderings: Ordering[], use: SecretUse, rank: number): Generator<Ingredient[]> {
  const chosen: Ingredient[] = [];
  const taken = new Set<Supply>();
  function* extend(ordering: Ordering, last: number, left: number): Generator<Ingredient[]> {
    if (closingRank(chosen, use) === left) yield chosen;
    if (chosen.length === MAX_INGREDIENTS) return;
    const { supplies, backStep } = ordering;
    for (let i = 0; i < supplies.length; i++) {
      const room = left - (i < last ? backStep : 0);
      if (supplies[i].forms[0].rank > room || taken.has(supplies[i])) continue;
      taken.add(supplies[i]);
      for (const form of supplies[i].forms) {
        if (form.rank > room) break;
        chosen.push(form);
        yield* extend(ordering, i, room - form.rank);
        chosen.pop();
      }
      taken.delete(supplies[i]);
    }
  }
  for (const ordering of orderings) {
    for (const sequence of rank < ordering.rank ? [] : extend(ordering, 0, rank - ordering.rank)) {
      // Up to two values, the usual order's steps back cover the other orders.
      if (ordering.rank === 0 || sequence.length > 3) yield sequence;
    }
  }
}
