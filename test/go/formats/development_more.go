// More formats of test/diagnosis/development.json.
package main

import (
	"bytes"
	"crypto/rand"
	"slices"

	"golang.org/x/crypto/bcrypt"
	"golang.org/x/crypto/nacl/box"
	"golang.org/x/crypto/nacl/secretbox"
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
		key := oaep(m.Key, nil).unwrap(std64.unwrap([]byte(m.Context["encryptedKey"])))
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
