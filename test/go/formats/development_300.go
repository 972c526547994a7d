// The formats of test/diagnosis/development.json with numbers from 301.
package main

import (
	"bytes"
	"crypto"
	"crypto/cipher"
	"crypto/ecdh"
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"fmt"
	"math/big"
	"net/url"
	"strings"
	"time"

	"github.com/decred/dcrd/dcrec/secp256k1/v4"
	"golang.org/x/crypto/bcrypt"
	"golang.org/x/crypto/blake2b"
	"golang.org/x/crypto/nacl/box"
)

func (m *message) base64Context(name string) []byte { return std64.unwrap([]byte(m.Context[name])) }

func aesOFB(key, iv []byte) layer { return streamLayer(cipher.NewOFB(aesOf(key), iv)) }

func blake2b256Keyed(key, data []byte) []byte {
	h := must(blake2b.New256(key))
	h.Write(data)
	return h.Sum(nil)
}

func xorWithPad(pad []byte) layer {
	xor := through(func(dst, src []byte) { subtle.XORBytes(dst, src, pad) })
	return layer{xor, xor}
}

// base58KeyBytes reads a key of 32 bytes.
func base58KeyBytes(text []byte) []byte {
	const alphabet = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz"
	number := new(big.Int)
	for _, c := range text {
		number.Mul(number, big.NewInt(58)).Add(number, big.NewInt(int64(strings.IndexByte(alphabet, c))))
	}
	return number.FillBytes(make([]byte, 32))
}

// sessionKeyUnder is the key that the field "wrapped" holds, where wrapping and unwrapping take different keys.
func (m *message) sessionKeyUnder(wrapper layer) []byte {
	if !m.Writing {
		return wrapper.unwrap(m.get("wrapped"))
	}
	key := random(32)
	m.fields["wrapped"] = wrapper.wrap(key)
	return key
}

// anonymousSealedBox wraps for a public key, and unwraps with a private one.
func anonymousSealedBox(key []byte) layer {
	return layer{
		func(data []byte) []byte { return must(box.SealAnonymous(nil, data, (*[32]byte)(key), rand.Reader)) },
		func(data []byte) []byte {
			public := must(ecdh.X25519().NewPrivateKey(key)).PublicKey().Bytes()
			return opened(box.OpenAnonymous(nil, data, (*[32]byte)(public), (*[32]byte)(key)))
		},
	}
}

func webPushRecord(m *message) {
	key, curve := rawURL64.unwrap(m.Key), ecdh.P256()
	ours, theirs := must(curve.GenerateKey(rand.Reader)), key
	if m.Writing {
		m.fields["sender"] = ours.PublicKey().Bytes()
	} else {
		ours, theirs = must(curve.NewPrivateKey(key)), m.get("sender")
	}
	shared := must(ours.ECDH(must(curve.NewPublicKey(theirs))))
	info := cat("WebPush: info\x00", rawURL64.unwrap([]byte(m.Context["p256dh"])), m.get("sender"))
	secret := saltedHKDFKey(shared, rawURL64.unwrap([]byte(m.Context["auth"])), string(info), 32)
	derive := func(name string, length int) []byte {
		return saltedHKDFKey(secret, m.salt(), "Content-Encoding: "+name+"\x00", length)
	}
	m.seal(endingInMarker("\x02"), gcm(derive("aes128gcm", 16), derive("nonce", 12)))
}

func ethereumECIES(m *message) {
	ours, theirs := must(secp256k1.GeneratePrivateKey()), unhex(m.Key)
	if m.Writing {
		m.fields["sender"] = ours.PubKey().SerializeUncompressed()
	} else {
		ours, theirs = secp256k1.PrivKeyFromBytes(theirs), m.get("sender")
	}
	keys := sum(sha256, be32(1), secp256k1.GenerateSharedSecret(ours, must(secp256k1.ParsePubKey(theirs))))
	m.seal(ctr(keys[:16], m.leadIV()))
	m.expect("mac", mac(sha256, sha256Of(keys[16:]), m.leadIV(), m.get("body")))
}

