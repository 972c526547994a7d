// bcrypt without WebAssembly: bcryptjs, run step by step so that it can be stopped.
import { fail } from '../base/errors.js';
import { decodeUtf8 } from '../base/text.js';
import { takeContinuation } from '../engine/bcryptjs-host.js';
import { hash } from '../engine/generated/bcryptjs.js';
import { stepsInLine } from '../engine/line.js';
import { runSteps, type Steps } from '../engine/steps.js';
import { perform, type Work } from '../engine/work.js';
import { bcryptSetting, MAX_PASSWORD_BYTES } from './bcrypt-format.js';

/** In bytes of UTF-8. */
export const LONGEST_CHARACTER = 4;
const DIGEST_CHARACTERS = 31;

/** bcryptjs takes only text. It reads 72 bytes, so a character that straddles that limit is passed whole. */
function passwordText(password: Uint8Array): string {
  for (let length = MAX_PASSWORD_BYTES; length < MAX_PASSWORD_BYTES + LONGEST_CHARACTER; length++) {
    const text = decodeUtf8(password.subarray(0, length));
    if (text !== undefined) return text;
  }
  return fail('UNSUPPORTED', 'a bcrypt password that is not UTF-8 needs WebAssembly');
}

function* bcryptjsSteps(password: string, setting: string): Steps<string> {
  let fraction = 0;
  let written = '';
  const onEnd = (error: Error | null, result: string): void => {
    if (error) throw error;
    written = result;
  };
  hash(password, setting, onEnd, (done: number) => {
    fraction = done;
  });
  for (let next = takeContinuation(); next; next = takeContinuation()) {
    yield fraction;
    next();
  }
  return written.slice(-DIGEST_CHARACTERS);
}

/** The characters that end a hash. */
export function bcryptjsDigest(password: Uint8Array, salt: Uint8Array, cost: number): Work<string> {
  const text = passwordText(password);
  const start = (): Steps<string> => bcryptjsSteps(text, bcryptSetting(cost, salt));
  return perform({ now: () => runSteps(start()), later: (report) => stepsInLine(0, start, report) });
}
