// Small inputs of the kinds that fail in public bug reports: each is solved, or rightly named.
// @module-tag native
// @module-tag slow
import * as root from 'cryptoparity';
import { diagnoseCiphertext, diagnoseDigest, diagnoseSignature } from 'cryptoparity/diagnose';
import { expect, test } from 'vitest';
import { investigate } from '../../../src/internal/diagnosis/front-end/investigate.js';
import { load } from '../../diagnosis/corpus.mjs';
import { moduleOf } from '../../support/diagnosis.js';
import { utf8 } from '../../support/helpers.js';

const REPORTS = Object.fromEntries(load('reports').map((report) => [report.id, report]));
const outcomeOf = (job, input) => investigate(job, input, { quickOnly: true, onThorough() {} });

test('ECIES as ecies/go writes it is read and written', () => {
  const { inputs, expected } = REPORTS['ecies-go-secp256k1'];
  const [finding] = diagnoseCiphertext({ key: inputs.privateKeyHex, ciphertext: inputs.ciphertextBase64 });
  expect(finding.plaintext).toEqual(utf8(expected.plaintext));
  const written = moduleOf(finding).encrypt({ key: inputs.publicKeyHex, plaintext: 'another crate' });
  const opened = root.eciesDecrypt(inputs.privateKeyHex, root.fromBase64(written), { format: 'eciesgo' });
  expect(opened).toEqual(utf8('another crate'));
});

test.each(['pbes2Token', 'dirToken'])('the JWE in %s is named, and not called cut off', async (name) => {
  const { inputs } = REPORTS['jwe-oct-512'];
  const { findings, advice } = await outcomeOf('ciphertext', {
    key: JSON.stringify(inputs.jwk),
    ciphertext: inputs[name],
  });
  const words = [...findings.map(({ summary }) => summary), ...Object.values(advice ?? {}).flat()].join('\n');
  expect(words).toMatch(/compact JWE.*jose/);
  expect(words).not.toMatch(/cut off|lost/);
});

test('Ed25519 over a prefix of two capitals', () => {
  const { inputs } = REPORTS['ed25519-mx-prefix'];
  const input = { key: inputs.publicKeyHex, message: inputs.message, signature: inputs.signatureBase64 };
  const [finding] = diagnoseSignature(input);
  expect(finding.summary).toMatch(/^Ed25519, over "MX" \+ the message/);
  expect(moduleOf(finding).verify(input)).toBe(true);
});

test.each([
  ['multihash-sha256', /^SHA-256.*multihash/],
  ['blake2b-zero-key', /^keyed BLAKE2b-256.*32 zero bytes/],
])('%s', (id, summary) => {
  const { message, digestBase64: digest } = REPORTS[id].inputs;
  const [finding] = diagnoseDigest({ message, digest });
  expect(finding.summary).toMatch(summary);
  expect(moduleOf(finding).digest({ message })).toBe(digest);
});

test('a JWK with only n, e and d opens OAEP, and is not called public', async () => {
  const { inputs, expected } = REPORTS['rsa-jwk-n-e-d-only'];
  const key = JSON.stringify(inputs.jwk);
  const [finding] = diagnoseCiphertext({ key, ciphertext: inputs.oaepSha256CiphertextBase64 });
  expect(finding.plaintext).toEqual(utf8(expected.plaintext));
  const { advice } = await outcomeOf('ciphertext', { key, ciphertext: '00'.repeat(256) });
  expect(advice.next.join()).not.toMatch(/public key/);
});

test('a whole JWT is named, with its fractional exp and its missing typ', () => {
  const { secretUtf8: key, token: signature } = REPORTS['jwt-hs256-fractional-exp'].inputs;
  expect(diagnoseSignature({ key, signature })[0].summary).toMatch(/^HS256 JWT.*exp is fractional.*no typ/);
});
