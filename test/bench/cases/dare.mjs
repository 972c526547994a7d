// DARE streams over 1 MiB that arrives in chunks of 64 KiB, as files do in Node. Every side drops its output, and
// gives the last 16 bytes of it.
import * as root from 'cryptoparity';

import { key, pattern } from './inputs.mjs';

const CHUNK = 65536;
const PACKAGE = CHUNK + 32;
const zeros = new Uint8Array(1 << 20).fill(0);

async function through(input, stream, size = CHUNK) {
  let offset = 0;
  const source = new ReadableStream({
    pull(controller) {
      if (offset >= input.length) return controller.close();
      controller.enqueue(input.subarray(offset, offset + size));
      offset += size;
    },
  });
  let last;
  const reader = source.pipeThrough(stream).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) last = next.value;
  return last.subarray(-16);
}

/** What each package's cipher needs, worked out beforehand, so that the peers neither make nor check headers. */
function packagesOf(data) {
  return Array.from({ length: zeros.length / CHUNK }, (_, i) => {
    const bytes = data.subarray(i * PACKAGE, (i + 1) * PACKAGE);
    const header = bytes.subarray(0, 16);
    const nonce = header.slice(4).with(8, header[12] ^ i);
    const payload = zeros.subarray(i * CHUNK, (i + 1) * CHUNK);
    return { header, nonce, aad: header.subarray(0, 4), payload, body: bytes.subarray(16) };
  });
}

/** The same calls of node:crypto in the least stream that can hold them. It is fed one whole package at a time. */
function inMinimalStream({ crypto }, name, direction, data) {
  const packages = packagesOf(data);
  function encrypt({ header, nonce, aad }, chunk) {
    const cipher = crypto.createCipheriv(name, key, nonce, { authTagLength: 16 }).setAAD(aad);
    const ciphertext = cipher.update(chunk);
    cipher.final();
    return [header, ciphertext, cipher.getAuthTag()];
  }
  function decrypt({ nonce, aad }, chunk) {
    const cipher = crypto.createDecipheriv(name, key, nonce, { authTagLength: 16 }).setAAD(aad);
    const plaintext = cipher.setAuthTag(chunk.subarray(-16)).update(chunk.subarray(16, -16));
    cipher.final();
    return [plaintext];
  }
  const [run, input, size] = direction === 'encrypt' ? [encrypt, zeros, CHUNK] : [decrypt, data, PACKAGE];
  return () => {
    let number = 0;
    const transform = (chunk, output) => {
      for (const piece of run(packages[number++], chunk)) output.enqueue(piece);
    };
    return through(input, new TransformStream({ transform }), size);
  };
}

/** The same packages on WebCrypto, one after another and with no stream. */
function onWebCrypto(direction, data) {
  const packages = packagesOf(data);
  return async () => {
    const webKey = await crypto.subtle.importKey('raw', key, 'AES-GCM', false, [direction]);
    let last;
    for (const { nonce, aad, payload, body } of packages) {
      const settings = { name: 'AES-GCM', iv: nonce, additionalData: aad };
      last = await crypto.subtle[direction](settings, webKey, direction === 'encrypt' ? payload : body);
    }
    return new Uint8Array(last).subarray(-16);
  };
}

export function dareCases(host) {
  const cases = (title, cipher, nodeName) => {
    const options = { cipher, random: pattern };
    const data = root.dareEncrypt(key, zeros, options);
    const oneWay = (direction, ours) => ({
      [`DARE ${title} ${direction} stream, 1 MiB`]: {
        ours,
        peers: {
          'node:crypto in a stream': host && inMinimalStream(host, nodeName, direction, data),
          Go: host?.go('sio.benchmark', key, pattern(12), cipher, zeros.length, direction === 'decrypt'),
          WebCrypto: !host && cipher === 'aes-gcm' && onWebCrypto(direction, data),
        },
        node: { 'node:crypto in a stream': 1.3 },
      },
    });
    return {
      ...oneWay('encrypt', () => through(zeros, root.createDareEncryptStream(key, options))),
      ...oneWay('decrypt', () => through(data, root.createDareDecryptStream(key))),
    };
  };
  return {
    ...cases('AES-GCM', 'aes-gcm', 'aes-256-gcm'),
    ...cases('ChaCha20', 'chacha20-poly1305', 'chacha20-poly1305'),
  };
}
