package main

// Twins of the root's ECDSA, ECDH, Ed25519 and SM2 functions. EC keys are DER, and the others are bare.

import (
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"encoding/asn1"
	"hash"
	"math/big"
	"slices"

	"github.com/decred/dcrd/dcrec/secp256k1/v4"
	decred "github.com/decred/dcrd/dcrec/secp256k1/v4/ecdsa"
	"github.com/tjfoc/gmsm/sm2"
)

func init() {
	functions["root.ecdsaSign"] = ecdsaSign
	functions["root.ecdsaVerify"] = ecdsaVerify
	functions["root.ecdh"] = ecdhSecret
	functions["root.ed25519Sign"] = ed25519.Sign
	functions["root.ed25519Verify"] = ed25519.Verify
	functions["root.sm2Sign"] = sm2Sign
	functions["root.sm2Verify"] = sm2Verify
}

type curveSignatureOptions struct {
	Hash      func() hash.Hash
	Encoding  string
	Prehashed bool
	UserId    []byte
}

type signatureNumbers struct{ R, S *big.Int }

func (options curveSignatureOptions) digest(message []byte) []byte {
	if options.Prehashed {
		return message
	}
	state := sha256.New()
	if options.Hash != nil {
		state = options.Hash()
	}
	state.Write(message)
	return state.Sum(nil)
}

func (options curveSignatureOptions) fromDer(der []byte, size int) []byte {
	if options.Encoding != "raw" {
		return der
	}
	var numbers signatureNumbers
	must(asn1.Unmarshal(der, &numbers))
	return slices.Concat(numbers.R.FillBytes(make([]byte, size)), numbers.S.FillBytes(make([]byte, size)))
}

func (options curveSignatureOptions) toDer(signature []byte, size int) []byte {
	if options.Encoding != "raw" {
		return signature
	}
	if len(signature) != 2*size {
		return nil
	}
	r, s := new(big.Int).SetBytes(signature[:size]), new(big.Int).SetBytes(signature[size:])
	return must(asn1.Marshal(signatureNumbers{r, s}))
}

func ecdsaSign(privateKey, message []byte, given ...curveSignatureOptions) []byte {
	options := append(given, curveSignatureOptions{})[0]
	parsed := must(parseCurvePrivateKey(privateKey))
	if key, isNist := parsed.(*ecdsa.PrivateKey); isNist {
		return options.fromDer(must(ecdsa.SignASN1(rand.Reader, key, options.digest(message))), (key.Params().BitSize+7)/8)
	}
	return options.fromDer(decred.Sign(parsed.(*secp256k1.PrivateKey), options.digest(message)).Serialize(), 32)
}

func ecdsaVerify(publicKey, message, signature []byte, given ...curveSignatureOptions) bool {
	options := append(given, curveSignatureOptions{})[0]
	parsed := must(parseCurvePublicKey(publicKey))
	if key, isNist := parsed.(*ecdsa.PublicKey); isNist {
		return ecdsa.VerifyASN1(key, options.digest(message), options.toDer(signature, (key.Params().BitSize+7)/8))
	}
	numbers, err := decred.ParseDERSignature(options.toDer(signature, 32))
	return err == nil && numbers.Verify(options.digest(message), parsed.(*secp256k1.PublicKey))
}

func ecdhSecret(privateKey, publicKey []byte) ([]byte, error) {
	own, peer := must(parseCurvePrivateKey(privateKey)), must(parseCurvePublicKey(publicKey))
	if key, isNist := own.(*ecdsa.PrivateKey); isNist {
		return must(key.ECDH()).ECDH(must(peer.(*ecdsa.PublicKey).ECDH()))
	}
	return secp256k1.GenerateSharedSecret(own.(*secp256k1.PrivateKey), peer.(*secp256k1.PublicKey)), nil
}

func sm2Sign(scalar, message []byte, given ...curveSignatureOptions) ([]byte, error) {
	options := append(given, curveSignatureOptions{})[0]
	r, s, err := sm2.Sm2Sign(sm2Key(scalar), message, options.UserId, rand.Reader)
	if err != nil {
		return nil, err
	}
	return options.fromDer(must(sm2.SignDigitToSignData(r, s)), 32), nil
}

// sm2Verify takes an uncompressed point.
func sm2Verify(point, message, signature []byte, given ...curveSignatureOptions) bool {
	options := append(given, curveSignatureOptions{})[0]
	key := &sm2.PublicKey{Curve: sm2.P256Sm2(), X: new(big.Int).SetBytes(point[1:33]), Y: new(big.Int).SetBytes(point[33:])}
	der := options.toDer(signature, 32)
	if options.UserId == nil {
		return key.Verify(message, der)
	}
	r, s, err := sm2.SignDataToSignDigit(der)
	return err == nil && sm2.Sm2Verify(key, message, options.UserId, r, s)
}
