// The fields of each job, and the words beside them.
import type { DiagnosisJob } from '../diagnosis/run.js';
import type { FieldWording } from './field.js';

export interface JobForm {
  required: Record<string, FieldWording>;
  /** Folded away under `optionalTitle`. */
  optional: Record<string, FieldWording>;
  optionalTitle?: string;
  /** The fields that a further sample may have of its own. */
  varying: string[];
}

export const CONTEXT: FieldWording = {
  label: 'Context',
  hint: 'Whatever else you hold: headers, a timestamp, a salt, costs. One "Name: value" or "name=value" on each line.',
  rows: 4,
};

export const SOURCE: FieldWording = {
  label: 'Source',
  hint: "The other side's code. Only its strings and numbers are read. It is never run.",
  rows: 6,
};

const EXACT_BYTES = 'Pasting can change line ends, so drop a file to keep every byte.';

export const JOB_FORMS: Record<DiagnosisJob, JobForm> = {
  ciphertext: {
    required: {
      key: { label: 'Key', hint: 'A key, a passphrase or a private key.', rows: 2 },
      ciphertext: { label: 'Ciphertext', hint: 'One whole message. Paste it or drop a file.', rows: 5 },
    },
    optional: {
      iv: { label: 'IV or nonce', hint: 'If it is fixed in the code or travels apart.', rows: 1 },
      aad: { label: 'Associated data', hint: "The last argument of Go's Seal, or an RSA-OAEP label.", rows: 1 },
      plaintext: { label: 'Known plaintext', hint: 'The whole of it. It helps with short or binary data.', rows: 2 },
    },
    optionalTitle: 'IV and other known values',
    varying: ['ciphertext', 'iv', 'aad', 'plaintext'],
  },
  signature: {
    required: {
      key: { label: 'Key', hint: 'A shared secret, a public key or a certificate.', rows: 2 },
      message: { label: 'Message', hint: `What was signed. ${EXACT_BYTES}`, rows: 4 },
      signature: { label: 'Signature', hint: 'The signature, the MAC or the whole header.', rows: 3 },
    },
    optional: {},
    varying: ['message', 'signature'],
  },
  digest: {
    required: {
      message: { label: 'Message', hint: `What was hashed, such as a file or a password. ${EXACT_BYTES}`, rows: 4 },
      digest: { label: 'Digest', hint: 'The checksum, id, password hash or derived key.', rows: 3 },
    },
    optional: {},
    varying: ['message', 'digest'],
  },
};

/** What advice and doubts call each input. */
export const INPUT_LABELS: Record<string, string> = {
  key: '“Key”',
  ciphertext: '“Ciphertext”',
  iv: '“IV or nonce”',
  aad: '“Associated data”',
  plaintext: '“Known plaintext”',
  message: '“Message”',
  signature: '“Signature”',
  digest: '“Digest”',
  context: '“Context”',
  source: '“Source”',
  more: '“Further samples”',
};
