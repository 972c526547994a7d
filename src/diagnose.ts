// Finds the format of a ciphertext or a signature by trying the usual ones. A tool for development.
import { aesGcmDecrypt, type Bytes, sha256, verifyHmac } from './index.js';

/** One way in which the input fits. */
export interface Finding {
  certainty: 'proven' | 'likely';
  summary: string;
  plaintext?: Bytes;
  code: string;
}

/** The formats in which a ciphertext opens, best first. */
export function diagnoseCiphertext({ key, ciphertext }: { key: Uint8Array; ciphertext: Uint8Array }): Finding[] {
  const code =
    "import { aesGcmDecrypt } from 'cryptoparity';\n\nexport const decrypt = (input) => aesGcmDecrypt(input.key, input.ciphertext);\n";
  try {
    return [{ certainty: 'proven', summary: 'AES-GCM, nonce first', plaintext: aesGcmDecrypt(key, ciphertext), code }];
  } catch {
    return [];
  }
}

/** The formats in which a signature verifies, best first. */
export function diagnoseSignature(input: { key: Uint8Array; message: Uint8Array; signature: Uint8Array }): Finding[] {
  const code =
    "import { sha256, verifyHmac } from 'cryptoparity';\n\nexport const verify = (input) => verifyHmac(sha256, input.key, input.message, input.signature);\n";
  const fits = verifyHmac(sha256, input.key, input.message, input.signature);
  return fits ? [{ certainty: 'proven', summary: 'HMAC-SHA256', code }] : [];
}
