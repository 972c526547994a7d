// Costly jobs on the calling thread run one at a time, so that only one has its memory.
//
// On Cloudflare a call can vanish at any `await`, when its request ends, and a promise must not be settled from another
// request. So no call waits to be woken: each takes its own turns, works on the first job in line, whoever's it is,
// and drops the jobs of calls that have stopped taking turns.
import { MIB } from '../base/limits.js';
import { pause } from './pause.js';
import { SLICE_MS, SlicedRun, type Steps } from './steps.js';
import type { Report } from './work.js';

/** A call that takes no turn while another takes this many has vanished. */
const PATIENCE = 50;
const POLL_MS = 10;
/** What a synchronous job and a sliced one may use together. A Cloudflare Worker has 128 MB in all. */
const OVERLAP_BYTES = 96 * MIB;

interface Place {
  lastTurn: number;
  bytes: number;
  /** Missing where only the job's own call can run it. */
  advance?(ms: number): void;
  /** Wipes and frees the job's memory. Should its call come back, the job starts again. */
  reset?(): void;
}

let line: Place[] = [];
let turnCount = 0;
let sliceCount = 0;

function leave(place: Place): void {
  line = line.filter((other) => other !== place);
}

function dropVanished(sinceTurn: number): void {
  for (const place of line.filter(({ lastTurn }) => lastTurn <= sinceTurn)) {
    place.reset?.();
    leave(place);
  }
}

async function takeTurns(place: Place, isOver: () => boolean): Promise<void> {
  let checkpoint = turnCount;
  line.push(place);
  for (let turn = 1; ; turn++) {
    place.lastTurn = ++turnCount;
    if (isOver()) return;
    if (!line.includes(place)) line.push(place);
    if (turn % PATIENCE === 0) {
      dropVanished(checkpoint);
      checkpoint = turnCount;
    }
    const slicesBefore = sliceCount;
    if (!line[0].advance) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    else if ((await pause()) || sliceCount === slicesBefore) line[0]?.advance?.(SLICE_MS);
  }
}

/** For a job that we can run step by step. `start` may be called again, after a reset. */
export async function stepsInLine<T>(bytes: number, start: () => Steps<T>, report: Report): Promise<T> {
  let run = new SlicedRun(start());
  const place: Place = {
    lastTurn: 0,
    bytes,
    advance(ms: number): void {
      sliceCount++;
      run.advance(ms);
      if (run.done) leave(place);
    },
    reset(): void {
      const cancelled = run.failure;
      run.stop();
      while (!run.done) run.advance(SLICE_MS);
      if (!cancelled) run = new SlicedRun(start());
    },
  };
  try {
    await takeTurns(place, () => {
      run.tell(report);
      return run.done;
    });
    return run.result();
  } finally {
    leave(place);
  }
}

/** For a job of noble's, which does its own slicing. Its progress counts as its turns. */
export async function promiseInLine<T>(start: (report: Report) => Promise<T>, report: Report): Promise<T> {
  const place: Place = { lastTurn: 0, bytes: 0 };
  try {
    await takeTurns(place, () => {
      report(0);
      return line[0] === place;
    });
    const run = (): Promise<T> =>
      start((fraction) => {
        place.lastTurn = ++turnCount;
        report(fraction);
      });
    // noble pauses with `scheduler.yield`, which in Chromium starves timers unless the task has low priority.
    const { scheduler } = globalThis as { scheduler?: { postTask?(task: typeof run, options: object): Promise<T> } };
    return await (scheduler?.postTask?.(run, { priority: 'background' }) ?? run());
  } finally {
    leave(place);
  }
}

/** A synchronous job cannot wait in line. If both would not fit, the first job there is finished now, or put back. */
export function makeRoom(bytes: number): void {
  const [first] = line;
  if (!first?.advance || first.bytes + bytes <= OVERLAP_BYTES) return;
  for (let slice = 0; slice < PATIENCE && line[0] === first; slice++) first.advance(Number.POSITIVE_INFINITY);
  if (line[0] === first) first.reset?.();
}
