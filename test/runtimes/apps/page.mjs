// Runs the suite in a page or in a Web Worker, and posts the report to the server.
import * as packages from '../../support/packages.mjs';
import { runSuite } from '../../support/suite.mjs';

const report = await fetch('/files.json')
  .then(async (response) => runSuite(packages, await response.json()))
  .catch((error) => ({ passed: 0, failures: [String(error)] }));
await fetch('/report', { method: 'POST', body: JSON.stringify({ ...report, scope: globalThis.constructor.name }) });
