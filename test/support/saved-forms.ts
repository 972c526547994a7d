// The ways in which people save a key, each as a function of its PEM.
import { hex } from './helpers.js';

export const body = (pem) => pem.replace(/-----.*-----\n/g, '');
export const derOf = (pem) => Buffer.from(body(pem), 'base64');
export const utf16 = (pem) => Buffer.from(`\ufeff${pem.replaceAll('\n', '\r\n')}`, 'utf16le');

export const pemOf = (label, der) =>
  `-----BEGIN ${label}-----\n${Buffer.from(der).toString('base64')}\n-----END ${label}-----\n`;
const headed = (pem, headers) => pem.replace('-----\n', `-----\n${headers}`);

export const SAVED_AS = {
  PEM: (pem) => pem,
  'PEM bytes': (pem) => Buffer.from(pem),
  DER: derOf,
  'no final newline': (pem) => pem.trimEnd(),
  CRLF: (pem) => pem.replaceAll('\n', '\r\n'),
  BOM: (pem) => `\ufeff${pem}`,
  'BOM bytes': (pem) => Buffer.from(`\ufeff${pem}`),
  'UTF-16LE': utf16,
  'UTF-16BE': (pem) => utf16(pem).swap16(),
  'UTF-16 with no BOM': (pem) => utf16(pem).subarray(2),
  'UTF-16 read as UTF-8': (pem) => utf16(body(pem)).toString(),
  'literal \\n': (pem) => pem.replaceAll('\n', '\\n'),
  'literal \\r\\n in double quotes': (pem) => JSON.stringify(pem.replaceAll('\n', '\r\n')),
  'single quotes': (pem) => `'${pem.replaceAll('\n', '\\n')}'\n`,
  'escaped twice': (pem) => JSON.stringify(JSON.stringify(pem)),
  'inside JSON': (pem) => JSON.stringify({ private_key: pem }).replaceAll('/', '\\/'),
  spaces: (pem) => pem.replaceAll('\n', ' '),
  'one line': (pem) => pem.replaceAll('\n', ''),
  indented: (pem) => pem.replace(/^/gm, '  \t'),
  'text around it': (pem) => `Bag Attributes\n  friendlyName: clé\n${pem}thanks`,
  'bare base64': body,
  'bare base64 in quotes': (pem) => `"${body(pem).replaceAll('\n', '\\n')}"`,
  'base64url of DER': (pem) => derOf(pem).toString('base64url'),
  'base64 of PEM': btoa,
  'hex of PEM': (pem) => hex(Buffer.from(pem)).toUpperCase(),
  'hex of DER': (pem) => `${hex(derOf(pem))}\n`,
  'base64 of hex of PEM': (pem) => btoa(hex(Buffer.from(pem))),
  'a header': (pem) => headed(pem, 'Comment: x\n\n'),
  'a header and no blank line': (pem) => headed(pem, 'Comment: NOT ENCRYPTED\n'),
  'a folded header': (pem) => headed(pem, 'A: b\nComment: made by Mia\n  on MAY 4\n\n'),
  'a header with a path and dashes': (pem) => headed(pem, 'Source: C:\\new\\rsa ----- old\n\n'),
  'a header on one line': (pem) => headed(pem, 'Comment: MAIN key\n\n').replaceAll('\n', ' '),
  "Go's labels": (pem) => pem.replace(/(BEGIN|END) [^-]+/g, '$1 RSA Private Key'),
  'a wrong label': (pem) => pem.replace(/(BEGIN|END) [^-]+/g, '$1 CERTIFICATE'),
};

/** DER from a tag and its parts, which are bytes or hex. */
export function tlv(tag, ...parts) {
  const content = Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'hex') : part)));
  const { length } = content;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), content]);
}
