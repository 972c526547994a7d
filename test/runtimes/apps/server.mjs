import process from 'node:process';
import * as packages from '../../support/packages.mjs';
import { printReport, runSuite } from '../../support/suite.mjs';
import { storedFiles, vectorFiles } from '../../support/vector-files.mjs';

const runtime = ['bun', 'deno', 'node'].find((name) => process.versions[name]);
const kernels = !process.argv.includes('no-kernels');
const report = await runSuite(packages, { ...vectorFiles, ...storedFiles }, { kernels });
if (!printReport(`${runtime} ${process.versions[runtime]}`, report)) process.exitCode = 1;
