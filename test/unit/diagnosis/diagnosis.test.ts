// @module-tag native
import { createCipheriv } from 'node:crypto';
import * as root from 'cryptoparity';
import { diagnoseCiphertext, diagnoseSignature } from 'cryptoparity/diagnose';
import { seededRandom, seededSm2KeyPair } from 'cryptoparity/testing';
import { describe, expect, test } from 'vitest';
import { compile, moduleOf } from '../../support/diagnosis.js';
import { expectCode, filled, hex, utf8 } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';

const { aesCbcEncrypt, aesCtrEncrypt, aesEcbEncrypt, aesGcmEncrypt, md5, sha256, toBase64 } = root;

const PHRASE = 'plum harbour';
const KEY = sha256(PHRASE);
const [TEXT, LONGER] = ['parcel 81 left the depot', '{"größe":"包裹","rows":[1,2,3]}'.repeat(9)];
const ZERO_IV = { iv: new Uint8Array(16), ivPosition: 'none' };
const random = seededRandom('diagnosis');
const sm2 = seededSm2KeyPair(1);
const x25519 = root.generateX25519KeyPair({ random });
const summaries = (input) => diagnoseCiphertext(input).map(({ summary }) => summary);

function nodeParts(plaintext) {
  const iv = random(16);
  const cipher = createCipheriv('aes-256-gcm', KEY, iv);
  const body = Buffer.concat([cipher.update(plaintext), cipher.final()]);
  return [iv, cipher.getAuthTag(), body].map(hex);
}

function withIv(plaintext) {
  const iv = random(16);
  return { iv: toBase64(iv), ciphertext: hex(aesCbcEncrypt(KEY, plaintext, { iv, ivPosition: 'none' })) };
}

