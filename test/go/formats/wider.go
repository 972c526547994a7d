// The formats of test/diagnosis/wider.json.
package main

import (
	"bytes"
	"crypto/cipher"
	"crypto/des"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/hkdf"
	"crypto/rand"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/tjfoc/gmsm/sm4"
	"golang.org/x/crypto/chacha20poly1305"
)

// base62Digits is one number, with the upper-case letters before the lower-case ones.
var base62Digits = layer{
	func(data []byte) []byte { return withCaseSwapped([]byte(new(big.Int).SetBytes(data).Text(62))) },
	func(text []byte) []byte {
		number, ok := new(big.Int).SetString(string(withCaseSwapped(text)), 62)
		require(ok, "not base62")
		return number.Bytes()
	},
}

func withCaseSwapped(text []byte) []byte {
	swapped := bytes.Clone(text)
	for i, c := range swapped {
		if c >= 'A' {
			swapped[i] ^= ' '
		}
	}
	return swapped
}

func endingInMarker(marker string) layer {
	return layer{
		func(data []byte) []byte { return cat(data, marker) },
		func(data []byte) []byte { return opened(bytes.CutSuffix(data, []byte(marker))) },
	}
}

// inPiecesOf applies the layer to each piece of the text, which grows to the wrapped size.
func inPiecesOf(size, wrappedSize int, inner layer) layer {
	each := func(size int, transform func([]byte) []byte) func([]byte) []byte {
		return func(data []byte) (out []byte) {
			for piece := range slices.Chunk(data, size) {
				out = append(out, transform(piece)...)
			}
			return out
		}
	}
	return layer{each(size, inner.wrap), each(wrappedSize, inner.unwrap)}
}

func blockByBlock(block cipher.Block) layer {
	return inPiecesOf(block.BlockSize(), block.BlockSize(), layer{through(block.Encrypt), through(block.Decrypt)})
}

func saltedHKDFKey(secret, salt []byte, info string, length int) []byte {
	return must(hkdf.Key(sha256.New, secret, salt, info, length))
}

// secretWithEphemeralP256 has the sender's point in the field "sender".
func (m *message) secretWithEphemeralP256() []byte {
	if !m.Writing {
		ours := must(privateKey(m.Key).(*ecdsa.PrivateKey).ECDH())
		return must(ours.ECDH(must(ecdh.P256().NewPublicKey(m.get("sender")))))
	}
	ours := must(ecdh.P256().GenerateKey(rand.Reader))
	m.fields["sender"] = ours.PublicKey().Bytes()
	return must(ours.ECDH(must(publicKey(m.Key).(*ecdsa.PublicKey).ECDH())))
}

func railsCBCCookie(m *message) {
	derive := func(name string) []byte { return pbkdf2Key(sha1, m.Key, []byte(m.Context[name]), 1000, 64) }
	m.seal(pkcs7, cbc(derive("encrypted_cookie_salt")[:32], m.leadIV()))
	signed := std64.wrap(cat(std64.wrap(m.get("body")), "--", std64.wrap(m.leadIV())))
	m.expect("mac", mac(sha1, derive("encrypted_signed_cookie_salt"), signed))
}

func gogsTimeLimitCode(m *message) {
	const minutes = "200601021504"
	if m.Writing {
		m.fields["start"] = []byte(time.Now().UTC().Format(minutes))
	}
	end := must(time.Parse(minutes, string(m.get("start")))).Add(3 * time.Hour).Format(minutes)
	m.expect("sig", sum(sha1, m.Text, m.Key, m.get("start"), end, "180"))
}

