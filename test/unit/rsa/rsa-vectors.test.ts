// WebCrypto has its own padding code, so the Async twins are held to Go's recorded answers too.
import { expect, test } from 'vitest';
import * as packages from '../../support/packages.mjs';
import { failureOf } from '../../support/spoilers.js';
import { vectorFiles } from '../../support/vector-files.mjs';
import { decodeValue } from '../../support/vectors.mjs';

test.each(vectorFiles.rsa.cases)('Async: $name', async ({ calls }) => {
  for (const [i, { call, args, throws, returns }] of calls.entries()) {
    const twin = decodeValue({ func: `${call}Async` }, [], packages);
    const values = decodeValue(args, [], packages);
    if (throws) expect(await failureOf(twin, values), `call ${i}`).toBeInstanceOf(packages.root.CryptoParityError);
    else expect(await twin(...values), `call ${i}`).toEqual(decodeValue(returns));
  }
});
