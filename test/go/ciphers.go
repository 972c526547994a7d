package main

// Twins of the root's ciphers, written as Go programs write them, on Go's own libraries and minio/sio.

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/ecdh"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/aileron-projects/go/zcrypto/zaes"
	"github.com/minio/sio"
	"golang.org/x/crypto/chacha20poly1305"
	"golang.org/x/crypto/nacl/box"
	"golang.org/x/crypto/nacl/secretbox"
)

type cipherOptions struct {
	Aad, Nonce                              []byte
	NonceLength, TagLength                  int
	Padding, Cipher                         string
	SenderPrivateKey, SenderPublicKey       []byte
	RecipientPrivateKey, RecipientPublicKey []byte
}

func (options cipherOptions) nonceOf(length int) []byte {
	if options.Nonce != nil {
		return slices.Clone(options.Nonce)
	}
	nonce := make([]byte, length)
	rand.Read(nonce)
	return nonce
}

type aeadMaker = func(key []byte, options cipherOptions) (cipher.AEAD, error)

func sizedGcm(key []byte, options cipherOptions) (cipher.AEAD, error) {
	block := must(aes.NewCipher(key))
	switch {
	case options.NonceLength != 0:
		return cipher.NewGCMWithNonceSize(block, options.NonceLength)
	case options.TagLength != 0:
		return cipher.NewGCMWithTagSize(block, options.TagLength)
	}
	return cipher.NewGCM(block)
}

func registerAead(name string, create aeadMaker) {
	functions["root."+name+"Encrypt"] = func(key, plaintext []byte, options cipherOptions) []byte {
		aead := must(create(key, options))
		nonce := options.nonceOf(aead.NonceSize())
		return aead.Seal(nonce, nonce, plaintext, options.Aad)
	}
	functions["root."+name+"Decrypt"] = func(key, sealed []byte, options cipherOptions) ([]byte, error) {
		aead := must(create(key, options))
		return aead.Open(nil, sealed[:aead.NonceSize()], sealed[aead.NonceSize():], options.Aad)
	}
}

func eachBlock(data []byte, crypt func(dst, src []byte)) []byte {
	output := make([]byte, len(data))
	for i := 0; i < len(data); i += aes.BlockSize {
		crypt(output[i:], data[i:])
	}
	return output
}

func ecbEncrypt(key, plaintext []byte, options cipherOptions) ([]byte, error) {
	if options.Padding != "zero" {
		return zaes.EncryptECB(key, plaintext)
	}
	padded := append(plaintext, make([]byte, -len(plaintext)&(aes.BlockSize-1))...)
	return eachBlock(padded, must(aes.NewCipher(key)).Encrypt), nil
}

func ecbDecrypt(key, ciphertext []byte, options cipherOptions) ([]byte, error) {
	if options.Padding != "zero" {
		return zaes.DecryptECB(key, ciphertext)
	}
	return bytes.TrimRight(eachBlock(ciphertext, must(aes.NewCipher(key)).Decrypt), "\x00"), nil
}

func openedBox(plaintext []byte, authentic bool) ([]byte, error) {
	if !authentic {
		return nil, errors.New("the box did not open")
	}
	return plaintext, nil
}

func x25519PublicKey(privateKey []byte) []byte {
	return must(ecdh.X25519().NewPrivateKey(privateKey)).PublicKey().Bytes()
}

