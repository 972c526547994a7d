// @module-tag native
import * as root from 'cryptoparity';
import { diagnoseDigest, diagnoseSignature, diagnoseSignatureAsync } from 'cryptoparity/diagnose';
import { describe, expect, test } from 'vitest';
import { tampered } from '../../diagnosis/judge.mjs';
import { moduleOf } from '../../support/diagnosis.js';
import { hex, utf8 } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';
import { DIAGNOSE, SIGNED_FORMATS } from '../../support/signed.js';

const { hmac, sha256, toBase64 } = root;
const [key, message] = ['plum harbour', '{"id":"a1","total":7}'];
const mac = (text) => hex(hmac(sha256, utf8(key), text));
const url64 = (data) => toBase64(root.concatBytes(data), { variant: 'rawUrl' });

describe('formats', { tags: 'slow' }, () => {
  test.each(SIGNED_FORMATS)(
    '$job $summary: its code reads and writes another sample',
    ({ job, summary, make, signer }) => {
      const [first, { source, ...second }] = [make(0), make(1)];
      const findings = DIAGNOSE[job](first);
      expect(findings).toMatchObject([{ certainty: 'proven', summary: expect.stringMatching(summary) }]);
      const { verify, sign, digest } = moduleOf(findings[0]);
      if (!verify) return expect(digest(second)).toBe(second.digest);
      expect(verify(second)).toBe(true);
      expect(verify({ ...second, message: first.message })).toBe(false);
      for (const wrong of [tampered(second[job]), '', '%=,.$']) expect(verify({ ...second, [job]: wrong })).toBe(false);
      expect(verify({ ...second, [job]: (sign ?? digest)({ ...second, key: signer ?? second.key }) })).toBe(true);
    },
  );
});

test('sign writes the present time, and the code holds no value of the input', () => {
  const context = { id: 'msg_81c2f7' };
  const signature = `id=msg_81c2f7,t=1797753272,v1=${mac(`msg_81c2f7.1797753272.${message}`)}`;
  const [finding] = diagnoseSignature({ key, message, signature, context });
  expect(finding.code + finding.typescript + finding.go).not.toMatch(/plum|81c2f7|1797753272|total/);
  const [, time] = moduleOf(finding)
    .sign({ key, message, context })
    .match(/t=(\d+)/);
  expect(Math.abs(time - Date.now() / 1000)).toBeLessThan(60);
  expect(finding.code).toContain('return constantTimeEqual(');
});

test('a value of the context may be a file', () => {
  const input = (time) => ({
    key,
    message,
    signature: mac(`${time}.${message}`),
    context: { time: utf8(`${time}\n`) },
  });
  expect(moduleOf(diagnoseSignature(input('1797753272'))[0]).verify(input('1797759999'))).toBe(true);
});

test('a whole JWT is named, with what strict libraries refuse', () => {
  const body = `${url64('{"alg":"HS256"}')}.${url64('{"exp":4733607845.5}')}`;
  const signature = `${body}.${url64(hmac(sha256, utf8(key), body))}`;
  for (const given of [{}, { message: '' }, { message: signature }]) {
    const [finding] = diagnoseSignature({ key, signature, ...given });
    expect(finding.summary).toMatch(/^HS256 JWT.*exp is fractional.*no typ/);
    const { verify, sign } = moduleOf(finding);
    expect(sign({ key, message: '{"exp":4733607845.5}' })).toBe(signature);
    expect(verify({ key, signature })).toBe(true);
    expect(verify({ key, signature: signature.replace(/\..*\./, '.e30.') })).toBe(false);
  }
});

test('a whole cookie behind a label holds its own message', () => {
  const cookie = (text) => `s:${text}.${mac(text)}`;
  const { verify, sign } = moduleOf(diagnoseSignature({ key, signature: cookie('jo smith') })[0]);
  expect(sign({ key, message: 'a.b' })).toBe(cookie('a.b'));
  expect([cookie('a.b'), cookie('a.b').replace('a.b', 'a.c')].map((signature) => verify({ key, signature }))).toEqual([
    true,
    false,
  ]);
});

