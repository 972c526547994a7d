// Ed25519 on WebCrypto where that is sure to give Go's answer. The synchronous engine takes all the rest.
import { encodeBase64 } from '../base/base64.js';
import { type Bytes, EMPTY, equalBytes } from '../base/bytes.js';
import { cachedBy } from '../base/cache.js';
import { paysOnWebCrypto, subtle } from '../engine/accelerators.js';
import { offloadIf } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import { hashParts } from '../hash/algorithm.js';
import { SHA512 } from '../hash/sha2.js';
import { type Ed25519PrivateParts, type Ed25519PublicParts, signEd25519, verifyEd25519 } from './ed25519-engines.js';
import { completeEd25519Key, type Ed25519Signer } from './ed25519-keys.js';
import { isEdwardsSignature, isOrdinaryPoint } from './edwards.js';
import { underPkcs8 } from './engine-keys25519.js';

const NAME = 'Ed25519';
/** Without it, a seed's fingerprint would be its secret scalar. */
const FINGERPRINT_PREFIX = /* @__PURE__ */ Uint8Array.of(1);

/** They last as long as the parts do: for one call, unless the caller holds an imported key. */
const webKeys = /* @__PURE__ */ cachedBy((): { sign?: CryptoKey; verify?: CryptoKey } => ({}));

/** An engine may add randomness to its signatures. They are then valid, but not the bytes that Go writes. */
let isDeterministic: boolean | undefined;

/** Held weakly, so that it lasts no longer than a key that was simply dropped. */
let lastSaved: WeakRef<{ fingerprint: Uint8Array; key: CryptoKey }> | undefined;

function webSign(
  importKey: (engine: SubtleCrypto) => Promise<CryptoKey | undefined>,
  message: Bytes,
): Promise<Bytes | undefined> {
  return subtle(async (engine) => {
    const key = isDeterministic !== false && (await importKey(engine));
    if (!key) return undefined;
    const sign = async (): Promise<Bytes> => new Uint8Array(await engine.sign(NAME, key, message));
    const signature = await sign();
    isDeterministic ??= equalBytes(signature, await sign());
    return isDeterministic ? signature : undefined;
  });
}

function importSeed(engine: SubtleCrypto, seed: Uint8Array, extractable: boolean): Promise<CryptoKey> {
  return underPkcs8(NAME, seed, (der) => engine.importKey('pkcs8', der, NAME, extractable, ['sign']));
}

/**
 * The engine gets the seed alone and works out the public half. Undefined if that is not the `claimed` one. This costs
 * more than a signature, so the last key serves again for as long as the garbage collector leaves it.
 */
async function importSaved(engine: SubtleCrypto, seed: Bytes, claimed?: Uint8Array): Promise<CryptoKey | undefined> {
  const fingerprint = hashParts(SHA512, [FINGERPRINT_PREFIX, seed, claimed ?? EMPTY]);
  const last = lastSaved?.deref();
  if (last && equalBytes(last.fingerprint, fingerprint)) return last.key;
  const key = await importSeed(engine, seed, claimed !== undefined);
  if (claimed && (await engine.exportKey('jwk', key)).x !== encodeBase64(claimed, 'rawUrl')) return undefined;
  lastSaved = globalThis.WeakRef && new WeakRef({ fingerprint, key });
  return key;
}

async function importParts(engine: SubtleCrypto, parts: Ed25519PrivateParts): Promise<CryptoKey> {
  const keys = webKeys(parts);
  keys.sign ??= await importSeed(engine, parts.seed, false);
  return keys.sign;
}

export function ed25519SignWork(signer: Ed25519Signer, message: Uint8Array): Work<Bytes> {
  const pays = paysOnWebCrypto(message.length);
  if ('seed' in signer) {
    return offloadIf(
      pays,
      [message],
      (data) => signEd25519(signer, data),
      (data) => webSign((engine) => importParts(engine, signer), data),
    );
  }
  const point = signer.point?.slice();
  return offloadIf(
    pays,
    [signer.secret, message],
    (secret, data) => signEd25519(completeEd25519Key({ secret, point }, 'privateKey'), data),
    (secret, data) => webSign((engine) => importSaved(engine, secret, point), data),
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
