package samples

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/pbkdf2"
	"slices"

	"github.com/minio/sio"
	"golang.org/x/crypto/chacha20poly1305"
	"golang.org/x/crypto/nacl/secretbox"
)

// A format encrypts one message, and adds what else its reader needs to the input.
type format struct {
	key     value
	tagged  bool
	encrypt func(plaintext []byte, input map[string]value) value
}

// withNonce chooses where the nonce comes from and where it goes.
func (d *drawer) withNonce(key []byte, size int, seal func(nonce, plaintext []byte) [][]byte) func([]byte, map[string]value) value {
	place := choose(d, "nonce", "first", "first", "first", "last", "given", "given as text", "zeros", "key")
	write, encode := d.writer(), d.encoder("iv encoding")
	return func(plaintext []byte, input map[string]value) value {
		nonce := d.bytes(size)
		switch {
		case place == "last":
			return write(append(seal(nonce, plaintext), nonce)...)
		case place == "given":
			input["iv"] = text(encode(nonce))
		case place == "given as text":
			nonce = []byte(d.characters(alphanumeric, size))
			input["iv"] = text(string(nonce))
		case place == "zeros":
			clear(nonce)
		case place == "key" && size <= len(key):
			nonce = key[:size]
		default:
			return write(append([][]byte{nonce}, seal(nonce, plaintext)...)...)
		}
		return write(seal(nonce, plaintext)...)
	}
}

func (d *drawer) sealed(held value, key []byte, aead cipher.AEAD) format {
	tag := choose(d, "tag", "after", "after", "after", "apart", "before")
	var aad []byte
	if choose(d, "aad", false, false, false, true) {
		aad = d.prose(5)
	}
	encrypt := d.withNonce(key, aead.NonceSize(), func(nonce, plaintext []byte) [][]byte {
		out, end := aead.Seal(nil, nonce, plaintext, aad), len(plaintext)
		return map[string][][]byte{"after": {out}, "apart": {out[:end], out[end:]}, "before": {out[end:], out[:end]}}[tag]
	})
	return format{held, true, func(plaintext []byte, input map[string]value) value {
		if aad != nil {
			input["aad"] = text(string(aad))
		}
		return encrypt(plaintext, input)
	}}
}

func (d *drawer) gcm() format {
	held, key := d.secretKey(choose(d, "size", 16, 24, 32, 32))
	block := must(aes.NewCipher(key))
	if size := choose(d, "nonce size", 12, 12, 12, 16, 8, 24, 32); size != 12 {
		return d.sealed(held, key, must(cipher.NewGCMWithNonceSize(block, size)))
	}
	return d.sealed(held, key, must(cipher.NewGCMWithTagSize(block, choose(d, "tag size", 16, 16, 16, 16, 12, 14))))
}

func (d *drawer) chacha() format {
	held, key := d.secretKey(32)
	if choose(d, "extended", false, true) {
		return d.sealed(held, key, must(chacha20poly1305.NewX(key)))
	}
	return d.sealed(held, key, must(chacha20poly1305.New(key)))
}

func (d *drawer) secretbox() format {
	held, key := d.secretKey(32)
	return format{held, true, d.withNonce(key, 24, func(nonce, plaintext []byte) [][]byte {
		return [][]byte{secretbox.Seal(nil, plaintext, (*[24]byte)(nonce), (*[32]byte)(key))}
	})}
}

func (d *drawer) dare() format {
	held, key := d.secretKey(32)
	suite, write := choose(d, "suite", sio.AES_256_GCM, sio.CHACHA20_POLY1305), d.writer()
	// An empty plaintext is no bytes at all, so it counts as having no tag.
	return format{held, false, func(plaintext []byte, _ map[string]value) value {
		var out bytes.Buffer
		must(sio.Encrypt(&out, bytes.NewReader(plaintext), sio.Config{Key: key, CipherSuites: []byte{suite}}))
		return write(out.Bytes())
	}}
}

func (d *drawer) pad(padding string, data []byte) []byte {
	count := 16 - len(data)%16
	return slices.Concat(data, map[string][]byte{
		"pkcs7":        bytes.Repeat([]byte{byte(count)}, count),
		"zeros":        make([]byte, count%16),
		"zeros always": make([]byte, count),
		"iso7816":      append([]byte{0x80}, make([]byte, count-1)...),
		"iso10126":     append(d.bytes(count-1), byte(count)),
	}[padding])
}

func crypt(mode string, key, iv, data []byte) []byte {
	block, out := must(aes.NewCipher(key)), make([]byte, len(data))
	switch mode {
	case "ecb":
		for i := 0; i < len(data); i += 16 {
			block.Encrypt(out[i:], data[i:])
		}
	case "cbc":
		cipher.NewCBCEncrypter(block, iv).CryptBlocks(out, data)
	default:
		stream := map[string]func(cipher.Block, []byte) cipher.Stream{"cfb": cipher.NewCFBEncrypter, "ctr": cipher.NewCTR, "ofb": cipher.NewOFB}
		stream[mode](block, iv).XORKeyStream(out, data)
	}
	return out
}

func isBlockMode(mode string) bool { return mode == "cbc" || mode == "ecb" }

func (d *drawer) unauthenticated() format {
	held, key := d.secretKey(choose(d, "size", 16, 24, 32, 32))
	mode, padding := choose(d, "mode", "cbc", "cbc", "ecb", "cfb", "ctr", "ofb"), "none"
	if isBlockMode(mode) || d.IntN(3) == 0 {
		padding = choose(d, "padding", "pkcs7", "pkcs7", "pkcs7", "zeros", "zeros always", "iso7816", "iso10126")
	}
	seal := func(iv, plaintext []byte) [][]byte { return [][]byte{crypt(mode, key, iv, d.pad(padding, plaintext))} }
	if mode != "ecb" {
		return format{held, false, d.withNonce(key, 16, seal)}
	}
	write := d.writer()
	return format{held, false, func(plaintext []byte, _ map[string]value) value { return write(seal(nil, plaintext)...) }}
}

func (d *drawer) salted() format {
	hold, write := d.holder("key in"), d.writer()
	phrase := d.characters(alphanumeric, 12)
	d.WrongKey = hold(d.characters(alphanumeric, 12))
	mode, size := choose(d, "mode", "cbc", "cbc", "cbc", "ecb", "cfb", "ctr", "ofb"), choose(d, "size", 16, 24, 32, 32, 32)
	hash, iterations := hashes[choose(d, "hash", "sha256", "sha256", "sha1", "sha512")], choose(d, "iterations", 0, 0, 1000, 10000, 10000)
	padding := "none"
	if iterations == 0 && choose(d, "CryptoJS", false, true) {
		hash, size, padding = hashes["md5"], 32, "pkcs7"
	} else if isBlockMode(mode) {
		padding = "pkcs7"
	}
	return format{hold(phrase), false, func(plaintext []byte, _ map[string]value) value {
		salt := d.bytes(8)
		var material, link []byte
		if iterations > 0 {
			material = must(pbkdf2.Key(hash.New, phrase, salt, iterations, 48))
		}
		for len(material) < 48 {
			link = digest(hash, slices.Concat(link, []byte(phrase), salt))
			material = append(material, link...)
		}
		return write(slices.Concat([]byte("Salted__"), salt, crypt(mode, material[:size], material[size:size+16], d.pad(padding, plaintext))))
	}}
}
