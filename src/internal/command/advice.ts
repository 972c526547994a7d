// What to say when nothing fits. It tells lengths and kinds, and never content.
import { type Data, importRsaPrivateKey, importRsaPublicKey } from '../../index.js';
import { dataReadings } from '../diagnosis/data-readings.js';
import { bytesOf, unlessRefused } from '../diagnosis/reading.js';
import { isSalted } from '../diagnosis/salted-readings.js';
import { decodedReadings, textOf, trimmed } from '../diagnosis/text-readings.js';
import { Traced } from '../diagnosis/traced.js';
import type { Inputs } from './fetch-inputs.js';

export interface Advice {
  tried: string[];
  lengths: string[];
  next: string[];
}

const KEYS = 'The key as it is, trimmed, from hex and base64, hashed with SHA-256 and MD5, cut and padded.';
const TEXTS = 'Hex and base64, also quoted, URL-escaped or in parts.';

const KEY_KINDS: Array<[RegExp, string]> = [
  [/ENCRYPTED/, 'The key is itself encrypted: open it with decryptPrivateKey first.'],
  [/OPENSSH|^ssh-/, "The key is in OpenSSH's format: convert it with ssh-keygen -m PKCS8."],
];

function keyFacts(key: Data): { length: string; text: string; rsaBytes?: number } {
  const traced = new Traced(key, '');
  const text = textOf(traced);
  const bits = unlessRefused(() => importRsaPublicKey(key).bits);
  const decoded = decodedReadings(traced).map((reading) => `, or ${reading.traced.value.length} from ${reading.says}`);
  const size = `${bytesOf(text ? trimmed(text) : traced).value.length} bytes${decoded.join('')}`;
  const rsaBytes = bits && Math.ceil(bits / 8);
  return {
    length: `The key is ${bits ? `RSA, with blocks of ${rsaBytes} bytes` : size}.`,
    text: text?.value ?? '',
    rsaBytes,
  };
}

function ciphertextMeaning(bytes: Uint8Array, rsaBytes: number | undefined): string {
  const { length } = bytes;
  if (isSalted(bytes)) return 'it starts with Salted__, so the passphrase or its derivation is what differs';
  if (rsaBytes) return length % rsaBytes ? 'not whole blocks of this RSA key' : 'whole blocks of this RSA key';
  if (length < 16) return 'too short for a block or a tag, so a stream mode with its IV elsewhere, or cut off';
  if (length % 16 === 0) return `whole AES blocks, which suggests CBC or ECB${length % 128 ? '' : ', or RSA'}`;
  const gcm = length >= 28 ? `; in GCM with its nonce, the plaintext would be ${length - 28} bytes` : '';
  return `not whole AES blocks, so not CBC or ECB${length % 8 ? '' : ', though it could be DES'}${gcm}`;
}

function signatureMeaning({ length, 0: first }: Uint8Array, rsaBytes: number | undefined): string {
  if (rsaBytes) return length === rsaBytes ? 'the size for this RSA key' : 'not the size for this RSA key';
  if (first === 0x30 && length > 64 && length < 140) return 'ECDSA or SM2 in ASN.1';
  if (length === 64) return 'Ed25519, raw ECDSA or SM2, or HMAC with SHA-512';
  if ([16, 20, 28, 32, 48].includes(length)) return `an HMAC or a plain hash of ${8 * length} bits`;
  if ([96, 132].includes(length)) return 'raw ECDSA';
  return length % 128 ? 'the size of no usual signature, so it may be cut off' : `RSA with a key of ${8 * length} bits`;
}

function dataLengths(name: string, data: Data, meaning: (bytes: Uint8Array) => string): string[] {
  const readings = dataReadings(new Traced(data, '')).slice(0, 3);
  const lines = readings.map(
    ({ traced: { value }, says }) => `As ${says}, the ${name} is ${value.length} bytes: ${meaning(value)}.`,
  );
  return lines.length
    ? lines
    : [`The ${name} is neither hex nor base64: it may be cut off, or have other text around it.`];
}

export function adviceFor({ key, ciphertext, signature = '', iv, aad, plaintext }: Inputs): Advice {
  const { length, text, rsaBytes } = keyFacts(key);
  const keyAdvice = [
    ...KEY_KINDS.flatMap(([pattern, advice]) => (pattern.test(text) ? [advice] : [])),
    'Check that both sides have the same key, from the same environment.',
  ];
  if (ciphertext === undefined) {
    return {
      tried: [
        KEYS,
        TEXTS,
        'HMAC, RSA v1.5 and PSS, ECDSA, Ed25519 and SM2, with each hash.',
        'The message with other line ends, decoded, and hashed twice.',
      ],
      lengths: [length, ...dataLengths('signature', signature, (bytes) => signatureMeaning(bytes, rsaBytes))],
      next: [
        ...keyAdvice,
        'Use the very bytes that were signed, not JSON that was parsed and written again.',
        'See whether the signer puts more into the message, such as a timestamp, a method or a path.',
      ],
    };
  }
  const isPublic = rsaBytes ? !unlessRefused(() => importRsaPrivateKey(key)) : /BEGIN (PUBLIC|CERT)/.test(text);
  const next = [
    isPublic && 'The key is a public key: decryption needs the private one.',
    ...keyAdvice,
    iv === undefined && 'If the IV or nonce is fixed in the code or sent apart, give it with --iv.',
    aad === undefined && 'If the last argument of Seal is not nil, give it with --aad.',
    plaintext === undefined && 'If the plaintext is binary or very short, give it with --plaintext-file.',
    'If the key comes from PBKDF2, scrypt, Argon2 or HKDF, derive it first and give the result.',
  ];
  return {
    tried: [
      KEYS,
      TEXTS,
      'AES in GCM, CBC, ECB, CFB, CTR and OFB, ChaCha20-Poly1305, NaCl, DARE, Salted__, RSA, SM2 and envelopes.',
      'The IV or nonce first, last, all zeros or from the key, and each padding.',
    ],
    lengths: [length, ...dataLengths('ciphertext', ciphertext, (bytes) => ciphertextMeaning(bytes, rsaBytes))],
    next: next.filter((line) => line !== false),
  };
}
