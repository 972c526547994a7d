// What holds for every argument of go/*: its errors use its name in Go, and a detached buffer is refused.
import { expect, test } from 'vitest';
import { GO_CALLS } from '../../support/go-calls.js';
import { filled, flipped, utf8 } from '../../support/helpers.js';
import * as packages from '../../support/packages.mjs';
import { failureOf, withOneDetached } from '../../support/spoilers.js';

// These take streams, paths or options alone.
const TESTED_APART = /^aileron\.Copy$|^doraemon\.Load|(RsaCreateKey|GenerateKeyPair|Certificate|TLSConfig)Async$/;
// These run for long on any value of the right type.
const SLOW = /^aldelo\.(PasswordHash|Generate32)/;

function wrongValues(good, name) {
  if (typeof good === 'number') return name === 'repeat' ? [] : [-1, 0, 2 ** 40];
  if (Array.isArray(good)) return [[], good.slice(1), good.with(0, filled(40))];
  if (!(good instanceof Uint8Array)) return [];
  return [filled(0), utf8('abc'), utf8('ab'.repeat(4100)), flipped(good, good.length >> 1), '\ud83d'];
}

test('every function is listed', () => {
  const { root, testing, ...goPackages } = packages;
  const functions = Object.entries(goPackages).flatMap(([owner, members]) =>
    Object.entries(members)
      .filter(([, member]) => typeof member === 'function' && member.length && !/^class/.test(member))
      .map(([name]) => `${owner}.${name}`),
  );
  const listed = GO_CALLS.map(([name]) => name);
  expect(functions.length).toBeGreaterThan(100);
  expect(functions.filter((name) => !listed.includes(name) && !TESTED_APART.test(name))).toEqual([]);
});

test.each(GO_CALLS)("%s uses Go's names, and refuses detached buffers", async (title, action, named) => {
  const [names, args] = [Object.keys(named), Object.values(named)];
  const subject = (choices) => new RegExp(`^(the (\\w+ of )?)?(${choices.join('|')})\\b`);
  const isKnown = (word) => names.includes(word) || word in packages.root || word === 'addOn';
  const quick = !SLOW.test(title);
  if (quick) expect(await failureOf(action, args)).toBeUndefined();

  const misnamed = [];
  for (const [i, name] of names.entries()) {
    const { message } = await failureOf(action, args.with(i, Symbol()));
    if (!subject([name]).test(message)) misnamed.push(`${name}: ${message}`);
    for (const value of quick && !title.endsWith('Async') ? wrongValues(args[i], name) : []) {
      const error = await failureOf(action, args.with(i, value));
      if (!error) continue;
      // This one is about the runtime.
      if (error.code === 'UNSUPPORTED' && /WebAssembly/.test(error.message)) continue;
      const strangers = error.message.match(/\b[a-z]+[A-Z]\w*/g)?.filter((word) => !isKnown(word));
      // A wrong key or label shows as data that does not open, and some errors are about a result or a product.
      const isNamed = subject([...names, 'result', 'bytes']).test(error.message);
      if (!isNamed || strangers?.length) misnamed.push(`${name}: ${error.message}`);
    }
  }
  expect(misnamed).toEqual([]);

  for (const [place, detached] of withOneDetached(named)) {
    expect(await failureOf(action, Object.values(detached)), place).toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining('is detached'),
    });
  }
});
