import { runSuite } from '../../support/suite.mjs';

export function start(packages) {
  globalThis.run = (files) => runSuite(packages, files);
}
