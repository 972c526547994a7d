// AES without a tag. Any key gives some bytes, so only the plaintext can show that a reading is right.
import * as root from '../../../../index.js';
import type { Helper } from '../../model/term.js';
import type { CipherKind } from './kind.js';
import type { Lining } from './linings.js';
import { AES_SIZES, onGoHelpers } from './tagged.js';

export const AES_BLOCK_SIZE = 16;

export interface ModeKind extends CipherKind {
  mode: root.AesMode;
  /** It takes whole blocks. */
  isBlockMode: boolean;
  /** A wrong IV spoils the first block alone. */
  recovers: boolean;
}

const NEW_BLOCK = `block, err := aes.NewCipher(key)
	if err != nil {
		return nil, err
	}`;

const WHOLE_BLOCKS = `if len(data)%aes.BlockSize != 0 {
		return nil, errors.New("the data is not whole blocks")
	}`;

const GO_ECB: Helper = {
  go: `func cryptECB(crypt func(cipher.Block, []byte, []byte), key, data []byte) ([]byte, error) {
	${NEW_BLOCK}
	${WHOLE_BLOCKS}
	out := make([]byte, len(data))
	for i := 0; i < len(data); i += aes.BlockSize {
		crypt(block, out[i:], data[i:])
	}
	return out, nil
}`,
};

const GO_CBC: Helper = {
  go: `func cryptCBC(newMode func(cipher.Block, []byte) cipher.BlockMode, key, iv, data []byte) ([]byte, error) {
	${NEW_BLOCK}
	${WHOLE_BLOCKS}
	out := make([]byte, len(data))
	newMode(block, iv).CryptBlocks(out, data)
	return out, nil
}`,
};

const GO_STREAM: Helper = {
  go: `func cryptStream(newMode func(cipher.Block, []byte) cipher.Stream, key, iv, data []byte) ([]byte, error) {
	${NEW_BLOCK}
	out := make([]byte, len(data))
	newMode(block, iv).XORKeyStream(out, data)
	return out, nil
}`,
};

type Run = CipherKind['decrypt']['run'];

function modeKind(mode: root.AesMode, [decrypt, encrypt]: [Run, Run], goNames: [string, string]): ModeKind {
  const isBlockMode = mode === 'ecb' || mode === 'cbc';
  const name = `aes${mode[0].toUpperCase()}${mode.slice(1)}`;
  const helper = isBlockMode ? (mode === 'ecb' ? GO_ECB : GO_CBC) : GO_STREAM;
  const [open, seal] = goNames.map(
    (goName) => `crypt${isBlockMode ? mode.toUpperCase() : 'Stream'}(cipher.${goName}, `,
  );
  return {
    mode,
    isBlockMode,
    recovers: mode === 'cbc' || mode === 'cfb',
    says: (keySize) => `AES-${8 * keySize}-${mode.toUpperCase()}`,
    keySizes: AES_SIZES,
    nonceName: 'iv',
    nonce: mode === 'ecb' ? 0 : AES_BLOCK_SIZE,
    tag: 0,
    options: isBlockMode ? { padding: 'none' } : {},
    decrypt: { name: `${name}Decrypt`, run: decrypt },
    encrypt: { name: `${name}Encrypt`, run: encrypt },
    ...onGoHelpers([open, seal], [helper, helper], mode !== 'ecb'),
    notes: mode === 'ecb' ? ['ECB shows which blocks are equal.'] : [],
  };
}

/** Where the input cannot tell two apart, the earlier one ranks first. */
export const MODE_KINDS = {
  ecb: modeKind('ecb', [root.aesEcbDecrypt, root.aesEcbEncrypt], ['Block.Decrypt', 'Block.Encrypt']),
  cbc: modeKind('cbc', [root.aesCbcDecrypt, root.aesCbcEncrypt], ['NewCBCDecrypter', 'NewCBCEncrypter']),
  cfb: modeKind('cfb', [root.aesCfbDecrypt, root.aesCfbEncrypt], ['NewCFBDecrypter', 'NewCFBEncrypter']),
  ctr: modeKind('ctr', [root.aesCtrDecrypt, root.aesCtrEncrypt], ['NewCTR', 'NewCTR']),
  ofb: modeKind('ofb', [root.aesOfbDecrypt, root.aesOfbEncrypt], ['NewOFB', 'NewOFB']),
};

/** The mode with a padding that the root's own functions add and remove. */
export function withOwnPadding(
  kind: ModeKind,
  option: 'pkcs7' | 'zero',
  padding: Pick<Lining, 'read' | 'write'>,
): ModeKind {
  return {
    ...kind,
    options: option === 'zero' ? { padding: option } : {},
    goOpen: (call) => padding.read(kind.goOpen(call)),
    goSeal: (call) => kind.goSeal({ ...call, input: padding.write(call.input) }),
  };
}
