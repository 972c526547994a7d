// Runs the code of a finding against the sources.
import * as root from 'cryptoparity';

/** The module's one export. Only what it imports is in scope, so a missing import fails. */
export function compile({ code }) {
  const [, names, body] = code.match(/^import \{ (.+) \} from 'cryptoparity';\n\nexport (function .*)$/s);
  return new Function('root', `'use strict'; const { ${names} } = root; return ${body}`)(root);
}
