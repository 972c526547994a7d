// The formats of test/diagnosis/first.json.
package main

import (
	"bytes"
	"crypto"
	"crypto/des"
	"crypto/hkdf"
	"encoding/binary"
	"encoding/json"
	"math/bits"
	"time"

	"golang.org/x/crypto/chacha20"
)

func asGiven(key []byte) []byte   { return key }
func sha256Of(key []byte) []byte  { return sum(sha256, key) }
func md5HexOf(key []byte) []byte  { return hexSum(md5, key) }
func sha3Of(key []byte) []byte    { return sum(crypto.SHA3_256, key) }
func (m *message) nonce() []byte  { return m.get("nonce") }
func (m *message) salt() []byte   { return m.get("salt") }
func (m *message) leadIV() []byte { return m.get("iv") }

// gcmUnder, cfbUnder, ctrUnder and cbcUnder are the recipes whose nonce or IV is a field.
func gcmUnder(key func([]byte) []byte) func(*message) {
	return func(m *message) { m.seal(gcm(key(m.Key), m.nonce(), m.AAD)) }
}

func cfbUnder(key func([]byte) []byte) func(*message) {
	return func(m *message) { m.seal(cfb(key(m.Key), m.leadIV())) }
}

func ctrUnder(key func([]byte) []byte) func(*message) {
	return func(m *message) { m.seal(ctr(key(m.Key), m.leadIV())) }
}

func cbcUnder(key func([]byte) []byte) func(*message) {
	return func(m *message) { m.seal(pkcs7, cbc(key(m.Key), m.leadIV())) }
}

func hmacOfText(hash crypto.Hash) func(*message) {
	return func(m *message) { m.expect("sig", mac(hash, m.Key, m.Text)) }
}

func nip44(m *message) {
	keys := must(hkdf.Expand(sha256.New, unhex(m.Key), string(m.nonce()), 76))
	pad := func(text []byte) []byte {
		step := max(32, 1<<bits.Len(uint(len(text)-1))/8)
		return cat(be32(len(text))[2:], text, make([]byte, -len(text)&(step-1)))
	}
	unpad := func(padded []byte) []byte {
		text := padded[2 : 2+binary.BigEndian.Uint16(padded)]
		require(len(pad(text)) == len(padded), "wrong padding")
		return text
	}
	m.seal(layer{pad, unpad}, streamLayer(must(chacha20.NewUnauthenticatedCipher(keys[:32], keys[32:44]))))
	m.expect("mac", mac(sha256, keys[44:], m.nonce(), m.get("body")))
}

const chunkedHeader = "GOC\x03\x00\x00\x00\x03\x00\x01\x00\x00\x04\x00\x00\x00"

// chunkedFile knows files of one chunk only.
func chunkedFile(m *message) {
	if m.Writing {
		m.fields["length"] = be32(len(m.Text))
	}
	aad := cat(chunkedHeader, m.salt(), "\x01", m.get("length"), make([]byte, 8))
	m.seal(gcm(argon2Key(m.Key, m.salt(), 3, 4), m.nonce(), aad))
}

func weChatMessage(m *message) {
	const appID = "wx00demo00demo0000"
	key := rawStd64.unwrap(m.Key)
	frame := layer{
		func(xml []byte) []byte { return cat(random(16), counted.wrap(xml), appID) },
		func(data []byte) []byte { return counted.unwrap(bytes.TrimSuffix(data[16:], []byte(appID))) },
	}
	m.seal(frame, pkcs7To(32), cbc(key, key[:16]))
}

func tinkKey(keyset []byte) []byte {
	var parsed struct {
		Key []struct{ KeyData struct{ Value []byte } }
	}
	must(0, json.Unmarshal(keyset, &parsed))
	return parsed.Key[0].KeyData.Value[2:]
}

func secureCookie(end string) func(*message) {
	return func(m *message) {
		ctrUnder(asGiven)(m)
		value := url64.wrap(cat(m.leadIV(), m.get("body")))
		m.expect("mac", mac(sha256, []byte(m.Context["hashKey"]), m.Context["cookieName"], "|", m.get("time"), "|", value, end))
	}
}

