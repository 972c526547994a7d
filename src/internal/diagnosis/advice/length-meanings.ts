// What the length of a sample suggests.
import type { KeyFacts } from './key-facts.js';
import type { Job } from './left-out.js';
import { piecesOf, type Seen } from './seen.js';

const HASHES_BY_LENGTH: Record<number, string> = {
  16: 'MD5',
  20: 'SHA-1',
  28: 'SHA-224',
  32: 'SHA-256',
  48: 'SHA-384',
  64: 'SHA-512',
};

function ciphertextMeaning(bytes: Uint8Array, key?: KeyFacts): string {
  const { length } = bytes;
  if (String.fromCharCode(...bytes.subarray(0, 8)) === 'Salted__') return "it starts with OpenSSL's Salted__";
  if (key?.rsaBytes) return `${length % key.rsaBytes ? 'not ' : ''}whole blocks of this RSA key`;
  if (length < 16)
    return 'too short for an AES block or a whole tag, which suggests a stream mode with its IV elsewhere';
  if (length % 16 === 0) return `whole AES blocks, which suggests CBC or ECB${length % 128 ? '' : ', or RSA'}`;
  const gcm = length >= 28 ? `; in GCM with its nonce, the plaintext would be ${length - 28} bytes` : '';
  return `not whole AES blocks, so CBC or ECB only behind a header or before a MAC${gcm}`;
}

function signatureMeaning(bytes: Uint8Array, key?: KeyFacts): string {
  const { length } = bytes;
  if (key?.rsaBytes) return `${length === key.rsaBytes ? '' : 'not '}the size for this RSA key`;
  if (bytes[0] === 0x30 && length > 64 && bytes[length > 129 ? 2 : 1] === length - (length > 129 ? 3 : 2)) {
    return 'ECDSA or SM2 in ASN.1';
  }
  if (length === 64) return 'the size of Ed25519, of raw ECDSA or SM2, and of HMAC with SHA-512';
  if (length === 65) return 'the size of ECDSA with a recovery byte, as in Ethereum';
  if (length in HASHES_BY_LENGTH) return `the size of ${HASHES_BY_LENGTH[length]}, plain or in HMAC`;
  if ([96, 132].includes(length)) return 'the size of raw ECDSA';
  if (length % 128 === 0) return `the size of RSA with a key of ${8 * length} bits`;
  return length < 32 ? 'shorter than most MACs, as one that the signer shortens is' : 'the size of no usual signature';
}

function digestMeaning({ length }: Uint8Array): string {
  if (length <= 8) return 'the size of a checksum such as CRC or xxHash, or of a shortened hash';
  return length in HASHES_BY_LENGTH
    ? `the size of ${HASHES_BY_LENGTH[length]}, or of a derived key`
    : 'the size of no usual hash, so it may be shortened, derived, or hold a salt';
}

const MEANINGS = { ciphertext: ciphertextMeaning, signature: signatureMeaning, digest: digestMeaning };

export function lengthLines(job: Job, { text = '', length, wholes }: Seen, key?: KeyFacts): string[] {
  if (length === 0) return [`The ${job} is empty.`];
  if (/^([\da-f]{2}){16,}[\da-f]$/i.test(text)) return [`The ${job} has an odd number of hex digits: one may be lost.`];
  if (wholes.length) {
    return wholes.map(
      ({ bytes, encoding }) => `As ${encoding}, the ${job} is ${bytes.length} bytes: ${MEANINGS[job](bytes, key)}.`,
    );
  }
  const pieces = (text.match(/[\w+/-]{16,}/g) ?? []).slice(0, 6).flatMap(piecesOf);
  const sizes = pieces.map(({ bytes, encoding }) => `${bytes.length} bytes as ${encoding}`).join(', ');
  return [`The ${job} is not hex or base64 as a whole.${sizes && ` Pieces of it are ${sizes}.`}`];
}
