// A miss spends the search's whole budget, so this runs only what reads the input: headers, ingredients and advice.
// @module-tag slow
// @module-tag native
import { adviceFor } from '../../../src/internal/diagnosis/advice/advice.js';
import { openInquiry } from '../../../src/internal/diagnosis/search/inquiry.js';
import { scopesUnder } from '../../../src/internal/diagnosis/signed/header/header-steps.js';
import { headersOf } from '../../../src/internal/diagnosis/signed/header/placement.js';
import { suppliesOf } from '../../../src/internal/diagnosis/signed/text/ingredients.js';
import { fuzz } from '../../support/fuzz.js';
import { utf8 } from '../../support/helpers.js';

function read(fields) {
  const input = { key: 'k', ...fields };
  const inquiry = openInquiry(input, { required: ['key', 'signature'], optional: ['message'] }, false);
  for (const header of headersOf('signature', inquiry).slice(0, 2)) {
    const scopes = scopesUnder(header, inquiry);
    if (scopes) suppliesOf(header, inquiry, scopes);
  }
  adviceFor('signature', input);
}

const asSignature = (signature) => read({ message: 'mail', signature });

fuzz([
  ['a signed message', utf8('{"a": [1], "sign": ""}\r\n'), (message) => read({ message, signature: '00ff00ff' })],
  ['a signature header', utf8('"t=1797753272,v1=00ff00ff%3AbWFpbA%3D%3D"'), asSignature],
  ['a signature in JSON', utf8('{"ts":1797753272,"sig":"cGx1bSBo"}'), asSignature],
  ['a whole token', utf8('eyJhbGciOiJIUzI1NiJ9.eyJleHAiOjEuNX0.cGx1bSBo'), (signature) => read({ signature })],
]);
