// DARE streams over 1 MiB that arrives in chunks of 64 KiB, as files do in Node.
import * as root from 'cryptoparity';

import { key, long, pattern } from './inputs.mjs';

const CHUNK = 65536;

async function through(input, stream) {
  let offset = 0;
  const source = new ReadableStream({
    pull(controller) {
      if (offset >= input.length) return controller.close();
      controller.enqueue(input.subarray(offset, offset + CHUNK));
      offset += CHUNK;
    },
  });
  const output = [];
  const reader = source.pipeThrough(stream).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) output.push(next.value);
  return output;
}

/** The same packages on WebCrypto alone, one after another: no stream, and headers that are neither made nor checked. */
function onWebCrypto(direction, data) {
  const packages = Array.from({ length: long.length / CHUNK }, (_, i) => {
    const bytes = data.subarray(i * (CHUNK + 32), (i + 1) * (CHUNK + 32));
    const header = bytes.subarray(0, 16);
    const iv = header.slice(4).with(8, header[12] ^ i);
    const input = direction === 'encrypt' ? long.subarray(i * CHUNK, (i + 1) * CHUNK) : bytes.subarray(16);
    return { header, input, settings: { name: 'AES-GCM', iv, additionalData: header.subarray(0, 4) } };
  });
  return async () => {
    const webKey = await crypto.subtle.importKey('raw', key, 'AES-GCM', false, [direction]);
    const output = [];
    for (const { header, input, settings } of packages) {
      if (direction === 'encrypt') output.push(header);
      output.push(new Uint8Array(await crypto.subtle[direction](settings, webKey, input)));
    }
    return output;
  };
}

const normalize = (output) => (Array.isArray(output) ? Uint8Array.from(output.flatMap((chunk) => [...chunk])) : output);

export function dareCases(host) {
  const cases = (title, cipher) => {
    const options = { cipher, random: pattern };
    const data = root.dareEncrypt(key, long, options);
    const web = (direction) => (cipher === 'aes-gcm' ? onWebCrypto(direction, data) : undefined);
    const common = { normalize, node: { Go: 1.5 }, chromium: { WebCrypto: 1.5 } };
    return {
      [`DARE ${title} encrypt stream, 1 MiB`]: {
        ours: () => through(long, root.createDareEncryptStream(key, options)),
        peers: { Go: host?.go('sio.Encrypt', key, long, cipher, 0x20, pattern(12)), WebCrypto: web('encrypt') },
        ...common,
      },
      [`DARE ${title} decrypt stream, 1 MiB`]: {
        ours: () => through(data, root.createDareDecryptStream(key)),
        peers: { Go: host?.go('root.dareDecrypt', key, data), WebCrypto: web('decrypt') },
        ...common,
      },
    };
  };
  return { ...cases('AES-GCM', 'aes-gcm'), ...cases('ChaCha20', 'chacha20-poly1305') };
}
