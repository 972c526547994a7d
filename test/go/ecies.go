package main

// ECIES on the real go-ethereum. A key is bare on secp256k1, and DER on the other curves.

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"math/big"

	ethereum "github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/crypto/ecies"
)

type eciesOptions struct {
	Format                   string
	SharedInfo1, SharedInfo2 []byte
}

// markedCurve adds the two methods that go-ethereum asks of a curve, and that the standard library's lack.
type markedCurve struct{ elliptic.Curve }

func (curve markedCurve) Marshal(x, y *big.Int) []byte {
	return elliptic.Marshal(curve.Curve, x, y)
}

func (curve markedCurve) Unmarshal(point []byte) (x, y *big.Int) {
	return elliptic.Unmarshal(curve.Curve, point)
}

func gethPublicKey(key []byte) *ecies.PublicKey {
	switch len(key) {
	case 33:
		return ecies.ImportECDSAPublic(must(ethereum.DecompressPubkey(key)))
	case 65:
		return ecies.ImportECDSAPublic(must(ethereum.UnmarshalPubkey(key)))
	}
	public := ecies.ImportECDSAPublic(must(x509.ParsePKIXPublicKey(key)).(*ecdsa.PublicKey))
	public.Curve = markedCurve{public.Curve}
	return public
}

func gethPrivateKey(key []byte) *ecies.PrivateKey {
	if len(key) == 32 {
		return ecies.ImportECDSA(must(ethereum.ToECDSA(key)))
	}
	private := ecies.ImportECDSA(must(x509.ParsePKCS8PrivateKey(key)).(*ecdsa.PrivateKey))
	private.Curve = markedCurve{private.Curve}
	return private
}

// gethEncryptWithZero encrypts until the part named starts with a zero byte: "x" or "y" of the point, or "shared".
func gethEncryptWithZero(key, plaintext []byte, part string) []byte {
	private := gethPrivateKey(key)
	size := ecies.MaxSharedKeyLength(&private.PublicKey)
	for {
		sealed := must(ecies.Encrypt(rand.Reader, &private.PublicKey, plaintext, nil, nil))
		x, y := private.Curve.(ethereum.EllipticCurve).Unmarshal(sealed[:1+2*size])
		shared := must(private.GenerateShared(&ecies.PublicKey{X: x, Y: y, Curve: private.Curve}, size, 0))
		if map[string]byte{"x": sealed[1], "y": sealed[1+size], "shared": shared[0]}[part] == 0 {
			return sealed
		}
	}
}

func init() {
	functions["root.eciesEncrypt"] = func(key, plaintext []byte, options eciesOptions) ([]byte, error) {
		return ecies.Encrypt(rand.Reader, gethPublicKey(key), plaintext, options.SharedInfo1, options.SharedInfo2)
	}
	functions["root.eciesDecrypt"] = func(key, ciphertext []byte, options eciesOptions) ([]byte, error) {
		return gethPrivateKey(key).Decrypt(ciphertext, options.SharedInfo1, options.SharedInfo2)
	}
	functions["geth.encryptWithZero"] = gethEncryptWithZero
}
