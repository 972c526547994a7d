import * as root from 'cryptoparity';

import { key, long, pattern } from './inputs.mjs';

export function encodingCases(host) {
  const [hex, base64] = [root.toHex(long), root.toBase64(long)];
  const asBuffer = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const codec = (ours, viaBuffer, viaPlatform) => ({
    ours,
    peers: host ? { Buffer: viaBuffer } : { Uint8Array: viaPlatform },
    node: { Buffer: 1.5 },
    chromium: { Uint8Array: 1.5 },
  });
  return {
    'toHex, 1 MiB': codec(
      () => root.toHex(long),
      () => asBuffer(long).toString('hex'),
      () => long.toHex(),
    ),
    'fromHex, 1 MiB': codec(
      () => root.fromHex(hex),
      () => Buffer.from(hex, 'hex'),
      () => Uint8Array.fromHex(hex),
    ),
    'toBase64, 1 MiB': codec(
      () => root.toBase64(long),
      () => asBuffer(long).toString('base64'),
      () => long.toBase64(),
    ),
    'fromBase64, 1 MiB': codec(
      () => root.fromBase64(base64),
      () => Buffer.from(base64, 'base64'),
      () => Uint8Array.fromBase64(base64),
    ),
    ...jsonCases(),
    ...(host && wholeJobs(host.crypto)),
  };
}

/** A payload as Go services send it: base64 of nonce, ciphertext and tag. */
function wholeJobs(crypto) {
  const nonce = pattern(12);
  const seal = () => root.toBase64(root.aesGcmEncrypt(key, long, { nonce }));
  const payload = seal();
  const nativeSeal = () => {
    const cipher = crypto.createCipheriv('aes-256-gcm', key, nonce);
    return Buffer.concat([nonce, cipher.update(long), cipher.final(), cipher.getAuthTag()]).toString('base64');
  };
  const nativeOpen = () => {
    const sealed = Buffer.from(payload, 'base64');
    const cipher = crypto.createDecipheriv('aes-256-gcm', key, sealed.subarray(0, 12)).setAuthTag(sealed.subarray(-16));
    return Buffer.concat([cipher.update(sealed.subarray(12, -16)), cipher.final()]);
  };
  const job = (ours, native) => ({ ours, peers: { 'node:crypto': native }, node: { 'node:crypto': 1.5 } });
  return {
    'Seal GCM and encode base64, 1 MiB': job(seal, nativeSeal),
    'Decode base64 and open GCM, 1 MiB': job(() => root.aesGcmDecrypt(key, root.fromBase64(payload)), nativeOpen),
  };
}

/** Values whose JSON is about 1 MiB. The output is timed as far as its first character, which joins its pieces. */
function jsonCases() {
  const word = (i) => (Math.imul(i + 1, 0x9e3779b1) >>> 0).toString(36);
  const list = (length, item) => Array.from({ length }, (_, i) => item(i));
  const shapes = {
    records: () => list(13_000, (i) => ({ name: `${word(i)} & co`, id: i, price: i / 8, tags: ['new'], paid: true })),
    'one large map': () => Object.fromEntries(list(68_000, (i) => [word(i), i])),
    'objects that share no key': () => list(30_000, (i) => ({ [word(i)]: i, [word(-i - 2)]: word(i) })),
    numbers: () => list(83_000, (i) => (i % 2 ? i : i / 7)),
    'long strings': () => list(64, (i) => `${word(i)}, "é"\n`.repeat(1100)),
    HTML: () => list(64, (i) => `<p>${`${word(i)} `.repeat(8)}</p>`.repeat(240)),
  };
  // The writer is quick where objects repeat their keys, as it then sorts them once.
  const targetOf = (name) => (name === 'objects that share no key' ? undefined : 4);
  const jsonCase = (make, target) => {
    let value;
    const timed = (write) => () => {
      value ??= JSON.parse(JSON.stringify(make()));
      const text = write(value);
      return text.charCodeAt(0) && text;
    };
    return {
      ours: timed(root.toGoJson),
      peers: { 'JSON.stringify': timed(JSON.stringify) },
      normalize: (text) => root.fromUtf8(root.toGoJson(JSON.parse(text))),
      node: target && { 'JSON.stringify': target },
    };
  };
  return Object.fromEntries(
    Object.entries(shapes).map(([name, make]) => [`toGoJson, 1 MiB of ${name}`, jsonCase(make, targetOf(name))]),
  );
}
