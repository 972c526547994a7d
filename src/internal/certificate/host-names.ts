// Host names and IP addresses as the GeneralNames of a certificate (RFC 5280 section 4.2.1.6).
import { readString } from '../base/arguments.js';
import type { Bytes } from '../base/bytes.js';
import { attempt, fail } from '../base/errors.js';
import { decodeHex } from '../base/hex.js';
import { latin1Bytes } from '../base/text.js';
import { der } from '../keys/der.js';

const DNS_NAME = 0x82;
const IP_ADDRESS = 0x87;

function parseIpv4(host: string): Bytes | undefined {
  const parts = host.split('.');
  const valid = parts.length === 4 && parts.every((part) => /^(0|[1-9]\d*)$/.test(part) && Number(part) < 256);
  return valid ? Uint8Array.from(parts, Number) : undefined;
}

function parseIpv6(host: string): Bytes | undefined {
  const address = /^\[?([\da-f:.]+)\]?$/i.exec(host)?.[1];
  // The URL parser checks the address and rewrites it as hex groups with at most one gap.
  const canonical = address && attempt(() => new URL(`http://[${address}]`).hostname.slice(1, -1));
  if (!canonical) return undefined;
  const [head, tail = ''] = canonical
    .split('::')
    .map((side) => side.replace(/(\w+):?/g, (_, group) => group.padStart(4, '0')));
  return decodeHex(head + tail.padStart(32 - head.length, '0'), 'address');
}

function isDnsName(host: string): boolean {
  // A last label of digits alone is a mistyped address.
  return /^(\*\.)?([\w-]{1,63}\.)*(?!\d+$)[\w-]{1,63}$/.test(host);
}

export function encodeHost(value: unknown, name: string): Bytes {
  const host = readString(value, name);
  if (host.length <= 253) {
    const address = parseIpv4(host) ?? parseIpv6(host);
    if (address) return der(IP_ADDRESS, address);
    if (isDnsName(host)) return der(DNS_NAME, latin1Bytes(host));
  }
  return fail(
    'INVALID_ARGUMENT',
    `${name} must be an IP address or a DNS name in ASCII (punycode), with no scheme or port`,
  );
}
