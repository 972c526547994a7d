// ChaCha20-Poly1305, secretbox, box and X25519, in both directions against libsodium.
import nodeCrypto from 'node:crypto';
import * as root from 'cryptoparity';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { bytes, check, exactly, message } from '../../support/arbitraries.js';
import { concat, expectAlike, expectBytes } from '../../support/ciphers.js';
import { errorOf, expectCode, filled, flipped, hex, unhex, utf8 } from '../../support/helpers.js';
import { LOW_ORDER_POINTS } from '../../support/live/web-twins.mjs';
import { sodium } from '../../support/sodium.js';

afterEach(() => vi.restoreAllMocks());

const { boxOpen, boxOpenAnonymous, boxSeal, boxSealAnonymous, generateX25519KeyPair, x25519 } = root;
const key = filled(32);
const pairOf = (privateKey) => generateX25519KeyPair({ random: () => privateKey });
const [sender, recipient] = [filled(32, 1), filled(32, 2)].map(pairOf);
const sealing = { senderPrivateKey: sender.privateKey, recipientPublicKey: recipient.publicKey };
const opening = { senderPublicKey: sender.publicKey, recipientPrivateKey: recipient.privateKey };

const ietf = (name) => (anyKey, nonce, data, aad) =>
  sodium[`crypto_aead_${name}_ietf_encrypt`](data, aad, null, nonce, anyKey);
const secretbox = (anyKey, nonce, data) => sodium.crypto_secretbox_easy(data, nonce, anyKey);

describe.each([
  ['ChaCha20-Poly1305', root.chacha20Poly1305Encrypt, root.chacha20Poly1305Decrypt, 12, ietf('chacha20poly1305')],
  ['XChaCha20-Poly1305', root.xchacha20Poly1305Encrypt, root.xchacha20Poly1305Decrypt, 24, ietf('xchacha20poly1305')],
  ['secretbox', root.secretboxSeal, root.secretboxOpen, 24, secretbox],
])('%s', (name, seal, open, nonceLength, libsodium) => {
  const withAad = (aad) => (name === 'secretbox' ? {} : { aad });

  test('matches libsodium with the nonce in each position', () => {
    check(50, exactly(32), exactly(nonceLength), message, bytes(40), (anyKey, nonce, data, aad) => {
      const body = libsodium(anyKey, nonce, data, aad);
      const layouts = { start: concat(nonce, body), end: concat(body, nonce), none: body };
      for (const [noncePosition, expected] of Object.entries(layouts)) {
        const options = { nonce, noncePosition, ...withAad(aad) };
        const results = [seal(anyKey, data, options), open(anyKey, expected, options)];
        expectBytes(results[0], expected);
        expectBytes(results[1], data);
        for (const result of results)
          expect([result.constructor, result.buffer.byteLength]).toEqual([Uint8Array, result.length]);
      }
    });
  });

  test('reads keys and data at odd offsets, and leaves them as they are', () => {
    const shifted = (array) => Buffer.concat([filled(1), array]).subarray(1);
    const [ownKey, nonce] = [shifted(key), shifted(filled(nonceLength))];
    const sealed = shifted(seal(ownKey, shifted(filled(700)), { nonce }));
    expect(open(ownKey, sealed)).toEqual(filled(700));
    expect([hex(ownKey), hex(sealed)]).toEqual([hex(key), hex(nonce) + hex(libsodium(key, nonce, filled(700), null))]);
  });

  test.each([3, 600])('every change to %i bytes fails alike', (length) => {
    const options = withAad('context');
    const sealed = seal(key, filled(length), options);
    expectAlike([
      ...Array.from(sealed, (_, i) => () => open(key, flipped(sealed, i), options)),
      () => open(key, sealed.subarray(0, -1), options),
      () => open(flipped(key, 0), sealed, options),
    ]);
    for (let cut = 0; cut < nonceLength + 16; cut++) {
      expectCode(() => open(key, sealed.subarray(0, cut), options), 'DECRYPTION_FAILED', /too short/);
    }
  });

  test('draws a fresh nonce, and names what is wrong with its input', () => {
    expect(seal(key, 'a')).not.toEqual(seal(key, 'a'));
    expectCode(() => seal(filled(16), ''), 'INVALID_KEY', /must be 32 bytes, got 16/);
    expectCode(() => seal(key, '', { nonce: filled(8) }), 'INVALID_ARGUMENT', `nonce must be ${nonceLength} bytes`);
    expectCode(() => open(key, 'abcd'), 'INVALID_ARGUMENT', /fromHex/);
    const code = name === 'secretbox' ? 'INVALID_ARGUMENT' : 'DECRYPTION_FAILED';
    expectCode(() => open(key, seal(key, 'a'), { aad: 'other' }), code);
  });
});

