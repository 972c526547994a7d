// Costly jobs on the calling thread run one at a time, so that only one has its memory.
//
// On Cloudflare a call can vanish at any `await`, when its request ends, and a promise must not be settled from another
// request. So no call waits to be woken: each takes its own turns, works on the first job in line, whoever's it is,
// and drops the jobs of calls that have stopped taking turns.
import { MIB } from '../base/limits.js';
import { inBackground, pause, sleep } from './pause.js';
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
    // The first turn only joins the line, so that no work is added to the caller's own task.
    if (turn > 1) line[0].advance?.(SLICE_MS / line.length);
    await (line.length && !line[0].advance ? sleep(POLL_MS) : pause());
  }
}

/** For a job that we can run step by step. `start` may be called again, after a reset. */
export async function stepsInLine<T>(bytes: number, start: () => Steps<T>, report: Report): Promise<T> {
  let run = new SlicedRun(start());
  const place: Place = {
    lastTurn: 0,
    bytes,
    advance(ms: number): void {
      run.advance(ms);
      if (run.done) leave(place);
    },
    reset(): void {
      const cancelled = run.failed;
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
    return await inBackground(() =>
      start((fraction) => {
        place.lastTurn = ++turnCount;
        report(fraction);
      }),
    );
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
