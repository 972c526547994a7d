// The two kinds of ECIES. Go's code for them is written out, as their packages would bring in far more.
import * as root from '../../../../index.js';
import { type Helper, term } from '../../model/term.js';
import { jsCall, jsQuoted } from '../../print/quote.js';
import { GO_HASH_SUM } from '../../values/hashed.js';
import { type EcHolder, POINT_OF, POINT_SIZES, sharingHelper } from './ec-agreement.js';
import type { KeyPairCipher } from './rsa-blocks.js';

function gethHelpers(holder: EcHolder): Helper[] {
  const [hash, half] = holder.curve === 'P-384' ? ['sha512.New384', 24] : ['sha256.New', 16];
  const [point, tag] = [POINT_SIZES[holder.curve], 2 * half];
  const go = `// eciesKeys derives the cipher and the MAC of one message, as go-ethereum does.
func eciesKeys(private *ecdsa.PrivateKey, point []byte) (cipher.Block, hash.Hash, error) {
	shared, err := sharedSecret(private, point)
	if err != nil {
		return nil, nil, err
	}
	keys := hashSum(${hash}(), slices.Concat([]byte{0, 0, 0, 1}, shared))
	block, err := aes.NewCipher(keys[:${half}])
	return block, hmac.New(${hash}, hashSum(${hash}(), keys[${half}:])), err
}

func openECIES(private *ecdsa.PrivateKey, data []byte) ([]byte, error) {
	if len(data) < ${point + 16 + tag} {
		return nil, errors.New("the data is too short")
	}
	block, mac, err := eciesKeys(private, data[:${point}])
	if err != nil {
		return nil, err
	}
	body, tag := data[${point}:len(data)-${tag}], data[len(data)-${tag}:]
	if !hmac.Equal(hashSum(mac, body), tag) {
		return nil, errors.New("the data did not authenticate")
	}
	plaintext := make([]byte, len(body)-16)
	cipher.NewCTR(block, body[:16]).XORKeyStream(plaintext, body[16:])
	return plaintext, nil
}

func sealECIES(public *ecdsa.PublicKey, plaintext []byte) ([]byte, error) {
	sender, err := ecdsa.GenerateKey(public.Curve, rand.Reader)
	if err != nil {
		return nil, err
	}
	block, mac, err := eciesKeys(sender, pointOf(public))
	if err != nil {
		return nil, err
	}
	body := make([]byte, 16+len(plaintext))
	rand.Read(body[:16]) // It never fails.
	cipher.NewCTR(block, body[:16]).XORKeyStream(body[16:], plaintext)
	return slices.Concat(pointOf(&sender.PublicKey), body, hashSum(mac, body)), nil
}`;
  return [{ go }, sharingHelper(holder), POINT_OF, GO_HASH_SUM];
}

const ECIESGO: Helper = {
  go: `// eciesAEAD derives the cipher of one message from the sender's point and the shared one, as ecies/go does.
func eciesAEAD(private *ecdsa.PrivateKey, peer *ecdsa.PublicKey, sender []byte) (cipher.AEAD, error) {
	x, y := secp256k1.S256().ScalarMult(peer.X, peer.Y, private.D.Bytes())
	shared := pointOf(&ecdsa.PublicKey{Curve: peer.Curve, X: x, Y: y})
	key, err := hkdf.Key(sha256.New, slices.Concat(sender, shared), nil, "", 32)
	if err != nil {
		return nil, err
	}
	block, err := aes.NewCipher(key)
	if err != nil {
		return nil, err
	}
	return cipher.NewGCMWithNonceSize(block, 16)
}

func openECIES(private *ecdsa.PrivateKey, data []byte) ([]byte, error) {
	if len(data) < 97 {
		return nil, errors.New("the data is too short")
	}
	point, nonce, tag, body := data[:65], data[65:81], data[81:97], data[97:]
	sender, err := secp256k1.ParsePubKey(point)
	if err != nil {
		return nil, err
	}
	aead, err := eciesAEAD(private, sender.ToECDSA(), point)
	if err != nil {
		return nil, err
	}
	return aead.Open(nil, nonce, slices.Concat(body, tag), nil)
}

func sealECIES(public *ecdsa.PublicKey, plaintext []byte) ([]byte, error) {
	sender, err := secp256k1.GeneratePrivateKey()
	if err != nil {
		return nil, err
	}
	point := sender.PubKey().SerializeUncompressed()
	aead, err := eciesAEAD(sender.ToECDSA(), public, point)
	if err != nil {
		return nil, err
	}
	nonce := make([]byte, 16)
	rand.Read(nonce) // It never fails.
	sealed := aead.Seal(nil, nonce, plaintext, nil)
	return slices.Concat(point, nonce, sealed[len(plaintext):], sealed[:len(plaintext)]), nil
}`,
};

export function eciesCiphers(holder: EcHolder): KeyPairCipher[] {
  const { curve, privateKey, publicKey } = holder;
  const formats: root.EciesFormat[] = curve === 'secp256k1' ? ['geth', 'eciesgo'] : curve === 'P-521' ? [] : ['geth'];
  return formats.map((format) => {
    const isGeth = format === 'geth';
    const traits = {
      type: 'bytes' as const,
      fails: true,
      hint: 'data',
      helpers: isGeth ? gethHelpers(holder) : [ECIESGO, POINT_OF],
    };
    const code = (name: string) => (key: string, data: string) =>
      jsCall(name, [key, data], { format: jsQuoted(format) });
    const point: [string, number] = ['one-time key', POINT_SIZES[curve]];
    return {
      says: `ECIES as ${isGeth ? 'go-ethereum' : 'ecies/go'} writes it, on ${curve}`,
      open: (data) =>
        term({
          ...traits,
          args: [privateKey, data],
          run: (key, bytes) => root.eciesDecrypt(key, bytes, { format }),
          js: code('eciesDecrypt'),
          go: (key, bytes) => `openECIES(${key}, ${bytes})`,
        }),
      seal: (plain) =>
        term({
          ...traits,
          args: [publicKey, plain],
          run: (key, bytes) => root.eciesEncrypt(key, bytes, { format }),
          js: code('eciesEncrypt'),
          go: (key, bytes) => `sealECIES(${key}, ${bytes})`,
        }),
      isAuthenticated: true,
      parts: isGeth
        ? [point, ['IV', 16], ['ciphertext'], ['MAC', curve === 'P-384' ? 48 : 32]]
        : [point, ['nonce', 16], ['tag', 16], ['ciphertext']],
    };
  });
}