test("opens what Go's secretbox wrote", () => {
  const sealed = unhex(
    'a562fdd44cf457dc97b6e2961126a673db7787aeb5299002a65f29b6ae073e24bbbb137e9e46778b8fc7a9ca59cb6ac26aa304c74c1036ae6bb1b8af1482e36e',
  );
  expect(root.secretboxOpen(utf8('0f1e2d3c4b5a69788796a5b4c3d2e1f0'), sealed)).toEqual(
    utf8('parcel 81 left the depot'),
  );
});

test('X25519 and both boxes match libsodium', () => {
  check(10, exactly(32), exactly(32), exactly(24), message, (own, other, nonce, data) => {
    const [ours, theirs] = [own, other].map(pairOf);
    expect(ours).toEqual({ privateKey: own, publicKey: sodium.crypto_scalarmult_base(own) });
    expect(x25519(own, theirs.publicKey)).toEqual(sodium.crypto_scalarmult(own, theirs.publicKey));

    const box = concat(nonce, sodium.crypto_box_easy(data, nonce, theirs.publicKey, own));
    expectBytes(boxSeal(data, { senderPrivateKey: own, recipientPublicKey: theirs.publicKey, nonce }), box);
    expectBytes(boxOpen(box, { senderPublicKey: ours.publicKey, recipientPrivateKey: other }), data);

    expectBytes(sodium.crypto_box_seal_open(boxSealAnonymous(ours.publicKey, data), ours.publicKey, own), data);
    expectBytes(boxOpenAnonymous(own, sodium.crypto_box_seal(data, ours.publicKey)), data);
  });
});

test('a box opens only unchanged and between its parties', () => {
  const [box, anonymous] = [boxSeal('a', sealing), boxSealAnonymous(recipient.publicKey, 'a')];
  const { privateKey } = recipient;
  expectAlike([
    ...[0, 24, 40].map((i) => () => boxOpen(flipped(box, i), opening)),
    () => boxOpen(box, { ...opening, senderPublicKey: recipient.publicKey }),
    () => boxOpen(box, { ...opening, recipientPrivateKey: sender.privateKey }),
    ...[0, 32, 48].map((i) => () => boxOpenAnonymous(privateKey, flipped(anonymous, i))),
    ...[0, 31, 47, 48].map((cut) => () => boxOpenAnonymous(privateKey, anonymous.subarray(0, cut))),
    () => boxOpenAnonymous(privateKey, anonymous.with(31, anonymous[31] ^ 0x80)),
    () => boxOpenAnonymous(sender.privateKey, anonymous),
  ]);
  expectCode(() => boxOpen(box, sealing), 'INVALID_ARGUMENT', /senderPrivateKey/);
  expectCode(() => boxSeal('a'), 'INVALID_KEY', /recipientPublicKey/);
  const apart = { nonce: filled(24), noncePosition: 'none' };
  expect(boxOpen(boxSeal('a', { ...sealing, ...apart }), { ...opening, ...apart })).toEqual(utf8('a'));
});

