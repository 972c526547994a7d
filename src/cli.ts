#!/usr/bin/env node
// The `cryptoparity` command. It is built as dist/node/cli.js, from where it finds the page and package.json.
import { readFileSync } from 'node:fs';
import { CryptoParityError } from './index.js';
import { readInputs } from './internal/command/fetch-inputs.js';
import { HELP } from './internal/command/help.js';
import { adviceReport, jsonReport, progressLine, textReport } from './internal/command/report.js';
import { type DiagnoseRequest, readRequest, UsageError } from './internal/command/usage.js';
import { investigate } from './internal/diagnosis/front-end/investigate.js';

const EXIT = { success: 0, nothingFits: 1, wrongUse: 2 };
const ERASE_LINE = '\r\x1b[K';

const ANSWERS = {
  help: (): string => HELP,
  page: (): string => `${new URL('../diagnose.html', import.meta.url)}\n`,
  version: (): string =>
    `${JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version}\n`,
};

function onTerminal(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(text);
}

async function diagnose(request: DiagnoseRequest): Promise<number> {
  const { job, output, codeField, quickOnly } = request;
  const input = await readInputs(request);
  const onThorough = (fraction: number): void => onTerminal(progressLine(fraction));
  const outcome = await investigate(job, input, { quickOnly, onThorough }).finally(() => onTerminal(ERASE_LINE));
  const { findings, advice } = outcome;
  if (output === 'json') process.stdout.write(jsonReport(outcome));
  else if (advice) (output === 'code' ? process.stderr : process.stdout).write(adviceReport(advice));
  else process.stdout.write(output === 'code' ? findings[0][codeField] : textReport(findings, codeField));
  return advice ? EXIT.nothingFits : EXIT.success;
}

async function main(args: string[]): Promise<number> {
  const request = readRequest(args);
  if (request.command === 'diagnose') return diagnose(request);
  process.stdout.write(ANSWERS[request.command]());
  return EXIT.success;
}

function explain(error: unknown): number {
  const isExpected = error instanceof UsageError || error instanceof CryptoParityError;
  console.error(isExpected ? `cryptoparity: ${error.message}\nSee cryptoparity diagnose --help.` : error);
  return EXIT.wrongUse;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exit(explain(error));
});

process.exitCode = await main(process.argv.slice(2)).catch(explain);
