// V2 envelopes for Bob, made with node:crypto as anyone who has his public key can.
import { createCipheriv, createHmac, publicEncrypt, sign } from 'node:crypto';
import { filled, hex } from './helpers.js';
import { bob } from './keys.js';

export function envelopeAround(inner) {
  const sessionKey = 'A'.repeat(64);
  const cipher = createCipheriv('aes-256-gcm', sessionKey.slice(0, 32), filled(12));
  const body = Buffer.concat([filled(12), cipher.update(inner), cipher.final(), cipher.getAuthTag()]);
  const wrapped = publicEncrypt({ key: bob.publicKey, oaepHash: 'sha256' }, Buffer.from(sessionKey));
  const text = hex(wrapped) + body.toString('hex');
  return `\x02V2${text}${createHmac('sha256', sessionKey).update(text).digest('hex')}\x03`;
}

/** Each field, as text or bytes, behind its length. */
export function fields(...values) {
  const parts = values.map((value) => Buffer.from(value));
  return Buffer.concat(parts.flatMap((part) => [Buffer.from(part.length.toString(16).padStart(8, '0')), part]));
}

/** The plaintext is "x". Like aldelo's sealer, this embeds `senderText` without looking at it. */
export function envelopeFrom(privateKey, senderText) {
  return envelopeAround(fields('x', senderText, hex(sign('sha256', Buffer.from('x'), privateKey))));
}
