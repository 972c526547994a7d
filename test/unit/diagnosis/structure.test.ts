// @module-tag native
// Formats that no table lists: each is written here by hand, and the code must read and write another message.
import * as root from 'cryptoparity';
import { diagnoseCiphertext, diagnoseCiphertextAsync } from 'cryptoparity/diagnose';
import { seededEcKeyPair, seededRandom } from 'cryptoparity/testing';
import { describe, expect, test } from 'vitest';
import { moduleOf } from '../../support/diagnosis.js';
import { expectCode, hex, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';

const { aesCbcEncrypt, aesCtrEncrypt, aesGcmEncrypt, concatBytes: join, hmac, sha256, toBase64 } = root;

const PHRASE = 'plum harbour';
const KEY = sha256(PHRASE);
const [TEXT, LONGER] = ['The parcel left the depot at nine today.', '{"größe":"包裹","rows":[1,2,3]}'.repeat(9)];
const SLOW = { tags: 'slow' };
const random = seededRandom('structure');
const gcm = (text, key = KEY, options = {}) => aesGcmEncrypt(key, text, { random, ...options });
const cbcWith = (iv, text, key = KEY) => aesCbcEncrypt(key, text, { iv, ivPosition: 'none' });
const bigEndian = (value, size) => root.fromHex(value.toString(16).padStart(2 * size, '0'));
const namesOf = ({ parts }) => parts.map(({ name }) => name).filter((name) => name !== 'separator');
const ec = seededEcKeyPair(1);

function withMac(text) {
  const signed = join(
    Uint8Array.of(0x80),
    bigEndian(1_790_000_000 + text.length, 8),
    aesCbcEncrypt(KEY.subarray(16), text, { random }),
  );
  return toBase64(join(signed, hmac(sha256, KEY.subarray(0, 16), signed)));
}

function withCosts(text) {
  const [salt, iterations] = [random(16), 1000 * text.length];
  const header = join('BOX1', bigEndian(iterations, 4), salt);
  return join(header, gcm(text, root.pbkdf2(PHRASE, salt, { iterations }), { aad: header }));
}

function inJson(text) {
  const [salt, nonce] = [random(16), random(12)];
  const data = gcm(text, root.scrypt(PHRASE, salt, { N: 2048, r: 4, p: 2 }), { nonce, noncePosition: 'none' });
  return JSON.stringify({
    kdf: { name: 'scrypt', n: 2048, r: 4, p: 2, salt: hex(salt) },
    nonce: hex(nonce),
    data: hex(data),
  });
}

function wrapped(text) {
  const session = random(32);
  return join(root.rsaOaepEncrypt(alice.pem, session), gcm(text, session));
}

function agreed(text) {
  const sender = root.generateEcKeyPair({ random });
  const point = root.exportEcPublicKey(sender.publicKey, { format: 'uncompressed' });
  return join(point, gcm(text, sha256(root.ecdh(sender.privateKey, ec.publicKey))));
}

function legacy(text) {
  const { key, iv } = root.evpBytesToKey(PHRASE, { hash: root.md5, keyLength: 16 });
  return hex(cbcWith(iv, text, key));
}

function findsAndWrites(parts, input, write) {
  const [finding] = diagnoseCiphertext({ ...input, ciphertext: write(TEXT) });
  expect(finding.plaintext).toEqual(utf8(TEXT));
  expect(namesOf(finding).join(' ')).toBe(parts);
  const { decrypt, encrypt } = moduleOf(finding);
  expect(decrypt({ ...input, ciphertext: write(LONGER) })).toEqual(utf8(LONGER));
  const ciphertext = encrypt({ ...input, plaintext: LONGER });
  expect(ciphertext).toHaveLength(write(LONGER).length);
  expect(decrypt({ ...input, ciphertext })).toEqual(utf8(LONGER));
}

test.each([
  ['version time IV ciphertext MAC', { key: hex(KEY) }, withMac],
  [
    'prefix length nonce ciphertext tag',
    { key: KEY },
    (text) => join('PKG', bigEndian(utf8(text).length + 28, 4), gcm(text)),
  ],
  [
    'prefix nonce ciphertext tag',
    { key: KEY, context: { row: 'r-1207' } },
    (text) => `<v2>${hex(gcm(text, KEY, { aad: 'r-1207' }))}`,
  ],
])('finds %s', findsAndWrites);

test.each([
  ['prefix cost salt nonce ciphertext tag', { key: PHRASE }, withCosts],
  ['cost cost cost salt nonce ciphertext tag', { key: PHRASE }, inJson],
  ['wrapped key nonce ciphertext tag', { key: alice.pem }, wrapped],
  ['one-time key nonce ciphertext tag', { key: root.exportEcPrivateKey(ec.privateKey) }, agreed],
  [
    'one-time key IV ciphertext MAC',
    { key: root.exportEcPrivateKey(ec.privateKey) },
    (text) => root.eciesEncrypt(ec.publicKey, text, { format: 'geth' }),
  ],
  ['ciphertext', { key: PHRASE }, legacy],
  ['IV ciphertext', { key: PHRASE }, (text) => hex(aesCtrEncrypt(utf8(PHRASE.padEnd(32, '#')), text, { random }))],
  [
    'nonce ciphertext tag',
    { key: JSON.stringify({ kty: 'oct', k: toBase64(KEY, { variant: 'rawUrl' }) }) },
    (text) => gcm(text),
  ],
  [
    'nonce ciphertext tag',
    { key: KEY, source: 'k := derive(secret, "orders v1")' },
    (text) => gcm(text, root.hkdf(KEY, { info: 'orders v1' })),
  ],
])('finds %s', SLOW, findsAndWrites);

test("finds Go's printed bytes", () => {
  const [finding] = diagnoseCiphertext({ key: KEY, ciphertext: `[${gcm(TEXT).join(' ')}]` });
  expect(moduleOf(finding).encrypt({ key: KEY, plaintext: '' })).toMatch(/^\[\d+( \d+){27}\]$/);
});

test('a MAC is not cut up because some of its bytes could be a time', () => {
  const ciphertext =
    'gAAAAABqsTuoFKev3nbYMLy7hlpDJvBXE4xib3O3EV4hVHD+C3fZ44t+CENPsnSJtKEk+1U5jnhkYPuaW67B4R5pDVanwYaiWnBVYHRb7udKeacmyUf5z94dSw1i7ptaQoAFACwG0HVp';
  expect(namesOf(diagnoseCiphertext({ key: KEY, ciphertext })[0])).toEqual([
    'version',
    'time',
    'IV',
    'ciphertext',
    'MAC',
  ]);
});

describe('the code', () => {
  test('checks the prefix and the MAC, and draws a fresh IV', () => {
    const { decrypt, encrypt } = moduleOf(diagnoseCiphertext({ key: KEY, ciphertext: withMac(TEXT) })[0]);
    const changed = (at) => toBase64(root.fromBase64(withMac(TEXT)).map((byte, i) => (i === at ? byte ^ 1 : byte)));
    expect(() => decrypt({ key: KEY, ciphertext: changed(0) })).toThrow('version');
    expect(() => decrypt({ key: KEY, ciphertext: changed(10) })).toThrow('MAC');
    const [first, second] = [0, 1].map(() => encrypt({ key: KEY, plaintext: TEXT }).slice(12, 32));
    expect(first).not.toBe(second);
  });

  test('refuses a cost that is out of range', SLOW, () => {
    const ciphertext = withCosts(TEXT);
    const { decrypt } = moduleOf(diagnoseCiphertext({ key: PHRASE, ciphertext })[0]);
    expect(() => decrypt({ key: PHRASE, ciphertext: ciphertext.with(5, 0x9a) })).toThrow('out of range');
  });

  test('quotes a constant, whatever it holds', () => {
    const prefix = `');throw(1)//\`\${a}\\:`;
    const [finding] = diagnoseCiphertext({ key: KEY, ciphertext: prefix + hex(gcm(TEXT)) });
    expect(moduleOf(finding).encrypt({ key: KEY, plaintext: TEXT }).startsWith(prefix)).toBe(true);
  });

  test('holds no value of the context, even if the source or the sample has it', () => {
    const input = { key: KEY, context: { tenant: 'northgate' }, source: 'const tenant = "northgate"' };
    const [finding] = diagnoseCiphertext({
      ...input,
      ciphertext: `northgate:${hex(gcm(TEXT, KEY, { aad: 'northgate' }))}`,
    });
    expect(finding.code + finding.typescript + finding.go + finding.summary).not.toContain('northgate');
    expect(moduleOf(finding).encrypt({ key: KEY, plaintext: '', context: { tenant: 'dock' } })).toMatch(/^dock:/);
  });
});

describe('a value of the context in front of the data', () => {
  test.each([
    ['user:42:', 'user:42', 'team:7'],
    ['vault:v1:', 'vault:', 'safe:'],
    ['a.example.com.', 'a.example.com', 'b.test.org'],
    ['kms/', 'kms/', 'hsm2/'],
    ['my-app-prod:', 'my-app', 'your-tool'],
    ['Bearer tokenvalue.', 'Bearer tokenvalue', 'Bearer other'],
  ])('may hold the separator of %s', (prefix, id, other) => {
    const input = { key: KEY, context: { id } };
    const [finding] = diagnoseCiphertext({ ...input, ciphertext: prefix + toBase64(gcm(TEXT)) });
    expect(finding.code).not.toContain(id.split(' ').at(-1));
    const { decrypt, encrypt } = moduleOf(finding);
    const ciphertext = encrypt({ key: KEY, context: { id: other }, plaintext: LONGER });
    expect(ciphertext.startsWith(prefix.replace(id, other))).toBe(true);
    expect(decrypt({ key: KEY, context: { id: other }, ciphertext })).toEqual(utf8(LONGER));
  });

  test('is insisted on, where the root would take it for no associated data', () => {
    const context = { row: { 'the id': 'r-1207' } };
    const ciphertext = gcm(TEXT, KEY, { aad: 'r-1207' });
    const { encrypt } = moduleOf(diagnoseCiphertext({ key: KEY, context, ciphertext })[0]);
    for (const missing of [undefined, {}, { row: {} }]) {
      expect(() => encrypt({ key: KEY, context: missing, plaintext: TEXT })).toThrow('context has no "row.the id"');
    }
  });
});

test('the word Bearer may be associated data', SLOW, () => {
  const ciphertext = `Bearer v1.${hex(gcm(TEXT, KEY, { aad: 'Bearer v1.' }))}`;
  expect(diagnoseCiphertext({ key: KEY, ciphertext })[0].plaintext).toEqual(utf8(TEXT));
});

describe('doubts', () => {
  const iv = utf8('a constant value');

  test('an ordinary sample leaves none', () => {
    expect(diagnoseCiphertext({ key: KEY, ciphertext: hex(aesCbcEncrypt(KEY, TEXT, { random })) })[0].doubts).toEqual(
      [],
    );
  });

  test('a constant IV is never taken for the first block, and the plaintext solves it', () => {
    const input = { key: KEY, ciphertext: cbcWith(iv, TEXT) };
    const other = { key: KEY, ciphertext: cbcWith(iv, LONGER) };
    const [torn] = diagnoseCiphertext(input);
    expect(torn.doubts).toEqual([expect.stringMatching(/the code needs `iv`/)]);
    expect(() => moduleOf(torn).decrypt(other)).toThrow();
    expect(moduleOf(torn).decrypt({ ...other, iv })).toEqual(utf8(LONGER));
    const [solved] = diagnoseCiphertext({ ...input, plaintext: TEXT, more: [other] });
    expect(solved).toMatchObject({ certainty: 'proven', doubts: [] });
    expect(moduleOf(solved).decrypt(other)).toEqual(utf8(LONGER));
  });

  test('bytes that nothing explains leave no encrypt, until a second sample shows them constant', () => {
    const write = (text) => join(Uint8Array.of(0xc1, 0x9e, 0x37, 0xf0, 0x8b), gcm(text));
    const [finding] = diagnoseCiphertext({ key: KEY, ciphertext: write(TEXT) });
    expect(finding.doubts).toEqual([expect.stringMatching(/Nothing explains 5 bytes/)]);
    expect(Object.keys(moduleOf(finding))).toEqual(['decrypt']);
    const [settled] = diagnoseCiphertext({ key: KEY, ciphertext: write(TEXT), more: [{ ciphertext: write(LONGER) }] });
    expect(Object.keys(moduleOf(settled))).toEqual(['decrypt', 'encrypt']);
  });

  test('a number that may be an id is not frozen', () => {
    const [finding] = diagnoseCiphertext({ key: KEY, ciphertext: `4821:${hex(gcm(TEXT))}` });
    expect(finding.code).not.toContain('4821');
    expect(moduleOf(finding).decrypt({ key: KEY, ciphertext: `77:${hex(gcm(LONGER))}` })).toEqual(utf8(LONGER));
  });

  test.each([
    ['in front', (text) => `${text.length}:${hex(gcm(text))}`, /taken for the length/],
    ['by its name', (text) => JSON.stringify({ size: text.length, data: hex(gcm(text)) }), /^$/],
  ])('a short length %s is not frozen', (_name, write, doubt) => {
    const [finding] = diagnoseCiphertext({ key: KEY, ciphertext: write('hello') });
    expect(finding.doubts.join()).toMatch(doubt);
    expect(moduleOf(finding).decrypt({ key: KEY, ciphertext: write(TEXT) })).toEqual(utf8(TEXT));
  });

  test.each([
    [TEXT, /taken for a constant/],
    [TEXT.slice(0, 32), /taken for the length/],
  ])("a key's size that is named as a length is settled by a second sample", (text, doubt) => {
    const write = (one) => JSON.stringify({ length: 32, data: hex(gcm(one)) });
    const input = { key: KEY, ciphertext: write(text) };
    expect(diagnoseCiphertext(input)[0].doubts).toEqual([expect.stringMatching(doubt)]);
    const [settled] = diagnoseCiphertext({ ...input, more: [{ ciphertext: write(LONGER) }] });
    expect(settled.doubts).toEqual([]);
    expect(JSON.parse(moduleOf(settled).encrypt({ key: KEY, plaintext: 'hi' })).length).toBe(32);
  });

  test("the number in a cipher's name is no length", () => {
    const [finding] = diagnoseCiphertext({ key: KEY, ciphertext: `aes-256-gcm:${hex(gcm('x'.repeat(256)))}` });
    expect(moduleOf(finding).encrypt({ key: KEY, plaintext: TEXT })).toMatch(/^aes-256-gcm:/);
  });

  test('a time is not an id for starting like one', () => {
    const ciphertext = JSON.stringify({ merchant_ts: 1_797_753_272, data: hex(gcm(TEXT)) });
    expect(namesOf(diagnoseCiphertext({ key: KEY, ciphertext })[0])).toContain('time');
  });

  test('the zero that ends a string of C is no checksum', () => {
    const ciphertext = aesCtrEncrypt(KEY, `${TEXT}\0`, { random });
    expect(diagnoseCiphertext({ key: KEY, ciphertext })[0].doubts.join()).not.toMatch(/checksum/);
  });

  test('a length that ends a word may be its last letter', () => {
    const ciphertext = join('MYAPP', Uint8Array.of(0), gcm('x'.repeat('P'.charCodeAt(0) - 28)));
    expect(diagnoseCiphertext({ key: KEY, ciphertext })[0].doubts.join()).toMatch(/end of the prefix/);
  });

  test.each([
    [
      'look like a marker',
      /Nothing explains 4 bytes.*no UTF-8/,
      (body) => body.every((byte) => byte < 0x80),
      'Gr\xfc\xdfe',
    ],
    ['decrypt to a control character', /may be a checksum/, () => true, 'a\x02#7'],
  ])('a few bytes at the end of a stream that %s leave a doubt', SLOW, (_name, doubt, fits, end) => {
    const draw = seededRandom('stream ends');
    const write = () => root.aesCtrEncrypt(KEY, join(TEXT, Buffer.from(end, 'latin1')), { random: draw });
    const ciphertext = Array.from({ length: 200 }, write).find((data) => fits(data.subarray(-4)));
    expect(diagnoseCiphertext({ key: KEY, ciphertext })[0].doubts.join()).toMatch(doubt);
  });

  test('the start of a longer run of base64 is no label', SLOW, () => {
    const ciphertext = `KGTquXWnMnmmguFk${toBase64(gcm(TEXT))}`;
    expect(diagnoseCiphertext({ key: KEY, ciphertext })[0].code).not.toContain('KGTqu');
  });

  test('what opens is not called a password hash', SLOW, () => {
    const salt = random(16);
    const fields = [salt, gcm(TEXT, root.argon2id(PHRASE, salt, { time: 1, memoryKiB: 64, threads: 1 }))];
    const ciphertext = `$argon2id$m=64,t=1,p=1$${fields.map(hex).join('$')}`;
    expect(diagnoseCiphertext({ key: PHRASE, ciphertext })[0].doubts).toEqual([]);
  });

  test('a finding must fit every sample', SLOW, () => {
    expect(diagnoseCiphertext({ key: KEY, ciphertext: gcm(TEXT), more: [{ ciphertext: random(60) }] })).toEqual([]);
  });
});

describe('the Async twin', () => {
  test('finds the same, and has read its input when it returns', SLOW, async () => {
    const input = { key: utf8(PHRASE), ciphertext: root.opensslEncrypt(PHRASE, TEXT, { random }) };
    const expected = diagnoseCiphertext(input);
    const pending = diagnoseCiphertextAsync(input);
    input.key.fill(0);
    expect(expected).toHaveLength(1);
    expect(await pending).toEqual(expected);
  });

  test('does not start once aborted', async () => {
    const options = { signal: AbortSignal.abort('enough') };
    await expect(diagnoseCiphertextAsync({ key: KEY, ciphertext: gcm(TEXT) }, options)).rejects.toBe('enough');
  });

  test('reports progress, lets timers run and stops when aborted', SLOW, async () => {
    const [controller, fractions] = [new AbortController(), []];
    const onProgress = (fraction) => {
      if (fractions.push(fraction) === 2) setTimeout(() => controller.abort('enough'));
    };
    const options = { thorough: true, signal: controller.signal, onProgress };
    await expect(diagnoseCiphertextAsync({ key: PHRASE, ciphertext: random(60) }, options)).rejects.toBe('enough');
    expect(fractions[1]).toBeGreaterThan(fractions[0]);
    expect(fractions.at(-1)).toBeLessThan(0.5);
  });
});

test('a cost that would take too much memory is not tried', SLOW, () => {
  const input = {
    key: PHRASE,
    ciphertext: random(60),
    context: { salt: 'sea salt', N: 2 ** 23, memory: 2 ** 21, iterations: 999_999_999 },
  };
  const before = process.resourceUsage().maxRSS;
  expect(diagnoseCiphertext(input)).toEqual([]);
  expect(process.resourceUsage().maxRSS - before).toBeLessThan(512 * 1024);
});

test('context, source, more and the options are checked', () => {
  const input = { key: KEY, ciphertext: gcm(TEXT) };
  const wrong = [
    { context: 'text' },
    { context: new Map() },
    { context: { a: null } },
    { source: 1 },
    { more: {} },
    { more: [{ source: '' }] },
  ];
  for (const fields of wrong) expectCode(() => diagnoseCiphertext({ ...input, ...fields }), 'INVALID_ARGUMENT');
  for (const options of [{ thorough: 1 }, { signal: new AbortController().signal }]) {
    expectCode(() => diagnoseCiphertext(input, options), 'INVALID_ARGUMENT');
  }
  const large = [
    { more: Array(17).fill({}) },
    { context: { a: { b: { c: { d: 1 } } } } },
    { context: { ...Array(257).fill(1) } },
  ];
  for (const fields of large) expectCode(() => diagnoseCiphertext({ ...input, ...fields }), 'LIMIT_EXCEEDED');
});
