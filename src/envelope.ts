// The signed and encrypted envelopes of github.com/aldelo/common: RSA-OAEP, AES-GCM and an RSA signature.
import { asBytes, readOptions } from './internal/base/arguments.js';
import type { Bytes, Data } from './internal/base/bytes.js';
import type { RandomOptions } from './internal/base/random.js';
import { type AbortOptions, runAsync, runSync, type Work } from './internal/engine/work.js';
import { readFrame } from './internal/envelope/format.js';
import { openWork } from './internal/envelope/open.js';
import { sealWork } from './internal/envelope/seal.js';
import {
  type RsaPrivateKeyInput,
  type RsaPublicKey,
  type RsaPublicKeyInput,
  wrapPublicKey,
} from './internal/rsa/numbers.js';

/** Options of `sealEnvelope`. */
export interface SealOptions extends RandomOptions {
  /** Exactly 2048 bits, the only size that Go can open. */
  recipientPublicKey: RsaPublicKeyInput;
  /** At least 2048 bits. */
  senderPrivateKey: RsaPrivateKeyInput;
  /**
   * Needed only if the Go side compares the sender's key as text. It must be the private key's other half. Text that
   * Go could not read back, such as the plain PEM of a 2048-bit key, is embedded as the hex of PKCS#1 PEM.
   */
  senderPublicKey?: RsaPublicKeyInput;
}

/** Options of `openEnvelope`. */
export interface OpenOptions {
  /** The key that the envelope was sealed for. */
  recipientPrivateKey: RsaPrivateKeyInput;
  /** The only sender to accept, in any form. Left out or `undefined`, it checks nothing: anyone could be the sender. */
  expectedSender?: RsaPublicKeyInput;
}

/** What `openEnvelope` returns. */
export interface OpenedEnvelope {
  /** The message. */
  plaintext: Bytes;
  /** The key that signed. It came inside the envelope, so it proves nothing until compared with one you trust. */
  senderPublicKey: RsaPublicKey;
  /** The envelope's format, V1 or V2. */
  version: 1 | 2;
}

function planSeal(plaintext: Data, options: SealOptions): Work<string> {
  const known = ['recipientPublicKey', 'senderPrivateKey', 'senderPublicKey', 'random', 'signal'];
  return sealWork(plaintext, readOptions(options, known));
}

function* planOpen(envelope: Data, options: OpenOptions): Work<OpenedEnvelope> {
  const { recipientPrivateKey, expectedSender } = readOptions(options, [
    'recipientPrivateKey',
    'expectedSender',
    'signal',
  ]);
  const frame = readFrame(envelope);
  const { plaintext, sender } = yield* openWork(frame, recipientPrivateKey, expectedSender);
  return { plaintext, senderPublicKey: wrapPublicKey(sender), version: frame.version };
}

/**
 * Signs and encrypts to an envelope of Go's `aldelo/common`. It writes V2, as `RsaAesPublicKeyEncryptAndSignHmac` does.
 * The plaintext must not be blank.
 */
export function sealEnvelope(plaintext: Data, options: SealOptions): string {
  return runSync(planSeal(plaintext, options));
}

/** `sealEnvelope`, with the signature made by WebCrypto. */
export async function sealEnvelopeAsync(plaintext: Data, options: SealOptions & AbortOptions): Promise<string> {
  return runAsync(planSeal(plaintext, options), options);
}

/**
 * Decrypts an `aldelo/common` envelope and checks its signature. It reads V1 and V2. Pass `expectedSender` to know who
 * sent it.
 */
export function openEnvelope(envelope: Data, options: OpenOptions): OpenedEnvelope {
  return runSync(planOpen(envelope, options));
}

/** `openEnvelope`, with the key unwrapped by WebCrypto. */
export async function openEnvelopeAsync(envelope: Data, options: OpenOptions & AbortOptions): Promise<OpenedEnvelope> {
  return runAsync(planOpen(asBytes(envelope, 'envelope')?.slice() ?? envelope, options), options);
}
