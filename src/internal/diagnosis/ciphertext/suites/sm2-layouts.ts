// SM2 encryption, in ASN.1 and in its two orders.
import * as root from '../../../../index.js';
import { goTerm, type Helper, INPUT, type Term, term } from '../../model/term.js';
import { jsCall, jsQuoted } from '../../print/quote.js';
import { meaningsOf } from '../../search/secrets.js';
import { sliced } from '../../values/bytes.js';
import { keyInGo } from '../../values/go-keys.js';
import type { Clues } from '../locate/probe.js';
import type { KeyPairCipher } from './rsa-blocks.js';

type BytesTerm = Term<Uint8Array>;

const goSm2Opener = (call: string): Helper => ({
  go: `// openSM2 turns the panic of gmsm on short data into an error.
func openSM2(private *sm2.PrivateKey, data []byte) (plaintext []byte, err error) {
	defer func() {
		if recover() != nil {
			plaintext, err = nil, errors.New("the data is malformed")
		}
	}()
	return ${call}
}`,
});

/** Some writers leave out the 04 before the point, which the root reads as well. */
export function sm2Ciphers({ inquiry: { samples } }: Clues, first: number): KeyPairCipher[] {
  const sample = samples[0].value(INPUT.key) ?? '';
  const decoded = meaningsOf(samples[0], INPUT.key).filter(({ isDecoded, value }) => isDecoded && value.length === 32);
  const encodings: root.Sm2Encoding[] = first === 0x30 ? ['asn1', 'c1c3c2', 'c1c2c3'] : ['c1c3c2', 'c1c2c3'];
  return [INPUT.key, ...decoded.map(({ term }) => term)].flatMap((saved) =>
    encodings.map((encoding): KeyPairCipher => {
      const [isAsn1, order] = [encoding === 'asn1', `sm2.${encoding.toUpperCase()}`];
      const isBare = !isAsn1 && first !== 4;
      const js = (name: string, key: string, data: string): string =>
        jsCall(name, [key, data], { encoding: !isAsn1 && jsQuoted(encoding) });
      const helper = goSm2Opener(
        isAsn1
          ? 'sm2.DecryptAsn1(private, data)'
          : `sm2.Decrypt(private, ${isBare ? 'append([]byte{4}, data...)' : 'data'}, ${order})`,
      );
      const open = (data: BytesTerm): BytesTerm =>
        term({
          type: 'bytes',
          args: [saved, data],
          run: (key, bytes) => root.sm2Decrypt(key, bytes, { encoding }),
          js: (key, bytes) => js('sm2Decrypt', key, bytes),
          inGo: goTerm(
            { type: 'bytes', fails: true, helpers: [helper] },
            [keyInGo('sm2PrivateKey', INPUT.key, sample), data],
            (key, bytes) => `openSM2(${key}, ${bytes})`,
          ),
        });
      const seal = (plain: BytesTerm): BytesTerm => {
        const sealed = term({
          type: 'bytes',
          args: [INPUT.key, plain],
          run: (key, bytes) => root.sm2Encrypt(key, bytes, { encoding }),
          js: (key, bytes) => js('sm2Encrypt', key, bytes),
          inGo: goTerm(
            { type: 'bytes', fails: true, hint: 'sealed' },
            [keyInGo('sm2PublicKey', INPUT.key, sample), plain],
            (key, bytes) =>
              isAsn1
                ? `sm2.EncryptAsn1(${key}, ${bytes}, rand.Reader)`
                : `sm2.Encrypt(${key}, ${bytes}, rand.Reader, ${order})`,
          ),
          notes: ['Here the key is the public one.'],
        });
        return isBare ? sliced(sealed, 1) : sealed;
      };
      const point: [string, number] = ['one-time key', isBare ? 64 : 65];
      const parts: KeyPairCipher['parts'] =
        encoding === 'c1c3c2' ? [point, ['hash', 32], ['ciphertext']] : [point, ['ciphertext'], ['hash', 32]];
      return {
        says: `SM2, ${isAsn1 ? 'in ASN.1' : `as ${encoding.toUpperCase()}`}`,
        open,
        seal,
        isAuthenticated: true,
        parts: isAsn1 ? undefined : parts,
      };
    }),
  );
}
