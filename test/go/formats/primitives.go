package main

import (
	"bytes"
	"crypto"
	"crypto/aes"
	"crypto/cipher"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/pbkdf2"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	_ "crypto/md5"
	_ "crypto/sha1"
	_ "crypto/sha256"
	_ "crypto/sha3"
	_ "crypto/sha512"

	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/chacha20poly1305"
	"golang.org/x/crypto/scrypt"
)

const (
	md5    = crypto.MD5
	sha1   = crypto.SHA1
	sha256 = crypto.SHA256
	sha512 = crypto.SHA512
)

func sum(hash crypto.Hash, parts ...any) []byte {
	h := hash.New()
	h.Write(cat(parts...))
	return h.Sum(nil)
}

func hexSum(hash crypto.Hash, parts ...any) []byte { return lowerHex.wrap(sum(hash, parts...)) }

func mac(hash crypto.Hash, key []byte, parts ...any) []byte {
	h := hmac.New(hash.New, key)
	h.Write(cat(parts...))
	return h.Sum(nil)
}

func pbkdf2Key(hash crypto.Hash, password, salt []byte, rounds, length int) []byte {
	return must(pbkdf2.Key(hash.New, string(password), salt, rounds, length))
}

func scryptKey(password, salt []byte, logN, length int) []byte {
	return must(scrypt.Key(password, salt, 1<<logN, 8, 1, length))
}

// argon2Key takes 64 MiB, as every format here does.
func argon2Key(password, salt []byte, passes uint32, lanes uint8) []byte {
	return argon2.IDKey(password, salt, passes, 64*1024, lanes, 32)
}

func hkdfKey(secret []byte, info string) []byte {
	return must(hkdf.Key(sha256.New, secret, nil, info, 32))
}

// filled makes a key of 32 bytes from a shorter one.
func filled(key []byte, filler string) []byte { return cat(key, strings.Repeat(filler, 32))[:32] }

func aesOf(key []byte) cipher.Block { return must(aes.NewCipher(key)) }

func aeadLayer(aead cipher.AEAD, nonce, aad []byte) layer {
	return layer{
		func(data []byte) []byte { return aead.Seal(nil, nonce, data, aad) },
		func(data []byte) []byte { return must(aead.Open(nil, nonce, data, aad)) },
	}
}

func gcm(key, nonce []byte, aad ...any) layer {
	return aeadLayer(must(cipher.NewGCMWithNonceSize(aesOf(key), len(nonce))), nonce, cat(aad...))
}

func xchacha(key, nonce []byte) layer { return aeadLayer(must(chacha20poly1305.NewX(key)), nonce, nil) }

func through(transform func(dst, src []byte)) func([]byte) []byte {
	return func(data []byte) []byte {
		out := make([]byte, len(data))
		transform(out, data)
		return out
	}
}

func streamLayer(stream cipher.Stream) layer {
	return layer{through(stream.XORKeyStream), through(stream.XORKeyStream)}
}

func ctr(key, iv []byte) layer { return streamLayer(cipher.NewCTR(aesOf(key), iv)) }

func cfb(key, iv []byte) layer {
	block := aesOf(key)
	return layer{
		through(cipher.NewCFBEncrypter(block, iv).XORKeyStream),
		through(cipher.NewCFBDecrypter(block, iv).XORKeyStream),
	}
}

func cbcWith(block cipher.Block, iv []byte) layer {
	return layer{
		through(cipher.NewCBCEncrypter(block, iv).CryptBlocks),
		through(cipher.NewCBCDecrypter(block, iv).CryptBlocks),
	}
}

func cbc(key, iv []byte) layer { return cbcWith(aesOf(key), iv) }

func ecb(key []byte) layer {
	eachBlock := func(transform func(dst, src []byte)) func([]byte) []byte {
		return through(func(dst, src []byte) {
			for at := 0; at < len(src); at += aes.BlockSize {
				transform(dst[at:], src[at:])
			}
		})
	}
	return layer{eachBlock(aesOf(key).Encrypt), eachBlock(aesOf(key).Decrypt)}
}

func pkcs7To(size int) layer {
	pad := func(data []byte) []byte {
		count := size - len(data)%size
		return cat(data, bytes.Repeat([]byte{byte(count)}, count))
	}
	return layer{pad, func(padded []byte) []byte {
		data := padded[:len(padded)-int(padded[len(padded)-1])]
		require(bytes.Equal(pad(data), padded), "wrong padding")
		return data
	}}
}

var pkcs7 = pkcs7To(aes.BlockSize)

func paddedWith(filler string) layer {
	return layer{
		func(data []byte) []byte { return cat(data, strings.Repeat(filler, -len(data)&15)) },
		func(data []byte) []byte { return bytes.TrimRight(data, filler) },
	}
}

// derOf takes PEM, or the base64 of DER.
func derOf(key []byte) []byte {
	if block, _ := pem.Decode(key); block != nil {
		return block.Bytes
	}
	return std64.unwrap(key)
}

func publicKey(key []byte) any  { return must(x509.ParsePKIXPublicKey(derOf(key))) }
func privateKey(key []byte) any { return must(x509.ParsePKCS8PrivateKey(derOf(key))) }

// oaep wraps for a public key, and unwraps with a private one.
func oaep(hash crypto.Hash, key, label []byte) layer {
	return layer{
		func(data []byte) []byte {
			return must(rsa.EncryptOAEP(hash.New(), rand.Reader, publicKey(key).(*rsa.PublicKey), data, label))
		},
		func(data []byte) []byte {
			return must(rsa.DecryptOAEP(hash.New(), nil, privateKey(key).(*rsa.PrivateKey), data, label))
		},
	}
}

// sessionKey is the key that the field "wrapped" holds under RSA-OAEP.
func (m *message) sessionKey(label []byte) []byte {
	if !m.Writing {
		return oaep(sha256, m.Key, label).unwrap(m.get("wrapped"))
	}
	key := random(32)
	m.fields["wrapped"] = oaep(sha256, m.Key, label).wrap(key)
	return key
}

// sign relates the field "sig" to the parts, by RSA PKCS #1 v1.5 or ECDSA.
func (m *message) sign(hash crypto.Hash, parts ...any) {
	digest := sum(hash, parts...)
	if m.Writing {
		m.fields["sig"] = must(privateKey(m.Key).(crypto.Signer).Sign(rand.Reader, digest, hash))
	} else if key, ok := publicKey(m.Key).(*rsa.PublicKey); ok {
		must(0, rsa.VerifyPKCS1v15(key, hash, digest, m.get("sig")))
	} else {
		require(ecdsa.VerifyASN1(publicKey(m.Key).(*ecdsa.PublicKey), digest, m.get("sig")), "wrong sig")
	}
}

// signEd25519 takes the seed when writing, and the public key when reading.
func (m *message) signEd25519(key []byte, parts ...any) {
	if m.Writing {
		m.fields["sig"] = ed25519.Sign(ed25519.NewKeyFromSeed(key), cat(parts...))
	} else {
		require(ed25519.Verify(key, cat(parts...), m.get("sig")), "wrong sig")
	}
}

// sortedPairs writes the fields of a JSON object or of a query in the order of their names.
func sortedPairs(text []byte, between, separator string) string {
	fields := map[string]any{}
	if json.Unmarshal(text, &fields) != nil {
		for name, values := range must(url.ParseQuery(string(text))) {
			fields[name] = values[0]
		}
	}
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		pairs = append(pairs, name+between+fmt.Sprint(fields[name]))
	}
	return strings.Join(pairs, separator)
}
