// Costly jobs on the calling thread run one at a time, so that only one has its memory.
//
// On Cloudflare a call can vanish at any `await`, when its request ends, and a promise must not be settled from another
// request. So no call waits to be woken: each takes its own turns, works on the first job in line, whoever's it is,
// and drops the jobs of calls that have stopped taking turns.
import { fail } from '../base/errors.js';
import { MIB } from '../base/limits.js';
import { pause } from './pause.js';
import { SLICE_MS, SlicedRun, type Steps } from './steps.js';
import { type Operation, perform, type Report, type Work } from './work.js';

/** A call that takes no turn while another takes this many has vanished. */
const PATIENCE = 50;
const POLL_MS = 10;
/** What a synchronous job and a sliced one may use together. A Cloudflare Worker has 128 MB in all. */
const OVERLAP_BYTES = 96 * MIB;

interface Place {
  lastTurn: number;
  bytes: number;
  /** Missing for a job of noble's, which only its own call can run. */
  run?: SlicedRun<unknown>;
}

const line = /* @__PURE__ */ new Set<Place>();
let turnCount = 0;
let sliceCount = 0;

const first = (): Place | undefined => line.values().next().value;

function advanceFirst(ms: number): void {
  const place = first();
  sliceCount++;
  place?.run?.advance(ms);
  if (place?.run?.done) line.delete(place);
}

async function takeTurns(place: Place, isOver: () => boolean): Promise<void> {
  for (let turn = 1, checkpoint = turnCount; ; turn++) {
    place.lastTurn = ++turnCount;
    if (!place.run?.done) line.add(place);
    if (isOver()) return;
    if (turn % PATIENCE === 0) {
      for (const other of line) if (other.lastTurn <= checkpoint && line.delete(other)) other.run?.reset();
      checkpoint = turnCount;
    }
    const slicesBefore = sliceCount;
    if (!first()?.run) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    else if ((await pause()) || sliceCount === slicesBefore) advanceFirst(SLICE_MS);
  }
}

/** For a job that we can run step by step. `start` may be called again, if the job loses its place. */
export async function stepsInLine<T>(bytes: number, start: () => Steps<T>, report: Report): Promise<T> {
  const run = new SlicedRun(start);
  const place: Place = { lastTurn: 0, bytes, run };
  await takeTurns(place, () => {
    run.tell(report);
    return run.done;
  }).finally(() => line.delete(place));
  return run.result();
}

/** A derivation by noble, which does its own slicing. With its arguments checked, it can only be short of memory. */
export function nobleWork<T>(bytes: number, derivation: Operation<T>): Work<T> {
  const failMemory = (cause: unknown): never =>
    fail('LIMIT_EXCEEDED', `could not allocate ${bytes} bytes here; use a lower memory cost`, cause);
  const now = (): T => {
    try {
      return derivation.now();
    } catch (error) {
      return failMemory(error);
    }
  };
  async function later(report: Report): Promise<T> {
    const place: Place = { lastTurn: 0, bytes };
    let isCancelled = false;
    // Its progress counts as its turns.
    const tell: Report = (fraction) => {
      place.lastTurn = ++turnCount;
      isCancelled = true;
      report(fraction);
      isCancelled = false;
    };
    const run = (): Promise<T> => derivation.later(tell);
    // noble pauses with `scheduler.yield`, which in Chromium starves timers unless the task has low priority.
    const { scheduler } = globalThis as { scheduler?: { postTask?(task: typeof run, options: object): Promise<T> } };
    try {
      await takeTurns(place, () => {
        tell(0);
        return first() === place;
      });
      return await (scheduler?.postTask?.(run, { priority: 'background' }) ?? run());
    } catch (error) {
      throw isCancelled ? error : failMemory(error);
    } finally {
      line.delete(place);
    }
  }
  return perform({ now, later });
}

/** A synchronous job cannot wait in line. If both would not fit, the first job there is finished now, or put back. */
export function makeRoom(bytes: number): void {
  const place = first();
  if (!place?.run || place.bytes + bytes <= OVERLAP_BYTES) return;
  for (let slice = 0; slice < PATIENCE && first() === place; slice++) advanceFirst(Number.POSITIVE_INFINITY);
  if (first() === place) place.run.reset();
}
