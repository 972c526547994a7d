// DARE 2.0, the authenticated stream of github.com/minio/sio: packages of 64 KiB, each with 32 bytes of overhead.
import { readBytes, readChoice, readData, readOptions } from './internal/base/arguments.js';
import { type Bytes, chunks, type Data, wipe } from './internal/base/bytes.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import {
  createPacker,
  createUnpacker,
  DARE_CIPHERS,
  type DareCipher,
  failDare,
  PACKAGE_LENGTH,
  PACKAGE_OVERHEAD,
  PAYLOAD_LENGTH,
  STREAM_ID_LENGTH,
} from './internal/cipher/dare-format.js';
import { createOpeningStream, createSealingStream } from './internal/cipher/dare-stream.js';
import { read256BitKey } from './internal/cipher/key-length.js';
import { explainingSalted } from './internal/cipher/salted-advice.js';

export type { DareCipher } from './internal/cipher/dare-format.js';

/** Options of DARE encryption. Decryption reads the cipher from the data. */
export interface DareOptions extends RandomOptions {
  /** The default is `'aes-gcm'`, which is the faster one in browsers. */
  cipher?: DareCipher;
}

function readSettings(options: DareOptions | undefined): [cipher: DareCipher, streamId: Bytes] {
  const { cipher = 'aes-gcm', random } = readOptions(options, ['cipher', 'random']);
  return [readChoice(cipher, 'cipher', DARE_CIPHERS), readRandom(random)(STREAM_ID_LENGTH)];
}

/**
 * Encrypts and authenticates in the DARE format of Go's `minio/sio`. The 32-byte key is for this one stream: derive it
 * with `hkdf`. An empty plaintext gives an empty ciphertext.
 */
export function dareEncrypt(key: Uint8Array, plaintext: Data, options?: DareOptions): Bytes {
  const dareKey = read256BitKey(key);
  const input = readData(plaintext, 'plaintext');
  const pack = createPacker(dareKey, ...readSettings(options));
  const payloads = chunks(input, PAYLOAD_LENGTH);
  const data = new Uint8Array(input.length + payloads.length * PACKAGE_OVERHEAD);
  let offset = 0;
  for (const payload of payloads) {
    const { header, aead, call } = pack(payload, payload === payloads.at(-1));
    for (const part of [header, ...aead.seal(call)]) {
      data.set(part, offset);
      offset += part.length;
    }
  }
  return data;
}

function openAll(key: Uint8Array, data: Uint8Array): Bytes {
  const { unpack, end } = createUnpacker(key);
  const packages = chunks(data, PACKAGE_LENGTH).map(unpack);
  end();
  const plaintext = new Uint8Array(data.length - packages.length * PACKAGE_OVERHEAD);
  for (const [i, { aead, call }] of packages.entries()) {
    const payload = aead.open(call);
    if (!payload) {
      wipe(plaintext);
      failDare();
    }
    plaintext.set(payload, i * PAYLOAD_LENGTH);
    wipe(payload);
  }
  return plaintext;
}

/**
 * Decrypts DARE 2.0, as Go's `sio.Decrypt`. It reads either cipher, and throws `DECRYPTION_FAILED` if anything was
 * changed, cut, moved or added. Empty data is an empty plaintext under any key.
 */
export function dareDecrypt(key: Uint8Array, data: Uint8Array): Bytes {
  return explainingSalted(data, () => openAll(read256BitKey(key), readBytes(data, 'data')));
}

/** `dareEncrypt` as a web stream. It needs constant memory. The key is for this one stream. */
export function createDareEncryptStream(key: Uint8Array, options?: DareOptions): TransformStream<Uint8Array, Bytes> {
  const dareKey = read256BitKey(key);
  const settings = readSettings(options);
  return createSealingStream(dareKey.slice(), ...settings);
}

/**
 * `dareDecrypt` as a web stream. It needs constant memory and releases only authenticated bytes, but the plaintext is
 * whole only if the stream ends with no error.
 */
export function createDareDecryptStream(key: Uint8Array): TransformStream<Uint8Array, Bytes> {
  return createOpeningStream(read256BitKey(key).slice());
}