const utf16File = (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le');

test.each([
  [
    /^AES-256-GCM, nonce first, .*base64; the key is the SHA-256 of your text$/,
    PHRASE,
    (p) => toBase64(aesGcmEncrypt(KEY, p, { random })),
  ],
  [/16-byte nonce, laid out as nonce, tag, body, hex, in parts joined by ":"/, hex(KEY), (p) => nodeParts(p).join(':')],
  [/in the fields of JSON/, KEY, (p) => JSON.stringify({ ...nodeParts(p) })],
  [/hex, all in .*base64/, KEY, (p) => toBase64(utf8(hex(aesGcmEncrypt(KEY, p, { random }))))],
  [/blanks around/, KEY, (p) => toBase64(aesGcmEncrypt(KEY, p, { random })).replace(/.{16}/g, '  $& \n')],
  [/behind a label/, KEY, (p) => `vault:v1:${toBase64(aesGcmEncrypt(KEY, p, { random }))}`],
  [/associated data/, KEY, (p) => ({ aad: p, ciphertext: aesGcmEncrypt(KEY, p, { aad: p, random }) })],
  [
    /^XChaCha.*nonce last.*trimmed/,
    utf8(`\ufeff${PHRASE}\r\n`),
    (p) => root.xchacha20Poly1305Encrypt(KEY, p, { noncePosition: 'end', random }),
  ],
  [/^NaCl secretbox/, utf16File(PHRASE), (p) => utf16File(hex(root.secretboxSeal(KEY, p, { random })))],
  [/^DARE.*with a final newline/, PHRASE, (p) => root.dareEncrypt(sha256(`${PHRASE}\n`), p, { random })],
  [/^AES-256-CBC, IV as given/, PHRASE, withIv],
  [/^AES-128-ECB, zero padding.*MD5/, PHRASE, (p) => hex(aesEcbEncrypt(md5(PHRASE), p, { padding: 'zero' }))],
  [/^AES-256-OFB, IV first, PKCS#7/, KEY, (p) => root.aesOfbEncrypt(KEY, root.padPkcs7(p, 16), { random })],
  [
    /CTR.*PKCS#7.*CryptoJS.*URL-escaped/,
    PHRASE,
    (p) => encodeURIComponent(root.cryptoJsEncrypt(PHRASE, p, { mode: 'ctr', random })),
  ],
  [/^AES-128-CBC.*PBKDF2 with sha256/, PHRASE, (p) => root.opensslEncrypt(PHRASE, p, { keyLength: 16, random })],
  [/^RSA with PKCS#1/, alice.pem, (p) => hex(root.rsaPkcs1Encrypt(alice.pem, p, { chunked: true }))],
  [/^RSA-OAEP with sha1/, alice.pem, (p) => root.rsaOaepEncrypt(alice.pem, p, { hash: root.sha1, chunked: true })],
  [/V2 envelope/, alice.pem, (p) => root.sealEnvelope(p, { recipientPublicKey: alice.pem, senderPrivateKey: bob.pem })],
  [/C1C2C3/, hex(sm2.privateKey), (p) => hex(root.sm2Encrypt(sm2.publicKey, p, { encoding: 'c1c2c3' }).subarray(1))],
  [/anonymous box/, toBase64(x25519.privateKey), (p) => root.boxSealAnonymous(x25519.publicKey, p)],
])('finds %s, and its code opens and writes another message', (summary, key, encrypt) => {
  const [first, second] = [TEXT, LONGER]
    .map(encrypt)
    .map((out) => ({ key, ...(out.ciphertext ? out : { ciphertext: out }) }));
  const findings = diagnoseCiphertext(first);
  expect(findings).toMatchObject([{ summary: expect.stringMatching(summary), plaintext: utf8(TEXT) }]);
  const { decrypt, encrypt: write } = moduleOf(findings[0]);
  expect(decrypt(second)).toEqual(utf8(LONGER));
  // An envelope needs its sender's key, and a bare SM2 key does not give the public one.
  expect(write === undefined).toBe(/envelope/.test(summary.source));
  const recipient = /C1C2C3/.test(summary.source) ? sm2.publicKey : key;
  const ciphertext = write?.({ ...second, key: recipient, plaintext: LONGER }) ?? second.ciphertext;
  expect(decrypt({ ...second, ciphertext })).toEqual(utf8(LONGER));
});

test('the code is a plain module', () => {
  const ciphertext = hex(aesCbcEncrypt(KEY, TEXT, { random }));
  expect(
    diagnoseCiphertext({ key: PHRASE, ciphertext })[0].code,
  ).toBe(`import { aesCbcDecrypt, aesCbcEncrypt, fromHex, sha256, toHex, toUtf8 } from 'cryptoparity';

/** Gives the plaintext of one message. */
export function decrypt(input) {
  const key = sha256(input.key);
  const data = fromHex(asText(input.ciphertext));
  // Unsafe: nothing is authenticated, so changes to the data go unseen.
  // Never let a sender learn whether this failed: that is a padding oracle.
  return aesCbcDecrypt(key, data);
}

/** Writes one message, whole. */
export function encrypt(input) {
  const key = sha256(input.key);
  const data = aesCbcEncrypt(key, input.plaintext);
  return toHex(data);
}

function asText(data) {
  return typeof data === 'string' ? data : toUtf8(data);
}
`);
});

test('the code and the summary are the same whatever the input holds', () => {
  const [first, second] = [PHRASE, "');process.exit();//"].map((key) => {
    const [nonce, aad] = [random(12), `${key}!`];
    const ciphertext = hex(aesGcmEncrypt(sha256(key), key, { nonce, noncePosition: 'none', aad }));
    const [{ code, summary }] = diagnoseCiphertext({ key, ciphertext, iv: hex(nonce), aad, plaintext: key });
    return { code, summary };
  });
  expect(second).toEqual(first);
});

describe('what one sample hides', () => {
  test('the variant of base64', () => {
    let ciphertext = '+';
    while (/[+/]/.test(ciphertext)) ciphertext = toBase64(aesGcmEncrypt(KEY, 'hi', { random }));
    const decrypt = compile(diagnoseCiphertext({ key: KEY, ciphertext })[0]);
    const sealed = aesGcmEncrypt(KEY, `${LONGER}.`, { random });
    for (const variant of ['std', 'url', 'rawStd', 'rawUrl']) {
      const text = toBase64(sealed, { variant });
      for (const form of [text, encodeURIComponent(text)])
        expect(decrypt({ key: KEY, ciphertext: form })).toEqual(utf8(`${LONGER}.`));
    }
  });

  test.each([
    [31, (text) => root.padIso10126(text, 16, { random })],
    [31, (text) => root.padPkcs7(text, 16)],
    [32, (text) => utf8(text.padEnd(32, '\0'))],
  ])('the padding, behind %i bytes', (length, pad) => {
    const input = (text) => ({ key: KEY, ciphertext: aesCbcEncrypt(KEY, pad(text), { padding: 'none', random }) });
    const [finding] = diagnoseCiphertext(input(TEXT.padEnd(length, '.')));
    expect(compile(finding)(input(TEXT))).toEqual(utf8(TEXT));
  });

  test('the stream mode, in one block', { tags: 'slow' }, () => {
    const found = summaries({ key: KEY, ciphertext: aesCtrEncrypt(KEY, 'a short message', { random }) });
    expect(found.map((summary) => summary.slice(8, 11))).toEqual(['CFB', 'CTR', 'OFB']);
    expect(found[0]).toMatch(/cannot tell it from: AES-256-CTR; AES-256-OFB/);
  });
});

describe('evidence', () => {
  const binary = random(37);

  test('a tag proves any plaintext, and says when it is not the known one', () => {
    for (const plaintext of [binary, new Uint8Array(0)]) {
      const findings = diagnoseCiphertext({ key: KEY, ciphertext: aesGcmEncrypt(KEY, plaintext), plaintext: 'other' });
      expect(findings).toMatchObject([
        { certainty: 'proven', plaintext, summary: expect.stringMatching(/is not the plaintext/) },
      ]);
    }
  });

  test('text is likely, and the known plaintext proves it', () => {
    const input = { key: KEY, ciphertext: aesCbcEncrypt(KEY, TEXT, { random }) };
    const certainty = (plaintext) => diagnoseCiphertext({ ...input, plaintext })[0].certainty;
    expect([undefined, TEXT.slice(0, 16), TEXT, utf8(`${TEXT}\n`)].map(certainty)).toEqual([
      'likely',
      'likely',
      'proven',
      'proven',
    ]);
  });

  test.each([
    ['binary data', KEY, aesCbcEncrypt(KEY, binary, { random }), binary],
    ['nothing', KEY, aesCbcEncrypt(KEY, '', { random }), ''],
    ['binary data under RSA', alice.pem, root.rsaPkcs1Encrypt(alice.pem, binary), binary],
  ])(
    'valid padding around %s is none, until the plaintext is known',
    { tags: 'slow' },
    (_, key, ciphertext, plaintext) => {
      expect(diagnoseCiphertext({ key, ciphertext })).toEqual([]);
      expect(diagnoseCiphertext({ key, ciphertext, plaintext })[0].certainty).toBe('proven');
    },
  );

  test('a short text is enough for the obvious reading alone', { tags: 'slow' }, () => {
    const ciphertext = root.aesCfbEncrypt(KEY, 'Hello, World!', { random });
    expect(diagnoseCiphertext({ key: hex(KEY), ciphertext })[0].plaintext).toEqual(utf8('Hello, World!'));
    expect(diagnoseCiphertext({ key: PHRASE, ciphertext })).toEqual([]);
  });

  test('a known plaintext that chance could match proves nothing', { tags: 'slow' }, () => {
    expect(diagnoseCiphertext({ key: KEY, ciphertext: aesCtrEncrypt(KEY, 'ok', { random }), plaintext: 'ok' })).toEqual(
      [],
    );
    expect(diagnoseCiphertext({ key: KEY, ciphertext: random(16), plaintext: '' })).toEqual([]);
    expect(diagnoseCiphertext({ key: KEY, ciphertext: '' })).toEqual([]);
  });

  test('CBC keeps its first block when it can, and warns when the IV is missing', () => {
    const key = '0f1e2d3c4b5a69788796a5b4c3d2e1f0';
    for (const iv of [ZERO_IV.iv, utf8(key.slice(0, 16)), utf8(key.slice(16))]) {
      const ciphertext = aesCbcEncrypt(utf8(key), TEXT, { ...ZERO_IV, iv });
      expect(diagnoseCiphertext({ key, ciphertext })[0].plaintext).toEqual(utf8(TEXT));
    }
    const [finding] = diagnoseCiphertext({ key: KEY, ciphertext: withIv(TEXT).ciphertext });
    expect(finding).toMatchObject({ certainty: 'likely', summary: expect.stringMatching(/first 16 bytes/) });
  });

  test('wrong keys give no finding', { tags: 'slow' }, () => {
    for (const length of [1, 3, 6, 10]) expect(summaries({ key: PHRASE, ciphertext: random(length) })).toEqual([]);
    expect(summaries({ key: random(32), ciphertext: aesCbcEncrypt(KEY, 'hi', { random }) })).toEqual([]);
  });
});

test('each input is text or bytes of at most 1 MiB', () => {
  const MIB = 2 ** 20;
  const input = { key: KEY, ciphertext: aesGcmEncrypt(KEY, TEXT) };
  for (const field of ['key', 'ciphertext', 'iv', 'aad', 'plaintext']) {
    for (const large of [filled(MIB + 1), 'x'.repeat(MIB + 1), 'é'.repeat(MIB / 2 + 1)]) {
      expectCode(() => diagnoseCiphertext({ ...input, [field]: large }), 'LIMIT_EXCEEDED', new RegExp(`^${field} `));
    }
  }
  expectCode(() => diagnoseSignature({ key: KEY, message: filled(MIB + 1), signature: '00' }), 'LIMIT_EXCEEDED');
  expect(diagnoseCiphertext({ ...input, plaintext: filled(MIB) })).toHaveLength(1);
  for (const wrong of [undefined, 'text', { key: KEY }, { ...input, nonce: KEY }, { ...input, key: KEY.buffer }]) {
    expectCode(() => diagnoseCiphertext(wrong), 'INVALID_ARGUMENT');
  }
  expectCode(() => diagnoseCiphertext({ ...input, key: '\ud800' }), 'INVALID_ENCODING');
});