func registerNacl() {
	type key = *[32]byte
	type nonce = *[24]byte
	maps.Copy(functions, map[string]any{
		"root.secretboxSeal": func(secret, plaintext []byte, options cipherOptions) []byte {
			start := options.nonceOf(24)
			return secretbox.Seal(start, plaintext, nonce(start), key(secret))
		},
		"root.secretboxOpen": func(secret, sealed []byte, _ cipherOptions) ([]byte, error) {
			return openedBox(secretbox.Open(nil, sealed[24:], nonce(sealed), key(secret)))
		},
		"root.boxSeal": func(plaintext []byte, options cipherOptions) []byte {
			start := options.nonceOf(24)
			return box.Seal(start, plaintext, nonce(start), key(options.RecipientPublicKey), key(options.SenderPrivateKey))
		},
		"root.boxOpen": func(sealed []byte, options cipherOptions) ([]byte, error) {
			return openedBox(box.Open(nil, sealed[24:], nonce(sealed), key(options.SenderPublicKey), key(options.RecipientPrivateKey)))
		},
		"root.boxSealAnonymous": func(publicKey, plaintext []byte) ([]byte, error) {
			return box.SealAnonymous(nil, plaintext, key(publicKey), nil)
		},
		"root.boxOpenAnonymous": func(privateKey, sealed []byte) ([]byte, error) {
			return openedBox(box.OpenAnonymous(nil, sealed, key(x25519PublicKey(privateKey)), key(privateKey)))
		},
		"root.x25519": func(privateKey, publicKey []byte) ([]byte, error) {
			return must(ecdh.X25519().NewPrivateKey(privateKey)).ECDH(must(ecdh.X25519().NewPublicKey(publicKey)))
		},
		"std.x25519PublicKey": x25519PublicKey,
	})
}

type sioCopy = func(dst io.Writer, src io.Reader, config sio.Config) (int64, error)

func throughSio(run sioCopy, input []byte, config sio.Config) ([]byte, error) {
	output := new(bytes.Buffer)
	_, err := run(output, bytes.NewReader(input), config)
	return output.Bytes(), err
}

// sioConfig draws the stream's ID from random, or where that is nil from crypto/rand.
func sioConfig(key []byte, suite string, version byte, random []byte) sio.Config {
	config := sio.Config{Key: key, MaxVersion: version, CipherSuites: []byte{sio.AES_256_GCM}}
	if suite == "chacha20-poly1305" {
		config.CipherSuites = []byte{sio.CHACHA20_POLY1305}
	}
	if random != nil {
		config.Rand = bytes.NewReader(random)
	}
	return config
}

func sioEncrypt(key, plaintext []byte, suite string, version byte, random []byte) ([]byte, error) {
	return throughSio(sio.Encrypt, plaintext, sioConfig(key, suite, version, random))
}

// lastWrite keeps the end of what is written to it, as the benchmark's reader of our streams does.
type lastWrite [16]byte

func (last *lastWrite) Write(data []byte) (int, error) {
	copy(last[:], data[max(0, len(data)-len(last)):])
	return len(data), nil
}

// benchmarkInputs stay in the peer, since hex of that size would take far longer to pass than the work takes.
var benchmarkInputs = map[string][]byte{}

// benchmarkSio streams length zeros, or their ciphertext. The first call for each input also prepares it.
func benchmarkSio(key, id []byte, suite string, length int, decrypting bool) []byte {
	name := fmt.Sprint(suite, length, decrypting)
	if benchmarkInputs[name] == nil {
		benchmarkInputs[name] = make([]byte, length)
		if decrypting {
			benchmarkInputs[name] = must(sioEncrypt(key, make([]byte, length), suite, sio.Version20, id))
		}
	}
	run, last := sio.Encrypt, new(lastWrite)
	if decrypting {
		run = sio.Decrypt
	}
	must(run(last, bytes.NewReader(benchmarkInputs[name]), sioConfig(key, suite, sio.Version20, id)))
	return last[:]
}

func init() {
	registerAead("aesGcm", sizedGcm)
	registerAead("chacha20Poly1305", func(key []byte, _ cipherOptions) (cipher.AEAD, error) { return chacha20poly1305.New(key) })
	registerAead("xchacha20Poly1305", func(key []byte, _ cipherOptions) (cipher.AEAD, error) { return chacha20poly1305.NewX(key) })
	registerNacl()
	maps.Copy(functions, map[string]any{
		"root.aesEcbEncrypt": ecbEncrypt,
		"root.aesEcbDecrypt": ecbDecrypt,
		"sio.Encrypt":        sioEncrypt,
		"sio.benchmark":      benchmarkSio,
		"root.dareEncrypt": func(key, plaintext []byte, options cipherOptions) ([]byte, error) {
			return sioEncrypt(key, plaintext, options.Cipher, sio.Version20, nil)
		},
		"root.dareDecrypt": func(key, data []byte) ([]byte, error) {
			return throughSio(sio.Decrypt, data, sio.Config{Key: key})
		},
	})
}
