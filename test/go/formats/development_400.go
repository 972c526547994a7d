// The formats of test/diagnosis/development.json with numbers from 401.
package main

import (
	"bytes"
	"crypto/cipher"
	"crypto/ecdh"
	"crypto/hkdf"
	"crypto/rand"
	"fmt"
	"time"

	"golang.org/x/crypto/nacl/box"
)

// formattedTime is the field "time", in UTC.
func formattedTime(layout string) piece {
	now := func() []byte { return []byte(time.Now().UTC().Format(layout)) }
	return drawnField("time", len(now()), now)
}

func randomUUID() []byte {
	id := random(16)
	id[6], id[8] = id[6]&0x0f|0x40, id[8]&0x3f|0x80
	return fmt.Appendf(nil, "%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:])
}

func be64(n int) []byte { return cat(be32(n>>32), be32(n)) }

func vaultAgentEnvelope(m *message) {
	curve := ecdh.X25519()
	private, theirs := std64.unwrap(m.Key), m.get("sender")
	if m.Writing {
		ephemeral := must(curve.GenerateKey(rand.Reader))
		m.fields["sender"], private, theirs = ephemeral.PublicKey().Bytes(), ephemeral.Bytes(), private
	}
	ours := must(curve.NewPrivateKey(private))
	lower, higher := ours.PublicKey().Bytes(), theirs
	if bytes.Compare(lower, higher) > 0 {
		lower, higher = higher, lower
	}
	shared := must(ours.ECDH(must(curve.NewPublicKey(theirs))))
	m.seal(gcm(saltedHKDFKey(shared, lower, string(higher), 32), m.nonce(), m.AAD))
}

func boxWithKnownPeer(m *message) {
	var shared [32]byte
	box.Precompute(&shared, (*[32]byte)(url64.unwrap([]byte(m.Context["peerPublicKey"]))), (*[32]byte)(derOf(m.Key)))
	m.seal(secretBox(shared[:], m.nonce()))
}

var edgeGridFields = seq("EG1-HMAC-SHA256 client_token=", field("client", anyLength), ";access_token=", field("access", anyLength),
	";timestamp=", formattedTime("20060102T15:04:05-0700"), ";nonce=", drawnField("nonce", 36, randomUUID), ";")

func edgeGridRequest(m *message) {
	c := m.Context
	m.expect("client", []byte(c["client_token"]))
	m.expect("access", []byte(c["access_token"]))
	key := std64.wrap(mac(sha256, m.Key, m.get("time")))
	m.expect("sig", mac(sha256, key, c["method"], "\thttps\t", c["host"], "\t", c["path"], "\t\t",
		std64.wrap(sum(sha256, m.Text)), "\t", edgeGridFields.write(m)))
}

// The formats of well-known products and libraries.
func init() {
	define("C402", seq("encrypt\x02", nonce, body), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha256, m.Key, m.hexContext("salt"), 64000, 32), m.nonce()))
	})
	define("C403", std64.of(nonce, body), gcmUnder(func(key []byte) []byte { return sum(md5, key) }))
	define("C405", seq(nonce24, body), boxWithKnownPeer)
	define("C406", seq(field("info", 32), nonce, body), func(m *message) {
		m.seal(gcm(must(hkdf.Expand(sha256.New, std64.unwrap(m.Key), string(m.get("info")), 32)), m.nonce(), m.Context["etcdKey"]))
	})
	define("C407", seq(nonce, body), func(m *message) { m.seal(gcm(pbkdf2Key(sha256, m.Key, m.nonce(), 4096, 32), m.nonce())) })
	define("C409", seq(nonce24, body), func(m *message) {
		m.seal(secretBox(std64.unwrap(bytes.TrimPrefix(m.Key, []byte("base64key://"))), m.nonce()))
	})
	define("C411", upperHex.of(body), func(m *message) { m.seal(pkcs7, ecb(m.Key)) })
	define("C412", lowerHex.of(nonce, body), gcmUnder(func(key []byte) []byte { return pbkdf2Key(sha256, key, key, 1000, 16) }))
	define("C414", seq(lowerHex.of(salt(8)), ":", std64.of(nonce, body)), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha1, m.Key, lowerHex.wrap(m.salt()), 4096, 32), m.nonce()))
	})
	define("C416", seq("\x00\x00", counted.of(body), counted.of(nonce24)), func(m *message) { m.seal(xchacha(sha256Of(m.Key), m.nonce())) })
	define("C417", members("curve25519_public_key", std64.of(field("sender", 32)), "nonce", std64.of(nonce),
		"encrypted_payload", std64.of(body)).piece(), vaultAgentEnvelope)
	define("C418", std64.of(nonce24, body), func(m *message) { m.seal(secretBox(filled(m.Key, "\x00"), m.nonce())) })
	define("C419", seq("2.", std64.of(iv), "|", std64.of(body), "|", std64.of(field("mac", 32))), func(m *message) {
		cbcUnder(std64.unwrap)(m)
		m.expect("mac", mac(sha256, m.base64Context("macKey"), m.leadIV(), m.get("body")))
	})
	define("C420", std64.of(iv, body), cbcUnder(sha256Of))

	define("M402", seq("/", rawURL64.of(field("sig", 20)), "/", rawURL64.of(body)), func(m *message) {
		m.expect("body", m.Text)
		hmacOfText(sha1)(m)
	})
	define("M403", seq(edgeGridFields, "signature=", std64.of(field("sig", 32))), edgeGridRequest)
	define("M407", seq(field("user", 36), ":", std64.of(field("sig", 20)), ":", body), func(m *message) {
		m.expect("user", []byte(m.Context["apiKey"]))
		m.expect("body", m.Text)
		hmacOfText(sha1)(m)
	})
	define("M408", lowerHex.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Context["project"], m.Context["user"], m.Context["timestamp"], m.Text))
	})
	longSeconds := drawnField("time", 8, func() []byte { return be64(int(time.Now().Unix())) })
	define("M409", rawURL64.of(longSeconds, body, field("sig", 32)), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, std64.unwrap(m.Key), m.Context["cookieName"], m.Context["domain"], m.get("time"), m.Text))
	})
	define("M410", upperHex.of(sig), func(m *message) {
		c := m.Context
		m.expect("sig", mac(sha1, m.Key, "SessionKey=", c["SessionKey"], "&Operate=", c["method"], "&RequestURI=", m.Text, "&Date=", c["Date"]))
	})
}

