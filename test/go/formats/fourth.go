// The formats of test/diagnosis/fourth.json.
package main

import (
	"bytes"
	"crypto/ecdh"
	"crypto/hkdf"
	"crypto/rand"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/decred/dcrd/dcrec/secp256k1/v4"
	"golang.org/x/crypto/nacl/box"
)

func (m *message) base64Context(name string) []byte { return std64.unwrap([]byte(m.Context[name])) }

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

// tagKeptElsewhere drops the tag when writing, and puts the given one back when reading.
func tagKeptElsewhere(tag []byte) layer {
	marker := endingInMarker(string(tag))
	return layer{marker.unwrap, marker.wrap}
}

// sortedEscapedQuery writes a query again, in the order of its names.
func sortedEscapedQuery(query []byte) string { return must(url.ParseQuery(string(query))).Encode() }

func gethECIES(m *message) {
	var shared []byte
	if m.Writing {
		ours := must(secp256k1.GeneratePrivateKey())
		m.fields["sender"] = ours.PubKey().SerializeUncompressed()
		shared = secp256k1.GenerateSharedSecret(ours, must(secp256k1.ParsePubKey(unhex(m.Key))))
	} else {
		shared = secp256k1.GenerateSharedSecret(secp256k1.PrivKeyFromBytes(unhex(m.Key)), must(secp256k1.ParsePubKey(m.get("sender"))))
	}
	keys := sum(sha256, be32(1), shared)
	m.seal(ctr(keys[:16], m.leadIV()))
	m.expect("mac", mac(sha256, sha256Of(keys[16:]), m.leadIV(), m.get("body")))
}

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

var baiduScope = seq("bce-auth-v1/", field("user", 32), "/", formattedTime(time.RFC3339), "/1800")

func baiduRequest(m *message) {
	c := m.Context
	m.expect("user", []byte(c["accessKeyId"]))
	key := lowerHex.wrap(mac(sha256, m.Key, baiduScope.write(m)))
	m.expect("sig", mac(sha256, key, c["method"], "\n", m.Text, "\n", sortedEscapedQuery([]byte(c["query"])),
		"\nhost:", c["Host"], "\nx-bce-date:", url.QueryEscape(c["x-bce-date"])))
}

// The formats of well-known products and libraries.
func init() {
	define("C401", lowerHex.of(body), func(m *message) { m.seal(gcm(m.Key, unhex(m.IV))) })
	define("C402", seq("encrypt\x02", nonce, body), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha256, m.Key, m.hexContext("salt"), 64000, 32), m.nonce()))
	})
	define("C403", std64.of(nonce, body), gcmUnder(func(key []byte) []byte { return sum(md5, key) }))
	define("C404", lowerHex.of(iv, body), cbcUnder(func(key []byte) []byte { return pbkdf2Key(sha256, key, key, 2000, 16) }))
	define("C405", seq(nonce24, body), boxWithKnownPeer)
	define("C406", seq(field("info", 32), nonce, body), func(m *message) {
		m.seal(gcm(must(hkdf.Expand(sha256.New, std64.unwrap(m.Key), string(m.get("info")), 32)), m.nonce(), m.Context["etcdKey"]))
	})
	define("C407", seq(nonce, body), func(m *message) { m.seal(gcm(pbkdf2Key(sha256, m.Key, m.nonce(), 4096, 32), m.nonce())) })
	define("C408", seq("02", std64.of("\x0akey-2026-a", nonce, body)), gcmUnder(sha256Of))
	define("C409", seq(nonce24, body), func(m *message) {
		m.seal(secretBox(std64.unwrap(bytes.TrimPrefix(m.Key, []byte("base64key://"))), m.nonce()))
	})
	define("C410", std64.of(body), func(m *message) {
		m.seal(gcm(m.Key, std64.unwrap(m.IV)), tagKeptElsewhere(m.base64Context("secretValueTag")))
	})
	define("C411", upperHex.of(body), func(m *message) { m.seal(pkcs7, ecb(m.Key)) })
	define("C412", lowerHex.of(nonce, body), gcmUnder(func(key []byte) []byte { return pbkdf2Key(sha256, key, key, 1000, 16) }))
	define("C413", seq(field("sender", 65), iv, body, field("mac", 32)), gethECIES)
	define("C414", seq(lowerHex.of(salt(8)), ":", std64.of(nonce, body)), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha1, m.Key, lowerHex.wrap(m.salt()), 4096, 32), m.nonce()))
	})
	define("C415", lowerHex.of(nonce, body), func(m *message) {
		key, owner := unhex(m.Key), m.Context["additional_data"]
		m.seal(gcm(sum(sha256, key, owner, key), m.nonce(), owner))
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

	define("M401", seq(rawURL64.of(body), "--", lowerHex.of(field("sig", 20))), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha1, m.Key, rawURL64.wrap(m.Text)))
	})
	define("M402", seq("/", rawURL64.of(field("sig", 20)), "/", rawURL64.of(body)), func(m *message) {
		m.expect("body", m.Text)
		hmacOfText(sha1)(m)
	})
	define("M403", seq(edgeGridFields, "signature=", std64.of(field("sig", 32))), edgeGridRequest)
	define("M404", seq(baiduScope, "/host;x-bce-date/", lowerHex.of(sig)), baiduRequest)
	define("M405", std64.of(sig), func(m *message) {
		query := strings.ReplaceAll(sortedEscapedQuery(m.Text), "+", "%20")
		m.expect("sig", mac(sha1, cat(m.Key, "&"), m.Context["method"], "&%2F&", url.QueryEscape(query)))
	})
	define("M406", url64.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, bytes.TrimPrefix(m.Text, []byte("/")))[:30])
	})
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
