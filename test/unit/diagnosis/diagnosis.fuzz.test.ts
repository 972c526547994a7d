// @module-tag slow
// @module-tag native
// The input fits no cipher, so that a run reads its text and spends no time on decrypting.
import { diagnoseCiphertext } from 'cryptoparity/diagnose';
import { fuzz } from '../../support/fuzz.js';
import { utf8 } from '../../support/helpers.js';

fuzz([['a key to diagnose', utf8('"cGx1bSBoYXJib3Vy%3D"\n'), (key) => diagnoseCiphertext({ key, ciphertext: '' })]]);
