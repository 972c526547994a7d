// The ciphers with a tag, which proves a reading right.
import * as root from '../../../../index.js';
import { goTerm, type Helper, type Term } from '../../model/term.js';
import type { CipherKind, GoCall } from './kind.js';

export const AES_SIZES = [32, 16, 24];

type GoHalves = Pick<CipherKind, 'goOpen' | 'goSeal'>;

/** `create` is the code for Go's `cipher.AEAD`. */
function onGoAead(create: (key: string) => string, helpers: Helper[] = []): GoHalves {
  const call = (method: 'Open' | 'Seal', { key, nonce, input, aad }: GoCall): Term<Uint8Array> => {
    const aead = goTerm({ type: 'other', name: 'aead', fails: true, helpers }, [key], create);
    const code = (name: string, iv: string, data: string, extra = 'nil'): string =>
      `${name}.${method}(nil, ${iv}, ${data}, ${extra})`;
    return goTerm(
      { type: 'bytes', fails: method === 'Open', hint: 'opened' },
      [aead, nonce, input, ...(aad ? [aad] : [])],
      code,
    );
  };
  return { goOpen: (args) => call('Open', args), goSeal: (args) => call('Seal', args) };
}

/** Both halves are helpers of the printed file, which give an error. */
export function onGoHelpers(names: [open: string, seal: string], helpers: [Helper, Helper], hasNonce = true): GoHalves {
  const call = (half: 0 | 1, { key, nonce, input }: GoCall): Term<Uint8Array> =>
    goTerm(
      { type: 'bytes', fails: true, hint: half ? 'encrypted' : 'decrypted', helpers: [helpers[half]] },
      hasNonce ? [key, nonce, input] : [key, input],
      (...codes) => `${names[half]}${codes.join(', ')})`,
    );
  return { goOpen: (args) => call(0, args), goSeal: (args) => call(1, args) };
}

const SEALED = {
  nonceName: 'nonce',
  tag: 16,
  isAuthenticated: true,
  takesAad: true,
  keySizes: [32],
} satisfies Partial<CipherKind>;

/** Go changes one of the two sizes, never both. */
export function gcmKind(nonce = 12, tag = 16): CipherKind {
  const sized = nonce !== 12 ? `WithNonceSize(block, ${nonce})` : tag !== 16 ? `WithTagSize(block, ${tag})` : '(block)';
  const go = `func newGCM(key []byte) (cipher.AEAD, error) {
	block, err := aes.NewCipher(key)
	if err != nil {
		return nil, err
	}
	return cipher.NewGCM${sized}
}`;
  const sizes = nonce !== 12 ? `, ${nonce}-byte nonce` : tag !== 16 ? `, ${tag}-byte tag` : '';
  return {
    ...SEALED,
    says: (keySize) => `AES-${8 * keySize}-GCM${sizes}`,
    keySizes: AES_SIZES,
    nonce,
    tag,
    options: { ...(nonce !== 12 && { nonceLength: nonce }), ...(tag !== 16 && { tagLength: tag }) },
    decrypt: { name: 'aesGcmDecrypt', run: root.aesGcmDecrypt },
    encrypt: { name: 'aesGcmEncrypt', run: root.aesGcmEncrypt },
    ...onGoAead((key) => `newGCM(${key})`, [{ go }]),
  };
}

const OPEN_SECRETBOX = `func openSecretbox(key, nonce, sealed []byte) ([]byte, error) {
	if len(key) != 32 {
		return nil, errors.New("the key must be 32 bytes")
	}
	plaintext, ok := secretbox.Open(nil, sealed, (*[24]byte)(nonce), (*[32]byte)(key))
	if !ok {
		return nil, errors.New("the data did not authenticate")
	}
	return plaintext, nil
}`;

const SEAL_SECRETBOX = `func sealSecretbox(key, nonce, plaintext []byte) ([]byte, error) {
	if len(key) != 32 {
		return nil, errors.New("the key must be 32 bytes")
	}
	return secretbox.Seal(nil, plaintext, (*[24]byte)(nonce), (*[32]byte)(key)), nil
}`;

export const PLAIN_GCM = gcmKind();

export const USUAL_TAGGED: CipherKind[] = [
  PLAIN_GCM,
  {
    ...SEALED,
    says: () => 'XChaCha20-Poly1305',
    nonce: 24,
    decrypt: { name: 'xchacha20Poly1305Decrypt', run: root.xchacha20Poly1305Decrypt },
    encrypt: { name: 'xchacha20Poly1305Encrypt', run: root.xchacha20Poly1305Encrypt },
    ...onGoAead((key) => `chacha20poly1305.NewX(${key})`),
  },
  {
    ...SEALED,
    says: () => 'ChaCha20-Poly1305',
    nonce: 12,
    decrypt: { name: 'chacha20Poly1305Decrypt', run: root.chacha20Poly1305Decrypt },
    encrypt: { name: 'chacha20Poly1305Encrypt', run: root.chacha20Poly1305Encrypt },
    ...onGoAead((key) => `chacha20poly1305.New(${key})`),
  },
  {
    ...SEALED,
    says: () => 'NaCl secretbox',
    nonce: 24,
    isTagFirst: true,
    takesAad: false,
    decrypt: { name: 'secretboxOpen', run: root.secretboxOpen },
    encrypt: { name: 'secretboxSeal', run: root.secretboxSeal },
    ...onGoHelpers(['openSecretbox(', 'sealSecretbox('], [{ go: OPEN_SECRETBOX }, { go: SEAL_SECRETBOX }]),
  },
];

const OPEN_DARE = `func openDARE(key, data []byte) ([]byte, error) {
	var out bytes.Buffer
	if _, err := sio.Decrypt(&out, bytes.NewReader(data), sio.Config{Key: key, MinVersion: sio.Version20}); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}`;

const SEAL_DARE = `func sealDARE(key, plaintext []byte) ([]byte, error) {
	var out bytes.Buffer
	_, err := sio.Encrypt(&out, bytes.NewReader(plaintext), sio.Config{Key: key})
	return out.Bytes(), err
}`;

/** Its packages hold their own nonces and tags. */
export const DARE_KIND: CipherKind = {
  ...SEALED,
  says: () => "DARE 2.0 (minio's sio)",
  nonce: 0,
  tag: 0,
  takesAad: false,
  decrypt: { name: 'dareDecrypt', run: (key, data) => root.dareDecrypt(key, data) },
  encrypt: { name: 'dareEncrypt', run: root.dareEncrypt },
  ...onGoHelpers(['openDARE(', 'sealDARE('], [{ go: OPEN_DARE }, { go: SEAL_DARE }], false),
};
