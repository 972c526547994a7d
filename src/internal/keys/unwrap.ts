// Peels off whatever a saved key has been wrapped in, and parses each container that comes out.
import { asBytes, notBytes, typeName } from '../base/arguments.js';
import { type Data, EMPTY } from '../base/bytes.js';
import { checkLimit, MIB } from '../base/limits.js';
import { cleanText, decodeBare, findJson, savedText } from './clean-text.js';
import { parseJwk } from './containers/jwk.js';
import { parseParameters } from './containers/parameters.js';
import { isOneSequence, OBJECT_ID, readNode, startsLikeDer } from './der.js';
import { hasShapeOfPath, isName } from './names.js';
import { type PemBlock, splitPem } from './pem.js';
import { A_NAME, A_PATH, CUT_OFF, encryptedKey, failKey, NOT_A_KEY, OPENSSH, unreadable } from './problems.js';
import { parseDer } from './structure.js';
import type { NodeKeyObject, Parsed, Unread } from './types.js';

/** With the DER that it was parsed from, if it was. */
export type Entry = Parsed & { der?: Uint8Array };

export const MAX_KEY_LENGTH = MIB;
// Enough for the base64 of the hex of PEM.
const MAX_LAYERS = 3;
const MAX_NAME_LENGTH = 260;

const SSH_START = /^(ssh-|ecdsa-sha2-|---- BEGIN SSH2|PuTTY-)/;
/** What is left of a block whose BEGIN line is damaged: its END line, or the first base64 of an X.509 certificate. */
const LOST_BLOCK = /END (\w+ )?(CERTIFICATE(?! REQUEST)|PUBLIC KEY)|MII(.{8}gAwIB|.{7}ADAgEC)/;

function derEntry(der: Uint8Array, label?: string): Entry {
  return { ...parseDer(der, label), der };
}

/** `openssl ecparam -genkey -outform DER` writes the curve's name before the key. */
function afterCurveName(bytes: Uint8Array): Uint8Array | undefined {
  const rest = bytes[0] === OBJECT_ID ? bytes.subarray(readNode(bytes)?.size) : EMPTY;
  return isOneSequence(rest) ? rest : undefined;
}

/** The DER or the text that is left once every layer of hex and base64 is off. */
export function peel(saved: Data, layer = 0): Data {
  if (typeof saved !== 'string' && (isOneSequence(saved) || startsLikeDer(saved) || afterCurveName(saved)))
    return saved;
  const text = typeof saved === 'string' ? saved : savedText(saved);
  const clean = cleanText(text);
  // PEM and OpenSSH keys consist of characters that URL-safe base64 has too.
  const isLast = layer === MAX_LAYERS || !clean || /-----(BEGIN|END)/.test(clean) || SSH_START.test(clean);
  const inner = !isLast && decodeBare(clean);
  return inner ? peel(inner, layer + 1) : text;
}

function pemEntry({ label, bytes, dekInfo }: PemBlock): Entry {
  if (label.includes('OPENSSH')) return OPENSSH;
  if (label.startsWith('PGP ')) return unreadable('is an OpenPGP block; pass PEM, DER or a JWK');
  if (dekInfo) return encryptedKey({ bytes: bytes ?? EMPTY, dekInfo });
  const entry = bytes ? derEntry(bytes, label) : CUT_OFF;
  // The label counts only where the shape leaves a doubt.
  const isKey = 'role' in entry && !(entry.family === 'RSA' && entry.unlabelled);
  if (!isKey && /PARAMETERS$/i.test(label)) return { ...parseParameters(label, bytes), der: bytes };
  // One wrong character can give a certificate the shape of something that would be passed over.
  const isPassedOver = 'kind' in entry && entry.kind !== 'unreadable';
  return isPassedOver && /CERTIFICATE$/i.test(label) ? { ...entry, ...CUT_OFF } : entry;
}

function textEntries(saved: string): Entry[] {
  const text = cleanText(saved);
  if (SSH_START.test(text)) return [OPENSSH];
  if (text.includes('-----BEGIN')) {
    return splitPem(text).flatMap((piece) => {
      if (typeof piece !== 'string') return [pemEntry(piece)];
      return LOST_BLOCK.test(piece) ? [CUT_OFF] : [];
    });
  }
  if (text.includes('-----END')) return [CUT_OFF];
  if (/\{[\s\\]*"/.test(text)) {
    const json = findJson(saved);
    return [json ? parseJwk(json) : unreadable('is not valid JSON; copy all of the JWK again')];
  }
  // How DER and PEM begin in base64 and in hex.
  return [/^(MI|308|LS0t|2d2d)/i.test(text) ? CUT_OFF : NOT_A_KEY];
}

/** One entry for each PEM block, whole or not, or else a single entry. */
export function entriesOf(peeled: Data): Entry[] {
  if (typeof peeled === 'string') return textEntries(peeled);
  const key = afterCurveName(peeled);
  return key ? [{ ...parseParameters('EC ', peeled), der: peeled }, derEntry(key)] : [derEntry(peeled)];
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
  return type === 'Object' ? parseJwk(input) : notBytes(input, name, 'a key as text, bytes or a JWK', 'INVALID_KEY');
}

/** A better reason than `found` why short text is no key. A name decodes to noise, which can look like anything. */
function nameEntry(saved: string, found: Unread): Entry {
  const text = saved.trim().replace(/^["']|["']$/g, '');
  const isWords = !/[^ -~]|-----|\{"/.test(text) && isName(text);
  if (hasShapeOfPath(text) && (isWords || found.kind === 'unknown')) return A_PATH;
  return isWords && /^[\w$%{}.]+[_-][\w%}.-]+$/.test(text) ? A_NAME : found;
}

/** Everything that `input` holds, in its order. There is at least one entry. */
export function unwrapKey(input: unknown, name: string): Entry[] {
  const saved = typeof input === 'string' ? input : asBytes(input, name);
  if (saved === undefined) return [objectEntry(input, name)];
  checkLimit(saved.length, MAX_KEY_LENGTH, `the length of ${name}`);
  if (!saved.length) return [unreadable('is empty; check the file or variable that it comes from')];
  const entries = entriesOf(peel(saved));
  if (entries.length > 1 || !('kind' in entries[0]) || saved.length > MAX_NAME_LENGTH) return entries;
  return [nameEntry(typeof saved === 'string' ? saved : savedText(saved), entries[0])];
}
