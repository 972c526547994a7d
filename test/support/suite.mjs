// The suite for runtimes with no test framework: the vectors, then what recorded calls cannot express.
import { longInputChecks } from './live/long-input.mjs';
import { passwordChecks } from './live/passwords.mjs';
import { recordedTwinChecks } from './live/recorded.mjs';
import { twinChecks } from './live/twins.mjs';
import { webTwinChecks } from './live/web-twins.mjs';
import { checkFiles } from './vectors.mjs';

export async function runSuite(packages, files, options) {
  const report = checkFiles(packages, files, options);
  const { root } = packages;
  const checks = {
    ...longInputChecks(root),
    ...twinChecks(root),
    ...webTwinChecks(root),
    ...recordedTwinChecks(packages, files),
    ...passwordChecks(root),
  };
  for (const [name, run] of Object.entries(checks)) {
    try {
      await run();
      report.passed++;
    } catch (error) {
      report.failures.push(`${name}: ${error.message}`);
    }
  }
  return report;
}

/** Prints a report and says whether it is clean. */
export function printReport(title, { passed, failures }) {
  console.log([title, ...failures, `${passed} passed, ${failures.length} failed`].join('\n'));
  return passed > 0 && failures.length === 0;
}
