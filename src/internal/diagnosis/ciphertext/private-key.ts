// Whole messages that a private key opens: RSA, the envelopes built on it, ECIES, SM2, and NaCl's boxes.

import { concatBytes } from '../../../index.js';
import { joiningStep } from '../framing/layout.js';
import { conversion, heldAsText, JSON_QUOTED, URL_ESCAPED } from '../framing/wrappers.js';
import type { FormatStep, SamplePiece } from '../model/format.js';
import { having, INPUT, slot, type Term } from '../model/term.js';
import { sliced, toBytes } from '../values/bytes.js';
import { PLAIN_ENCODING } from '../values/codecs.js';
import { toText } from '../values/text.js';
import { CIPHER_ROUTINES, PLAINTEXT } from './assembly.js';
import { plaintextBits } from './evidence.js';
import { Arrangement } from './explain/arrangement.js';
import { labelsOf } from './keying/labels.js';
import type { Clues } from './locate/probe.js';
import { liningsWithin } from './opening.js';
import { type Candidate, isAmong } from './ranking.js';
import type { Site } from './sites.js';
import { type ByteSpan, bytesIn, wholeOf } from './spans.js';
import { boxCiphers, x25519HolderOf } from './suites/boxes.js';
import { ecHoldersOf } from './suites/ec-agreement.js';
import { eciesCiphers } from './suites/ecies-layouts.js';
import { liningStep } from './suites/linings.js';
import { envelopeCipher, type KeyPairCipher, type RsaHolder, rsaCiphers, rsaHolderOf } from './suites/rsa-blocks.js';
import { sm2Ciphers } from './suites/sm2-layouts.js';

type BytesTerm = Term<Uint8Array>;

function piecesOf({ parts = [['ciphertext']] }: KeyPairCipher, data: BytesTerm): SamplePiece[] {
  const open = parts.findIndex(([, size]) => size === undefined);
  const sum = (some: typeof parts): number => some.reduce((total, [, size = 0]) => total + size, 0);
  const edge = (i: number): number => (i <= open ? sum(parts.slice(0, i)) : -sum(parts.slice(i)));
  return parts.map(([name], i) => ({
    name,
    term: sliced(data, edge(i), i + 1 < parts.length ? edge(i + 1) : undefined),
  }));
}

/** `outer` gives the steps from the input to the slot of the cipher's data. */
function candidatesOf(
  clues: Clues,
  cipher: KeyPairCipher,
  bytes: Uint8Array,
  outer: (data: BytesTerm) => FormatStep[],
): Candidate[] {
  const [scope] = clues.inquiry.samples;
  const plain = scope.value(cipher.open(scope.assume(slot('bytes'), bytes)));
  if (!plain) return [];
  const { says, seal, isAuthenticated } = cipher;
  const linings = liningsWithin(clues, plain);
  const [data, layers] = [slot('bytes', 'data'), [...linings.map(() => slot('bytes', 'inner')), PLAINTEXT]];
  const core: FormatStep = {
    says,
    isCore: true,
    reads: [[layers[0], cipher.open(data)]],
    splits: [data, piecesOf(cipher, data)],
    ...(typeof seal === 'string' ? { unwritable: seal, doubts: [seal] } : { writes: [[data, seal(layers[0])]] }),
  };
  const steps = [...outer(data), core, ...linings.map((lining, i) => liningStep(lining, layers[i], layers[i + 1]))];
  const format = { steps, routines: CIPHER_ROUTINES, key: having(INPUT.key, { says: 'your private key' }) };
  // RSA's padding has 16 bits, and a private key does not have to be told from thousands of others. It is none alone.
  const bits = isAmong(clues.plaintexts, plain) || linings.length ? 8 * plain.length + 1 : plaintextBits(plain);
  return [{ format, isAuthenticated, isOfPrivateKey: true, bits, needed: Number.MIN_VALUE, handicap: 0 }];
}

function inSample(clues: Clues, site: Site, span: ByteSpan, cipher: KeyPairCipher): Candidate[] {
  return candidatesOf(clues, cipher, bytesIn(span), (data) => {
    const body = { span, slot: data, steps: [] };
    return new Arrangement(clues.inquiry, site, { body, claims: [body], ids: clues.context }).steps();
  });
}

