package main

// Twins of the root's RSA functions, on crypto/rsa. Keys are PEM: PKCS#8 or PKIX.

import (
	"bytes"
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"hash"
	"slices"
)

func init() {
	functions["root.rsaSign"] = rsaPkcs1Sign
	functions["root.rsaVerify"] = rsaPkcs1Verify
	functions["root.rsaPssSign"] = rsaPssSign
	functions["root.rsaPssVerify"] = rsaPssVerify
	functions["root.rsaOaepEncrypt"] = rsaOaepEncrypt
	functions["root.rsaOaepDecrypt"] = rsaOaepDecrypt
	functions["root.rsaPkcs1Encrypt"] = rsaPkcs1Encrypt
	functions["root.rsaPkcs1Decrypt"] = rsaPkcs1Decrypt
	for name, id := range rsaHashes {
		functions["root."+name] = id.New
	}
}

var rsaHashes = map[string]crypto.Hash{
	"md5": crypto.MD5, "sha1": crypto.SHA1, "sha256": crypto.SHA256, "sha384": crypto.SHA384, "sha512": crypto.SHA512,
	"sha3_224": crypto.SHA3_224, "sha3_256": crypto.SHA3_256, "sha3_384": crypto.SHA3_384, "sha3_512": crypto.SHA3_512,
}

type rsaOptions struct {
	Hash, MgfHash      func() hash.Hash
	Label              []byte
	SaltLength         any
	Prehashed, Chunked bool
}

func rsaOptionsOf(given []rsaOptions) rsaOptions {
	return append(given, rsaOptions{})[0]
}

// rsaHashId knows a hash by its digest of nothing.
func rsaHashId(newHash func() hash.Hash, fallback crypto.Hash) crypto.Hash {
	if newHash == nil {
		return fallback
	}
	for _, id := range rsaHashes {
		if bytes.Equal(id.New().Sum(nil), newHash().Sum(nil)) {
			return id
		}
	}
	panic("unknown hash")
}

func (options rsaOptions) digest(message []byte) (crypto.Hash, []byte) {
	id := rsaHashId(options.Hash, crypto.SHA256)
	if options.Prehashed {
		return id, message
	}
	state := id.New()
	state.Write(message)
	return id, state.Sum(nil)
}

// pss cannot ask for an empty salt, as 0 is PSSSaltLengthAuto.
func (options rsaOptions) pss(fallback, longest int) *rsa.PSSOptions {
	lengths := map[any]int{nil: fallback, "hash": rsa.PSSSaltLengthEqualsHash, "max": longest}
	if length, isNamed := lengths[options.SaltLength]; isNamed {
		return &rsa.PSSOptions{SaltLength: length}
	}
	return &rsa.PSSOptions{SaltLength: int(options.SaltLength.(float64))}
}

func (options rsaOptions) oaep() *rsa.OAEPOptions {
	return &rsa.OAEPOptions{Hash: rsaHashId(options.Hash, crypto.SHA256), MGFHash: rsaHashId(options.MgfHash, 0), Label: options.Label}
}

func (options rsaOptions) eachBlock(input []byte, size int, convert func([]byte) ([]byte, error)) (output []byte, _ error) {
	if !options.Chunked {
		return convert(input)
	}
	for chunk := range slices.Chunk(input, size) {
		output = append(output, must(convert(chunk))...)
	}
	return output, nil
}

func rsaPublicKey(text []byte) *rsa.PublicKey {
	return must(x509.ParsePKIXPublicKey(pemBytes(text))).(*rsa.PublicKey)
}

func rsaPkcs1Sign(key, message []byte, given ...rsaOptions) ([]byte, error) {
	id, digest := rsaOptionsOf(given).digest(message)
	return rsa.SignPKCS1v15(nil, pkcs8Key(key), id, digest)
}

func rsaPkcs1Verify(key, message, signature []byte, given ...rsaOptions) bool {
	id, digest := rsaOptionsOf(given).digest(message)
	return rsa.VerifyPKCS1v15(rsaPublicKey(key), id, digest, signature) == nil
}

func rsaPssSign(key, message []byte, given ...rsaOptions) ([]byte, error) {
	options := rsaOptionsOf(given)
	id, digest := options.digest(message)
	return rsa.SignPSS(rand.Reader, pkcs8Key(key), id, digest, options.pss(rsa.PSSSaltLengthEqualsHash, rsa.PSSSaltLengthAuto))
}

func rsaPssVerify(text, message, signature []byte, given ...rsaOptions) bool {
	options, key := rsaOptionsOf(given), rsaPublicKey(text)
	id, digest := options.digest(message)
	longest := (key.N.BitLen()+6)/8 - id.Size() - 2
	return rsa.VerifyPSS(key, id, digest, signature, options.pss(rsa.PSSSaltLengthAuto, longest)) == nil
}

func rsaOaepEncrypt(text, plaintext []byte, given ...rsaOptions) ([]byte, error) {
	options, key := rsaOptionsOf(given), rsaPublicKey(text)
	return options.eachBlock(plaintext, key.Size()-2*options.oaep().Hash.Size()-2, func(chunk []byte) ([]byte, error) {
		return rsa.EncryptOAEPWithOptions(rand.Reader, key, chunk, options.oaep())
	})
}

func rsaOaepDecrypt(text, ciphertext []byte, given ...rsaOptions) ([]byte, error) {
	options, key := rsaOptionsOf(given), pkcs8Key(text)
	return options.eachBlock(ciphertext, key.Size(), func(block []byte) ([]byte, error) {
		return key.Decrypt(nil, block, options.oaep())
	})
}

func rsaPkcs1Encrypt(text, plaintext []byte, given ...rsaOptions) ([]byte, error) {
	key := rsaPublicKey(text)
	return rsaOptionsOf(given).eachBlock(plaintext, key.Size()-11, func(chunk []byte) ([]byte, error) {
		return rsa.EncryptPKCS1v15(rand.Reader, key, chunk)
	})
}

func rsaPkcs1Decrypt(text, ciphertext []byte, given ...rsaOptions) ([]byte, error) {
	key := pkcs8Key(text)
	return rsaOptionsOf(given).eachBlock(ciphertext, key.Size(), func(block []byte) ([]byte, error) {
		return rsa.DecryptPKCS1v15(nil, key, block)
	})
}
