#!/usr/bin/env node
// The `cryptoparity` command.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { diagnoseCiphertext } from './diagnose.js';

const { values } = parseArgs({
  allowPositionals: true,
  options: { 'key-file': { type: 'string' }, 'ciphertext-file': { type: 'string' }, help: { type: 'boolean' } },
});
if (values.help || !values['key-file'] || !values['ciphertext-file']) {
  console.log('Usage: cryptoparity diagnose --key-file FILE --ciphertext-file FILE');
  process.exitCode = values.help ? 0 : 2;
} else {
  const [key, ciphertext] = [readFileSync(values['key-file']), readFileSync(values['ciphertext-file'])];
  const [finding] = diagnoseCiphertext({ key, ciphertext });
  console.log(finding ? `${finding.summary}\n\n${finding.code}` : 'Nothing fits.');
  process.exitCode = finding ? 0 : 1;
}
