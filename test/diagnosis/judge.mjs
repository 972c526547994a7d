// Decides what the diagnosis made of a format. It sees the first sample only, and its code is tried on the second.
import { transformSync } from 'esbuild';
import { TYPES, toRead, toWrite } from './corpus.mjs';

const WRITING_TRIES = 12;

export const same = (a, b) => a !== undefined && b !== undefined && Buffer.from(a).equals(Buffer.from(b));

/** The exports of a finding's `code` or `typescript`. It may import the root and nothing else. */
export function exportsOf(source, root, loader = 'js') {
  const module = { exports: {} };
  const require = (name) => {
    if (name !== 'cryptoparity') throw new Error(`the code imports ${name}`);
    return root;
  };
  const { code } = transformSync(source, { loader, format: 'cjs' });
  new Function('module', 'require', `'use strict';${code}`)(module, require);
  return module.exports;
}

/** With one character or byte changed, far enough from the end to miss the padding of base64. */
export function tampered(whole) {
  const bytes = Buffer.from(whole);
  const at = bytes.length - Math.min(8, bytes.length);
  if (typeof whole !== 'string') return new Uint8Array(bytes.fill(bytes[at] ^ 1, at, at + 1));
  return bytes.fill(whole[at] === '1' ? '2' : '1', at, at + 1).toString();
}

function insist(condition, fault) {
  if (!condition) throw new Error(fault);
}

/** Throws unless the code gives the right result on both samples. */
function checkReading({ type, first, second }, finding, code) {
  if (type === 'ciphertext') insist(same(finding.plaintext, first.plaintext), 'the plaintext is wrong');
  for (const sample of [first, second]) {
    const input = toRead(sample);
    if (type === 'ciphertext') insist(same(code.decrypt(input), sample.plaintext), 'decrypt gives another text');
    if (type === 'digest') insist(isDigestRead(code, input), 'the digest differs');
    if (type !== 'signature') continue;
    insist(code.verify(input) === true, 'verify refuses a right signature');
    insist(
      code.verify({ ...input, signature: tampered(input.signature) }) === false,
      'verify takes a changed signature',
    );
    const { message } = (sample === first ? second : first).input;
    insist(code.verify({ ...input, message }) === false, 'verify takes another message');
  }
}

/** A digest that holds its own salt cannot be made again without the sample. */
function isDigestRead(code, input) {
  if (!code.verify) return same(code.digest(input), input.digest);
  return code.verify(input) === true && code.verify({ ...input, message: 'another message' }) === false;
}

/** Throws unless Go reads what the code writes. */
async function checkWriting(format, code, go) {
  const { type, second } = format;
  const { write, text } = TYPES[type];
  insist(code[write], `there is no ${write}`);
  const input = toWrite(format, second);
  const whole = code[write](input);
  const read = await go.read(format, { ...toRead(second), key: format.readerKey ?? second.input.key, [type]: whole });
  insist(same(read, input[text]), 'Go reads another text');
}

/** The first finding, as a user would get it: with `thorough` only if there is none without. */
export function diagnoseFormat({ type, first }, diagnosis, { thorough = true, extra } = {}) {
  const seconds = [];
  for (const options of thorough ? [{}, { thorough }] : [{}]) {
    const start = process.cpuUsage();
    const [finding] = diagnosis[TYPES[type].diagnose]?.({ ...first.input, ...extra }, options) ?? [];
    const { user, system } = process.cpuUsage(start);
    seconds.push((user + system) / 1e6);
    if (finding) return { finding, seconds };
  }
  return { seconds };
}

/**
 * `written`: the code reads both samples, and Go reads what it writes. `read`: only the former. `doubted`: it does
 * not read them, and the finding has doubts. `misleading`: the same with no doubt. `missed`: there is no finding.
 */
export async function judge(format, finding, { root, go }) {
  if (!finding) return { verdict: 'missed' };
  let verdict = finding.doubts?.length ? 'doubted' : 'misleading';
  try {
    const code = exportsOf(finding.code, root);
    checkReading(format, finding, code);
    verdict = 'read';
    // The wrong base64 may go unnoticed in one message.
    const tries = finding.doubts.some((doubt) => doubt.includes('base64')) ? WRITING_TRIES : 1;
    for (let i = 0; i < tries; i++) await checkWriting(format, code, go);
    return { verdict: 'written' };
  } catch (error) {
    return { verdict, fault: error.message };
  }
}
