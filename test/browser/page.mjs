// Offers the driver the checks on these entry points. The page starts each one itself, because code that the driver
// evaluates is exempt from the page's policy.
import { endlessCalls } from '../support/live/passwords.mjs';
import { runSuite } from '../support/suite.mjs';

export function offer(packages) {
  const { root } = packages;
  const calls = {
    ...endlessCalls(root),
    'PBKDF2 with SHA-3': (options) =>
      root.pbkdf2Async('p', 's', { hash: root.sha3_256, iterations: 2 ** 30, ...options }),
  };
  const actions = {
    suite: (files, options) => runSuite(packages, JSON.parse(files), options),
    endlessCalls: () => Object.keys(calls),
    abort: (name) => calls[name]({ signal: AbortSignal.timeout(200) }).catch((reason) => reason.name),
  };
  globalThis.act = async (name, ...args) => {
    await new Promise((resolve) => setTimeout(resolve));
    return actions[name](...args);
  };
}
