import * as root from 'cryptoparity';
import { expect, test } from 'vitest';
import { expectCode, hex, recorded } from '../../support/helpers.js';

test.each([256, 512])("delium%i gives the raw form of Go's digest", (bits) => {
  for (const { args, returns } of recorded(`delium.D${bits}`)) {
    const action = () => root[`delium${bits}`](...args);
    if (args[1] >= 2 && args[2] >= 0) expect(hex(action())).toBe(returns.String);
    else expectCode(action, 'INVALID_ARGUMENT', /deleteStep|repeat/);
  }
  for (const { args, returns } of recorded(`delium.D${bits}C`)) {
    const action = () => root[`delium${bits}Complex`](...args);
    if (/#(1$|-)/.test(args[1])) expectCode(action, 'INVALID_ARGUMENT', /at least 2/);
    else expect(hex(action())).toBe(returns.String);
  }
});

test('a bad path is named by its part, without its secret add-on', () => {
  expectCode(() => root.delium256Complex('x', 'a#3/hunter2'), 'INVALID_ARGUMENT', /^path part 2 (?!.*hunter2)/);
});
