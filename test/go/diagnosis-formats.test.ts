// Runs the three languages of the findings for real formats, for each kind of step, and for hostile formats.
// IDS=S,C2,prefix runs only those whose ids begin so.
// @module-tag native
import * as root from 'cryptoparity';
import * as diagnosis from 'cryptoparity/diagnose';
import { afterAll, describe, expect, test } from 'vitest';
import { CIPHER_FORMATS } from '../diagnosis/cipher-formats.mjs';
import { buildGo, typeFaults } from '../diagnosis/compilers.mjs';
import { load, SETS, startFormats, TYPES, toRead, toWrite } from '../diagnosis/corpus.mjs';
import { HOSTILE_FORMATS, MARK } from '../diagnosis/hostile.mjs';
import { diagnoseFormat, exportsOf, judge, same, tampered } from '../diagnosis/judge.mjs';
import { SIGNED_FORMATS } from '../support/signed.js';

/** What is found today. `measure.mjs --pin` writes it. */
const FOUND = load('found');
const isChosen = ({ id }) => (process.env.IDS ?? '').split(',').some((start) => id.startsWith(start));
const REAL = SETS.flatMap(load).filter(isChosen);
const HOSTILE = HOSTILE_FORMATS.filter(isChosen);
const SIGNED = SIGNED_FORMATS.map(({ job, make, signer }, i) => {
  const [first, second] = [0, 1].map((sample) => ({ input: make(sample) }));
  return { id: `signed${i}`, type: job, first, second, writerKey: signer };
});
const STRUCTURES = [...CIPHER_FORMATS, ...SIGNED].filter(isChosen);
const PINNED = REAL.filter(({ id }) => [...FOUND.written, ...FOUND.read].includes(id));
const DERIVATION = /\b(pbkdf2|scrypt|argon2\w*|bcrypt\w*|\w+Password)\(/;

const findings = new Map();
for (const format of [...PINNED, ...STRUCTURES, ...HOSTILE]) {
  const { finding } = diagnoseFormat(format, diagnosis, { thorough: FOUND.thorough.includes(format.id) });
  if (finding) findings.set(format.id, finding);
}

const sources = (language) => new Map([...findings].map(([id, finding]) => [id, finding[language]]));
const WRONG_TYPESCRIPT = "import { sha256 } from 'cryptoparity'; export const n: number = sha256('a');";
const typeScriptFaults = typeFaults(sources('typescript').set('wrong', WRONG_TYPESCRIPT));
const caller = buildGo(sources('go').set('wrong', 'package format\n\nfunc  f() int { return "" }\n'));
const reference = startFormats();

afterAll(() => {
  caller.stop();
  reference.stop();
});

function remembering(derive) {
  const keys = new Map();
  return (...args) => {
    const name = JSON.stringify(args, (_name, value) => (typeof value === 'function' ? value.name : value));
    if (!keys.has(name)) keys.set(name, derive(...args));
    return keys.get(name).slice();
  };
}

// The same few keys are derived many times over.
const quickRoot = { ...root };
for (const name of ['pbkdf2', 'scrypt', 'argon2id']) quickRoot[name] = remembering(root[name]);

/** For each language, a caller of its functions that gives `{ result }`, `{ error }` or `{ panic }`. */
function compiled(id) {
  const scripted = (code) => async (name, input) => {
    try {
      return { result: code[name](input) };
    } catch (error) {
      return { [error instanceof TypeError && !error.code ? 'panic' : 'error']: error.message };
    }
  };
  const { code, typescript } = findings.get(id);
  return Object.entries({
    JavaScript: scripted(exportsOf(code, quickRoot)),
    TypeScript: scripted(exportsOf(typescript, quickRoot, 'ts')),
    Go: (name, input) => caller.call(`${id}.${name}`, input),
  });
}

const LANGUAGES = new Map([...findings.keys()].map((id) => [id, compiled(id)]));
const EXPORTS = new Map([...findings].map(([id, { code }]) => [id, Object.keys(exportsOf(code, root))]));
const languagesOf = (id) => LANGUAGES.get(id);
const exportNames = (id) => EXPORTS.get(id);

/** Whether the language takes the input as a message with this text. */
async function accepts(call, { id, type }, input, plaintext) {
  const name = exportNames(id).includes('verify') ? 'verify' : TYPES[type].read;
  const { result, panic } = await call(name, input);
  expect(panic).toBeUndefined();
  return name === 'verify' ? result === true : same(result, type === 'digest' ? input.digest : plaintext);
}

const asBytes = (value) => new Uint8Array(Buffer.from(value));

function malformed(whole, isCostly) {
  const { length } = whole;
  const ends = isCostly ? [0, 5, length >> 1] : Array.from({ length }, (_, end) => end);
  const garbage = ['{}', 'null', '[]', '%', '....', '::::', '=', 'é', Uint8Array.of(255, 0, 128)];
  const spoilt = [tampered(whole), asBytes(whole).reverse(), new Uint8Array(length), new Uint8Array(length).fill(255)];
  return [...ends.map((end) => whole.slice(0, end)), ...garbage, ...(isCostly ? [] : spoilt)];
}

function testCode(format) {
  const { id, type, first, second } = format;
  const { write, text } = TYPES[type];

  test('its TypeScript passes tsc, and its Go gofmt and go vet', () => {
    expect([...typeScriptFaults.get(id), ...caller.faults.get(id)]).toEqual([]);
  });

  test('each language reads the sample, as text and as bytes', async () => {
    const input = toRead(second);
    const bytes = Object.entries(input).map(([name, value]) => [name, name === 'context' ? value : asBytes(value)]);
    for (const [language, call] of languagesOf(id)) {
      expect(await accepts(call, format, input, second.plaintext), language).toBe(true);
      if (language === 'Go') continue;
      expect(await accepts(call, format, Object.fromEntries(bytes), second.plaintext), `${language}, bytes`).toBe(true);
    }
  });

  test('each language reads what the others write', async ({ skip }) => {
    skip(!exportNames(id).includes(write), 'it only reads');
    // The code for X25519 takes the private key, which cannot be told from a public one.
    const input = toWrite(findings.get(id).code.includes('x25519(') ? { type } : format, second);
    const needed = findings.get(id).doubts.flatMap((doubt) => doubt.match(/^Writing needs "(\w+)"/)?.[1] ?? []);
    if (needed.length)
      input.context = { ...Object.fromEntries(needed.map((name) => [name, '1797846364'])), ...input.context };
    if (type === 'ciphertext') input.plaintext = 'Größe 包裹 and some more text. '.repeat(4).trim();
    for (const [writer, call] of languagesOf(id)) {
      const { result, ...failure } = await call(write, input);
      expect(failure, writer).toEqual({});
      const written = { ...toRead(second), ...(format.readerKey && { key: format.readerKey }), [type]: result };
      for (const [reader, read] of languagesOf(id).filter(([name]) => name !== writer)) {
        expect(await accepts(read, format, written, input.plaintext), `${writer} to ${reader}`).toBe(true);
      }
    }
  });

  test.runIf(FOUND.written.includes(id))("the format's own reader takes what Go writes", async () => {
    const input = toWrite(format, second);
    const { result } = await caller.call(`${id}.${write}`, input);
    const written = { ...toRead(second), key: format.readerKey ?? second.input.key, [type]: result };
    expect(same(await reference.read(format, written), input[text])).toBe(true);
  });

  test('malformed input is refused without a panic', async () => {
    const { code, certainty, parts } = findings.get(id);
    const passesOver = parts.some(({ name }) => name === 'unexplained');
    const input = toRead(first);
    for (const whole of malformed(input[type], DERIVATION.test(code))) {
      for (const [language, call] of languagesOf(id).filter(([name]) => name !== 'TypeScript')) {
        const about = `${language}: ${JSON.stringify(Buffer.from(whole).toString('latin1'))}`;
        const name = exportNames(id).includes('verify') ? 'verify' : TYPES[type].read;
        const { result, error, panic } = await call(name, { ...input, [type]: whole });
        expect(panic, about).toBeUndefined();
        // Without its padding or its last line end, text still holds the same bytes.
        if (/^(=|%3D|\s)+$/.test(String(input[type].slice(whole.length))) && input[type].startsWith?.(whole)) continue;
        // In DARE and in chunks of RSA, no bytes are the empty message.
        if (!whole.length && result?.length === 0) continue;
        // Whole chunks of RSA are a shorter message, as a comment in the code says.
        if (code.includes('Each block stands alone') && result && whole.length < input[type].length) {
          expect(whole.length % 128, about).toBe(0);
          continue;
        }
        // A change to a field that nothing explains cannot be seen, but must not change the plaintext.
        if (passesOver && whole.length === input[type].length && same(result, first.plaintext)) continue;
        if (name === 'verify') expect({ result, error }, about).toEqual({ result: false });
        if (name === 'decrypt' && certainty === 'proven') expect(error, about).toBeDefined();
      }
    }
  });

  test('no key, text or value of the context is in the code', () => {
    const { code, typescript, go } = findings.get(id);
    const { key, iv, aad, message, context = {} } = first.input;
    const values = [key, iv, aad, message, first.plaintext, ...Object.values(context)].filter(
      (value) => value?.length > 4,
    );
    // A value may name the cipher, as the code does.
    const secrets = values.filter((value) => !format.format?.includes(String(value).toLowerCase()));
    const forms = secrets.flatMap((value) =>
      ['utf8', 'hex', 'base64'].map((form) => Buffer.from(value).toString(form)),
    );
    expect(forms.filter((form) => (code + typescript + go).includes(form))).toEqual([]);
  });
}

test('the compilers find fault with wrong code', () => {
  expect(typeScriptFaults.get('wrong').join()).toMatch(/not assignable to type 'number'/);
  expect(caller.faults.get('wrong').join()).toMatch(/gofmt.*cannot use/);
});

describe.for(PINNED)('$id: $format', (format) => {
  const { id, type, first } = format;

  test('it is found', async () => {
    const outcome = await judge(format, findings.get(id), { root: quickRoot, go: reference });
    expect(outcome).toMatchObject({
      verdict: FOUND.written.includes(id) ? 'written' : expect.stringMatching(/read|written/),
    });
  });

  testCode(format);

  test('its parts add up', async () => {
    const total = findings.get(id).parts.reduce((sum, { length }) => sum + length, 0);
    const whole = first.input[type];
    if (typeof whole !== 'string') return expect(total).toBe(whole.length);
    // Go counts the characters of a text that it compares without decoding it.
    const fieldBytes = await reference.fieldBytes(format, toRead(first));
    expect(total).toBeGreaterThanOrEqual(fieldBytes === whole.length ? whole.length / 2 : fieldBytes);
    expect(total).toBeLessThanOrEqual(whole.length);
  });

  test.runIf(type === 'ciphertext' && FOUND.written.includes(id))('it draws afresh if the format does', async () => {
    const input = toWrite(format, first);
    if (DERIVATION.test(findings.get(id).code)) {
      // Only a salt or a nonce can tell two messages apart, and the samples show whether there is one.
      return expect(findings.get(id).code + findings.get(id).go).toMatch(/randomBytes|rand\.Read|input\.iv|A fixed IV/);
    }
    const isFresh = !same(await reference.write(format, input), await reference.write(format, input));
    for (const [language, call] of isFresh ? languagesOf(id) : []) {
      const [one, other] = [await call('encrypt', input), await call('encrypt', input)];
      expect(same(one.result, other.result), language).toBe(false);
    }
  });
});

describe.for(STRUCTURES)('$id', testCode);

describe.for(HOSTILE)('hostile $place, $attack', (format) => {
  test('it is found, and nothing of it runs', () => {
    const { code } = findings.get(format.id);
    exportsOf(code, root)[TYPES[format.type].read](toRead(format.first));
    expect(globalThis[MARK]).toBeUndefined();
  });

  testCode(format);
});
