// A Cloudflare Worker. The path names an action, and the body holds its arguments.
import * as packages from '../../support/packages.mjs';
import { runSuite } from '../../support/suite.mjs';
import { refusePbkdf2Above, watchLargeMemory } from './stand-ins.mjs';

const { root } = packages;
const begun = new Set();
let arrived = 0;
let memory;

/** Polls, since workerd cancels a request that waits for another request's promise. */
async function until(isDone) {
  do await new Promise((resolve) => setTimeout(resolve, 1));
  while (!isDone());
  return true;
}

const untilBegun = (password) => until(() => begun.has(password));

function hash(password, options) {
  let samples = 0;
  const onProgress = () => {
    begun.add(password);
    if (samples++ % 16 === 0) memory?.sample();
  };
  return root.hashPasswordAsync(password, { ...options, onProgress });
}

const ACTIONS = {
  hasNodeModules: () => Boolean(globalThis.process?.getBuiltinModule),
  suite: (files, options) => runSuite(packages, files, options),
  hash,
  verify: (password, stored) => root.verifyPasswordAsync(password, stored),
  /** Waits until `count` such requests are here, so that they overlap for certain. */
  async together(count, action, ...args) {
    const goal = count * Math.ceil(++arrived / count);
    await until(() => arrived >= goal);
    return ACTIONS[action](...args);
  },
  untilBegun,
  forget(password, options) {
    hash(password, options);
    return true;
  },
  forgetMidway(password, options) {
    hash(password, options);
    return untilBegun(password);
  },
  abortAfter: (ms, password, options) =>
    hash(password, { ...options, signal: AbortSignal.timeout(ms) }).catch((reason) => reason.name),
  watchMemory() {
    memory = watchLargeMemory();
    return true;
  },
  mostMiB: () => memory.mostMiB(),
  async pbkdf2Refused(limit, iterations) {
    const refusals = refusePbkdf2Above(limit);
    const keys = [await root.pbkdf2Async('p', 's', { iterations }), root.pbkdf2('p', 's', { iterations })];
    return { keys: keys.map((key) => root.toHex(key)), refusals: refusals() };
  },
};

export default {
  async fetch(request) {
    const action = ACTIONS[new URL(request.url).pathname.slice(1)];
    return Response.json(await action(...(await request.json())));
  },
};
