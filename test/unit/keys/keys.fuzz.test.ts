// Mutates each container of a key, encrypted keys, and the sender text of an envelope.
import { scryptSync } from 'node:crypto';
import { decryptPrivateKey } from 'cryptoparity';
import { readSender } from '../../../src/internal/envelope/sender.js';
import { findKey, readBareKey } from '../../../src/internal/keys/reader.js';
import { curveKey } from '../../support/curve-keys.js';
import { identifier, integer, lock, pbkdf2Of, SALT, scryptOf } from '../../support/encrypted-keys.js';
import { fuzz } from '../../support/fuzz.js';
import { hex, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';
import { derOf, pemOf, tlv, utf16 } from '../../support/saved-forms.js';

const p256 = curveKey('P-256');
const ed25519 = curveKey('Ed25519');
const read = (family) => (input) => readBareKey(input, [32], true) ?? findKey(input, 'key', family, 'public');
const decrypt = (input) => decryptPrivateKey(input, 'p', { limits: { iterations: 100, memoryKiB: 64 } });
const version2 = tlv(0x30, '020101300506032b6570', tlv(4, tlv(4, ed25519.secret)), tlv(0x81, '00', ed25519.point));
const parameters = pemOf('EC PARAMETERS', tlv(6, '2a8648ce3d030107'));

fuzz([
  ...['pkcs8', 'sec1', 'spki', 'cert'].map((container) => [`EC ${container}`, derOf(p256[container]), read('EC')]),
  ['EC JWK', JSON.stringify(p256.jwk), read('EC')],
  ['OKP JWK in UTF-16', utf16(JSON.stringify(ed25519.jwk)), read('Ed25519')],
  ['PKCS#8 version 2', version2, read('Ed25519')],
  ['a bundle with headers', parameters + p256.sec1.replace('-----\n', '-----\nA: b\n c\n\n'), read('EC')],
  ['a bare key', p256.secret, read('EC')],
  ['PBKDF2', lock(version2, pbkdf2Of(1, SALT, integer(16), identifier('2a864886f70d0207', '0500'))), decrypt],
  ['scrypt', lock(version2, scryptOf(4, 1, 1), scryptSync('p', SALT, 16, { N: 4, r: 1, p: 1 })), decrypt],
  ['Proc-Type PEM', p256.key.export({ type: 'sec1', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'p' }), decrypt],
  ['what was decrypted', derOf(p256.sec1), (input) => decrypt(lock(input))],
  ['plain sender text', alice.publicPem.trimEnd(), readSender],
  ['sender text in hex', alice.publicKey.export({ type: 'pkcs1', format: 'pem' }), (pem) => readSender(utf8(hex(pem)))],
]);
