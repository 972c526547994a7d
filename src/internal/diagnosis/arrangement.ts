// Where the nonce and the tag may lie in the data.
import type { DataReading } from './data-readings.js';
import { joined, type Reading } from './reading.js';
import type { Traced } from './traced.js';

type Piece = 'nonce' | 'body' | 'tag';

export interface Shape {
  /** In bytes. */
  nonce: number;
  tag: number;
  /** The order that the cipher's function reads. */
  order: Piece[];
}

/** The data as the cipher's function reads it. */
export interface Arrangement extends Reading {
  position: 'start' | 'end' | 'none';
}

/** Orders by their rarity. Those of rarity 0 need no reordering. */
const REORDERINGS: Piece[][][] = [
  [],
  [
    ['nonce', 'tag', 'body'],
    ['nonce', 'body', 'tag'],
    ['tag', 'body'],
    ['body', 'tag'],
    ['tag', 'body', 'nonce'],
    ['body', 'tag', 'nonce'],
  ],
  [
    ['tag', 'nonce', 'body'],
    ['body', 'nonce', 'tag'],
  ],
];

function sum(list: number[]): number {
  return list.reduce((a, b) => a + b, 0);
}

/** Whether the data has room for the pieces, and its parts end only where a piece does. */
function fits({ traced, parts }: DataReading, order: Piece[], shape: Shape): boolean {
  const body = traced.value.length - shape.tag - (order.includes('nonce') ? shape.nonce : 0);
  const ends = (sizes: number[]): number[] => sizes.map((_, i) => sum(sizes.slice(0, i + 1)));
  const pieceEnds = [0, ...ends(order.map((piece) => (piece === 'body' ? body : shape[piece])))];
  return body >= 0 && ends(parts.map(({ value }) => value.length)).every((end) => pieceEnds.includes(end));
}

/** Offsets behind the body count from the end, so that the code holds for any length. */
function cut(data: DataReading, order: Piece[], shape: Shape): Array<Traced<Uint8Array>> {
  const sizes = order.map((piece) => (piece === 'body' ? 0 : shape[piece]));
  const { parts } = data;
  if (parts.length === order.length && parts.every(({ value }, i) => !sizes[i] || value.length === sizes[i]))
    return parts;
  const whole = data.traced.named('data');
  const edge = (i: number): number => (i <= order.indexOf('body') ? sum(sizes.slice(0, i)) : -sum(sizes.slice(i)));
  return order.map((_, i) => whole.invoke('subarray', edge(i), ...(i + 1 < order.length ? [edge(i + 1)] : [])));
}

/** The layouts that the cipher's function reads as they are. `word` is "nonce" or "IV". */
export function plainArrangements(data: DataReading, word: string): Arrangement[] {
  const traced = data.traced.named('data');
  return [
    { traced, position: 'start', says: `${word} first` },
    { traced, position: 'none', says: '' },
    { traced, position: 'end', says: `${word} last` },
  ];
}

/** The layouts of a cipher with a tag that have this rarity, from 0 to 2. */
export function* sealedArrangements(data: DataReading, shape: Shape, rarity: number): Generator<Arrangement> {
  const plainOrders: Record<Arrangement['position'], Piece[]> = {
    start: ['nonce', ...shape.order],
    none: shape.order,
    end: [...shape.order, 'nonce'],
  };
  if (rarity === 0)
    yield* plainArrangements(data, 'nonce').filter(({ position }) => fits(data, plainOrders[position], shape));
  for (const order of REORDERINGS[rarity] ?? []) {
    if (order.join().includes(shape.order.join()) || !fits(data, order, shape)) continue;
    const hasNonce = order.includes('nonce');
    const pieces = cut(data, order, shape);
    const wanted: Piece[] = hasNonce ? ['nonce', ...shape.order] : shape.order;
    const traced = joined(wanted.map((piece) => pieces[order.indexOf(piece)].named(piece))).named('sealed');
    yield { traced, position: hasNonce ? 'start' : 'none', says: `laid out as ${order.join(', ')}` };
  }
}