func jenkinsCredential(m *message) {
	key := ecb(sha256Of(m.Key)[:16]).unwrap(m.base64Context("hudson.util.Secret"))[:16]
	m.seal(pkcs7, cbc(key, m.leadIV()))
	m.expect("length", be32(len(m.get("body"))))
}

// vaultEnvelopeOfOneChunk takes the nonce from a hash of the field "base" and the number of the chunk.
func vaultEnvelopeOfOneChunk(m *message) {
	m.seal(gcm(argon2Key(m.Key, m.hexContext("salt"), 3, 4), sum(sha256, m.get("base"), make([]byte, 8))[:12]))
	m.expect("length", cat(be32(0), be32(len(m.Text))))
}

// valuesOfNames joins the values that a JSON object or a query has under the names.
func valuesOfNames(text []byte, names ...string) (joined string) {
	fields := map[string]any{}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if decoder.Decode(&fields) != nil {
		for name, values := range must(url.ParseQuery(string(text))) {
			fields[name] = values[0]
		}
	}
	for _, name := range names {
		joined += fmt.Sprint(fields[name])
	}
	return joined
}

func sortedEscapedQuery(query []byte) string { return must(url.ParseQuery(string(query))).Encode() }

// sortedPercentQuery has %20 for a space.
func sortedPercentQuery(query []byte) string {
	return strings.ReplaceAll(sortedEscapedQuery(query), "+", "%20")
}

func jsonWithSortedNames(text []byte) []byte {
	var value any
	must(0, json.Unmarshal(text, &value))
	return must(json.Marshal(value))
}

func oauth1Signature(m *message) {
	c, parameters := m.Context, m.Text
	for name, value := range c {
		if strings.HasPrefix(name, "oauth_") {
			parameters = cat(parameters, "&", name, "=", url.QueryEscape(value))
		}
	}
	base := cat(c["method"], "&", url.QueryEscape(c["url"]), "&", url.QueryEscape(sortedPercentQuery(parameters)))
	m.expect("sig", mac(sha1, cat(m.Key, "&", c["tokenSecret"]), base))
}

func baiduCloudAuthorization(m *message) {
	c := m.Context
	m.expect("user", []byte(c["accessKeyId"]))
	m.expect("date", []byte(c["x-bce-date"]))
	key := lowerHex.wrap(mac(sha256, m.Key, "bce-auth-v1/", m.get("user"), "/", m.get("date"), "/1800"))
	m.expect("sig", mac(sha256, key, c["method"], "\n", m.Text, "\n\nhost:", c["Host"], "\nx-bce-date:", escaped.wrap(m.get("date"))))
}

func sesSMTPPassword(m *message) {
	key := cat("AWS4", m.Key)
	for _, step := range []string{"11111111", string(m.Text), "ses", "aws4_request", "SendRawEmail"} {
		key = mac(sha256, key, step)
	}
	m.expect("sig", key)
}

