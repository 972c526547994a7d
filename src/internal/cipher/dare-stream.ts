// DARE as WHATWG streams. Where WebCrypto is the fast engine, the packages of one chunk go to it together.
import { readBytes } from '../base/arguments.js';
import { type Bytes, wipe } from '../base/bytes.js';
import { fromNative } from '../engine/accelerators.js';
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
  run(item: DarePackage): Bytes[] | undefined;
  /** The same for AES-GCM on WebCrypto. Undefined for whatever that rejects. */
  runOnWeb(item: DarePackage, webKey: CryptoKey): Promise<Bytes[] | undefined>;
}

/** Owns `key`, and wipes it when the stream ends or fails. */
function createStream(key: Uint8Array, direction: Direction): TransformStream<Uint8Array, Bytes> {
  const { splitter } = direction;
  let webKey: CryptoKey | undefined;

  function forget(): void {
    wipe(key);
    splitter.wipe();
  }

  function runAll(items: DarePackage[], key: CryptoKey): Promise<(Bytes[] | undefined)[]> {
    return Promise.all(
      items.map(async (item) => (item.aead === GCM && (await direction.runOnWeb(item, key))) || direction.run(item)),
    );
  }

  async function release(prepare: () => DarePackage[], output: TransformStreamDefaultController<Bytes>): Promise<void> {
    try {
      const results = webKey ? await runAll(prepare(), webKey) : prepare().map(direction.run);
      const authentic = results.filter((result) => result !== undefined);
      if (authentic.length < results.length) {
        for (const chunks of authentic) wipe(...chunks);
        failDare();
      }
      for (const chunks of authentic) for (const chunk of chunks) output.enqueue(chunk);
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
    // Each piece is a chunk of its own: joining them would add up to half to the time.
    run: ({ header, aead, call }) =>
      aead
        .seal(call, [header])
        .filter((piece) => piece.length > 0)
        .map(fromNative),
    async runOnWeb({ header, aead, call }: DarePackage, webKey: CryptoKey): Promise<Bytes[] | undefined> {
      const body = await webGcm('encrypt', aead, webKey, call);
      return body && [header.slice(), body];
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
    run({ aead, call }: DarePackage): Bytes[] | undefined {
      const payload = aead.open(call);
      return payload && [payload];
    },
    async runOnWeb({ aead, call }: DarePackage, webKey: CryptoKey): Promise<Bytes[] | undefined> {
      const payload = await webGcm('decrypt', aead, webKey, call);
      return payload && [payload];
    },
  });
}
