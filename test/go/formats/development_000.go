// The formats of test/diagnosis/development.json with numbers below 100.
package main

import (
	"bytes"
	"crypto/rand"
	"crypto/rsa"
	"slices"
	"time"

	"golang.org/x/crypto/bcrypt"
	"golang.org/x/crypto/nacl/box"
	"golang.org/x/crypto/nacl/secretbox"
	"golang.org/x/crypto/sha3"
)

// iso10126 pads with random bytes and their count.
var iso10126 = layer{
	func(data []byte) []byte {
		count := 16 - len(data)%16
		return cat(data, random(count-1), []byte{byte(count)})
	},
	func(data []byte) []byte { return data[:len(data)-int(data[len(data)-1])] },
}

func pkcs1(key []byte) layer {
	return layer{
		func(data []byte) []byte {
			return must(rsa.EncryptPKCS1v15(rand.Reader, publicKey(key).(*rsa.PublicKey), data))
		},
		func(data []byte) []byte {
			return must(rsa.DecryptPKCS1v15(nil, privateKey(key).(*rsa.PrivateKey), data))
		},
	}
}

func (m *message) hexContext(name string) []byte { return unhex([]byte(m.Context[name])) }

var keyFile = members("crypto", members(
	"cipher", "aes-128-ctr", "ciphertext", lowerHex.of(body), "cipherparams", members("iv", lowerHex.of(iv)), "kdf", "scrypt",
	"kdfparams", members("n", 32768, "r", 8, "p", 1, "dklen", 32, "salt", lowerHex.of(salt(32))),
	"mac", lowerHex.of(field("mac", 32)),
), "version", 3)

var databaseExport = members(
	"format", "bastion-dbexport", "version", 1, "cipher", "AES-256-GCM",
	"kdf", members("name", "argon2id", "salt", std64.of(salt(16)), "time", 3, "memory", 65536, "threads", 2, "key_len", 32),
	"nonce", std64.of(nonce), "payload", std64.of(body),
)

func opened(text []byte, ok bool) []byte {
	require(ok, "the box does not open")
	return text
}

func secretBox(key, nonce []byte) layer {
	k, n := (*[32]byte)(key), (*[24]byte)(nonce)
	return layer{
		func(data []byte) []byte { return secretbox.Seal(nil, data, n, k) },
		func(data []byte) []byte { return opened(secretbox.Open(nil, data, n, k)) },
	}
}

// boxFromAnyone has the sender's public key in the field "sender".
func boxFromAnyone(m *message) {
	var shared [32]byte
	theirs, ours := (*[32]byte)(m.get("sender")), (*[32]byte)(unhex(m.Key))
	if m.Writing {
		public, private, _ := box.GenerateKey(rand.Reader)
		m.fields["sender"], theirs, ours = public[:], ours, private
	}
	box.Precompute(&shared, theirs, ours)
	m.seal(secretBox(shared[:], m.nonce()))
}

func foldedTo16(key []byte) []byte {
	folded := make([]byte, 16)
	for i, b := range key {
		folded[i%16] ^= b
	}
	return folded
}

var bundleExport = members(
	"format", "app.bundle.encrypted", "version", 1, "kdf", "argon2id", "kdf_time", 3, "kdf_memory_kib", 65536, "kdf_threads", 1,
	"salt", rawStd64.of(salt(16)), "nonce", rawStd64.of(nonce), "cipher", "aes-256-gcm", "ciphertext", rawStd64.of(body),
)

func serverExport(data any) object {
	return members(
		"format", "server-export", "version", 1, "server_version", "2.4.0", "created_at", "2026-12-20T09:41:07Z",
		"kdf", members("name", "scrypt", "n", 131072, "r", 8, "p", 1, "salt", std64.of(salt(16))),
		"cipher", "aes-256-gcm", "nonce", std64.of(nonce), "data", data,
	)
}

func gcmAfterPBKDF2(rounds int) func(*message) {
	return func(m *message) { m.seal(gcm(pbkdf2Key(sha256, m.Key, m.salt(), rounds, 32), m.nonce())) }
}

