// Envelopes as a Go sender writes them, with whatever text it was given for its public key.
import * as root from 'cryptoparity';
import { seededCertificate, seededRandom, seededRsaKeyPair } from 'cryptoparity/testing';
import { envelopeFrom } from '../../support/envelopes.js';
import { hex } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';
import { SAVED_AS } from '../../support/saved-forms.js';

const tls = seededCertificate('releases');
const large = root.exportRsaPrivateKey(seededRsaKeyPair('releases', { bits: 2560 }).privateKey);

function textsOf(privateKey) {
  const spki = root.exportRsaPublicKey(privateKey);
  const pkcs1 = root.exportRsaPublicKey(privateKey, { format: 'pkcs1' });
  return {
    SPKI: spki,
    'PKCS#1': pkcs1,
    'the private key': privateKey,
    'the key twice': spki + pkcs1,
    'two keys': spki + alice.publicPem,
  };
}

const FORMS = { ...SAVED_AS, 'hex with a newline': (pem) => `${hex(Buffer.from(pem))}\n` };

export function* senderTexts() {
  const senders = [
    [large, textsOf(large)],
    [tls.key, { 'a certificate': tls.cert, 'a certificate and its key': tls.cert + tls.key }],
  ];
  const open = (envelope) => (packages) => packages.root.openEnvelope(envelope, { recipientPrivateKey: bob.pem });
  for (const [privateKey, texts] of senders) {
    for (const [name, pem] of Object.entries(texts)) {
      for (const [form, save] of Object.entries(FORMS)) {
        yield [`an envelope with ${name}, saved as ${form}`, open(envelopeFrom(privateKey, save(pem)))];
      }
    }
  }
  const jwk = JSON.stringify(root.exportRsaPublicKey(large, { format: 'jwk' }), null, 32);
  yield ['an envelope with a JWK', open(envelopeFrom(large, jwk))];
}

export function* sealing() {
  const { SPKI, 'PKCS#1': pkcs1 } = textsOf(large);
  for (const [name, pem] of Object.entries({ SPKI, 'PKCS#1': pkcs1 })) {
    for (const [form, save] of Object.entries(FORMS)) {
      const parties = { recipientPublicKey: bob.publicPem, senderPrivateKey: large, senderPublicKey: save(pem) };
      const seal = (packages) => packages.root.sealEnvelope('m', { ...parties, random: seededRandom(1) });
      yield [`sealing with ${name}, saved as ${form}`, seal];
    }
  }
}
