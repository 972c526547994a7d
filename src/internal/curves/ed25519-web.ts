// Ed25519 on WebCrypto where that is sure to give Go's answer. The synchronous engine takes all the rest.
import { encodeBase64 } from '../base/base64.js';
import { type Bytes, equalBytes } from '../base/bytes.js';
import { cachedBy } from '../base/cache.js';
import { paysOnWebCrypto, subtle } from '../engine/accelerators.js';
import { offloadIf } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import { type Ed25519PublicParts, signEd25519, verifyEd25519 } from './ed25519-engines.js';
import { completeEd25519Key, type Ed25519Signer } from './ed25519-keys.js';
import { isEdwardsSignature, isOrdinaryPoint } from './edwards.js';
import { underPkcs8 } from './pkcs8-25519.js';

const NAME = 'Ed25519';

/** They last as long as the parts do: for one call, unless the caller holds an imported key. */
const webKeys = /* @__PURE__ */ cachedBy((): { sign?: CryptoKey; verify?: CryptoKey } => ({}));

/** An engine may add randomness to its signatures. They are then valid, but not the bytes that Go writes. */
let isDeterministic: boolean | undefined;

async function webSign(engine: SubtleCrypto, key: CryptoKey, message: Bytes): Promise<Bytes | undefined> {
  if (isDeterministic === false) return undefined;
  const sign = async (): Promise<Bytes> => new Uint8Array(await engine.sign(NAME, key, message));
  const signature = await sign();
  isDeterministic ??= equalBytes(signature, await sign());
  return isDeterministic ? signature : undefined;
}

function importSeed(engine: SubtleCrypto, seed: Uint8Array, extractable: boolean): Promise<CryptoKey> {
  return underPkcs8(NAME, seed, (der) => engine.importKey('pkcs8', der, NAME, extractable, ['sign']));
}

/** The engine gets the seed alone and works out the public half. Undefined if that is not the `claimed` one. */
function webSignWithSeed(seed: Bytes, claimed: Uint8Array | undefined, message: Bytes): Promise<Bytes | undefined> {
  return subtle(async (engine) => {
    const key = await importSeed(engine, seed, claimed !== undefined);
    const [signature, jwk] = await Promise.all([
      webSign(engine, key, message),
      claimed && engine.exportKey('jwk', key),
    ]);
    return !claimed || jwk?.x === encodeBase64(claimed, 'rawUrl') ? signature : undefined;
  });
}

export function ed25519SignWork(signer: Ed25519Signer, message: Uint8Array): Work<Bytes> {
  const pays = paysOnWebCrypto(message.length);
  if ('seed' in signer) {
    const signOnWeb = (data: Bytes): Promise<Bytes | undefined> =>
      subtle(async (engine) => {
        const keys = webKeys(signer);
        keys.sign ??= await importSeed(engine, signer.seed, false);
        return webSign(engine, keys.sign, data);
      });
    return offloadIf(pays, [message], (data) => signEd25519(signer, data), signOnWeb);
  }
  const point = signer.point?.slice();
  return offloadIf(
    pays,
    [signer.secret, message],
    (secret, data) => signEd25519(completeEd25519Key({ secret, point }, 'privateKey'), data),
    (secret, data) => webSignWithSeed(secret, point, data),
  );
}

export function ed25519VerifyWork(key: Ed25519PublicParts, message: Uint8Array, signature: Uint8Array): Work<boolean> {
  const verifyOnWeb = (data: Bytes, claimed: Bytes): Promise<boolean | undefined> =>
    subtle(async (engine) => {
      if (!isEdwardsSignature(claimed)) return false;
      if (!isOrdinaryPoint(key.point) || !isOrdinaryPoint(claimed)) return undefined;
      const keys = webKeys(key);
      keys.verify ??= await engine.importKey('raw', key.point as Bytes, NAME, false, ['verify']);
      return engine.verify(NAME, keys.verify, claimed, data);
    });
  return offloadIf(
    paysOnWebCrypto(message.length),
    [message, signature],
    (data, claimed) => verifyEd25519(key, data, claimed),
    verifyOnWeb,
  );
}
