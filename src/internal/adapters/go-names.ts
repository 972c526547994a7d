// Errors from shared code name the root's arguments. A caller of go/* knows them by Go's names.
import { CryptoParityError } from '../base/errors.js';
import type { Work } from '../engine/work.js';

/** Go's name for each of the root's. */
export type GoNames = Record<string, string>;

// A plain word names an argument only as the subject of a message. A word in camel case does so anywhere.
const ARGUMENT = /^(the (?:\w+ of )?)?([a-z]+)\b|\b[a-z]+[A-Z]\w*/g;

/** Changes the error in place, so that it keeps its class, its cause and its stack. */
function rename(error: unknown, names: GoNames): unknown {
  if (!(error instanceof CryptoParityError)) return error;
  const { message, stack } = error;
  error.message = message.replace(ARGUMENT, (match, lead = '', name = match) =>
    Object.hasOwn(names, name) ? lead + names[name] : match,
  );
  error.stack = stack?.replace(message, () => error.message);
  return error;
}

export function withGoNames<T>(names: GoNames, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw rename(error, names);
  }
}

export function* goNamedWork<T>(names: GoNames, plan: () => Work<T>): Work<T> {
  try {
    return yield* plan();
  } catch (error) {
    throw rename(error, names);
  }
}