func defineProductCiphertexts() {
	define("C301", lowerHex.of(body), func(m *message) { m.seal(gcm(m.Key, unhex(m.IV))) })
	define("C302", seq("02", std64.of("\x08key-2026", nonce, body)), gcmUnder(sha256Of))
	define("C303", std64.of(nonce24, body), func(m *message) {
		m.seal(secretBox(saltedHKDFKey(m.Key, m.hexContext("key"), m.Context["additional_data"], 32), m.nonce()))
	})
	define("C304", lowerHex.of(nonce, body), func(m *message) {
		m.seal(gcm(sum(sha256, unhex(m.Key), m.AAD, unhex(m.Key)), m.nonce(), m.AAD))
	})
	define("C305", seq("v1", std64.of(salt(64), nonce, body)), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha512, m.Key, m.salt(), 10000, 32), m.nonce()))
	})
	define("C306", seq("\x01\x00\x0c", field("wrapped", 256), nonce, body), func(m *message) {
		m.seal(gcm(m.sessionKey([]byte("keys")), m.nonce()))
	})
	define("C307", seq(std64.of(body), ".", std64.of(nonce), ".", std64.of(tag)), gcmUnder(sha256Of))
	define("C308", std64.of(nonce, body), gcmUnder(func(key []byte) []byte {
		password, _ := must(url.Parse(string(key))).User.Password()
		return unhex([]byte(password[len(password)-64:]))
	}))
	pasteSettings := seq(`[["`, std64.of(nonce), `","`, std64.of(salt(8)), `",600000,256,128,"aes","gcm","none"],"plaintext",0,0]`)
	define("C309", seq(`{"v":2,"adata":`, pasteSettings, `,"meta":{"expire":"1week"},"ct":"`, std64.of(body), `"}`), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha256, base58KeyBytes(m.Key), m.salt(), 600_000, 32), m.nonce(), pasteSettings.write(m)))
	})
	define("C310", seq(salt(16), "\x00\x00\x10\x00\x41", field("sender", 65), body), webPushRecord)
	define("C311", lowerHex.of(iv, body), cbcUnder(func(key []byte) []byte { return pbkdf2Key(sha256, key, key, 2000, 16) }))
	define("C312", seq(field("sender", 65), iv, body, field("mac", 32)), ethereumECIES)
	nodeKey := members("Type", "sr25519", "PublicKey", seq("0x", lowerHex.of(field("public", 32))), "Ciphertext", std64.of(nonce, body))
	define("C313", nodeKey.piece(), gcmUnder(func(key []byte) []byte { return blake2b256Keyed(nil, key) }))
	define("C314", url64.of(iv, field("body", 8), field("mac", 4)), func(m *message) {
		m.seal(xorWithPad(mac(sha1, unhex(m.Key), m.leadIV())))
		m.expect("mac", mac(sha1, m.hexContext("integrityKey"), m.Text, m.leadIV())[:4])
	})
	define("C315", std64.of("*YWVzLWdjbQ*", letters("salt", 8), nonce, body), gcmAfterPBKDF2(10000))
	define("C316", members("encrypt", std64.of(iv, body)).piece(), cbcUnder(sha256Of))
	define("C317", seq("2.", std64.of(iv), "|", std64.of(body), "|", std64.of(field("mac", 32))), func(m *message) {
		keys := std64.unwrap(m.Key)
		m.seal(pkcs7, cbc(keys[:32], m.leadIV()))
		m.expect("mac", mac(sha256, keys[32:], m.leadIV(), m.get("body")))
	})
	define("C318", seq("{", std64.of("\x01\x00\x00\x00\x10", field("length", 4), iv, body), "}"), jenkinsCredential)
	define("C319", body, func(m *message) { m.seal(endingInMarker("::::MAGIC::::"), pkcs7, ecb(sha256Of(m.Key)[:16])) })
	define("C320", seq(iv, body), func(m *message) { m.seal(pkcs7, aesOFB(m.Key, m.leadIV())) })
	define("C321", std64.of(body), func(m *message) { m.seal(anonymousSealedBox(std64.unwrap(m.Key))) })
	define("C322", body, func(m *message) { m.seal(secretBox(std64.unwrap(m.Key), m.IV)) })
	define("C323", std64.of(body), func(m *message) {
		tagApart := layer{
			func(sealed []byte) []byte { return sealed[:len(sealed)-16] },
			func(data []byte) []byte { return cat(data, m.base64Context("secretValueTag")) },
		}
		m.seal(gcm(m.Key, std64.unwrap(m.IV)), tagApart)
	})
	define("C324", std64.of(body), func(m *message) {
		// Either side's private key gives the same shared key with the other's public one.
		var shared [32]byte
		box.Precompute(&shared, (*[32]byte)(m.base64Context("senderPublicKey")), (*[32]byte)(std64.unwrap(m.Key)))
		m.seal(secretBox(shared[:], std64.unwrap(m.IV)))
	})
	opaqueDataKey := string(std64.wrap(cat(sum(sha512, "first half"), sum(sha512, "second half"))))
	define("C325", members("c", std64.of(body), "k", opaqueDataKey, "n", std64.of(nonce24)).piece(), func(m *message) {
		m.seal(secretBox(std64.unwrap(m.Key), m.nonce()))
	})
	define("C326", seq("k8s:enc:secretbox:v1:key1:", nonce24, body), func(m *message) {
		m.seal(secretBox(std64.unwrap(m.Key), m.nonce()))
	})
}

