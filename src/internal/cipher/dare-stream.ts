// DARE as WHATWG streams. Where WebCrypto is the fast engine, the packages of one chunk go to it together.
import { readBytes } from '../base/arguments.js';
import { type Bytes, wipe } from '../base/bytes.js';
import { aesPaysOnWebCrypto, importAesKey } from './aes-web.js';
import {
  createPacker,
  createUnpacker,
  type DareCipher,
  type DarePackage,
  failDare,
  PACKAGE_LENGTH,
  PAYLOAD_LENGTH,
} from './dare-format.js';
import { GCM } from './gcm.js';
import { webGcm } from './gcm-web.js';
import { joinOutput } from './layout.js';
import { createSplitter, type Splitter } from './splitter.js';
import { createTransform } from './transform.js';

/** What differs between encrypting and decrypting. */
interface Direction {
  splitter: Splitter;
  /** The packages for the pieces of one chunk. */
  next(pieces: Uint8Array[]): DarePackage[];
  /** The packages for what is left when the input ends. */
  last(rest: Uint8Array): DarePackage[];
  /** The chunks to release. Undefined for a package that is not authentic. */
  run(item: DarePackage, webKey: CryptoKey | undefined): Promise<Bytes[] | undefined>;
}

/** Owns `key`, and wipes it when the stream ends or fails. */
function createStream(key: Uint8Array, direction: Direction): TransformStream<Uint8Array, Bytes> {
  const { splitter } = direction;
  let webKey: CryptoKey | undefined;

  function forget(): void {
    wipe(key);
    splitter.wipe();
  }

  async function release(prepare: () => DarePackage[], output: TransformStreamDefaultController<Bytes>): Promise<void> {
    try {
      const results = await Promise.all(
        prepare().map((item) => direction.run(item, item.aead === GCM ? webKey : undefined)),
      );
      const authentic = results.filter((result) => result !== undefined);
      if (authentic.length < results.length) {
        for (const chunks of authentic) wipe(...chunks);
        failDare();
      }
      for (const chunk of authentic.flat()) output.enqueue(chunk);
    } catch (error) {
      forget();
      throw error;
    }
  }

  return createTransform({
    async start(): Promise<void> {
      if (aesPaysOnWebCrypto(PAYLOAD_LENGTH)) webKey = await importAesKey('AES-GCM', key);
    },
    transform: (chunk, output) => release(() => direction.next(splitter.push(readBytes(chunk, 'chunk'))), output),
    flush: (output) => release(() => direction.last(splitter.rest()), output).then(forget),
    cancel: forget,
  });
}

export function createSealingStream(
  key: Uint8Array,
  cipher: DareCipher,
  streamId: Uint8Array,
): TransformStream<Uint8Array, Bytes> {
  const pack = createPacker(key, cipher, streamId);
  return createStream(key, {
    splitter: createSplitter(PAYLOAD_LENGTH, true),
    next: (payloads) => payloads.map((payload) => pack(payload, false)),
    last: (rest) => (rest.length ? [pack(rest, true)] : []),
    async run({ header, aead, call }: DarePackage, webKey: CryptoKey | undefined): Promise<Bytes[]> {
      const body = webKey && (await webGcm('encrypt', aead, webKey, call));
      // WebCrypto gives ciphertext and tag as one array, so a chunk for the header saves the only copy.
      return body ? [header.slice(), body] : [joinOutput(aead.seal(call, [header]))];
    },
  });
}

export function createOpeningStream(key: Uint8Array): TransformStream<Uint8Array, Bytes> {
  const { unpack, end } = createUnpacker(key);
  return createStream(key, {
    splitter: createSplitter(PACKAGE_LENGTH, false),
    next: (pieces) => pieces.map(unpack),
    last(rest: Uint8Array): DarePackage[] {
      const packages = rest.length ? [unpack(rest)] : [];
      end();
      return packages;
    },
    async run({ aead, call }: DarePackage, webKey: CryptoKey | undefined): Promise<Bytes[] | undefined> {
      const payload = (webKey && (await webGcm('decrypt', aead, webKey, call))) ?? aead.open(call);
      return payload && [payload];
    },
  });
}
