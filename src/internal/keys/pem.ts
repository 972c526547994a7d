// PEM (RFC 7468).
import { decodeLooseBase64, encodeBase64 } from '../base/base64.js';

export interface PemBlock {
  label: string;
  /** Undefined if the block has no END line or its base64 is damaged. */
  bytes: Uint8Array | undefined;
  /** Whether it has the header of OpenSSL's traditional encryption. */
  encrypted: boolean;
}

/** Lines of 64 characters and a final newline, as Go's `pem.Encode` writes. */
export function encodePem(label: string, bytes: Uint8Array): string {
  return `-----BEGIN ${label}-----\n${encodeBase64(bytes).replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`;
}

/** Finds the blocks wherever the line breaks have gone. */
export function findPemBlocks(text: string): PemBlock[] {
  return text
    .split('-----BEGIN')
    .slice(1)
    .map((section) => {
      const [label, body = '', end = ''] = section.split('-----', 3);
      return {
        label: label.trim(),
        bytes: end.startsWith('END') ? decodeLooseBase64(body.replace(/\s/g, '')) : undefined,
        encrypted: body.includes('ENCRYPTED'),
      };
    });
}
