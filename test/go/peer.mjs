// Builds the Go peer and talks to it.
import { execFileSync, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { decodeValue, encodeValue } from '../support/vectors.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const CACHE = here('../../node_modules/.cache/cryptoparity/');
const BINARY = `${CACHE}peer`;

/** The packages that the peer has only models of. */
export const MODELLED = ['aldelo', 'delium', 'entanglement'];

export function buildPeer() {
  execFileSync('go', ['build', '-buildvcs=false', '-o', BINARY, '.'], { cwd: here('.'), stdio: 'inherit' });
}

/** A call in the format of the vectors. Bytes are encoded; references such as `{ func }` stay as they are. */
export function call(name, ...args) {
  const encode = (arg) => (ArrayBuffer.isView(arg) || Array.isArray(arg) ? encodeValue(arg) : arg);
  return { call: name, args: args.map(encode) };
}

export function startPeer() {
  const child = spawn(BINARY, { stdio: ['pipe', 'pipe', 'inherit'] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    /** The outcomes, shaped like those of `execute`, each with the milliseconds that Go took. */
    async run(calls) {
      child.stdin.write(`${JSON.stringify(calls)}\n`);
      const { value, done } = await replies.next();
      if (done) throw new Error('the Go peer has exited');
      return JSON.parse(value).map(({ returns, fills, error, ms }) => ({
        result: decodeValue(returns),
        filled: fills && decodeValue(fills),
        error: error === undefined ? undefined : new Error(error),
        ms,
      }));
    },
    stop: () => child.stdin.end(),
  };
}
