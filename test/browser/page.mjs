import * as packages from '../support/packages.mjs';
import { runSuite } from '../support/suite.mjs';

// Started by the page itself, because code that the test driver evaluates is exempt from the page's policy.
const started = new Promise((resolve) => {
  globalThis.start = (files, options) => setTimeout(resolve, 0, [files, options]);
});

globalThis.report = started.then(async ([files, options]) => {
  const fileAccess = {
    name: 'no files',
    calls: [{ call: 'doraemon.LoadX509KeyPairTLSConfig', args: ['a', 'b'], throws: true }],
  };
  return runSuite(packages, { ...files, browser: { cases: [fileAccess] } }, options);
});