describe('a whole token is signed from its payload', { tags: 'slow' }, () => {
  const jwt = (text) => `${url64('{"alg":"HS256","typ":"JWT"}')}.${url64(text)}`;
  const sealed = (text) => `${text}.${url64(root.fromHex(mac(text)))}`;

  test.each([
    ['behind a version that is signed too', (text) => sealed(`v1.${url64(text)}`)],
    ['behind a label in capitals', (text) => `LIC-${url64(text)}.${mac(text)}`],
    ['as a JWT in an Authorization header', (text) => `Bearer ${sealed(jwt(text))}`],
    ['in JSON', (text) => JSON.stringify({ payload: hex(utf8(text)), signature: mac(text) })],
  ])('%s', (_name, token) => {
    const { verify, sign } = moduleOf(diagnoseSignature({ key, signature: token('{"id":"a1","total":70}') })[0]);
    expect(sign({ key, message: '{"id":"b2"}' })).toBe(token('{"id":"b2"}'));
    expect(verify({ key, signature: token('{"id":"b2"}') })).toBe(true);
  });

  test('or a doubt says that the payload may be only a part of what is signed', () => {
    expect(diagnoseSignature({ key, signature: sealed('mira:editor') })[0].doubts.join()).toMatch(
      /into the token as it is/,
    );
  });
});

test.each(['alice42', 'ORD-1234', 'alice@example.com'])('the payload %s leaves no doubt', (text) => {
  expect(diagnoseSignature({ key, signature: `${text}|${mac(text)}` })[0].doubts).toEqual([]);
});

test('a message may start with the word Bearer', () => {
  const input = (text) => ({ key, message: text, signature: `${text}.${mac(text)}` });
  expect(moduleOf(diagnoseSignature(input('Bearer alice'))[0]).verify(input('Basic bob'))).toBe(true);
});

test.each([
  ['in the name of a hash', 256, (text) => `sha-256=${mac(text)}`, {}],
  ['that the context holds', 30, (text) => `ttl=30,sig=${mac(text)}`, { ttl: 30 }],
])('a number %s is not the length of the message', (_name, length, header, context) => {
  const input = (text) => ({ key, context, message: text, signature: header(text) });
  expect(moduleOf(diagnoseSignature(input('x'.repeat(length)))[0]).verify(input(message))).toBe(true);
});

test('a field before a known one may change its length', { tags: 'slow' }, () => {
  const input = (number) => {
    const fields = `1797846364-${number}-1814420731`;
    const signature = `${fields}-${hex(root.md5(`/a.jpg-${fields}-${key}`))}`;
    return { key, message: '/a.jpg', signature, context: { uid: '1814420731' } };
  };
  expect(moduleOf(diagnoseSignature(input('1385311819236907785'))[0]).verify(input('77'))).toBe(true);
});

test('JSON that is written again is not sorted unless the sample shows it', () => {
  const input = (text) => ({ key, message: text, signature: mac(JSON.stringify(JSON.parse(text))) });
  const { verify } = moduleOf(diagnoseSignature(input('{"a": 1.0, "b": 2}'))[0]);
  expect(verify(input('{"b": 1.0, "a": 2}'))).toBe(true);
  const signature = mac('{"b":1,"a":2}');
  const holding = { key, message: `{"b": 1.0, "a": 2, "sig": "${signature}"}`, signature };
  expect(diagnoseSignature(holding)).toHaveLength(1);
});

test("a protocol's parameters are found beside others that are named alike", { tags: 'slow' }, () => {
  const http = { http_agent: 'curl', http_accept: '*/*', http_cache: 'none', http_trace: 'a1' };
  const oauth = { oauth_nonce: 'n7', oauth_timestamp: '1797753272', oauth_token: 't1', oauth_version: '1.0' };
  const signature = mac(root.toGoQuery({ ...oauth, b: '2', z: '1' }));
  expect(diagnoseSignature({ key, message: 'z=1&b=2', signature, context: { ...http, ...oauth } })).toHaveLength(1);
});

test('an id that may be cut as text or as bytes says so', () => {
  const idOf = (text) => url64(sha256(text)).slice(0, 11);
  const texts = Array.from({ length: 20 }, (_, i) => `report ${i}`);
  const text = texts.find((one) => sha256(one)[8] < 64);
  expect(diagnoseDigest({ message: text, digest: idOf(text) })[0].doubts.join()).toMatch(/cut as text/);
  const clear = texts.find((one) => sha256(one)[8] >= 64);
  const digest = url64(sha256(clear).subarray(0, 8));
  expect(diagnoseDigest({ message: clear, digest })[0].doubts.join()).not.toMatch(/cut as text/);
});

