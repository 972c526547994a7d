// Runs the code of a finding against the sources.
import * as root from 'cryptoparity';
import { exportsOf } from '../diagnosis/judge.mjs';

/** All that the code exports. Only what it imports is in scope, so a missing import fails. */
export const moduleOf = ({ code }) => exportsOf(code, root);

/** The export that reads: `decrypt`, `verify` or `digest`. */
export function compile(finding) {
  const { decrypt, verify, digest } = moduleOf(finding);
  return decrypt ?? verify ?? digest;
}
