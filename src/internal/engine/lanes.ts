// Argon2's lanes side by side, on threads that share one memory. Each claims the next segment and starts it once the
// slice before it is whole (RFC 9106 section 3.4). No segment is promised to a thread, so helpers may come and go.
import { instantiate, type KernelExports } from './job.js';
import { runSteps, type Steps } from './steps.js';

// The places in the shared array through which the threads of one job, and its caller, signal to each other.
/** Set when the job is over, cancelled or broken. */
export const STOP = 0;
/** Set once the leading thread has sent its memory to the helpers. */
export const MEMORY_SENT = 1;
/** Set when another job needs the helpers' threads. */
export const DISMISSED = 2;
/** How many segments have been claimed, and how many finished. */
const CLAIMED = 3;
const FINISHED = 4;
/** From here on, one for each helper: set while it may touch the memory. */
export const AT_WORK = 5;

export function createSignals(helpers: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * (AT_WORK + helpers)));
}

export function setSignal(signals: Int32Array, place: number, value = 1): void {
  Atomics.store(signals, place, value);
  Atomics.notify(signals, place);
}

interface LaneExports extends KernelExports {
  useScratch(helper: number): void;
  laneCount(): number;
  segmentCount(): number;
  beginSegment(segment: number): void;
  /** Works for under a millisecond and returns whether the segment has more to do. */
  continueSegment(): number;
  writeTag(): void;
}

/** What the leading thread sends to each helper. */
export interface SharedJob {
  kernel: WebAssembly.Module;
  parameters: number[];
  memory: WebAssembly.Memory;
}

/** How long a thread sleeps before it looks at STOP again. */
export const WAIT_MS = 5;

/** False if the job was stopped first. */
function* awaitSegments(count: number, total: number, signals: Int32Array): Steps<boolean> {
  while (!Atomics.load(signals, STOP)) {
    const finished = Atomics.load(signals, FINISHED);
    if (finished >= count) return true;
    Atomics.wait(signals, FINISHED, finished, WAIT_MS);
    yield finished / total;
  }
  return false;
}

function* fillSegments(kernel: LaneExports, signals: Int32Array, mayGoOn: () => boolean): Steps<void> {
  const [lanes, total] = [kernel.laneCount(), kernel.segmentCount()];
  while (mayGoOn()) {
    const segment = Atomics.add(signals, CLAIMED, 1);
    if (segment >= total || !(yield* awaitSegments(segment - (segment % lanes), total, signals))) return;
    kernel.beginSegment(segment);
    do {
      yield segment / total;
      if (Atomics.load(signals, STOP)) return;
    } while (kernel.continueSegment());
    Atomics.add(signals, FINISHED, 1);
    Atomics.notify(signals, FINISHED);
  }
}

/** The part of the thread that owns the memory. It ends only when no helper can write there any more. */
export function* leadLanes(exports: KernelExports, signals: Int32Array): Steps<boolean> {
  const kernel = exports as LaneExports;
  try {
    yield* fillSegments(kernel, signals, () => true);
    const whole = yield* awaitSegments(kernel.segmentCount(), kernel.segmentCount(), signals);
    if (whole) kernel.writeTag();
    return whole;
  } finally {
    setSignal(signals, STOP);
    for (let place = AT_WORK; place < signals.length; place++) {
      while (Atomics.load(signals, place)) Atomics.wait(signals, place, 1, WAIT_MS);
    }
  }
}

export function helpWithLanes({ kernel, parameters, memory }: SharedJob, signals: Int32Array, helper: number): void {
  const exports = instantiate<LaneExports>(kernel, memory);
  exports.start(...parameters);
  exports.useScratch(helper);
  setSignal(signals, AT_WORK + helper);
  runSteps(fillSegments(exports, signals, () => !Atomics.load(signals, DISMISSED)));
  setSignal(signals, AT_WORK + helper, 0);
}