func defineApplicationCiphertexts() {
	wallet := members("network", "solana", "address", "7DemoWa11etAddressXq3kPz9RvT5mYhB2cN8sLgF4uE", "QR", "iVBORw0KGgoAAAANSUhEUgAAAQAAAAEA",
		"salt", std64.of(salt(32)), "nonce", std64.of(nonce), "cipherText", std64.of(body))
	define("C327", seq("\xef\xbb\xbf", wallet.piece()), func(m *message) { m.seal(gcm(scryptKey(m.Key, m.salt(), 18, 32), m.nonce())) })
	define("C328", std64.of(nonce, body), func(m *message) {
		m.seal(gcm(sum(sha256, "idswitch:", m.Key, ":", m.Context["USER"]), m.nonce()))
	})
	define("C329", seq("\x01\x00", nonce, tag, body), gcmUnder(sha256Of))
	define("C330", seq("DOTSAFE\x01", nonce24, body), func(m *message) {
		m.seal(xchacha(saltedHKDFKey(m.Key, []byte("dotsafe-disk-v1"), "files-on-this-host", 32), m.nonce()))
	})
	define("C331", seq(nonce, body), func(m *message) { m.seal(gcm(std64.unwrap(m.Key), m.nonce(), "server:", m.Context["uid"])) })
	define("C332", std64.of("\x02\x00\x00\x00\x06latest", nonce, field("wrapped", 256), body), func(m *message) {
		m.seal(gcm(m.sessionKey(nil), m.nonce(), "\x02latest"))
	})
	define("C333", seq(field("wrapped", 256), nonce, body), func(m *message) { m.seal(gcm(m.sessionKeyUnder(pkcs1(m.Key)), m.nonce())) })
	define("C334", seq("v2:", lowerHex.of(field("keyID", 4)), ":", lowerHex.of(nonce, body)), func(m *message) {
		m.expect("keyID", sha256Of(unhex(m.Key))[:4])
		gcmUnder(unhex)(m)
	})
	define("C335", body, func(m *message) { m.seal(pkcs7, cbc(filled(m.Key, "\x00")[:16], filled(m.IV, "\x00")[:16])) })
	define("C336", seq(nonce, body), func(m *message) { m.seal(gcm(sum(sha256, m.Context["userKey"], m.Key), m.nonce())) })
	define("C337", std64.of(body), func(m *message) {
		inner, outer := m.base64Context("ENCRYPTION_KEY1"), std64.unwrap(m.Key)
		m.seal(pkcs7, cbc(inner, inner[:16]), std64, pkcs7, cbc(outer, outer[:16]))
	})
	define("C338", seq(lowerHex.of(body), "$", lowerHex.of(letters("iv", 16))), cbcUnder(asGiven))
	define("C339", std64.of(salt(16), nonce, body), func(m *message) { m.seal(gcm(argon2Key(m.Key, m.salt(), 2, 4), m.nonce())) })
	define("C340", seq(salt(32), counted.of(nonce, body)), func(m *message) { m.seal(gcm(sum(sha256, m.salt(), m.Key), m.nonce())) })
	define("C341", std64.of(body), func(m *message) {
		m.seal(inPiecesOf(126, 256, oaep(sha512, m.Key, []byte(m.Context["name"]))))
	})
	define("C342", lowerHex.of(body), func(m *message) { m.seal(gcm(sha256Of(m.Key), sha256Of(m.Key)[20:])) })
	define("C343", url64.of(nonce, body), gcmUnder(func(key []byte) []byte { return filled(key, "\x00") }))
	define("C344", seq("KEEPVAULT1\x00", field("base", 32), field("length", 8), body), vaultEnvelopeOfOneChunk)
	define("C345", seq(salt(128), iv, body, field("mac", 64)), func(m *message) {
		keys := pbkdf2Key(sha512, m.Key, m.salt(), 10000, 96)
		m.seal(cbc(keys[:32], m.leadIV()))
		m.expect("mac", mac(sha512, keys[32:], m.salt(), m.leadIV(), m.get("body")))
	})
	define("C346", lowerHex.of(body), func(m *message) { m.seal(aesOFB(m.Key, m.IV)) })
	define("C347", seq("EDGEGATE-ENC1", salt(16), nonce, body), func(m *message) {
		m.seal(gcm(scryptKey(m.Key, m.salt(), 15, 32), m.nonce()))
	})
	define("C348", body, func(m *message) { m.seal(pkcs7, cbc(m.Key[:16], m.Key[:16])) })
	define("C349", seq(salt(16), nonce, body), func(m *message) { m.seal(gcm(argon2Key(m.Key, m.salt(), 3, 4), m.nonce())) })
}

