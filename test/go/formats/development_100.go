// The formats of test/diagnosis/development.json with numbers from 101.
package main

import (
	"bytes"
	"crypto"
	"crypto/cipher"
	"crypto/des"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/hkdf"
	"crypto/rand"
	"crypto/rsa"
	"encoding/binary"
	"encoding/json"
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

// spelledWith replaces characters: each of the first string by the one at its place in the second.
func spelledWith(from, to string) layer {
	replace := func(from, to string) func([]byte) []byte {
		return func(text []byte) []byte {
			for i := range from {
				text = bytes.ReplaceAll(text, []byte{from[i]}, []byte{to[i]})
			}
			return text
		}
	}
	return layer{replace(from, to), replace(to, from)}
}

// behindLengthByte puts the length in front, in one byte.
var behindLengthByte = layer{
	func(data []byte) []byte {
		require(len(data) < 256, "too long")
		return cat([]byte{byte(len(data))}, data)
	},
	func(data []byte) []byte {
		require(int(data[0]) == len(data)-1, "wrong length")
		return data[1:]
	},
}

// aesKeyWrap is that of RFC 3394.
func aesKeyWrap(key []byte) layer {
	check := bytes.Repeat([]byte{0xa6}, 8)
	mixIn := func(data []byte, step int) {
		binary.BigEndian.PutUint64(data, binary.BigEndian.Uint64(data)^uint64(step+1))
	}
	apply := func(transform func(dst, src []byte), data []byte, step int) {
		half := data[8+step*8%(len(data)-8):][:8]
		block := through(transform)(cat(data[:8], half))
		copy(data, block[:8])
		copy(half, block[8:])
	}
	wrap := func(plain []byte) []byte {
		data := cat(check, plain)
		for step := range 6 * len(plain) / 8 {
			apply(aesOf(key).Encrypt, data, step)
			mixIn(data, step)
		}
		return data
	}
	unwrap := func(wrapped []byte) []byte {
		data := bytes.Clone(wrapped)
		for step := 6*(len(data)-8)/8 - 1; step >= 0; step-- {
			mixIn(data, step)
			apply(aesOf(key).Decrypt, data, step)
		}
		return opened(bytes.CutPrefix(data, check))
	}
	return layer{wrap, unwrap}
}

// keyWrappedBy is the key that the field "wrapped" holds inside the layer.
func (m *message) keyWrappedBy(wrapper layer, length int) []byte {
	if m.Writing {
		m.fields["wrapped"] = wrapper.wrap(random(length))
	}
	return wrapper.unwrap(m.get("wrapped"))
}

func cardPayloadUnderRSA(m *message) {
	key := random(16)
	if m.Writing {
		m.fields["wrapped"] = oaep(sha512, m.Key, nil).wrap(key)
	} else {
		key = oaep(sha512, m.Key, nil).unwrap(m.get("wrapped"))
	}
	m.seal(pkcs7, cbc(key, m.leadIV()))
}

func keyringFileJWE(m *message) {
	const algorithm = "PBES2-HS256+A128KW"
	header := members("alg", algorithm, "created", "2026-12-20 09:41:07.204118 +0000 UTC m=+0.031204417",
		"enc", "A256GCM", "p2c", 8192, "p2s", rawURL64.of(salt(12))).piece()
	if m.Writing {
		header.draw(m)
		m.fields["header"] = header.write(m)
	}
	header.read(m, m.get("header"))
	wrapper := aesKeyWrap(pbkdf2Key(sha256, m.Key, cat(algorithm, "\x00", m.salt()), 8192, 16))
	// The salt is counted as a part of the header.
	delete(m.fields, "salt")
	m.seal(gcm(m.keyWrappedBy(wrapper, 32), m.nonce(), rawURL64.wrap(m.get("header"))))
}

func pasetoV3Local(m *message) {
	derive := func(label string) []byte {
		return must(hkdf.Key(crypto.SHA384.New, unhex(m.Key), nil, label+string(m.nonce()), 48))
	}
	keys := derive("paseto-encryption-key")
	m.seal(ctr(keys[:32], keys[32:]))
	signed := binary.LittleEndian.AppendUint64(nil, 5)
	for _, part := range [][]byte{[]byte("v3.local."), m.nonce(), m.get("body"), nil, nil} {
		signed = append(binary.LittleEndian.AppendUint64(signed, uint64(len(part))), part...)
	}
	m.expect("mac", mac(crypto.SHA384, derive("paseto-auth-key-for-aead"), signed))
}

func jasyptWithMD5AndDES(m *message) {
	keys := cat(m.Key, m.salt())
	for range 1000 {
		keys = sum(md5, keys)
	}
	m.seal(pkcs7To(8), cbcWith(must(des.NewCipher(keys[:8])), keys[8:]))
}

func adyenNotification(m *message) {
	var item struct {
		PspReference, OriginalReference, MerchantAccountCode, MerchantReference, EventCode, Success string

		Amount struct {
			Value    json.Number
			Currency string
		}
	}
	must(0, json.Unmarshal(m.Text, &item))
	values := []string{
		item.PspReference, item.OriginalReference, item.MerchantAccountCode, item.MerchantReference,
		item.Amount.Value.String(), item.Amount.Currency, item.EventCode, item.Success,
	}
	m.expect("sig", mac(sha256, unhex(m.Key), strings.Join(values, ":")))
}

func pssOfTimeMethodAndPath(m *message) {
	digest := sum(sha256, m.Context["KALSHI-ACCESS-TIMESTAMP"], m.Context["method"], m.Text)
	if m.Writing {
		m.fields["sig"] = must(rsa.SignPSS(rand.Reader, privateKey(m.Key).(*rsa.PrivateKey), sha256, digest, nil))
	} else {
		must(0, rsa.VerifyPSS(publicKey(m.Key).(*rsa.PublicKey), sha256, digest, m.get("sig"), nil))
	}
}

var cardPayload = members(
	"encryptedData", lowerHex.of(body), "encryptedKey", lowerHex.of(field("wrapped", 256)), "oaepHashingAlgorithm", "SHA512",
	"publicKeyFingerprint", "5d1c07e94b3a68f2c0917de4a85b36f01c72e9ad", "iv", lowerHex.of(iv),
)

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
	define("C124", seq("CHUNKE1", salt(16), nonce, body), func(m *message) {
		m.seal(gcm(saltedHKDFKey(std64.unwrap(m.Key), m.salt(), "index-chunk-v1", 32), m.nonce()))
	})
	define("C125", seq("v1.", std64.of(nonce), ".", std64.of(body)), func(m *message) {
		m.seal(gcm(saltedHKDFKey(std64.unwrap(m.Key), []byte(m.Context["userId"]), "inbox-bot credentials", 32), m.nonce()))
	})
	define("C126", std64.of(nonce, body), func(m *message) {
		m.seal(gcm(saltedHKDFKey(sha256Of(m.Key), cat("journal-user-salt-", m.Context["userId"]), "journal-user-key", 32), m.nonce()))
	})
	define("C127", rawURL64.of(iv, body, field("mac", 32)), func(m *message) {
		seed := rawURL64.unwrap(m.Key)
		m.seal(pkcs7, cbc(hkdfKey(seed, "link-cbc-enc"), m.leadIV()))
		m.expect("mac", mac(sha256, hkdfKey(seed, "link-cbc-mac"), "LINK-CBC-V1", m.leadIV(), m.get("body")))
	})
	define("C128", seq(salt(16), iv, body, field("mac", 32)), func(m *message) {
		keys := saltedHKDFKey(unhex(m.Key), m.salt(), "nightly-dump-encryption", 64)
		m.seal(ctr(keys[:32], m.leadIV()))
		m.expect("mac", mac(sha256, keys[32:], m.get("body")))
	})
	textIV := drawnField("iv", 16, func() []byte { return []byte(strings.ToLower(rand.Text()[:16])) })
	define("C129", seq(textIV, std64.of(body)), cbcUnder(func(key []byte) []byte { return sum(sha1, sum(sha1, key))[:16] }))
	define("C130", seq("ENC(", std64.of(salt(16), iv, body), ")"), func(m *message) {
		m.seal(pkcs7, cbc(pbkdf2Key(sha512, m.Key, m.salt(), 1000, 32), m.leadIV()))
	})
	define("C131", seq("ENC(", std64.of(salt(8), body), ")"), jasyptWithMD5AndDES)
	withMAC := members("iv", std64.of(iv), "value", std64.of(body), "mac", std64.of(field("mac", 32)))
	define("C132", std64.of(withMAC.piece()), func(m *message) {
		key := std64.unwrap(bytes.TrimPrefix(m.Key, []byte("base64:")))
		m.seal(pkcs7, cbc(key, m.leadIV()))
		m.expect("mac", mac(sha256, key, m.leadIV(), m.get("body")))
	})
	define("C133", cardPayload.piece(), cardPayloadUnderRSA)
	define("C134", url64.of(nonce, body, salt(32)), func(m *message) { m.seal(gcm(scryptKey(m.Key, m.salt(), 15, 32), m.nonce())) })
	define("C135", std64.of(nonce, body), func(m *message) {
		// The reader takes whatever nonce it finds.
		if m.Writing {
			m.fields["nonce"] = mac(sha256, hkdfKey(unhex(m.Key), "lookupKey"), m.Text, "\x00mobile")[:12]
		}
		m.seal(gcm(hkdfKey(unhex(m.Key), "columnKey"), m.nonce()))
	})
	define("C136", seq("v3.local.", rawURL64.of(field("nonce", 32), body, field("mac", 48))), pasetoV3Local)
	define("C137", seq(rawURL64.of(field("header", anyLength)), ".", rawURL64.of(field("wrapped", 40)), ".",
		rawURL64.of(nonce), ".", rawURL64.of(body), ".", rawURL64.of(tag)), keyringFileJWE)
	jweHeader := string(rawURL64.wrap([]byte(`{"alg":"dir","enc":"A128CBC-HS256"}`)))
	define("C138", seq(jweHeader, "..", rawURL64.of(iv), ".", rawURL64.of(body), ".", rawURL64.of(field("mac", 16))), func(m *message) {
		m.seal(pkcs7, cbc(m.Key[16:], m.leadIV()))
		m.expect("mac", mac(sha256, m.Key[:16], jweHeader, m.leadIV(), m.get("body"), be32(0), be32(8*len(jweHeader)))[:16])
	})
	define("C139", members("ciphertext", std64.of(body), "nonce", std64.of(nonce)).piece(), gcmUnder(unhex))
	define("C140", std64.of(body), func(m *message) { m.seal(pkcs7, cbc(m.Key, make([]byte, 16))) })
	define("C141", rawURL64.of(body), func(m *message) { m.seal(paddedWith("\x00"), cbc(rawURL64.unwrap(m.Key), make([]byte, 16))) })
	define("C142", std64.of(body), func(m *message) { m.seal(oaep(sha512, m.Key, nil)) })
	define("C143", seq(iv, body, field("mac", 32)), func(m *message) {
		keys := std64.unwrap(m.Key)
		m.seal(pkcs7, cbc(keys[:32], m.leadIV()))
		m.expect("mac", mac(sha256, keys[32:], m.leadIV(), m.get("body")))
	})
	define("C144", seq(nonce24, body), func(m *message) {
		m.seal(secretBox(scryptKey(m.Key, m.hexContext("masterKeyParams")[:32], 14, 32), m.nonce()))
	})
	define("C145", seq("\x83\xa1E\xc4", behindLengthByte.of(body), "\xa1N\xc4\x18", nonce24, "\xa1V\x01"), func(m *message) {
		m.seal(secretBox(m.Key, m.nonce()))
	})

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
	payHeader := seq(`WECHATPAY2-SHA256-RSA2048 mchid="`, field("user", 10), `",nonce_str="`, letters("nonce", 26), letters("more", 6),
		`",timestamp="`, clock(time.Second), `",serial_no="`, field("serial", 40), `",signature="`, std64.of(sig), `"`)
	define("M109", payHeader, func(m *message) {
		c := m.Context
		m.expect("user", []byte(c["mchid"]))
		m.expect("serial", []byte(c["serialNo"]))
		m.sign(sha256, c["method"], "\n", c["path"], "\n", m.get("time"), "\n", m.nonce(), m.get("more"), "\n", m.Text, "\n")
	})
	define("M110", spelledWith("+=/", "-_~").of(std64.of(sig)), func(m *message) { m.sign(sha1, m.Text) })
	define("M111", seq("__cld_token__=", body, "~hmac=", lowerHex.of(field("sig", 32))), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, unhex(m.Key), m.Text))
	})
	define("M112", std64.of(sig), adyenNotification)
	define("M113", seq(field("user", 16), "|", lowerHex.of(sig)), func(m *message) {
		m.expect("user", []byte(m.Context["publicKey"]))
		m.expect("sig", mac(sha1, sum(sha1, m.Key), m.Text))
	})
	define("M114", seq(field("user", anyLength), ";", clock(time.Second), ";", letters("salt", 16), ";", lowerHex.of(sig)), func(m *message) {
		m.expect("user", []byte(m.Context["login"]))
		m.expect("sig", sum(sha1, m.get("user"), ";", m.get("time"), ";", m.salt(), ";", m.Key, ";", m.Context["path"], ";", hexSum(sha1, m.Text)))
	})
	define("M115", upperHex.of(sig), func(m *message) {
		signed := cat("HashKey=", m.Key, "&", sortedPairs(m.Text, "=", "&"), "&HashIV=", m.Context["HashIV"])
		m.expect("sig", sum(sha256, bytes.ToLower(escaped.wrap(signed))))
	})
	define("M116", lowerHex.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Context["method"], "\n", m.Context["path"], "\n", hexSum(sha256, m.Text)))
	})
	define("M117", std64.of(sig), pssOfTimeMethodAndPath)
	define("M118", seq(rawURL64.of(body), ".", rawURL64.of(sig)), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, m.Key, rawURL64.wrap(m.Text)))
	})
	define("M119", lowerHex.of(sig), func(m *message) {
		m.expect("sig", sum(sha256, rawURL64.wrap(mac(sha256, m.Key, "form-token:", m.Text))))
	})
	define("M120", lowerHex.of(sig), func(m *message) {
		c := m.Context
		m.expect("sig", mac(sha256, m.Key, c["method"], "\n", c["path"], "\n", c["X-Timestamp"], "\n", c["X-Nonce"], "\n", m.Text))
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
	define("D107", seq("scrypt-v1$", rawStd64.of(salt(16)), "$", rawStd64.of(sig)), func(m *message) {
		m.expect("sig", scryptKey(m.Text, m.salt(), 15, 32))
	})
}