test('a salt of hex digits is drawn as hex, even beside base64', () => {
  const stored = `sha256$9f2c4e6a8b0d$${toBase64(sha256(`9f2c4e6a8b0d${key}`))}`;
  const { digest } = moduleOf(diagnoseDigest({ message: key, digest: stored })[0]);
  expect(digest({ message: key })).toMatch(/^sha256\$[\da-f]{12}\$/);
});

describe('a finding says what is not protected', { tags: 'slow' }, () => {
  test.each([
    [/key is not used/, { signature: hex(sha256(message)) }],
    [/message is not covered/, { signature: mac('1797753272'), context: { time: '1797753272' } }],
    [/Only those fields/, { signature: mac('7:a1') }],
    [/time beside the signature is not signed/, { signature: `t=1797753272,v1=${mac(message)}` }],
    [/Nothing explains 1 byte/, { signature: `${mac(message)}1b` }],
    [/h\.Sum\(data\)/, { signature: hex(utf8(message)) + mac('') }],
  ])('%s', (doubt, input) => {
    expect(diagnoseSignature({ key, message, ...input })[0].doubts.join()).toMatch(doubt);
  });

  test('h.Sum(data) in a digest', () => {
    const digest = hex(utf8(message)) + hex(root.md5(''));
    const [finding] = diagnoseDigest({ message, digest });
    expect(finding.summary).toMatch(/h\.Sum\(data\)/);
    expect(moduleOf(finding).digest({ message })).toBe(digest);
  });
});

describe('no finding', { tags: 'slow' }, () => {
  test('for a wrong key, even beside a digest of the body', () => {
    expect(diagnoseSignature({ key: bob.pem, message, signature: root.rsaSign(alice.pem, message) })).toEqual([]);
    const signature = `hash=${hex(sha256(message))},mac=${mac(message)}`;
    expect(diagnoseSignature({ key: 'another', message, signature })).toEqual([]);
  });

  test('for a MAC that is too short for the guesses before it', () => {
    const cut = (digits) => diagnoseSignature({ key, message, signature: mac(`${message}#`).slice(0, digits) });
    expect(cut(6)).toEqual([]);
    expect(cut(16)).toHaveLength(1);
  });

  test('that a further sample refutes', () => {
    const more = [{ message: 'other', signature: mac('another') }];
    expect(diagnoseSignature({ key, message, signature: mac(message), more })).toEqual([]);
  });
});

test('a stored hash cannot ask for any cost', () => {
  const stored = (iterations) => `pbkdf2$${iterations}$s4ltS4lt$${hex(root.pbkdf2(key, 's4ltS4lt', { iterations }))}`;
  const { verify } = moduleOf(diagnoseDigest({ message: key, digest: stored(1000) })[0]);
  expect([2000, 9000].map((iterations) => verify({ message: key, digest: stored(iterations) }))).toEqual([true, false]);
});

test('the Async twin stops when it is aborted', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort('enough') };
  await expect(diagnoseSignatureAsync({ key, message, signature: mac('x') }, options)).rejects.toBe('enough');
});

test('JSON that holds its signature loses that member alone', () => {
  const body = '{"id":"a1","item":{"n":1}}';
  const holding = (text) => ({ key, message: text.replace(/}$/, `,"sig":"${mac(body)}"}`), signature: mac(body) });
  const { verify } = moduleOf(diagnoseSignature(holding(body))[0]);
  expect([body, body.replace('1}', '1,"sig":"forged"}')].map((text) => verify(holding(text)))).toEqual([true, false]);
});

test('a canonical request with a malformed time is not valid', { tags: 'slow' }, () => {
  const formats = SIGNED_FORMATS.filter(({ summary }) => summary.source.startsWith('canonical request'));
  expect(formats).toHaveLength(2);
  for (const input of formats.map(({ make }) => make(0))) {
    const { verify } = moduleOf(diagnoseSignature(input)[0]);
    for (const time of ['', 'abc', '99999999999999']) {
      expect(verify({ ...input, context: { ...input.context, 'X-Date': time } })).toBe(false);
    }
  }
});