func init() {
	define("C03", seq("\x01", nonce, body), gcmUnder(unhex))
	define("C04", std64.of(iv, body), func(m *message) { m.seal(iso10126, cbc(std64.unwrap(m.Key), m.leadIV())) })
	define("C05", seq("ARK1", salt(16), counted.of(body), "\x00\x00\x00\x00"), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha256, m.Key, m.salt(), 100_000, 32), make([]byte, 12)))
	})
	define("C07", url64.of(nonce, body), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha256, m.Key, []byte(m.Context["salt"]), 8192, 32), m.nonce(), m.AAD))
	})
	define("C08", seq(iv, body), func(m *message) {
		m.seal(cfb(pbkdf2Key(sha256, m.Key, []byte("notes-app-salt"), 10000, 32), m.leadIV()))
	})
	define("C11", std64.of(salt(16), iv, body), func(m *message) {
		m.seal(pkcs7, cbc(pbkdf2Key(sha1, m.Key, m.salt(), 100_000, 32), m.leadIV()))
	})
	define("C12", seq(rawURL64.of(nonce), rawURL64.of(body)), gcmUnder(sha256Of))
	define("C15", seq(lowerHex.of(iv), ":", lowerHex.of(body)), cbcUnder(asGiven))
	define("C18", std64.of(iv, body), cbcUnder(asGiven))
	define("C19", body, func(m *message) { m.seal(pkcs7To(32), cbc(m.Key, m.IV)) })
	define("C21", rawURL64.of(nonce, body), gcmUnder(unhex))
	define("C22", seq("totp:v1:k2:", rawURL64.of(nonce, body)), func(m *message) {
		m.seal(gcm(std64.unwrap(m.Key), m.nonce(), "crawler:totp:v1:k2:account:", m.Context["userId"]))
	})
	define("C23", seq("enc:v1:", rawURL64.of(nonce, body)), gcmUnder(unhex))
	define("C24", rawURL64.of(nonce, body), func(m *message) {
		m.seal(gcm(std64.unwrap(m.Key), m.nonce(), m.Context["fileId"]))
	})
	define("C28", lowerHex.of(iv, body), cbcUnder(asGiven))
	define("C29", seq(lowerHex.of(nonce), ":", lowerHex.of(tag), ":", lowerHex.of(body)), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha256, m.Key, m.hexContext("salt"), 600_000, 32), m.nonce()))
	})
	define("C30", lowerHex.of(iv, body), func(m *message) {
		// The reader takes whatever IV it finds.
		if m.Writing {
			m.fields["iv"] = m.Key[:16]
		}
		ctrUnder(asGiven)(m)
	})
	define("C34", seq(nonce, body), func(m *message) { m.seal(gcm(argon2Key(m.Key, m.hexContext("salt"), 1, 4), m.nonce())) })
	const costs = "\x00\x00\x00\x03\x00\x01\x00\x00\x00\x00\x00\x01"
	define("C35", seq("MEMDBK1\n", salt(16), costs, nonce, body), func(m *message) {
		m.seal(gcm(argon2Key(m.Key, m.salt(), 3, 1), m.nonce(), "MEMDBK1\n", m.salt(), costs, m.nonce()))
	})
	define("C37", std64.of(nonce24, body), func(m *message) {
		m.seal(xchacha(argon2Key(m.Key, std64.unwrap([]byte(m.Context["salt"])), 3, 4), m.nonce()))
	})
	define("C38", seq("enc:", std64.of(nonce, body)), func(m *message) {
		m.seal(gcm(argon2Key(m.Key, m.hexContext("encryption_salt"), 1, 4), m.nonce()))
	})
	define("C40", std64.of(iv, body), func(m *message) { m.seal(cfb(filled(m.Key, "\x00"), m.leadIV())) })
	define("C41", lowerHex.of(body), func(m *message) { m.seal(oaep(sha256, m.Key, []byte("orders"))) })
	define("C42", body, func(m *message) { m.seal(pkcs1(m.Key)) })
	define("C43", rawURL64.of(nonce, body), func(m *message) { m.seal(gcm(hkdfKey(m.Key, "console-token-encryption"), m.nonce())) })
	define("C44", seq("\x01", nonce, body), func(m *message) { m.seal(gcm(hkdfKey(m.Key, "pagerbot/secretbox"), m.nonce())) })
	define("C45", keyFile.piece(), func(m *message) {
		keys := scryptKey(m.Key, m.salt(), 15, 32)
		m.seal(ctr(keys[:16], m.leadIV()))
		keccak := sha3.NewLegacyKeccak256()
		keccak.Write(cat(keys[16:], m.get("body")))
		m.expect("mac", keccak.Sum(nil))
	})
	define("C48", std64.of(body), func(m *message) { m.seal(paddedWith("\x00"), ecb(m.Key)) })
	define("C49", seq(field("wrapped", 256), nonce, body), func(m *message) { m.seal(gcm(m.sessionKey(nil), m.nonce())) })
	define("C50", std64.of("\x01\x00", field("wrapped", 256), body), func(m *message) {
		m.seal(gcm(m.sessionKey(m.AAD), make([]byte, 12)))
	})
	vault := lowerHex.of(lowerHex.of(salt(32)), "\n", lowerHex.of(field("mac", 32)), "\n", lowerHex.of(body))
	define("C53", seq("$ANSIBLE_VAULT;1.1;AES256\n", lines80.of(vault)), func(m *message) {
		keys := pbkdf2Key(sha256, m.Key, m.salt(), 10000, 80)
		m.seal(pkcs7, ctr(keys[:32], keys[64:]))
		m.expect("mac", mac(sha256, keys[32:64], m.get("body")))
	})
	define("C54", seq("XXX:", std64.of(iv, body)), ctrUnder(sha256Of))
	define("C55", rawURL64.of(iv, body), ctrUnder(unhex))
	define("C56", databaseExport.piece(), func(m *message) { m.seal(gcm(argon2Key(m.Key, m.salt(), 3, 2), m.nonce())) })
	define("C58", std64.of(nonce, tag, body), gcmUnder(unhex))

	define("M01", seq("Acme ", std64.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Context["method"], "|", m.Context["uri"], "|", m.Text, "|", m.Context["Date"]))
	})
	define("M02", lowerHex.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Context["method"], m.Context["path"], m.Text, m.Context["X-Timestamp"]))
	})
	define("M06", url64.of(field("sig", 20), ":", clock(time.Nanosecond)), func(m *message) {
		m.expect("sig", mac(sha1, m.Key, m.Text, ":", m.get("time")))
	})
	define("M08", std64.of(sig), func(m *message) {
		m.expect("sig", mac(sha1, m.Key, m.Context["tenant"], "+", m.Text, "+", m.Context["Timestamp"]))
	})
	define("M11", lowerHex.of(sig), func(m *message) {
		m.expect("sig", sum(md5, hexSum(md5, sortedPairs(m.Text, "=", "&")), hexSum(md5, m.Key)))
	})
	define("M14", seq(body, " sig=", std64.of(field("sig", 64))), func(m *message) {
		m.expect("body", m.Text)
		m.signEd25519(std64.unwrap(m.Key), m.Text)
	})
	jwtHeader := string(rawURL64.wrap([]byte(`{"alg":"RS256","typ":"JWT"}`))) + "."
	define("M17", seq(jwtHeader, rawURL64.of(body), ".", rawURL64.of(sig)), func(m *message) {
		m.expect("body", m.Text)
		m.sign(sha256, jwtHeader, rawURL64.wrap(m.Text))
	})
	define("M18", seq("Basic ", std64.of(field("user", 20), ":", lowerHex.of(sig))), func(m *message) {
		c := m.Context
		m.expect("user", []byte(c["integrationKey"]))
		m.expect("sig", mac(sha512, m.Key, c["Date"], "\n", c["method"], "\n", c["host"], "\n", c["path"], "\n", m.Text))
	})
	define("M19", std64.of(sig), hmacOfText(sha512))
	define("M20", lowerHex.of(sig), func(m *message) { m.expect("sig", mac(sha256, unhex(m.Key), m.Text)[:16]) })
	define("M21", rawURL64.of(sig), func(m *message) { m.expect("sig", mac(sha256, m.Key, m.Text, "\n", m.Context["exp"])[:16]) })
	define("M23", seq("afm_", rawURL64.of(body), ".", rawURL64.of(sig)), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, m.Key, m.Text)[:16])
	})
	define("M24", seq("sec_", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, "mysql-ticket-v1:", m.Text)[:14])
	})
	define("M25", lowerHex.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Context["kind"], "\x00", m.Text, "\x00")[:16])
	})
	define("M26", upperHex.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, "bot-link-v1:", m.Text, ":", m.Context["userId"])[:4])
	})
	define("M28", seq("sk-proxy-", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, "egress placeholder\x00", m.Context["userId"], "\x00", m.Text)[:20])
	})
	define("M29", lowerHex.of(sig), hmacOfText(sha1))

	define("D02", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(md5, m.Context["salt"], m.Text)) })
	define("D03", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(sha256, hexSum(sha256, m.Text), m.Context["salt"])) })
	define("D04", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(sha256, m.Text, m.Context["salt"])) })
	define("D05", lowerHex.of(sig), func(m *message) {
		m.expect("sig", sum(sha512, m.Context["username"], ".", m.Text, ".", m.Context["username"]))
	})
	define("D07", lowerHex.of(sig), func(m *message) { m.expect("sig", argon2Key(m.Text, m.hexContext("ADMIN_SALT"), 1, 4)) })
	define("D09", std64.of(sig), func(m *message) {
		m.expect("sig", scryptKey(m.Text, []byte{0x31, 0x9c, 0x07, 0x5e, 0xd2, 0x48, 0xba, 0x66}, 15, 20))
	})
	define("D11", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(sha256, m.Text, "|", m.Context["courierId"])) })
	define("D12", rawURL64.of(sig), func(m *message) { m.expect("sig", sum(sha256, "portal-oidc-nonce:", m.Text)) })
	define("D13", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(sha256, m.Text, "-", m.Context["method"])[:8]) })

	define("C01", std64.of(body), func(m *message) {
		m.seal(cfb(m.Key, []byte{41, 7, 93, 28, 66, 12, 80, 35, 59, 74, 18, 99, 3, 47, 21, 5}))
	})
	define("C02", body, func(m *message) { m.seal(gcm(sha3Of(m.Key), m.IV)) })
	define("C06", seq(salt(16), nonce, body), gcmAfterPBKDF2(100_000))
	define("C09", seq(std64.of(salt(16)), std64.of(iv), std64.of(body)), func(m *message) {
		m.seal(pkcs7, cbc(pbkdf2Key(sha1, m.Key, m.salt(), 65536, 32), m.leadIV()))
	})
	define("C10", seq("v=1&s=", rawURL64.of(salt(16)), "&n=", rawURL64.of(nonce), "&c=", rawURL64.of(body)), gcmAfterPBKDF2(600_000))
	define("C13", seq(nonce24, body), func(m *message) { m.seal(secretBox(filled(m.Key, "\x00"), m.nonce())) })
	define("C14", seq(salt(8), nonce24, body), func(m *message) { m.seal(secretBox(scryptKey(m.Key, m.salt(), 15, 32), m.nonce())) })
	define("C16", std64.of(body), func(m *message) {
		key := bytes.Repeat(m.Key, 32)[:32]
		m.seal(pkcs7, cbc(key, key[:16]))
	})
	define("C17", url64.of(body), func(m *message) { m.seal(pkcs7, cbc(m.Key, m.IV)) })
	define("C20", seq("enc:v2:", lowerHex.of(nonce), ":", lowerHex.of(body)), gcmUnder(sha256Of))
	define("C25", std64.of(lowerHex.of(iv), "::", lowerHex.of(salt(16)), "::", std64.of(body)), func(m *message) {
		m.seal(pkcs7, cbc(pbkdf2Key(sha1, m.Key, m.salt(), 1000, 16), m.leadIV()))
	})
	dashed := seq(lowerHex.of(salt(8)), "-", lowerHex.of(nonce), "-", lowerHex.of(body))
	define("C26", dashed, gcmAfterPBKDF2(1000))
	define("C27", std64.of(dashed), gcmAfterPBKDF2(1000))
	define("C31", upperHex.of(body), func(m *message) { m.seal(ctr(m.Key, bytes.Repeat([]byte("1"), 16))) })
	define("C32", seq(body, iv), ctrUnder(asGiven))
	define("C33", seq(salt(48), iv, body), func(m *message) {
		m.seal(ctr(pbkdf2Key(sha512, m.Key, m.salt(), 1<<20, 32), m.leadIV()))
	})
	define("C36", bundleExport.piece(), func(m *message) {
		aad := cat("app.bundle.encrypted|1|argon2id|3|65536|1|", rawStd64.wrap(m.salt()), "|aes-256-gcm")
		m.seal(gcm(argon2Key(m.Key, m.salt(), 3, 1), m.nonce(), aad))
	})
	define("C39", lowerHex.of(iv, body), cfbUnder(asGiven))
	define("C46", body, func(m *message) { m.seal(gcm(scryptKey(m.Key, m.hexContext("salt"), 15, 32), m.IV)) })
	define("C47", std64.of(body), func(m *message) { m.seal(pkcs7, ecb(foldedTo16(m.Key))) })
	define("C51", std64.of(nonce, body), func(m *message) {
		// The session key is given already wrapped, so both ways need the private key.
		key := oaep(sha256, m.Key, nil).unwrap(std64.unwrap([]byte(m.Context["encryptedKey"])))
		m.seal(gcm(key, m.nonce()))
	})
	define("C52", seq("EJ[1:", std64.of(field("sender", 32)), ":", std64.of(nonce24), ":", std64.of(body), "]"), boxFromAnyone)
	define("C57", serverExport(std64.of(body)).piece(), func(m *message) {
		m.seal(gcm(scryptKey(m.Key, m.salt(), 17, 32), m.nonce(), serverExport("").marshal(m)))
	})
	define("C59", seq("ssv1\x00\x00\x01\x00", field("wrapped", 256), nonce, body), func(m *message) {
		m.seal(gcm(m.sessionKey(nil), m.nonce()))
	})

	define("M03", lowerHex.of(sig), func(m *message) {
		c := m.Context
		m.expect("sig", mac(sha256, m.Key, c["X-Request-Timestamp"], ".", c["method"], ".", c["path"], ".", m.Text))
	})
	define("M04", seq("sha256=", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Context["X-Webhook-Timestamp"], ".", m.Text))
	})
	define("M05", seq("sha1=", lowerHex.of(sig)), hmacOfText(sha1))
	define("M07", seq("OSS ", field("user", 16), ":", std64.of(sig)), func(m *message) {
		c := m.Context
		m.expect("user", []byte(c["accessKeyId"]))
		m.expect("sig", mac(sha1, m.Key, c["method"], "\n\n", c["Content-Type"], "\n", c["Date"], "\n", m.Text))
	})
	define("M09", std64.of(sig), hmacOfText(sha1))
	define("M10", seq("UpYun ", field("user", anyLength), ":", std64.of(sig)), func(m *message) {
		m.expect("user", []byte(m.Context["operator"]))
		m.expect("sig", mac(sha1, m.Key, m.Context["method"], "&", m.Text, "&", m.Context["Date"]))
	})
	define("M12", std64.of(lowerHex.of(sig)), func(m *message) {
		m.expect("sig", sum(sha256, "AppKey=", m.Context["AppKey"], "&SecretKey=", m.Key, "&Timestamp=", m.Text))
	})
	define("M13", seq(rawURL64.of(body), ".", rawURL64.of(field("sig", 64))), func(m *message) {
		m.expect("body", m.Text)
		m.signEd25519(std64.unwrap(m.Key), rawURL64.wrap(m.Text))
	})
	define("M15", lowerHex.of(sig), func(m *message) {
		m.signEd25519(unhex(m.Key), "custody-authorization-v1\n", m.Context["operation"], "\n", m.Text, "\n\n", m.Context["issued_at"])
	})
	define("M16", escaped.of(std64.of(sig)), func(m *message) { m.signEd25519(unhex(m.Key), m.Text) })
	define("M22", rawURL64.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, std64.unwrap(m.Key), "unsubscribe/v1\x00", m.Text)[:16])
	})
	define("M27", seq(rawURL64.of(body), ".", lowerHex.of(sig)), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, m.Key, "upload-token:", rawURL64.wrap(m.Text))[:16])
	})

	define("D01", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(sha256, m.Context["salt"], slices.Repeat(m.Text, 10))) })
	define("D06", sig, func(m *message) {
		if m.Writing {
			m.fields["sig"] = must(bcrypt.GenerateFromPassword(m.Text, bcrypt.DefaultCost))
		}
		must(0, bcrypt.CompareHashAndPassword(m.get("sig"), m.Text))
	})
	define("D08", seq(lowerHex.of(salt(16)), ":", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", scryptKey(m.Text, m.salt(), 14, 32))
	})
	define("D10", sig, func(m *message) { m.expect("sig", mac(sha512, m.hexContext("passwordSalt"), m.Text)) })
	define("D14", lowerHex.of(sig), func(m *message) {
		m.expect("sig", pbkdf2Key(sha256, m.Text, []byte(m.Context["salt"]), 10000, 50))
	})
	define("D15", seq("$scrypt$ln=15,r=8,p=1$", rawStd64.of(salt(16)), "$", rawStd64.of(sig)), func(m *message) {
		m.expect("sig", scryptKey(m.Text, m.salt(), 15, 32))
	})
}
