import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../../', import.meta.url));

/** The import path of each entry point, under the name that the vectors use. */
export const ENTRY_POINTS = {
  root: 'cryptoparity',
  testing: 'cryptoparity/testing',
  diagnose: 'cryptoparity/diagnose',
  ...Object.fromEntries(
    readdirSync(`${CHECKOUT}src/go`).map((file) => [file.slice(0, -3), `cryptoparity/go/${file.slice(0, -3)}`]),
  ),
};

// A user's shell has none of what npm and Vitest put in ours.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|VITEST|NODE_ENV$|FORCE_COLOR$)/.test(name)),
);

/** Gives what the command printed on both streams, and throws that if it fails. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: { ...env, NO_COLOR: '1' },
    encoding: 'utf8',
    timeout: 540_000,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? ''}\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** Runs a tool that is installed in `cwd`. */
export const tool = (cwd, name, ...args) => run(cwd, `${cwd}/node_modules/.bin/${name}`, ...args);
