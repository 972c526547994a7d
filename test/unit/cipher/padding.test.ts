import * as root from 'cryptoparity';
import { expect, test } from 'vitest';
import { bytes, check, integer } from '../../support/arbitraries.js';
import { expectCode, filled, hex, recorded, unhex } from '../../support/helpers.js';

test.each([
  ['PKCS7', root.padPkcs7, root.unpadPkcs7],
  ['ISO7816', root.padIso7816, root.unpadIso7816],
])("%s gives Go's bytes", (scheme, pad, unpad) => {
  for (const { args, returns } of recorded(`aileron.Pad${scheme}`)) {
    expect(pad(args[1], args[0])).toEqual(returns);
    expect(unpad(returns, args[0])).toEqual(args[1]);
  }
});

test('ISO 10126 draws its filler from random', () => {
  expect(hex(root.padIso10126('aac', 6, { random: (length) => filled(length, 0xaa) }))).toBe('616163aaaa03');
});

test.each(['Pkcs7', 'Iso7816', 'Iso10126'])('%s round-trips at every block size', (scheme) => {
  check(200, bytes(600), integer(1, 255), (data, size) => {
    expect(root[`unpad${scheme}`](root[`pad${scheme}`](data, size), size)).toEqual(data);
  });
  for (const size of [0, 256, 1.5]) expectCode(() => root[`pad${scheme}`]('', size), 'INVALID_ARGUMENT', /blockSize/);
});

test.each([
  ['Pkcs7', ['', '010101', '01020300', '01020902', '0505050505050505', '03040404']],
  ['Iso7816', ['', '800000', '00000000', '80000001', '0000008000000000']],
  ['Iso10126', ['', '010101', '01020300', '0505050505050505']],
])('unpad%s is strict', (scheme, inputs) => {
  for (const input of inputs) expectCode(() => root[`unpad${scheme}`](unhex(input), 4), 'INVALID_PADDING');
});