func init() {
	define("H01", url64.of(iv, body), cfbUnder(asGiven))
	define("H02", std64.of(nonce, body), func(m *message) {
		m.seal(gcm(scryptKey(m.Key, []byte(m.Context["salt"]), 20, 32), m.nonce()))
	})
	define("H03", lowerHex.of(nonce, body), gcmUnder(unhex))
	define("H04", seq(nonce, body), gcmUnder(md5HexOf))
	define("H05", std64.of(body), func(m *message) {
		xor := through(func(dst, src []byte) {
			for i := range src {
				dst[i] = src[i] ^ m.Key[i%len(m.Key)]
			}
		})
		m.seal(layer{xor, xor})
	})
	define("H06", std64.of(nonce, body), gcmUnder(asGiven))
	define("H07", std64.of(body), func(m *message) {
		secret := std64.unwrap(m.Key)
		m.seal(pkcs7, cbc(secret[:32], secret[32:]))
	})
	define("H08", std64.of("sAlTeD__", letters("salt", 20), body), func(m *message) {
		first := sum(md5, m.Key, m.salt())
		second := sum(md5, first, m.Key, m.salt())
		m.seal(pkcs7, cbc(cat(first, second), sum(md5, second, m.Key, m.salt())))
	})
	define("H09", std64.of(nonce, body), gcmUnder(sha256Of))
	define("H10", lowerHex.of(nonce, body), gcmUnder(asGiven))
	define("H11", std64.of("\x02", field("nonce", 32), body, field("mac", 32)), nip44)
	define("H12", seq("enc:", std64.of(nonce, body)), gcmUnder(std64.unwrap))
	define("H13", seq(body, nonce), func(m *message) { m.seal(gcm(pbkdf2Key(sha1, m.Key, m.nonce(), 4096, 32), m.nonce())) })
	define("H14", std64.of(body), func(m *message) { m.seal(pkcs7, cbc(m.Key, m.IV)) })
	define("H15", std64.of(body), func(m *message) { m.seal(paddedWith(" "), ecb(std64.unwrap(m.Key))) })
	define("H16", std64.of(body), func(m *message) { m.seal(pkcs7, cbc(m.Key, m.Key[:16])) })
	define("H17", std64.of(body), func(m *message) { m.seal(pkcs7, cbc(sum(md5, m.Key), sum(md5, m.Key))) })
	define("H18", seq(nonce, body), gcmUnder(sha3Of))
	define("H19", seq(salt(32), nonce, body), func(m *message) { m.seal(gcm(scryptKey(m.Key, m.salt(), 15, 32), m.nonce())) })
	define("H20", seq(chunkedHeader, salt(16), "\x01", field("length", 4), nonce, body), chunkedFile)

	define("P01", std64.of(letters("salt", 8), iv, body), func(m *message) {
		m.seal(cfb(pbkdf2Key(sha256, m.Key, m.salt(), 10000, 32), m.leadIV()))
	})
	define("P02", lowerHex.of(iv, body), func(m *message) { m.seal(std64, cfb(sha256Of(m.Key), m.leadIV())) })
	define("P03", seq("ENC[AES256_GCM,data:", std64.of(body), ",iv:", std64.of(field("nonce", 32)), ",tag:", std64.of(tag), ",type:str]"),
		gcmUnder(std64.unwrap))
	define("P04", std64.of(nonce, body), gcmUnder(asGiven))
	define("P05", members("key_id", "k1", "alg", "aes-gcm-hkdf", "data", std64.of(body), "nonce", std64.of(nonce)).piece(),
		func(m *message) { m.seal(gcm(hkdfKey(rawURL64.unwrap(m.Key), m.Context["rowId"]), m.nonce())) })
	define("P06", lowerHex.of(nonce24, body), func(m *message) { m.seal(xchacha(m.Key, m.nonce())) })
	define("P07", std64.of(nonce, body), gcmUnder(std64.unwrap))
	define("P08", std64.of(body), weChatMessage)
	define("P09", std64.of("\x01\x0a\xb2\xc2\xc7", nonce, body), gcmUnder(tinkKey))
	define("P10", std64.of(body), func(m *message) { m.seal(pkcs7, cbc(m.Key, []byte("I Love Go Frame!"))) })
	define("P11", seq("k8s:enc:aescbc:v1:key1:", iv, body), cbcUnder(std64.unwrap))
	cookie := url64.of(clock(time.Second), "|", url64.of(iv, body), "|", field("mac", 32))
	define("P12", cookie, secureCookie(""))
	define("P13", seq("vault:v1:", std64.of(nonce, body)), gcmUnder(std64.unwrap))
	unixTime := drawnField("time", 4, func() []byte { return be32(int(time.Now().Unix())) })
	define("P14", url64.of("\x80\x00\x00\x00\x00", unixTime, iv, body, field("mac", 32)), func(m *message) {
		keys := url64.unwrap(m.Key)
		m.seal(pkcs7, cbc(keys[16:], m.leadIV()))
		m.expect("mac", mac(sha256, keys[:16], "\x80\x00\x00\x00\x00", m.get("time"), m.leadIV(), m.get("body")))
	})
	define("P15", std64.of(body), func(m *message) { m.seal(pkcs7, ecb(m.Key)) })
	define("P16", seq("<enc-v1>", std64.of(iv, body)), cfbUnder(asGiven))
	define("P17", url64.of(iv, body), func(m *message) { m.seal(cfb(filled(m.Key, "="), m.leadIV())) })
	define("P18", std64.of(body), func(m *message) { m.seal(gcm(m.Key, m.IV, m.AAD)) })
	define("P19", lowerHex.of(body), func(m *message) { m.seal(pkcs7To(8), cbcWith(must(des.NewTripleDESCipher(m.Key)), m.IV)) })
	define("P20", cookie, secureCookie("|"))

	define("S01", lowerHex.of(sig), hmacOfText(sha256))
	define("S02", std64.of(sig), hmacOfText(sha256))
	define("S03", seq("sha256=", lowerHex.of(sig)), hmacOfText(sha256))
	define("S04", seq("sha512=", lowerHex.of(sig)), hmacOfText(sha512))
	define("S05", lowerHex.of(sig), func(m *message) { m.expect("sig", mac(sha256, m.Key, sortedPairs(m.Text, "=", "&"))) })
	define("S06", seq("t=", clock(time.Second), ",v1=", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.get("time"), ".", m.Text))
	})
	define("S07", seq("v1,", std64.of(sig)), func(m *message) {
		key := std64.unwrap(bytes.TrimPrefix(m.Key, []byte("whsec_")))
		m.expect("sig", mac(sha256, key, m.Context["webhook-id"], ".", m.Context["webhook-timestamp"], ".", m.Text))
	})
	define("S08", seq("v0=", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, "v0:", m.Context["timestamp"], ":", m.Text))
	})
	define("S09", std64.of(sig), func(m *message) {
		m.expect("sig", mac(sha1, m.Key, m.Context["url"], sortedPairs(m.Text, "", "")))
	})
	define("S10", std64.of(sig), func(m *message) { m.sign(sha256, m.Context["timestamp"], m.Text) })
	define("S11", lowerHex.of(sig), func(m *message) { m.signEd25519(unhex(m.Key), m.Context["timestamp"], m.Text) })
	define("S12", rawURL64.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, unhex(m.Key), unhex([]byte(m.Context["salt"])), m.Text))
	})
	define("S13", lowerHex.of(sig), func(m *message) { m.sign(sha256, m.Text) })
	define("S14", lowerHex.of(sig), func(m *message) { m.expect("sig", mac(sha256, m.Key, m.Text, "|")) })
	define("S15", upperHex.of(sig), func(m *message) { m.expect("sig", sum(md5, m.Text, "&key=", m.Key)) })
	define("S16", escaped.of(std64.of(sig)), func(m *message) { m.expect("sig", mac(sha256, m.Key, m.Text, "\n", m.Key)) })
	define("S17", rawURL64.of(sig), hmacOfText(sha256))
	define("S18", std64.of(sig), func(m *message) { m.sign(sha1, m.Text) })
}