func init() {
	define("C101", seq(iv, body), func(m *message) { m.seal(cfb(pbkdf2Key(sha1, m.Key, []byte("crypto"), 64, 16), m.leadIV())) })
	define("C102", seq("\x00", nonce, body), func(m *message) { m.seal(pkcs7, gcm(std64.unwrap(m.Key), m.nonce())) })
	binarySeconds := drawnField("time", 4, func() []byte { return be32(int(time.Now().Unix())) })
	define("C103", base62Digits.of("\xba", binarySeconds, nonce24, body), func(m *message) {
		m.seal(aeadLayer(must(chacha20poly1305.NewX(m.Key)), m.nonce(), cat("\xba", m.get("time"), m.nonce())))
	})
	define("C104", std64.of(body), func(m *message) {
		m.seal(endingInMarker("{qkzvw}"), pkcs7, cbc(sha256Of(m.Key), sha256Of(m.Key)[:16]))
	})
	define("C105", seq("{{cipher}}", std64.of(body)), func(m *message) { m.seal(pkcs7, cbc(m.Key, m.Key[:16])) })
	define("C106", seq(std64.of(nonce, body), "||state-key"), gcmUnder(unhex))
	define("C107", std64.of("*YWVzLWNmYg*", letters("salt", 8), iv, body), func(m *message) {
		m.seal(cfb(pbkdf2Key(sha256, m.Key, m.salt(), 10000, 32), m.leadIV()))
	})
	define("C108", std64.of("\x00\x00\x00\x01\x02", nonce, body), func(m *message) {
		m.seal(gcm(std64.unwrap(m.Key), m.nonce(), m.Context["path"]))
	})
	define("C109", std64.of(body), func(m *message) { m.seal(pkcs7, ecb(md5HexOf(m.Key))) })
	define("C110", escaped.of(std64.of(std64.of(body), "--", std64.of(iv)), "--", lowerHex.of(field("mac", 20))), railsCBCCookie)
	define("C111", rawURL64.of(nonce24, body), func(m *message) { m.seal(secretBox(m.Key, m.nonce())) })
	define("C112", std64.of(members("iv", std64.of(nonce), "value", std64.of(body)).piece()), gcmUnder(asGiven))
	define("C113", body, func(m *message) {
		secret, id := saltedHKDFKey(std64.unwrap(m.Key), []byte("encryption"), "", 32), m.hexContext("contentId")
		m.seal(gcm(mac(sha256, secret, id), make([]byte, 12), id))
	})
	define("C114", std64.of("\x41", field("sender", 65), iv, body, field("mac", 20)), func(m *message) {
		shared := bytes.TrimLeft(m.secretWithEphemeralP256(), "\x00")
		m.seal(pkcs7, cbc(shared[:16], m.leadIV()))
		m.expect("mac", mac(sha1, shared[16:], m.leadIV(), m.get("body")))
	})
	define("C115", std64.of(body), func(m *message) { m.seal(pkcs7To(8), cbcWith(must(des.NewTripleDESCipher(m.Key)), m.Key[:8])) })
	define("C116", std64.of(body), func(m *message) { m.seal(pkcs7To(8), blockByBlock(must(des.NewCipher(m.Key)))) })
	define("C117", std64.of(body), func(m *message) { m.seal(inPiecesOf(245, 256, pkcs1(m.Key))) })
	define("C118", rawStd64.of(body), func(m *message) { m.seal(cfb(sha256Of(m.Key), sha256Of(m.Key)[:16])) })
	define("C119", body, func(m *message) { m.seal(pkcs7, cfb(m.Key, m.Key[:16])) })
	define("C120", std64.of(body), func(m *message) {
		key := pbkdf2Key(sha256, m.Key, []byte("fixed-vault-salt"), 4096, 32)
		m.seal(cfb(key, key[:16]))
	})
	define("C121", std64.of(body), func(m *message) { m.seal(pkcs7, ecb(sum(sha1, sum(sha1, m.Key))[:16])) })
	define("C122", std64.of(body), func(m *message) { m.seal(pkcs7, blockByBlock(must(sm4.NewCipher(m.Key)))) })
	define("C123", std64.of(body), func(m *message) { m.seal(pkcs7, cbc(md5HexOf(m.Key), hexSum(md5, m.Context["timestamp"])[2:18])) })

	define("M101", seq(url64.of(field("sig", 32)), ":", clock(time.Second)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Text, ":", m.get("time")))
	})
	define("M102", seq(url64.of(body), "|", clock(time.Second), "|", url64.of(field("sig", 32))), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, m.Key, m.Context["cookieName"], url64.wrap(m.Text), m.get("time")))
	})
	define("M103", seq(body, ".", rawURL64.of(binarySeconds), ".", rawURL64.of(field("sig", 20))), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha1, m.Key, m.Text, ".", rawURL64.wrap(m.get("time"))))
	})
	define("M104", seq("SharedKey ", field("user", anyLength), ":", std64.of(sig)), func(m *message) {
		c := m.Context
		m.expect("user", []byte(c["account"]))
		m.expect("sig", mac(sha256, std64.unwrap(m.Key), c["method"], "\n\n\n", c["Content-Length"], "\n\n", c["Content-Type"],
			strings.Repeat("\n", 7), "x-ms-date:", c["x-ms-date"], "\nx-ms-version:", c["x-ms-version"], "\n/", c["account"], m.Text))
	})
	define("M105", lowerHex.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, mac(sha256, []byte("WebAppData"), m.Key), sortedPairs(m.Text, "=", "\n")))
	})
	sharedAccess := seq("SharedAccessSignature sr=", escaped.of(body), "&sig=", escaped.of(std64.of(sig)), "&se=", clock(time.Second))
	define("M106", sharedAccess, func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, std64.unwrap(m.Key), escaped.wrap(m.Text), "\n", m.get("time")))
	})
	define("M107", seq(field("start", 12), "000180", lowerHex.of(sig)), gogsTimeLimitCode)
	define("M108", upperHex.of(sig), func(m *message) {
		m.expect("sig", mac(md5, m.Key, sortedPairs([]byte(m.Context["query"]), "", ""), m.Text))
	})

	define("D101", std64.of(sig), func(m *message) {
		m.expect("sig", pbkdf2Key(sha256, m.Text, std64.unwrap([]byte(m.Context["passwordSalt"])), 27500, 64))
	})
	define("D102", seq("16384$8$1$", lowerHex.of(salt(16)), "$", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", scryptKey(m.Text, m.salt(), 14, 32))
	})
	define("D103", seq("pbkdf2_sha256$216000$", letters("salt", 12), "$", std64.of(sig)), func(m *message) {
		m.expect("sig", pbkdf2Key(sha256, m.Text, m.salt(), 216_000, 32))
	})
	define("D104", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(md5, m.Context["salt"], "<+#Rw52~18tB#+>", m.Text)) })
	define("D105", lowerHex.of(sig), func(m *message) {
		m.expect("sig", sum(sha256, hexSum(sha256, m.Text, "-https://files.example.test/about"), "-", m.Context["salt"]))
	})
	define("D106", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(sha1, hexSum(md5, m.Text))) })
}
