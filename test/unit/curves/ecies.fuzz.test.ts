// @module-tag slow
import { eciesDecrypt, eciesEncrypt, exportEcPrivateKey, exportEcPublicKey, toHex } from 'cryptoparity';
import { seededEcKeyPair, seededRandom } from 'cryptoparity/testing';
import { fuzz } from '../../support/fuzz.js';

const { privateKey } = seededEcKeyPair('fuzz', { curve: 'secp256k1' });
const seal = (key, format) => eciesEncrypt(key, 'a message', { format, random: seededRandom(1) });
const sealed = seal(privateKey, 'geth');

fuzz([
  ['ECIES of geth', sealed, (input) => eciesDecrypt(privateKey, input, { format: 'geth' })],
  ['ECIES of eciesgo', seal(privateKey, 'eciesgo'), (input) => eciesDecrypt(privateKey, input, { format: 'eciesgo' })],
  [
    'a bare public key for ECIES',
    `0x${toHex(exportEcPublicKey(privateKey, { format: 'uncompressed' }).subarray(1))}`,
    (input) => seal(input, 'geth'),
  ],
  [
    'a bare private key for ECIES',
    `0x${toHex(exportEcPrivateKey(privateKey, { format: 'raw' }))}`,
    (input) => eciesDecrypt(input, sealed, { format: 'geth' }),
  ],
]);
