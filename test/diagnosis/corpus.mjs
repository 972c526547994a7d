// The sets of real formats, and the Go program that reads and writes them.
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { CACHE } from '../go/peer.mjs';

export const SETS = ['first', 'development', 'held-out'];

/** For each type of format: its function, the names of its text and its result, and the exports of its code. */
export const TYPES = {
  ciphertext: { diagnose: 'diagnoseCiphertext', text: 'plaintext', read: 'decrypt', write: 'encrypt' },
  signature: { diagnose: 'diagnoseSignature', text: 'message', read: 'verify', write: 'sign' },
  digest: { diagnose: 'diagnoseDigest', text: 'message', read: 'digest', write: 'digest' },
};

const revive = (_name, value) => (value?.hex === undefined ? value : new Uint8Array(Buffer.from(value.hex, 'hex')));

/** A JSON file of this folder, by name, or any other by its path. */
export function load(name) {
  const path = name.endsWith('.json') ? name : new URL(`${name}.json`, import.meta.url);
  return JSON.parse(readFileSync(path, 'utf8'), revive);
}

/** What a finding's code takes to read a sample. */
export function toRead({ input }) {
  const { source: _source, ...fields } = input;
  return fields;
}

/** What it takes to write one. A format with a key pair has the writer's key in `writerKey`. */
export function toWrite(format, sample) {
  const { [format.type]: _whole, ...fields } = toRead(sample);
  if (format.writerKey) fields.key = format.writerKey;
  if (format.type === 'ciphertext') fields.plaintext = sample.plaintext;
  return fields;
}

const base64 = (data) => (data === undefined ? undefined : Buffer.from(data).toString('base64'));

/** Builds and starts test/go/formats. Its calls reject with Go's complaint, and must not overlap. */
export function startFormats(binary = process.env.FORMATS_BINARY) {
  if (!binary) {
    binary = `${CACHE}formats`;
    mkdirSync(CACHE, { recursive: true });
    const cwd = fileURLToPath(new URL('../go/formats', import.meta.url));
    execFileSync('go', ['build', '-buildvcs=false', '-o', binary, '.'], { cwd, stdio: 'inherit' });
  }
  const child = spawn(binary, { stdio: ['pipe', 'pipe', 'inherit'] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function ask({ id, type }, input, writing) {
    const [key, iv, aad, text, whole] = ['key', 'iv', 'aad', TYPES[type].text, type].map((name) => base64(input[name]));
    const context = Object.fromEntries(Object.entries(input.context ?? {}).map(([name, value]) => [name, `${value}`]));
    child.stdin.write(`${JSON.stringify({ id, writing, key, iv, aad, context, text, whole })}\n`);
    const { bytes, fieldBytes, error } = JSON.parse((await replies.next()).value);
    if (error !== undefined) throw new Error(`Go: ${error}`);
    return { bytes: new Uint8Array(Buffer.from(bytes ?? '', 'base64')), fieldBytes };
  }
  return {
    /** The plaintext, or the message if the signature or digest is right. */
    read: async (format, input) => (await ask(format, input, false)).bytes,
    write: async (format, input) => (await ask(format, input, true)).bytes,
    /** The length of all fields that are not constant, once decoded. */
    fieldBytes: async (format, input) => (await ask(format, input, false)).fieldBytes,
    stop: () => child.stdin.end(),
  };
}
