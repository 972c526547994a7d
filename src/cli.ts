#!/usr/bin/env node
// The `cryptoparity` command.
import { type CiphertextInput, diagnoseCiphertext, diagnoseSignature, type SignatureInput } from './diagnose.js';
import { CryptoParityError } from './index.js';
import { readInputs } from './internal/command/fetch-inputs.js';
import { adviceReport, codeReport, jsonReport, textReport } from './internal/command/report.js';
import { HELP, readRequest, UsageError } from './internal/command/usage.js';
import { adviceFor } from './internal/diagnosis/advice/advice.js';

const EXIT = { success: 0, nothingFits: 1, wrongUse: 2 };

async function main(args: string[]): Promise<number> {
  const request = readRequest(args);
  const { output } = request;
  if (output === 'help') {
    process.stdout.write(HELP);
    return EXIT.success;
  }
  const inputs = await readInputs(request);
  const findings =
    'ciphertext' in inputs
      ? diagnoseCiphertext(inputs as CiphertextInput)
      : diagnoseSignature(inputs as SignatureInput);
  const advice = findings.length ? undefined : adviceFor('ciphertext' in inputs ? 'ciphertext' : 'signature', inputs);
  if (output === 'json') process.stdout.write(jsonReport(findings, advice));
  else if (advice) (output === 'code' ? process.stderr : process.stdout).write(adviceReport(advice));
  else process.stdout.write(output === 'code' ? codeReport(findings[0], inputs) : textReport(findings, inputs));
  return advice ? EXIT.nothingFits : EXIT.success;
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
