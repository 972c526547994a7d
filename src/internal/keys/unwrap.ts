// Peels off whatever a saved key has been wrapped in, and parses each container that comes out.
import { asBytes, typeName, wrongType } from '../base/arguments.js';
import { EMPTY } from '../base/bytes.js';
import { checkLimit, MIB } from '../base/limits.js';
import { cleanText, decodeBare, findJson, looksLikePath, savedText } from './clean-text.js';
import { parseJwk } from './containers/jwk.js';
import { parseParameters } from './containers/parameters.js';
import { isOneSequence, OBJECT_ID, readNode, startsLikeDer } from './der.js';
import { findPemBlocks, type PemBlock } from './pem.js';
import { CUT_OFF, encryptedKey, failKey, NOT_A_KEY, OPENSSH, unreadable } from './problems.js';
import { parseDer } from './structure.js';
import type { NodeKeyObject, Parsed } from './types.js';

/** With the DER that it was parsed from, if it was. */
export type Entry = Parsed & { der?: Uint8Array };

export const MAX_KEY_LENGTH = MIB;
// Enough for the base64 of the hex of PEM.
const MAX_LAYERS = 3;

function derEntry(der: Uint8Array, label?: string): Entry {
  return { ...parseDer(der, label), der };
}

function pemEntry({ label, bytes, dekInfo }: PemBlock): Entry {
  if (/PARAMETERS$/i.test(label)) return parseParameters(label, bytes);
  if (label.includes('OPENSSH')) return OPENSSH;
  if (label.startsWith('PGP ')) return unreadable('is an OpenPGP block; pass PEM, DER or a JWK');
  if (dekInfo) return encryptedKey({ bytes: bytes ?? EMPTY, dekInfo });
  return bytes ? derEntry(bytes, label) : CUT_OFF;
}

function unwrapText(saved: string, layer: number): Entry[] {
  const text = cleanText(saved);
  if (/^(ssh-|ecdsa-sha2-|---- BEGIN SSH2|PuTTY-)/.test(text)) return [OPENSSH];
  const blocks = findPemBlocks(text);
  if (blocks.length) return blocks.map(pemEntry);
  if (text.includes('-----END')) return [CUT_OFF];
  if (/\{[\s\\]*"/.test(text)) {
    const json = findJson(saved);
    return [json ? parseJwk(json) : unreadable('is not valid JSON; copy all of the JWK again')];
  }
  const bytes = layer < MAX_LAYERS && text ? decodeBare(text) : undefined;
  if (bytes) return unwrapBytes(bytes, layer + 1);
  // How DER and PEM begin in base64 and in hex.
  return [/^(MI|308|LS0t|2d2d)/i.test(text) ? CUT_OFF : NOT_A_KEY];
}

function unwrapBytes(bytes: Uint8Array, layer: number): Entry[] {
  if (isOneSequence(bytes) || startsLikeDer(bytes)) return [derEntry(bytes)];
  const first = readNode(bytes);
  const rest = bytes.subarray(first?.size);
  // `openssl ecparam -genkey -outform DER` writes the curve's name before the key.
  if (first?.tag === OBJECT_ID && isOneSequence(rest)) return [parseParameters('EC ', bytes), derEntry(rest)];
  return unwrapText(savedText(bytes), layer);
}

/** As DER, because Node 20 can deadlock when it exports a new key as a JWK. */
function keyObjectEntry(key: NodeKeyObject, name: string): Entry {
  if (key.type === 'secret') return unreadable('is a secret KeyObject; pass one half of a key pair');
  let der: unknown;
  try {
    der = key.export({ type: key.type === 'private' ? 'pkcs8' : 'spki', format: 'der' } as never);
  } catch (error) {
    failKey(name, 'is a KeyObject that could not be exported as DER', error);
  }
  const bytes = asBytes(der);
  return bytes ? derEntry(bytes) : NOT_A_KEY;
}

function objectEntry(input: unknown, name: string): Entry {
  const type = typeName(input);
  const key = input as NodeKeyObject | undefined;
  if (type === 'CryptoKey') {
    const format = key?.type === 'private' ? 'pkcs8' : 'spki';
    return unreadable(`is a CryptoKey; pass new Uint8Array(await crypto.subtle.exportKey('${format}', key))`);
  }
  if (typeof key?.export === 'function' && typeof key.type === 'string') return keyObjectEntry(key, name);
  return type === 'Object' ? parseJwk(input) : wrongType(input, name, 'a key as text, bytes or a JWK', 'INVALID_KEY');
}

/** One entry for each PEM block, or else a single entry. */
export function unwrapKey(input: unknown, name: string): Entry[] {
  const saved = typeof input === 'string' ? input : asBytes(input, name);
  if (saved === undefined) return [objectEntry(input, name)];
  checkLimit(saved.length, MAX_KEY_LENGTH, `the length of ${name}`);
  if (!saved.length) return [unreadable('is empty; check the file or variable that it comes from')];
  const entries = typeof saved === 'string' ? unwrapText(saved, 0) : unwrapBytes(saved, 0);
  const unknown = 'kind' in entries[0] && entries[0].kind === 'unknown';
  if (unknown && looksLikePath(typeof saved === 'string' ? saved : savedText(saved))) {
    return [unreadable("looks like a file path; pass the file's content, as from readFileSync(path)")];
  }
  return entries;
}