func defineSignatures() {
	define("M301", url64.of(sig), func(m *message) { m.expect("sig", mac(sha1, url64.unwrap(m.Key), m.Text)) })
	define("M302", std64.of(sig), func(m *message) {
		m.expect("sig", mac(sha1, cat(m.Key, "&"), m.Context["method"], "&%2F&", url.QueryEscape(sortedPercentQuery(m.Text))))
	})
	define("M303", seq("bce-auth-v1/", field("user", 32), "/", field("date", 20), "/1800/host;x-bce-date/", lowerHex.of(sig)),
		baiduCloudAuthorization)
	httpSignature := seq(`keyId="hook-key",algorithm="hmac-sha256",headers="(request-target) date",signature="`, std64.of(sig), `"`)
	define("M304", httpSignature, func(m *message) {
		target := cat(strings.ToLower(m.Context["method"]), " ", m.Text)
		m.expect("sig", mac(sha256, std64.unwrap(m.Key), "(request-target): ", target, "\ndate: ", m.Context["Date"]))
	})
	define("M305", std64.of(sig), oauth1Signature)
	define("M306", std64.of("\x04", sig), sesSMTPPassword)
	define("M307", lowerHex.of(sig), func(m *message) { m.expect("sig", mac(sha256, m.Key, m.Context["X-Alert-Timestamp"], ":", m.Text)) })
	define("M308", lowerHex.of(sig), func(m *message) { m.expect("sig", mac(sha256, m.Key, sortedPairs(m.Text, "=", "&"))) })
	define("M309", seq(rawURL64.of(body), "--", lowerHex.of(field("sig", 20))), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha1, m.Key, rawURL64.wrap(m.Text)))
	})
	define("M310", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(md5, m.Key, m.Text)) })
	define("M311", seq(url64.of(body), "|", clock(time.Nanosecond), "|", lowerHex.of(field("sig", 32))), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, m.Key, url64.wrap(m.Text), m.get("time")))
	})
	define("M312", std64.of(sig), func(m *message) {
		m.expect("sig", mac(sha512, std64.unwrap(m.Key), m.Context["path"], sum(sha256, valuesOfNames(m.Text, "nonce"), m.Text)))
	})
	define("M313", sig, func(m *message) {
		m.expect("sig", url64.wrap(mac(sha256, m.Key, bytes.TrimPrefix(m.Text, []byte("/"))))[:40])
	})
	longSeconds := drawnField("time", 8, func() []byte { return cat(be32(0), be32(int(time.Now().Unix()))) })
	define("M314", rawURL64.of(longSeconds, body, field("sig", 32)), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, m.Key, m.Context["cookieName"], m.get("time"), m.Text))
	})
	define("M315", std64.of(sig), func(m *message) { m.expect("sig", blake2b256Keyed(std64.unwrap(m.Key), m.Text)) })
	define("M316", url64.of(field("body", 36), field("sig", 64)), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha512, m.Key, m.Text))
	})
	define("M317", lowerHex.of(sig), func(m *message) {
		values := valuesOfNames(m.Text, "merchant_id", "application_key", "timestamp", "intent", "cid", "order_id")
		m.expect("sig", sum(crypto.SHA384, values, m.Key))
	})
	define("M318", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(sha512, sortedEscapedQuery(m.Text), m.Key)) })
	define("M319", upperHex.of(sig), func(m *message) { m.expect("sig", sum(md5, m.Key, sortedPairs(m.Text, "", ""), m.Key)) })
	define("M320", std64.of(sig), func(m *message) {
		c := m.Context
		m.expect("sig", mac(sha256, m.Key, c["method"], "\n", c["Host"], "\n", c["path"], "\n", sortedEscapedQuery(m.Text)))
	})
	define("M321", upperHex.of(sig), func(m *message) {
		c := m.Context
		m.expect("sig", sum(md5, "appkey=", c["appkey"], "&appsecret=", m.Key, "&method=", c["method"], "&scope=", c["scope"],
			"&scopeValue=", c["scopeValue"], "&version=", c["version"], "&", jsonWithSortedNames(m.Text)))
	})
	define("M322", lowerHex.of(sig), func(m *message) { m.expect("sig", mac(sha256, m.Key, sortedEscapedQuery(m.Text), m.Key)) })
	define("M323", seq("sha256=", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, unhex(m.Key), m.Context["X-Webhook-Timestamp"], ".", m.Context["X-Webhook-Event-ID"], ".", m.Text))
	})
	define("M324", std64.of(sig), func(m *message) { m.expect("sig", mac(sha256, m.Key, sortedPairs(m.Text, "=", ","))) })
	define("M325", seq("api ", field("user", 32), ":", std64.of(sig)), func(m *message) {
		c := m.Context
		m.expect("user", []byte(c["keyId"]))
		m.sign(sha256, c["method"], "\n", c["Accept"], "\n", std64.wrap(sum(sha256, m.Text)), "\n", c["Content-Type"], "\n", c["Date"],
			"\nx-api-key:", c["x-api-key"], "\nx-api-nonce:", c["x-api-nonce"], "\n", c["path"])
	})
	define("M326", lowerHex.of(sig), func(m *message) {
		m.expect("sig", sum(md5, valuesOfNames(m.Text, "Merchant", "Reference", "Customer", "Amount", "Currency", "Status"), m.Key))
	})
}