/** The cipher's parts in fields of their own, in order. The field in which the open part starts takes the rest. */
function inFields(clues: Clues, site: Site, cipher: KeyPairCipher): Candidate[] {
  const { parts = [] } = cipher;
  const views = site.views.filter(({ field, encoding }) => field.value.length >= 16 && encoding !== PLAIN_ENCODING);
  const offsetOf = (count: number): number => parts.slice(0, count).reduce((sum, [, size = 0]) => sum + size, 0);
  let at = 0;
  const claims = views.map((view) => {
    const [name = 'sealed', size] = parts.find((_, i) => offsetOf(i) === at) ?? [];
    const isFixed = size === view.bytes.length && at < offsetOf(parts.findIndex((part) => part[1] === undefined));
    at += view.bytes.length;
    const piece = slot(
      'bytes',
      isFixed ? name.replace(/[ -](.)/g, (_, letter: string) => letter.toUpperCase()) : 'sealed',
    );
    return { span: wholeOf(view), slot: piece, steps: [], size: isFixed ? size : undefined };
  });
  const [body, ...others] = claims.filter(({ size }) => size === undefined);
  if (claims.length < 2 || !body || others.length) return [];
  return candidatesOf(clues, cipher, concatBytes(...views.map(({ bytes }) => bytes)), (data) => [
    ...new Arrangement(clues.inquiry, site, { body, claims, ids: clues.context }).steps(),
    joiningStep(
      data,
      claims.map(({ slot: bytes, size }) => ({ bytes, size })),
    ),
  ]);
}

/** An envelope is text of its own kind, with no encoding around it. */
function* envelopes(clues: Clues, holder: RsaHolder): Generator<Candidate[]> {
  const [scope] = clues.inquiry.samples;
  const sample = scope.value(INPUT.ciphertext) ?? '';
  for (const wrapper of [undefined, JSON_QUOTED, URL_ESCAPED]) {
    const [text, inner] = [slot('text'), slot('text')];
    const held = [heldAsText(INPUT.ciphertext, text, sample, true), ...(wrapper ? [wrapper(text, inner)] : [])];
    const bare = wrapper ? inner : text;
    const value = scope.under(held).value(bare);
    const outer = (data: BytesTerm): FormatStep[] => [...held, conversion(undefined, [bare, data], toBytes, toText)];
    for (const version of value ? ([2, 1] as const) : [])
      yield candidatesOf(clues, envelopeCipher(holder, version), concatBytes(value ?? ''), outer);
  }
}

function spansIn({ carriers }: Site, count: number): ByteSpan[] {
  return carriers
    .slice(0, 1)
    .flatMap((view) => view.starts.slice(0, count).map(({ at }) => ({ view, start: at, end: view.bytes.length })));
}

function* withRsa(clues: Clues, sites: Site[], holder: RsaHolder): Generator<Candidate[]> {
  const [scope] = clues.inquiry.samples;
  const ciphers = rsaCiphers(clues, holder, true, labelsOf(clues));
  yield* envelopes(clues, holder);
  for (const site of sites) {
    for (const span of spansIn(site, 1)) {
      const start = span.end % holder.size;
      const blocks = { ...span, start };
      const first = scope.assume(slot('bytes'), bytesIn(blocks).subarray(0, holder.size));
      for (const version of [2, 1] as const)
        yield inSample(clues, site, { ...span, start: 0 }, envelopeCipher(holder, version));
      // A short rest is a header. A longer one is a message under a wrapped key.
      for (const cipher of start <= 8 && span.end >= holder.size ? ciphers : []) {
        yield scope.value(cipher.open(first)) ? inSample(clues, site, blocks, cipher) : [];
      }
    }
  }
}

export function* privateKeyCandidates(clues: Clues, sites: Site[]): Generator<Candidate[]> {
  const rsa = rsaHolderOf(clues);
  if (rsa) return yield* withRsa(clues, sites, rsa);
  const ecies = ecHoldersOf(clues).flatMap(eciesCiphers);
  const x25519 = x25519HolderOf(clues);
  const boxes = x25519 ? boxCiphers(x25519, clues) : [];
  for (const site of sites) {
    for (const cipher of site.views.length > 1 ? [...ecies, ...boxes] : []) yield inFields(clues, site, cipher);
    for (const span of spansIn(site, 2)) {
      const first = span.view.bytes[span.start];
      for (const cipher of [...(first === 4 ? ecies : []), ...sm2Ciphers(clues, first), ...boxes])
        yield inSample(clues, site, span, cipher);
    }
  }
}