describe('a shared secret of all zeros', () => {
  test('is refused for every point of low order', () => {
    for (const point of LOW_ORDER_POINTS) {
      expectCode(() => x25519(key, point), 'INVALID_KEY', /^publicKey .* all zeros/);
      expectCode(() => boxSeal('', { ...sealing, recipientPublicKey: point }), 'INVALID_KEY', /^recipientPublicKey/);
      expectCode(() => boxOpen(filled(40), { ...opening, senderPublicKey: point }), 'INVALID_KEY', /^senderPublicKey/);
      expectCode(() => boxSealAnonymous(point, ''), 'INVALID_KEY', /all zeros/);
    }
  });

  test('is refused where node:crypto lets it through', () => {
    const [point] = LOW_ORDER_POINTS;
    const boxKey = sodium.crypto_core_hsalsa20(filled(16, 0), filled(32, 0), null);
    const nonce = sodium.crypto_generichash(24, concat(point, recipient.publicKey));
    const underZeros = concat(point, secretbox(boxKey, nonce, 'a'));
    const { diffieHellman } = nodeCrypto;
    vi.spyOn(nodeCrypto, 'diffieHellman').mockImplementation((keys) =>
      keys.publicKey.export({ format: 'der', type: 'spki' }).subarray(-32).equals(point)
        ? Buffer.alloc(32)
        : diffieHellman(keys),
    );
    expectCode(() => x25519(key, point), 'INVALID_KEY', /all zeros/);
    expectAlike([underZeros, filled(49)].map((sealed) => () => boxOpenAnonymous(recipient.privateKey, sealed)));
  });
});

describe('X25519 keys', () => {
  const der = concat(unhex('302e020100300506032b656e04220420'), sender.privateKey);
  const privateObject = nodeCrypto.createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
  const secret = sodium.crypto_scalarmult(sender.privateKey, recipient.publicKey);

  function bareForms(raw) {
    const base64 = Buffer.from(raw).toString('base64');
    return [raw, hex(raw), `${base64}\n`, Buffer.from(raw).toString('base64url'), utf8(`\ufeff${hex(raw)}\r\n`)];
  }

  function containers(object, type) {
    const [pem, binary, jwk] = ['pem', 'der', 'jwk'].map((format) => object.export({ format, type }));
    return [object, pem, utf8(pem), binary, binary.toString('base64'), jwk, JSON.stringify(jwk)];
  }

  test('are read in every saved form', () => {
    const privateForms = containers(privateObject, 'pkcs8');
    for (const form of [...bareForms(sender.privateKey), ...privateForms]) {
      expect(x25519(form, recipient.publicKey)).toEqual(secret);
    }
    const publicForms = containers(nodeCrypto.createPublicKey(privateObject), 'spki');
    for (const form of [...bareForms(sender.publicKey), ...publicForms, ...privateForms]) {
      expect(x25519(recipient.privateKey, form)).toEqual(secret);
    }
    for (const form of publicForms) expectCode(() => x25519(form, key), 'INVALID_KEY', /is a public key/);
  });

  test('of 32 bytes are raw, whatever they look like', () => {
    for (const raw of [utf8('0f1e2d3c4b5a69788796a5b4c3d2e1f0'), utf8('{'.padEnd(32)), der.subarray(0, 32)]) {
      expect(x25519(raw, recipient.publicKey)).toEqual(sodium.crypto_scalarmult(raw, recipient.publicKey));
    }
  });

  test('of another kind or length are refused with the reason', () => {
    const ed25519 = nodeCrypto.generateKeyPairSync('ed25519');
    expectCode(() => x25519(ed25519.privateKey, key), 'INVALID_KEY', /^privateKey .*Ed25519/);
    expectCode(() => x25519(key, concat(recipient.publicKey, utf8('\n'))), 'INVALID_KEY', /got 33.*newline/);
    const error = errorOf(() => x25519(hex(sender.publicKey).slice(2), key));
    expect([error.code, error.message]).toEqual(['INVALID_KEY', expect.not.stringMatching(/[\da-f]{8}/)]);
  });
});

test("an X25519 private key with another key's public half is refused", () => {
  const [own, other] = [root.generateX25519KeyPair(), root.generateX25519KeyPair()];
  const jwk = (publicKey) => {
    const [d, x] = [own.privateKey, publicKey].map((bytes) => root.toBase64(bytes, { variant: 'rawUrl' }));
    return { kty: 'OKP', crv: 'X25519', d, x };
  };
  expect(root.x25519(jwk(own.publicKey), other.publicKey)).toEqual(root.x25519(other.privateKey, own.publicKey));
  expectCode(() => root.x25519(jwk(other.publicKey), other.publicKey), 'INVALID_KEY', /does not match/);
});
