// AES-GCM on WebCrypto. It reports a wrong tag and a size that it refuses alike, so whatever it rejects goes to the
// synchronous engine, which has the last word.
import type { Bytes } from '../base/bytes.js';
import { offloadIf } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import type { Aead, AeadCall } from './aead.js';
import { aesPaysOnWebCrypto, importAesKey, webAes } from './aes-web.js';
import { placeIv } from './layout.js';
import { type AeadOptions, failAuthentication, planOpening, planSealing } from './sealed.js';

/** Undefined if WebCrypto rejects the call. */
export function webGcm(
  direction: 'encrypt' | 'decrypt',
  { tagLength }: Aead,
  key: CryptoKey | undefined,
  { nonce, aad, input }: AeadCall,
): Promise<Bytes | undefined> {
  const settings = { name: 'AES-GCM', iv: nonce as Bytes, additionalData: aad as Bytes, tagLength: 8 * tagLength };
  return webAes(direction, settings, key, input);
}

function gcmWork<T>(
  call: AeadCall,
  run: (call: AeadCall) => T,
  accelerate: (key: CryptoKey | undefined, call: AeadCall) => Promise<T | undefined>,
): Work<T> {
  return offloadIf(
    aesPaysOnWebCrypto(call.input.length),
    [call.key, call.input, call.nonce, call.aad],
    (key, input, nonce, aad) => run({ key, input, nonce, aad }),
    async (key, input, nonce, aad) => accelerate(await importAesKey('AES-GCM', key), { key, input, nonce, aad }),
  );
}

export function* gcmSealWork(
  gcm: Aead,
  key: Uint8Array,
  plaintext: Uint8Array,
  options: AeadOptions = {},
): Work<Bytes> {
  const [call, layout] = planSealing(gcm, key, plaintext, options);
  const parts = yield* gcmWork(call, gcm.seal, async (webKey, copy) => {
    const sealed = await webGcm('encrypt', gcm, webKey, copy);
    return sealed && [sealed];
  });
  return placeIv(layout, call.nonce, parts);
}

export function* gcmOpenWork(gcm: Aead, key: Uint8Array, sealed: Uint8Array, options: AeadOptions = {}): Work<Bytes> {
  const call = planOpening(gcm, key, sealed, options);
  const plaintext = yield* gcmWork(call, gcm.open, (webKey, copy) => webGcm('decrypt', gcm, webKey, copy));
  return plaintext ?? failAuthentication();
}
