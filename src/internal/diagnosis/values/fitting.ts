// Terms that bring a secret to the length of a key, beyond cutting it or filling it up at its end.
import { concatBytes, type Data } from '../../../index.js';
import { type Helper, type Term, term } from '../model/term.js';
import { toBytes, toData } from './bytes.js';

const REPEAT: Helper = {
  js: `function repeat(secret/*: Uint8Array*/, length/*: number*/)/*: Uint8Array*/ {
  if (secret.length === 0) throw new Error('the secret is empty');
  return Uint8Array.from({ length }, (_, i) => secret[i % secret.length] ?? 0);
}`,
  go: `func repeat(secret []byte, length int) ([]byte, error) {
	if len(secret) == 0 {
		return nil, errors.New("the secret is empty")
	}
	return bytes.Repeat(secret, length)[:length], nil
}`,
};

const FOLD: Helper = {
  js: `/** Folds the secret onto itself with XOR, as MySQL does. */
function fold(secret/*: Uint8Array*/, length/*: number*/)/*: Uint8Array*/ {
  const key = new Uint8Array(length);
  for (const [i, byte] of secret.entries()) key[i % length] = (key[i % length] ?? 0) ^ byte;
  return key;
}`,
  go: `// fold folds the secret onto itself with XOR, as MySQL does.
func fold(secret []byte, length int) []byte {
	key := make([]byte, length)
	for i, b := range secret {
		key[i%length] ^= b
	}
	return key
}`,
};

export function fitted(secret: Term<Data>, length: number, isShort: boolean): Term<Uint8Array> {
  const code = (bytes: string): string => `${isShort ? 'repeat' : 'fold'}(${bytes}, ${length})`;
  const does = `${isShort ? 'repeated' : 'folded'} to ${length} bytes`;
  const run = (bytes: Uint8Array): Uint8Array => {
    const key = new Uint8Array(length);
    for (let i = 0; i < Math.max(length, bytes.length); i++) key[i % length] ^= bytes[i % bytes.length];
    return key;
  };
  const helpers = [isShort ? REPEAT : FOLD];
  return term({
    type: 'bytes',
    args: [toBytes(secret)],
    run,
    js: code,
    go: code,
    fails: isShort,
    helpers,
    does,
    says: `${secret.says}, ${does}`,
  });
}

const FILL_IN_FRONT: Helper = {
  js: `function fillInFront(secret/*: Uint8Array*/, length/*: number*/, filler/*: number*/)/*: Uint8Array*/ {
  return concatBytes(new Uint8Array(Math.max(0, length - secret.length)).fill(filler), secret);
}`,
  go: `func fillInFront(secret []byte, length int, filler byte) []byte {
	return append(bytes.Repeat([]byte{filler}, max(0, length-len(secret))), secret...)
}`,
};

export function filledInFront(secret: Term<Data>, length: number, filler: number): Term<Uint8Array> {
  const code = (bytes: string): string => `fillInFront(${bytes}, ${length}, 0x${filler.toString(16)})`;
  const does = `padded in front with the byte 0x${filler.toString(16)} to ${length} bytes`;
  return term({
    type: 'bytes',
    args: [toBytes(secret)],
    run: (bytes) => concatBytes(new Uint8Array(Math.max(0, length - bytes.length)).fill(filler), bytes),
    js: code,
    go: code,
    helpers: [FILL_IN_FRONT],
    does,
    says: `${secret.says}, ${does}`,
  });
}

const GO_REVERSED: Helper = {
  go: `func reversed(data []byte) []byte {
	out := slices.Clone(data)
	slices.Reverse(out)
	return out
}`,
};

export function reversed(secret: Term<Data>): Term<Uint8Array> {
  return term({
    type: 'bytes',
    args: [toData(secret)],
    run: (data) => concatBytes(data).reverse(),
    js: (code) => `concatBytes(${code}).reverse()`,
    go: (code) => `reversed(${code})`,
    helpers: [GO_REVERSED],
    hint: 'backwards',
  });
}
