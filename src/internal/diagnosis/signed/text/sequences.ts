// Which ingredients a text holds, and in what order. Each choice has a rank, and they are listed one rank at a time.
import type { Ingredient, Supply } from './ingredients.js';

/** Whether the secret stands in the text, as it must where a plain hash takes the place of a MAC. */
export type SecretUse = 'within' | 'apart';

interface Ordering {
  rank: number;
  supplies: Supply[];
  /** The rank of each step back in this order. */
  backStep: number;
  /** Each sequence holds all of these. */
  required?: Set<Supply>;
}

const MAX_INGREDIENTS = 9;
const MAX_REQUIRED = 6;
const UNCOVERED_RANK = 6;

/** The usual order with any steps back, and the caller's own order and the alphabet's with none. */
export function orderingsOf(supplies: Supply[], use: SecretUse): Ordering[] {
  const usable = supplies
    .map((supply) => ({ ...supply, forms: supply.forms.filter(({ holdsSecret }) => use === 'within' || !holdsSecret) }))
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
  return [{ rank: 0, supplies: usual, backStep: 2 }, ...others, ...withAllLikely(usual), ...wholeLists(usable)];
}

function atNoCost(supply: Supply): Supply {
  const [{ rank: least }] = supply.forms;
  return { ...supply, forms: supply.forms.map((form) => ({ ...form, rank: form.rank - least })) };
}

/** Who signs three values of a request mostly signs them all, so that choice costs no more than one value does. */
function withAllLikely(usual: Supply[]): Ordering[] {
  const supplies = usual.map((supply) => (supply.isOfRequest ? atNoCost(supply) : supply));
  const required = new Set(supplies.filter(({ isOfRequest }) => isOfRequest));
  return required.size >= 3 && required.size <= MAX_REQUIRED ? [{ rank: 1, supplies, backStep: 2, required }] : [];
}

/** The fields that the source names, in its order, or all in the message's. The secret stands on either side. */
function wholeLists(usable: Supply[]): Ordering[] {
  const withRole = (wanted: Ingredient['role']): Supply[] => usable.filter(({ forms: [{ role }] }) => role === wanted);
  const [fields, secret] = [withRole('field').map(atNoCost), withRole('secret')];
  const named = fields
    .filter(({ namedAt }) => namedAt !== undefined)
    .sort((a, b) => Number(a.namedAt) - Number(b.namedAt));
  const ordering = (rank: number, list: Supply[]): Ordering[] =>
    list.length >= 3
      ? [{ rank, supplies: [...secret, ...list, ...secret], backStep: Infinity, required: new Set(list) }]
      : [];
  return [...ordering(1, named), ...ordering(3, fields)];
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

/** Every sequence of exactly this rank, as far as `visits` partial ones lead. */
export function sequencesOf(orderings: Ordering[], use: SecretUse, rank: number, visits: number): Ingredient[][] {
  const found: Ingredient[][] = [];
  const chosen: Ingredient[] = [];
  const taken: boolean[] = [];
  let visitsLeft = visits;
  const extend = (ordering: Ordering, last: number, left: number): void => {
    // Up to three ingredients, the usual order's steps back cover the other orders.
    const { supplies, backStep, required } = ordering;
    const isNew = ordering.rank === 0 || required !== undefined || chosen.length > 3;
    const isWhole = !required || supplies.every((supply, i) => taken[i] || !required.has(supply));
    if (isNew && isWhole && closingRank(chosen, use) === left) found.push([...chosen]);
    if (chosen.length === MAX_INGREDIENTS + (required?.size ?? 0) || visitsLeft-- <= 0) return;
    for (let i = 0; i < supplies.length; i++) {
      const room = left - (i < last ? backStep : 0);
      if (taken[i]) continue;
      taken[i] = true;
      for (const form of supplies[i].forms) {
        if (form.rank > room) break;
        chosen.push(form);
        extend(ordering, i, room - form.rank);
        chosen.pop();
      }
      taken[i] = false;
      // With no way back, what is passed over stays out.
      if (i >= last && backStep === Infinity && required?.has(supplies[i])) break;
    }
  };
  for (const ordering of orderings) if (rank >= ordering.rank) extend(ordering, 0, rank - ordering.rank);
  return found;
}
