// Two RSA keys that Go made, from the vectors, as PEM and as Node's key objects.
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { vectorFiles } from './vector-files.mjs';

function withForms(hexOfPem) {
  const pem = Buffer.from(hexOfPem, 'hex').toString();
  const privateKey = createPrivateKey(pem);
  const publicKey = createPublicKey(privateKey);
  return { pem, publicPem: publicKey.export({ type: 'spki', format: 'pem' }), privateKey, publicKey };
}

const { calls } = vectorFiles['aldelo-public-key'].cases.find(({ name }) => name === 'encrypt and sign');

export const alice = withForms(calls[0].args[2]);
export const bob = withForms(calls[1].args[1]);
