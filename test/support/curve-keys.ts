// A new key on a curve, in each container that OpenSSL writes.
import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { derOf, pemOf, tlv } from './saved-forms.js';

export function curveKey(name) {
  const isEc = !name.endsWith('25519');
  const { privateKey: pkcs8, publicKey: spki } = generateKeyPairSync(isEc ? 'ec' : name.toLowerCase(), {
    namedCurve: name,
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    publicKeyEncoding: { type: 'spki', format: 'pem' },
  });
  // Read back from PEM, because Node 20 can deadlock when it exports a new key as a JWK.
  const key = createPrivateKey(pkcs8);
  const jwk = key.export({ format: 'jwk' });
  const [secret, x, y] = [jwk.d, jwk.x, jwk.y ?? ''].map((text) => Buffer.from(text, 'base64url').toString('hex'));
  // The reader looks at nothing in a certificate but the key, so the other fields are empty.
  const toBeSigned = tlv(0x30, 'a003020102020101', '3000'.repeat(4), derOf(spki));
  return {
    family: isEc ? 'EC' : name,
    curve: isEc ? name : undefined,
    secret,
    point: isEc ? `04${x}${y}` : x,
    key,
    jwk,
    pkcs8,
    spki,
    sec1: isEc ? key.export({ type: 'sec1', format: 'pem' }) : undefined,
    cert: pemOf('CERTIFICATE', tlv(0x30, toBeSigned, '3000030100')),
  };
}
