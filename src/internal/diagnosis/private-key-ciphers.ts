// Ciphertexts that a private key opens: RSA, the envelopes built on it, SM2, and NaCl's boxes.
import type { Bytes, Data, RsaPrivateKey } from '../../index.js';
import type { Candidate, Clues } from './candidate.js';
import { unencodedReadings } from './data-readings.js';
import { ENOUGH_BITS } from './evidence.js';
import { valueReadings } from './key-readings.js';
import { type Reading, unlessRefused } from './reading.js';
import { call, type HashName, hashNamed, Traced } from './traced.js';

type Blocks = Traced<Uint8Array>;

const OAEP_HASHES: HashName[] = [
  'sha256',
  'sha1',
  'sha512',
  'sha384',
  'md5',
  'sha3_256',
  'sha3_384',
  'sha3_512',
  'sm3',
];
const MASK_HASHES: HashName[] = ['sha1', 'sha256', 'sha512', 'sha384'];

type RsaRow = Omit<Candidate, 'plaintext' | 'key'> & { open(key: Traced<RsaPrivateKey>, data: Blocks): Traced<Bytes> };

/** One block does not show whether longer messages are cut into several, so the code always allows it. */
const PKCS1: RsaRow = {
  format: ['RSA with PKCS#1 v1.5 padding'],
  // Its 16 bits, and the thousands of other readings that a private key does not have to be told from.
  paddingBits: ENOUGH_BITS,
  open: (key, data) =>
    call('rsaPkcs1Decrypt', key, data, { chunked: true }).noted(
      'Unsafe on untrusted input: whoever learns which ciphertexts fail can decrypt and sign with the key.',
    ),
};

function oaepRow(hash: HashName, mask: HashName, label: Reading<Data> | undefined): RsaRow {
  const hashes = { hash: hashNamed(hash), mgfHash: mask === hash ? undefined : hashNamed(mask) };
  return {
    format: [`RSA-OAEP with ${hash}`, mask !== hash && `MGF1 with ${mask}`, label && `a label (${label.says})`],
    authenticated: true,
    open: (key, data) => call('rsaOaepDecrypt', key, data, { ...hashes, label: label?.traced, chunked: true }),
  };
}

function rsaRows({ aads }: Clues): RsaRow[] {
  const labels = [...aads, undefined];
  const alike = OAEP_HASHES.map((hash) => [hash, hash]);
  const mixed = MASK_HASHES.flatMap((hash) => MASK_HASHES.filter((mask) => mask !== hash).map((mask) => [hash, mask]));
  return [PKCS1, ...[...alike, ...mixed].flatMap(([hash, mask]) => labels.map((label) => oaepRow(hash, mask, label)))];
}

const ANY_SENDER = 'Anyone can seal an envelope: pass expectedSender to know who did.';

export function rsaKeyOf({ key }: Clues): Traced<RsaPrivateKey> | undefined {
  return unlessRefused(() => call('importRsaPrivateKey', key).named('key'));
}

export function* rsaCandidates(clues: Clues, privateKey: Traced<RsaPrivateKey>): Generator<Candidate[]> {
  const key = 'the key is your RSA private key';
  for (const { traced, says } of [...unencodedReadings(clues.ciphertext), ...clues.ciphertexts]) {
    const opened = unlessRefused(() => call('openEnvelope', traced, { recipientPrivateKey: privateKey }));
    if (!opened) continue;
    const format = [`aldelo's V${opened.value.version} envelope`, says];
    yield [{ plaintext: opened.get('plaintext').noted(ANY_SENDER), format, key, authenticated: true }];
  }
  const size = Math.ceil(privateKey.value.bits / 8);
  for (const data of clues.ciphertexts.filter(({ traced }) => traced.value.length % size === 0)) {
    const blocks = data.traced.value.length / size;
    const first = new Traced(data.traced.value.subarray(0, size), '');
    for (const { open, format, ...row } of rsaRows(clues)) {
      const plaintext = unlessRefused(() => open(privateKey, first) && open(privateKey, data.traced.named('data')));
      if (plaintext) yield [{ ...row, plaintext, format: [...format, blocks > 1 && 'in chunks', data.says], key }];
    }
  }
}

type CurveRow = [says: string, open: (key: Traced<Data>, data: Blocks) => Traced<Bytes>];

const CURVE_CIPHERS: CurveRow[] = [
  ['SM2, in ASN.1', (key, data) => call('sm2Decrypt', key, data)],
  ['SM2, as C1C3C2', (key, data) => call('sm2Decrypt', key, data, { encoding: 'c1c3c2' })],
  ['SM2, as C1C2C3', (key, data) => call('sm2Decrypt', key, data, { encoding: 'c1c2c3' })],
  ['NaCl anonymous box', (key, data) => call('boxOpenAnonymous', key, data).noted('Nothing shows who sealed this.')],
  [
    "NaCl box, behind the sender's public key and the nonce",
    (key, data) =>
      call('boxOpen', data.invoke('subarray', 32), {
        senderPublicKey: data.invoke('subarray', 0, 32),
        recipientPrivateKey: key,
      }).noted("The sender's key comes with the data: compare it with one that you trust."),
  ],
];

export function* curveCandidates(clues: Clues): Generator<Candidate[]> {
  for (const { traced, says } of valueReadings(clues.key)) {
    for (const data of clues.ciphertexts) {
      for (const [name, open] of CURVE_CIPHERS) {
        const plaintext = unlessRefused(() => open(traced, data.traced.named('data')));
        const key = `the private key is ${says}`;
        if (plaintext) yield [{ plaintext, format: [name, data.says], key, authenticated: true }];
      }
    }
  }
}
