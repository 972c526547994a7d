// Times the sides of a case in turn, so that a busy machine slows them alike.
import * as root from 'cryptoparity';

const { hashAsync, keccak256, sha256, toHex } = root;

const ROUNDS = 15;
const BATCH_MS = 20;
const WARM_UP_MS = 300;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Milliseconds a call, and the last output. A side with `timesItself` is the Go peer, which leaves out the pipe. */
async function time(run, calls) {
  if (run.timesItself) return run(calls);
  let output;
  const start = performance.now();
  for (let i = 0; i < calls; i++) {
    output = run();
    if (output instanceof Promise) output = await output;
  }
  return { ms: (performance.now() - start) / calls, output };
}

/** Ours, then the peers that this runtime has. */
export const sidesOf = ({ ours, peers }) =>
  Object.fromEntries(Object.entries({ ours, ...peers }).filter(([, run]) => run));

export async function timeFirstCall(testCase, side) {
  return (await time(sidesOf(testCase)[side], 1)).ms;
}

/** The median time of each of the named sides. */
export async function timeWarm(testCase, names) {
  const { normalize = (output) => output } = testCase;
  const sides = [];
  for (const name of names) {
    const run = sidesOf(testCase)[name];
    let calls = 1;
    // Short calls are many times as slow until the runtime has optimized them.
    for (const end = performance.now() + WARM_UP_MS; performance.now() < end; ) await time(run, calls);
    // Asked twice, since one pause of the machine would leave the batch too short.
    const isShort = async () => calls * (await time(run, calls)).ms < BATCH_MS;
    while ((await isShort()) || (await isShort())) calls *= 2;
    const output = normalize((await time(run, calls)).output);
    sides.push({ name, run, calls, times: [], output: ArrayBuffer.isView(output) ? toHex(sha256(output)) : output });
    if (sides.at(-1).output !== sides[0].output) throw new Error(`${name} gives another output than ours`);
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of sides) side.times.push((await time(side.run, side.calls)).ms);
  }
  return Object.fromEntries(sides.map(({ name, times }) => [name, median(times)]));
}

/** Each takes the ending of the function's name: '' or 'Async'. */
export const DERIVATIONS = {
  Argon2id: (twin) => root[`argon2id${twin}`]('p', 'saltsalt', { time: 3, memoryKiB: 65536, threads: 4 }),
  scrypt: (twin) => root[`scrypt${twin}`]('p', 's', { N: 32768, r: 8, p: 1 }),
  bcrypt: (twin) => root[`bcryptHash${twin}`]('p', { cost: 11 }),
  PBKDF2: (twin) => root[`pbkdf2${twin}`]('p', 's', { iterations: 600_000 }),
};

const largeInput = () => new Uint8Array(64 << 20).fill(1);
const hashing = (hash, source) => () => hashAsync(hash, source);

/** Each makes its input, which is not timed, and gives the work. */
export const STALL_WORK = {
  ...Object.fromEntries(
    Object.entries(DERIVATIONS).map(([name, derive]) => [`${name} Async`, () => () => derive('Async')]),
  ),
  'hashAsync SHA-256 of a 64 MiB Blob': () => hashing(sha256, new Blob([largeInput()])),
  'hashAsync Keccak-256 of 64 MiB': () => hashing(keccak256, largeInput()),
};

/** The longest gap between the ticks of a 1 ms timer while the work runs. */
export async function longestStall(work) {
  let [last, longest] = [performance.now(), 0];
  const tick = () => {
    const now = performance.now();
    [last, longest] = [now, Math.max(longest, now - last)];
  };
  const timer = setInterval(tick, 1);
  await work();
  clearInterval(timer);
  tick();
  return longest;
}
