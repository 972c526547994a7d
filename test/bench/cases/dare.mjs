// DARE streams over 1 MiB that arrives in chunks of 64 KiB, as files do in Node. Every side drops its output, and
// gives the last 16 bytes of it.
import * as root from 'cryptoparity';

import { key, pattern } from './inputs.mjs';

const CHUNK = 65536;
const zeros = new Uint8Array(1 << 20).fill(0);

async function through(input, stream) {
  let offset = 0;
  const source = new ReadableStream({
    pull(controller) {
      if (offset >= input.length) return controller.close();
      controller.enqueue(input.subarray(offset, offset + CHUNK));
      offset += CHUNK;
    },
  });
  let last;
  const reader = source.pipeThrough(stream).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) last = next.value;
  return last.subarray(-16);
}

/** The same packages on WebCrypto alone, one after another: no stream, and headers that are neither made nor checked. */
function onWebCrypto(direction, data) {
  const packages = Array.from({ length: zeros.length / CHUNK }, (_, i) => {
    const bytes = data.subarray(i * (CHUNK + 32), (i + 1) * (CHUNK + 32));
    const header = bytes.subarray(0, 16);
    const iv = header.slice(4).with(8, header[12] ^ i);
    const input = direction === 'encrypt' ? zeros.subarray(i * CHUNK, (i + 1) * CHUNK) : bytes.subarray(16);
    return { input, settings: { name: 'AES-GCM', iv, additionalData: header.subarray(0, 4) } };
  });
  return async () => {
    const webKey = await crypto.subtle.importKey('raw', key, 'AES-GCM', false, [direction]);
    let last;
    for (const { input, settings } of packages) last = await crypto.subtle[direction](settings, webKey, input);
    return new Uint8Array(last).subarray(-16);
  };
}

export function dareCases(host) {
  const cases = (title, cipher) => {
    const options = { cipher, random: pattern };
    const data = root.dareEncrypt(key, zeros, options);
    const web = (direction) => (cipher === 'aes-gcm' ? onWebCrypto(direction, data) : undefined);
    const go = (decrypting) => host?.go('sio.benchmark', key, pattern(12), cipher, zeros.length, decrypting);
    const common = { node: { Go: 1.5 }, chromium: { WebCrypto: 1.5 } };
    return {
      [`DARE ${title} encrypt stream, 1 MiB`]: {
        ours: () => through(zeros, root.createDareEncryptStream(key, options)),
        peers: { Go: go(false), WebCrypto: web('encrypt') },
        ...common,
      },
      [`DARE ${title} decrypt stream, 1 MiB`]: {
        ours: () => through(data, root.createDareDecryptStream(key)),
        peers: { Go: go(true), WebCrypto: web('decrypt') },
        ...common,
      },
    };
  };
  return { ...cases('AES-GCM', 'aes-gcm'), ...cases('ChaCha20', 'chacha20-poly1305') };
}
