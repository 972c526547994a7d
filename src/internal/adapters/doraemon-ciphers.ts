// doraemon's AES types. Keys sit in private fields, so that logging a cipher shows none.

import { type Bytes, extract, join } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { BLOCK, readAesKey, readIv } from '../cipher/aes-inputs.js';
import { cbcDecryptBlocks, cbcEncryptPadded, cbcOpen, failCbc } from '../cipher/aes-modes.js';
import { GCM } from '../cipher/gcm.js';
import { type IvPosition, readLayout, splitIv, withIv } from '../cipher/layout.js';
import { countedPadding } from '../cipher/padding-length.js';
import { explainingSalted } from '../cipher/salted-advice.js';
import { type AeadOptions, openMessage, sealMessage } from '../cipher/sealed.js';
import { type GoBytes, type GoData, goBytes, goData, goKey } from './values.js';

/** What all of doraemon's ciphers can do. Unlike Go's, `Decrypt` never changes its argument. */
export interface SymmetricCipher {
  Encrypt(data: GoData): Bytes;
  Decrypt(data: GoBytes): Bytes;
}

function ownKey(key: GoBytes): Bytes {
  return readAesKey(goKey(key)).slice();
}

function cbcEncrypt(key: Uint8Array, position: IvPosition, plaintext: Uint8Array): Bytes {
  return withIv(readLayout('iv', BLOCK, undefined, position), undefined, (iv) => cbcEncryptPadded(key, iv, plaintext));
}

function cbcParts(position: IvPosition, data: GoBytes, name = 'data'): Uint8Array[] | undefined {
  return splitIv(readLayout('iv', BLOCK, undefined, position), goBytes(data, name));
}

class Cbc implements SymmetricCipher {
  readonly #key: Bytes;
  readonly #position: IvPosition;

  constructor(key: GoBytes, position: IvPosition) {
    this.#key = ownKey(key);
    this.#position = position;
  }

  /** 16, from the embedded `cipher.Block`. */
  BlockSize(): number {
    return BLOCK;
  }

  /** Encrypts under a random IV, with PKCS#7 padding. */
  Encrypt(data: GoData): Bytes {
    return cbcEncrypt(this.#key, this.#position, goData(data, 'data'));
  }

  /** Decrypts. As in Go, only the last byte of the padding is checked. */
  Decrypt(data: GoBytes): Bytes {
    return explainingSalted(data, () => cbcOpen(this.#key, cbcParts(this.#position, data), countedPadding, 'data'));
  }
}

/** AES-CBC as `iv ‖ ciphertext`. Not authenticated. */
export class AESCBC extends Cbc {
  constructor(key: GoBytes) {
    super(key, 'start');
  }
}

/** AES-CBC as `ciphertext ‖ iv`. Not authenticated. */
export class AESCBC2 extends Cbc {
  constructor(key: GoBytes) {
    super(key, 'end');
  }
}

/** @deprecated AES-CBC as `ciphertext ‖ iv`, with no empty plaintext. `AESCBC2` reads the same bytes. */
export class CbcAESCrypt implements SymmetricCipher {
  readonly #key: Bytes;

  constructor(key: GoBytes) {
    this.#key = ownKey(key);
  }

  /** @deprecated Use `AESCBC2.Encrypt`. */
  Encrypt(plainText: GoData): Bytes {
    const bytes = goData(plainText, 'plainText');
    if (!bytes.length) fail('INVALID_ARGUMENT', 'plainText must not be empty; AESCBC2 takes an empty one');
    return cbcEncrypt(this.#key, 'end', bytes);
  }

  /** @deprecated Use `AESCBC2.Decrypt`. */
  Decrypt(cipherText: GoBytes): Bytes {
    return explainingSalted(cipherText, () => {
      const padded = cbcDecryptBlocks(this.#key, cbcParts('end', cipherText, 'cipherText'), 'cipherText');
      // Go's rule here: a count of 0 passes, and one that would leave nothing does not.
      const count = padded[padded.length - 1];
      const length = count <= BLOCK ? padded.length - count : 0;
      const plaintext = extract(padded, 0, length);
      return length ? plaintext : failCbc('cipherText');
    });
  }
}

/** The arguments of `cipher.AEAD`, which keeps the nonce apart. */
function withNonceApart(nonce: GoBytes, additionalData: GoData): AeadOptions {
  const aad = goData(additionalData, 'additionalData');
  return { nonce: readIv(nonce, 'nonce', GCM.nonceLength), noncePosition: 'none', aad };
}

function append(dst: GoBytes, output: Bytes): Bytes {
  const prefix = goBytes(dst, 'dst');
  return prefix.length ? join([prefix, output]) : output;
}

function joinAad(parts: GoData[]): Bytes {
  return join(parts.map((part) => goData(part, 'additionalData')));
}

/** AES-GCM as `nonce ‖ ciphertext ‖ tag`. Several pieces of additional data are joined. */
export class AESGCM implements SymmetricCipher {
  readonly #key: Bytes;

  constructor(key: GoBytes) {
    this.#key = ownKey(key);
  }

  /** 12, from the embedded `cipher.AEAD`. */
  NonceSize(): number {
    return GCM.nonceLength;
  }

  /** 16, from the embedded `cipher.AEAD`. */
  Overhead(): number {
    return GCM.tagLength;
  }

  /** `dst` followed by the ciphertext and the tag, from the embedded `cipher.AEAD`. */
  Seal(dst: GoBytes, nonce: GoBytes, plaintext: GoData, additionalData: GoData): Bytes {
    return append(
      dst,
      sealMessage(GCM, this.#key, goData(plaintext, 'plaintext'), withNonceApart(nonce, additionalData)),
    );
  }

  /** `dst` followed by the plaintext, from the embedded `cipher.AEAD`. */
  Open(dst: GoBytes, nonce: GoBytes, ciphertext: GoBytes, additionalData: GoData): Bytes {
    const options = withNonceApart(nonce, additionalData);
    return append(
      dst,
      explainingSalted(ciphertext, () =>
        openMessage(GCM, this.#key, goBytes(ciphertext, 'ciphertext'), options, 'ciphertext'),
      ),
    );
  }

  /** Encrypts under a random nonce. */
  Encrypt(data: GoData): Bytes {
    return this.EncryptAuth(data);
  }

  /** Encrypts under a random nonce, and authenticates the additional data too. */
  EncryptAuth(data: GoData, ...additionalData: GoData[]): Bytes {
    return sealMessage(GCM, this.#key, goData(data, 'data'), { aad: joinAad(additionalData) });
  }

  /** Takes the first 12 bytes of `data` as the nonce, which must never repeat under one key, and encrypts the rest. */
  EncryptWithNonce(data: GoBytes, ...additionalData: GoData[]): Bytes {
    const bytes = goBytes(data, 'data');
    if (bytes.length < GCM.nonceLength)
      fail('INVALID_ARGUMENT', `data must start with a 12-byte nonce, got ${bytes.length} bytes`);
    const nonce = bytes.subarray(0, GCM.nonceLength);
    return sealMessage(GCM, this.#key, bytes.subarray(GCM.nonceLength), { nonce, aad: joinAad(additionalData) });
  }

  /** Decrypts, or throws if anything was changed. */
  Decrypt(data: GoBytes): Bytes {
    return this.DecryptAuth(data);
  }

  /** Decrypts with the same additional data as was given to `EncryptAuth`. */
  DecryptAuth(data: GoBytes, ...additionalData: GoData[]): Bytes {
    const aad = joinAad(additionalData);
    return explainingSalted(data, () => openMessage(GCM, this.#key, goBytes(data, 'data'), { aad }));
  }
}
