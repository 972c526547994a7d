// The sender's key inside an envelope. Go's sealer embeds this text unparsed, so it may be in any saved form. But
// anyone can have written it, and callers pass it on to other tools, so it must not be able to stand for a second key.
import { attempt } from '../base/errors.js';
import { cleanText } from '../keys/clean-text.js';
import { SEQUENCE } from '../keys/der.js';
import { parseDer } from '../keys/structure.js';
import type { Parsed } from '../keys/types.js';
import { type Entry, entriesOf, MAX_KEY_LENGTH, peel } from '../keys/unwrap.js';
import { publicNumbersOf } from '../rsa/import.js';
import { type PublicNumbers, samePublicKey } from '../rsa/numbers.js';
import { decodeGoPem } from './go-pem.js';

/** DER in base64 or hex, a JWK or an OpenSSH key, in text that has lost its white space. */
const LOOSE_KEY = /MI[A-I][\w+/]{160}|308[12][\da-fA-F]{250}|"kty"|ssh-rsa/;
const JWK_MODULUS = /"(?:n|\\+u00[46]e)\\*"\s*:/i;

/** Whether the text has room for a key that the reader passed over: between the PEM blocks, or in the JSON. */
function hasLooseKey(text: string): boolean {
  const [before, ...sections] = text.split('-----BEGIN');
  if (!sections.length) return text.split(JWK_MODULUS, 3).length > 2;
  const outside = [before, ...sections.flatMap((section) => section.split('-----END').slice(1))];
  return outside.some((piece) => LOOSE_KEY.test(piece.replace(/\s/g, '')));
}

/** What an entry is to a tool that ignores labels, as Go does. Nothing, if its shape is that of no key. */
function withoutLabel(entry: Entry): Parsed[] {
  if (!('kind' in entry) || !entry.der) return [entry];
  const parsed = entry.der[0] === SEQUENCE && parseDer(entry.der);
  return !parsed || ('kind' in parsed && parsed.kind === 'parameters') ? [] : [parsed];
}

function findOnlyKey(saved: Uint8Array): PublicNumbers | undefined {
  const peeled = peel(saved);
  const entries = entriesOf(peeled);
  if (!entries.some((entry) => 'role' in entry)) return undefined;
  if (typeof peeled === 'string') {
    if (hasLooseKey(cleanText(peeled))) return undefined;
    // Go finds the ends of headers and blocks by other rules than the key reader's.
    const block = decodeGoPem(peeled);
    const inGo = block && parseDer(block);
    if (inGo && 'role' in inGo) entries.push(inGo);
  }
  let key: PublicNumbers | undefined;
  for (const entry of entries.flatMap(withoutLabel)) {
    const numbers = 'role' in entry && entry.family === 'RSA' && publicNumbersOf(entry, 'the sender');
    if (!numbers || (key && !samePublicKey(key, numbers))) return undefined;
    key = numbers;
  }
  return key;
}

/** Undefined unless the text holds one RSA key and nothing that may be another. It takes linear time. */
export function readSender(text: Uint8Array): PublicNumbers | undefined {
  return text.length > MAX_KEY_LENGTH ? undefined : attempt(() => findOnlyKey(text));
}
