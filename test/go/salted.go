package main

// The Salted__ format on Go's standard library, to replay the vectors that the openssl command and crypto-js wrote.

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/md5"
	"crypto/pbkdf2"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"hash"
	"slices"
)

type saltedOptions struct {
	Kdf, Mode             string
	Hash                  func() hash.Hash
	Iterations, KeyLength int
}

type evpOptions struct {
	Salt                []byte
	Hash                func() hash.Hash
	KeyLength, IvLength int
}

// evpBytes is OpenSSL's EVP_BytesToKey with one iteration.
func evpBytes(newHash func() hash.Hash, password string, salt []byte, length int) []byte {
	var material, block []byte
	for len(material) < length {
		digest := newHash()
		digest.Write(slices.Concat(block, []byte(password), salt))
		block = digest.Sum(nil)
		material = append(material, block...)
	}
	return material[:length]
}

func (options saltedOptions) keyAndIv(password string, salt []byte) (key, iv []byte) {
	newHash, iterations, keyLength := sha256.New, 10000, 32
	if options.Hash != nil {
		newHash = options.Hash
	}
	if options.Iterations != 0 {
		iterations = options.Iterations
	}
	if options.KeyLength != 0 {
		keyLength = options.KeyLength
	}
	material := evpBytes(newHash, password, salt, keyLength+aes.BlockSize)
	if options.Kdf != "evp" {
		material = must(pbkdf2.Key(newHash, password, salt, iterations, keyLength+aes.BlockSize))
	}
	return material[:keyLength], material[keyLength:][:aes.BlockSize]
}

func decryptSalted(password string, data []byte, options saltedOptions, padsStreams bool) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte("Salted__")) {
		return nil, errors.New("no Salted__ header")
	}
	key, iv := options.keyAndIv(password, data[8:16])
	block, body := must(aes.NewCipher(key)), data[16:]
	streams := map[string]func(cipher.Block, []byte) cipher.Stream{
		"cfb": cipher.NewCFBDecrypter, "ctr": cipher.NewCTR, "ofb": cipher.NewOFB,
	}
	if newStream, isStream := streams[options.Mode]; isStream {
		newStream(block, iv).XORKeyStream(body, body)
		if !padsStreams {
			return body, nil
		}
	} else if options.Mode == "ecb" {
		body = eachBlock(body, block.Decrypt)
	} else {
		cipher.NewCBCDecrypter(block, iv).CryptBlocks(body, body)
	}
	return unpadPKCS7(aes.BlockSize, body)
}

func init() {
	functions["root.evpBytesToKey"] = func(password string, options evpOptions) object {
		material := evpBytes(options.Hash, password, options.Salt, options.KeyLength+options.IvLength)
		key, iv := material[:options.KeyLength], material[options.KeyLength:]
		return object{"fields": object{"key": encodeBytes(key), "iv": encodeBytes(iv)}}
	}
	functions["root.opensslDecrypt"] = func(password string, data []byte, options saltedOptions) ([]byte, error) {
		return decryptSalted(password, data, options, false)
	}
	functions["root.cryptoJsDecrypt"] = func(passphrase, text string, options saltedOptions) ([]byte, error) {
		options.Kdf, options.Hash = "evp", md5.New
		return decryptSalted(passphrase, must(base64.StdEncoding.DecodeString(text)), options, true)
	}
}
