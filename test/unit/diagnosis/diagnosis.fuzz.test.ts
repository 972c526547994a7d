// Each input fits no cipher, so that a run reads its text and spends no time on decrypting.
import { diagnoseCiphertext, diagnoseSignature } from 'cryptoparity/diagnose';
import { fuzz } from '../../support/fuzz.js';
import { utf8 } from '../../support/helpers.js';

const asSignature = (signature) => diagnoseSignature({ key: 'k', message: 'm', signature });

fuzz([
  ['a key to diagnose', utf8('"cGx1bSBoYXJib3Vy%3D"\n'), (key) => diagnoseCiphertext({ key, ciphertext: '' })],
  [
    'a message to diagnose',
    utf8('{"a": [1]}\r\n'),
    (message) => diagnoseSignature({ key: 'k', message, signature: '00' }),
  ],
  ['parts to diagnose', utf8('"v1=00ff%3AcGx1%2B%2F%3D%3D"'), asSignature],
  ['JSON to diagnose', utf8('{"iv":"00ff","data":"cGx1"}'), asSignature],
]);