func defineDigests() {
	define("D301", sig, func(m *message) {
		salted := cat(m.Text, m.Context["salt"])
		if m.Writing {
			m.fields["sig"] = must(bcrypt.GenerateFromPassword(salted, bcrypt.DefaultCost))
		}
		must(0, bcrypt.CompareHashAndPassword(m.get("sig"), salted))
	})
	define("D302", lowerHex.of(sig), func(m *message) { m.expect("sig", pbkdf2Key(sha1, m.Text, []byte(m.Context["salt"]), 4096, 16)) })
	define("D303", sig, func(m *message) {
		once := sum(sha1, m.Text)
		m.expect("sig", xorWithPad(once).wrap(sum(sha1, m.Context["scramble"], sum(sha1, once))))
	})
	define("D304", lowerHex.of(sig), func(m *message) {
		text := m.Text
		for range 29 {
			text = lowerHex.wrap(cat(m.Context["salt"], sum(sha512, text)))
		}
		m.expect("sig", sum(sha512, text))
	})
	define("D305", std64.of(sig), func(m *message) { m.expect("sig", sum(sha256, m.base64Context("salt"), m.Text)) })
}

func init() {
	defineProductCiphertexts()
	defineApplicationCiphertexts()
	defineSignatures()
	defineDigests()
}
