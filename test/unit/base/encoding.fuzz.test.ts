import { fromBase64, fromHex, toBase64, toHex } from 'cryptoparity';
import { fuzz } from '../../support/fuzz.js';
import { filled } from '../../support/helpers.js';

// Long enough for the runtime's own decoders.
const long = filled(4200, 0xfb);

fuzz([
  ['fromHex of a long file', `\ufeff${toHex(long)}\n`, (input) => fromHex(input.toString())],
  ['fromBase64 of a long file', `\ufeff${toBase64(long)}\n`, (input) => fromBase64(input.toString())],
  ['fromBase64 of lines', '-_8\r\n-_8\r\n', (input) => fromBase64(input.toString('latin1'), { variant: 'rawUrl' })],
]);
