// Formats whose constants would run, or break the syntax, if they reached a finding's code unquoted.
import { createCipheriv, createHash, createHmac, hkdfSync, randomBytes } from 'node:crypto';

/** The global that the attacks would set. */
export const MARK = 'z';

const ATTACKS = [
  `'+(${MARK}=1)+'`,
  `"+(${MARK}=1)+"`,
  `\`+(${MARK}=1)+\``,
  `\${${MARK}=1}`,
  `*/${MARK}=1/*`,
  `/*:a*/%;$&\\`,
  `a\n${MARK}=1//`,
  `a\u2028${MARK}=1//`,
  '__proto__',
];

const KEY = 'Zq3v8Lk1Xw5Tn0Rb7Yc2Hd6Jf9Mg4PsA';
const TEXTS = ['The parcel leaves the depot at nine.', 'Two crates wait at the north gate since noon.'];

function gcm(text, { key = KEY, aad = '' } = {}) {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(aad));
  const body = Buffer.concat([cipher.update(text), cipher.final(), cipher.getAuthTag()]);
  return {
    nonce: nonce.toString('base64'),
    body: body.toString('base64'),
    both: Buffer.concat([nonce, body]).toString('base64'),
  };
}

const mac = (text) => createHmac('sha256', KEY).update(text).digest('hex');
const sourceWith = (literal) => `const label = ${JSON.stringify(literal)}`;

/** Each place for an attack: the type of format, and the input for a text. */
const PLACES = {
  prefix: ['ciphertext', (attack, text) => ({ ciphertext: `${attack}:${gcm(text).both}` })],
  member: [
    'ciphertext',
    (attack, text) => {
      const { nonce, body } = gcm(text);
      return { ciphertext: JSON.stringify({ kind: attack, nonce, [attack]: body }) };
    },
  ],
  aadName: [
    'ciphertext',
    (attack, text) => ({ ciphertext: gcm(text, { aad: 'row-4821' }).both, context: { [attack]: 'row-4821' } }),
  ],
  info: [
    'ciphertext',
    (attack, text) => {
      const key = Buffer.from(hkdfSync('sha256', KEY, '', attack, 32));
      return { ciphertext: gcm(text, { key }).both, source: sourceWith(attack) };
    },
  ],
  header: ['signature', (attack, message) => ({ message, signature: `${attack}=${mac(message)}` })],
  signedName: [
    'signature',
    (attack, message) => ({ message, signature: mac(`1797759667.${message}`), context: { [attack]: '1797759667' } }),
  ],
  signedLabel: [
    'signature',
    (attack, message) => ({ message, signature: mac(attack + message), source: sourceWith(attack) }),
  ],
  hashedLabel: [
    'digest',
    (attack, message) => ({
      message,
      digest: createHash('sha256')
        .update(attack + message)
        .digest('hex'),
      source: sourceWith(attack),
    }),
  ],
};

/** In the shape of the sets, with `place` and `attack`. */
export const HOSTILE_FORMATS = Object.entries(PLACES).flatMap(([place, [type, inputFor]]) =>
  ATTACKS.map((attack, i) => {
    const [first, second] = TEXTS.map((plaintext) => ({
      input: { ...(type !== 'digest' && { key: KEY }), ...inputFor(attack, plaintext) },
      plaintext,
    }));
    return { id: `${place}${i}`, type, place, attack, first, second };
  }),
);