// eachBehindLongLength joins the parts, each behind its length in eight bytes.
func eachBehindLongLength(parts ...any) (joined []byte) {
	for _, part := range parts {
		joined = cat(joined, be64(len(cat(part))), part)
	}
	return joined
}

// dataKeyInContext opens the hex value "wrapped_dek", which is a nonce and AES-GCM under the key.
func (m *message) dataKeyInContext(aad ...any) []byte {
	wrapped := m.hexContext("wrapped_dek")
	return gcm(std64.unwrap(m.Key), wrapped[:12], aad...).unwrap(wrapped[12:])
}

// The formats of ordinary applications.
func init() {
	define("C428", seq(lowerHex.of(body), ".", lowerHex.of(iv)), cbcUnder(std64.unwrap))
	define("C429", seq(letters("iv", 16), std64.of(body)), cbcUnder(asGiven))
	define("C430", std64.of(body), func(m *message) { m.seal(ctr(m.Key, make([]byte, 16))) })
	define("C431", std64.of(nonce, body), func(m *message) { m.seal(gcm(m.Key, m.nonce(), m.nonce())) })
	define("C432", seq(iv, body), func(m *message) { m.seal(streamLayer(cipher.NewOFB(aesOf(unhex(m.Key)), m.leadIV()))) })
	define("C433", rawURL64.of(nonce, body), func(m *message) { m.seal(gcm(sha256Of(m.Key), m.nonce(), m.Context["accountId"])) })
	define("C434", seq("REC\x01\x04mk-1\x00\x3c", field("keyNonce", 12), field("wrapped", 48), nonce, body), func(m *message) {
		aad := cat("login/", m.Context["clusterId"], "/", m.Context["scope"], "/", m.Context["ownerId"])
		m.seal(gcm(m.keyWrappedBy(gcm(std64.unwrap(m.Key), m.get("keyNonce"), aad), 32), m.nonce(), aad))
	})
	define("C435", seq("PRISMEX1", string(be32(100_000)), salt(16), nonce, body), gcmAfterPBKDF2(100_000))
	define("C436", seq(nonce, body), func(m *message) {
		key := sha256Of(m.Key)
		m.seal(gcm(key, m.nonce(), "local:", hexSum(sha256, key)[:16]))
	})
	define("C437", body, func(m *message) {
		cell := cat(m.Context["table"], "/", m.Context["id"], "/", m.Context["column"])
		m.seal(gcm(m.dataKeyInContext(cell, "/", m.Context["key_version"]), m.IV, cell))
	})
	define("C438", body, func(m *message) {
		c := m.Context
		aad := cat("anvil/sealed/value/v1", eachBehindLongLength(c["org_id"], c["resource_id"], c["purpose"]), be32(1))
		m.seal(gcm(m.dataKeyInContext("anvil/sealed/key/v1", aad, c["key_id"]), m.IV, aad))
	})

	define("M417", seq("v1=", clock(time.Second), ".", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.get("time"), ".", m.Text))
	})
	define("M418", seq(rawURL64.of(body), ".", rawURL64.of(clock(time.Second)), ".", rawURL64.of(field("sig", 32))), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, m.Key, eachBehindLongLength("sign-in-link", m.Text, m.get("time"))))
	})
	define("M419", lowerHex.of(sig), func(m *message) { m.sign(sha1, sortedPairs(m.Text, "=", "&")) })
	define("M420", upperHex.of(sig), func(m *message) { m.expect("sig", mac(sha256, m.Key, m.Context["accessKey"], "_", m.Text)) })
}
