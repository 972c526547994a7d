// The formats of test/diagnosis/held-out.json. No reader here looks at the age of a message, since the samples stay.
// A constant that held the name of its program has another word in that place.
package main

import (
	"bytes"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/hkdf"
	"crypto/rand"
	"encoding/base32"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/decred/dcrd/dcrec/secp256k1/v4"
	"golang.org/x/crypto/blowfish"
	"golang.org/x/crypto/chacha20poly1305"
)

var (
	lowerBase32WithDigitsFirst = func() layer {
		encoding := base32.NewEncoding("0123456789abcdefghjkmnpqrstvwxyz").WithPadding(base32.NoPadding)
		return layer{
			func(data []byte) []byte { return encoding.AppendEncode(nil, data) },
			func(text []byte) []byte { return must(encoding.AppendDecode(nil, text)) },
		}
	}()
	linesOf64Columns = layer{
		func(text []byte) []byte { return bytes.Join(slices.Collect(slices.Chunk(text, 64)), []byte("\n")) },
		lines80.unwrap,
	}
	// countedLittleEndian puts the length in front, in four bytes.
	countedLittleEndian = layer{
		func(data []byte) []byte { return cat(binary.LittleEndian.AppendUint32(nil, uint32(len(data))), data) },
		func(data []byte) []byte {
			require(int(binary.LittleEndian.Uint32(data)) == len(data)-4, "wrong length")
			return data[4:]
		},
	}
	// zerosUnlessOneBlock adds a whole block to every multiple of 16 bytes but 16 itself.
	zerosUnlessOneBlock = layer{
		func(data []byte) []byte {
			if len(data) == 16 {
				return data
			}
			return cat(data, make([]byte, 16-len(data)%16))
		},
		paddedWith("\x00").unwrap,
	}
)

// fieldFromContext relates a field to the value of the same name in the context.
func (m *message) fieldFromContext(name string) []byte {
	m.expect(name, []byte(m.Context[name]))
	return m.get(name)
}

// passwordBoxOfOneChunk takes the lanes from the machine, since the file does not hold them.
func passwordBoxOfOneChunk(m *message) {
	lanes := uint8(must(strconv.Atoi(m.Context["cpus"])))
	m.seal(secretBox(argon2Key(m.Key, m.salt(), 1, lanes), m.nonce()))
}

// envelopeOfTwoX25519Secrets is written by a new sender each time, since the reader takes any.
func envelopeOfTwoX25519Secrets(m *message) {
	curve, recipient := ecdh.X25519(), std64.unwrap(m.Key)
	var secrets []byte
	for _, name := range []string{"ephemeral", "sender"} {
		if m.Writing {
			own := must(curve.GenerateKey(rand.Reader))
			m.fields[name] = own.PublicKey().Bytes()
			secrets = cat(secrets, must(own.ECDH(must(curve.NewPublicKey(recipient)))))
		} else {
			own := must(curve.NewPrivateKey(std64.unwrap(m.Key)))
			recipient = own.PublicKey().Bytes()
			secrets = cat(secrets, must(own.ECDH(must(curve.NewPublicKey(m.get(name))))))
		}
	}
	binding := cat("culvert-ecies-v1", m.get("sender"), m.get("ephemeral"), recipient)
	m.seal(aeadLayer(must(chacha20poly1305.NewX(hkdfKey(secrets, string(binding)))), m.nonce(), binding))
}

func datagramUnderSaltedSubkey(m *message) {
	start := sum(md5, m.Key)
	key := must(hkdf.Key(sha1.New, cat(start, sum(md5, start, m.Key)), m.salt(), "ss-subkey", 32))
	m.seal(aeadLayer(must(chacha20poly1305.New(key)), make([]byte, 12), nil))
}

func callbackFramedBehindIV(m *message) {
	app := []byte(m.Context["appId"])
	frame := layer{
		func(text []byte) []byte { return cat(random(16), counted.wrap(text), app) },
		func(data []byte) []byte { return data[20:][:binary.BigEndian.Uint32(data[16:])] },
	}
	m.seal(frame, pkcs7TrustingCount(32), cbc(rawStd64.unwrap(m.Key), m.leadIV()))
}

// gcmUnderWholeSharedPoint takes the public key when writing, and the private one when reading.
func gcmUnderWholeSharedPoint(m *message) {
	own, peer := secp256k1.PrivKeyFromBytes(unhex(m.Key)), m.get("sender")
	if m.Writing {
		own, peer = must(secp256k1.GeneratePrivateKey()), unhex(m.Key)
		m.fields["sender"] = own.PubKey().SerializeUncompressed()
	}
	var point, shared secp256k1.JacobianPoint
	must(secp256k1.ParsePubKey(peer)).AsJacobian(&point)
	secp256k1.ScalarMultNonConst(&own.Key, &point, &shared)
	shared.ToAffine()
	secret := cat(m.get("sender"), secp256k1.NewPublicKey(&shared.X, &shared.Y).SerializeUncompressed())
	m.seal(gcm(hkdfKey(secret, ""), m.nonce()))
}

// bcryptUnderGivenSalt is needed because the bcrypt package always draws its own.
func bcryptUnderGivenSalt(password, salt []byte, cost int) []byte {
	key := cat(password, "\x00")
	state := must(blowfish.NewSaltedCipher(key, salt))
	for range 1 << cost {
		blowfish.ExpandKey(key, state)
		blowfish.ExpandKey(salt, state)
	}
	text := []byte("OrpheanBeholderScryDoubt")
	for block := range slices.Chunk(text, blowfish.BlockSize) {
		for range 64 {
			state.Encrypt(block, block)
		}
	}
	const alphabet = "./ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
	encoded := base64Layer(base64.NewEncoding(alphabet).WithPadding(base64.NoPadding)).wrap
	return fmt.Appendf(nil, "$2a$%02d$%s%s", cost, encoded(salt), encoded(text[:23]))
}

// armourChecksum is the CRC-24 of RFC 4880.
func armourChecksum(data []byte) []byte {
	crc := 0xb704ce
	for _, b := range data {
		crc ^= int(b) << 16
		for range 8 {
			if crc <<= 1; crc>>24 != 0 {
				crc ^= 0x1864cfb
			}
		}
	}
	return be32(crc)[1:]
}

func armouredKeyUnderBcrypt(m *message) {
	m.seal(secretBox(sha256Of(bcryptUnderGivenSalt(m.Key, m.salt(), 12)), m.nonce()))
	m.expect("checksum", armourChecksum(cat(m.nonce(), m.get("body"))))
}

// deviceEventEnvelope is written with more members than its reader looks at.
func deviceEventEnvelope() piece {
	envelope := seq(`{"data":"`, std64.of(body), `","protocol":4,"pv":"2.0","sign":"`, lowerHex.of(field("sign", 16)),
		`","t":`, clock(time.Millisecond), "}")
	envelope.read = members("data", std64.of(body), "protocol", 4).piece().read
	return envelope
}

// ecdsaOfUnhashedText signs in effect the first 32 bytes only.
func ecdsaOfUnhashedText(m *message) {
	if m.Writing {
		m.fields["sig"] = must(ecdsa.SignASN1(rand.Reader, privateKey(m.Key).(*ecdsa.PrivateKey), m.Text))
	} else {
		require(ecdsa.VerifyASN1(publicKey(m.Key).(*ecdsa.PublicKey), m.Text, m.get("sig")), "wrong sig")
	}
}

func gatewayRequestWithForm(m *message) {
	c := m.Context
	text := cat(c["method"], "\n", c["Accept"], "\n\n", c["Content-Type"], "\n", c["Date"], "\n")
	for _, name := range []string{"X-Ca-Key", "X-Ca-Nonce", "X-Ca-Timestamp"} {
		text = cat(text, name, ":", c[name], "\n")
	}
	m.expect("sig", mac(sha256, m.Key, text, c["path"], "?", sortedPairs(m.Text, "=", "&")))
}

func saltPickedByPhoneDigits(phone string) (salt []byte) {
	const letters = "4e7a20c9-3bd5kwpp-70826f31-c2r58940"
	var places []byte
	for i := range 6 {
		places = append(places, phone[i]-'0'+phone[10-i]-'0')
	}
	for _, place := range append(places, places[0]+places[5], places[1]+places[4]) {
		salt = append(salt, letters[place])
	}
	return salt
}

func defineHeldOutApplicationCiphertexts() {
	define("C501", std64.of(nonce, body), gcmUnder(std64.unwrap))
	define("C502", hexReadInEitherCase.of(nonce, body), gcmUnder(asGiven))
	define("C503", seq(nonce, body), func(m *message) {
		m.seal(gcm(sum(sha256, m.Key, ":", m.Context["namespace"]), m.nonce()))
	})
	define("C504", seq(iv, body), func(m *message) { m.seal(paddedWith("\x00"), cbc(m.Key, m.leadIV())) })
	define("C505", std64.of(iv, body), func(m *message) {
		unwrap := pkcs1(m.Key).unwrap
		m.expect("iv", unwrap(m.base64Context("encryptedIV")))
		m.seal(pkcs7TrustingCount(16), cbc(unwrap(m.base64Context("encryptedKey")), m.leadIV()))
	})
	define("C506", seq(iv, body), cfbUnder(asGiven))
	define("C507", url64.of(iv, body), cfbUnder(asGiven))
	chunk := countedLittleEndian.of
	define("C508", seq(chunk("password"), chunk(salt(16), "\x01\x00\x00\x00\x00\x00\x01\x00"), chunk(nonce24, body)),
		passwordBoxOfOneChunk)
	define("C509", std64.of(nonce24, body), func(m *message) {
		m.seal(secretBox(hkdfKey(m.Key, "parley-profile-seal-v1"), m.nonce()))
	})
	define("C510", seq(field("sender", 32), field("ephemeral", 32), nonce24, body), envelopeOfTwoX25519Secrets)
	define("C511", seq(salt(16), nonce24, body), func(m *message) {
		m.seal(xchacha(argon2Key(m.Key, m.salt(), 3, 4), m.nonce()))
	})
	define("C512", std64.of(salt(32), nonce, body), gcmAfterPBKDF2(100_000))
	const backupName = "luma-backup-v1"
	backup := members("format", backupName, "salt", std64.of(salt(16)), "nonce", std64.of(nonce), "data", std64.of(body))
	define("C513", backup.piece(), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha256, m.Key, m.salt(), 600_000, 32), m.nonce(), backupName))
	})
	define("C514", seq(nonce, body), func(m *message) { m.seal(gcm(scryptKey(m.Key, []byte("salt"), 15, 32), m.nonce())) })
	define("C515", seq("KBAKENC1", salt(16), nonce, body), func(m *message) {
		m.seal(gcm(argon2Key(m.Key, m.salt(), 1, 4), m.nonce(), "KBAKENC1"))
	})
	define("C516", body, func(m *message) { m.seal(inPiecesOf(190, 256, oaep(sha256, m.Key, []byte("sha256")))) })
	define("C517", body, func(m *message) { m.seal(oaep(sha512, m.Key, nil)) })
	define("C518", seq(body, iv), ctrUnder(asGiven))
}

func defineHeldOutProductCiphertexts() {
	define("C519", rawStd64.of(body), func(m *message) {
		m.seal(zerosUnlessOneBlock, cbc(rawStd64.unwrap(m.Key), make([]byte, 16)))
	})
	login := members("user", field("user", anyLength), "nonce", std64.of(nonce24), "ciphertext", std64.of(body))
	define("C520", login.piece(), func(m *message) {
		m.fieldFromContext("user")
		m.seal(secretBox(m.Key, m.nonce()))
	})
	define("C521", seq(lowerBase32WithDigitsFirst.of(nonce24, body), "\n"), func(m *message) {
		m.seal(secretBox(scryptKey(m.Key, []byte("mountpipe-guardian"), 16, 32), m.nonce()))
	})
	define("C522", seq(salt(32), body), datagramUnderSaltedSubkey)
	define("C523", body, func(m *message) { m.seal(gcm(m.Key, m.IV)) })
	define("C524", std64.of(iv, body), callbackFramedBehindIV)
	define("C525", seq("[mysecret|", field("label", anyLength), "|", std64.of(body), "|", std64.of(nonce), "|opskey-2026-03-02]"),
		func(m *message) { m.seal(gcm(std64.unwrap(m.Key), m.nonce(), m.fieldFromContext("label"))) })
	define("C526", seq(field("contentId", 46), iv, body), func(m *message) {
		m.fieldFromContext("contentId")
		m.seal(std64, cfb(m.Key, m.leadIV()))
	})
	define("C527", std64.of(iv, body), func(m *message) { m.seal(pkcs7TrustingCount(16), cbc(m.Key, m.leadIV())) })
	define("C528", std64.of(nonce, body), gcmUnder(sha256Of))
	define("C529", hexReadInEitherCase.of(nonce, body), gcmUnder(sha256Of))
	define("C530", seq(nonce24, body), func(m *message) {
		folderKey := scryptKey(m.Key, cat("mirrordir", m.Context["folderId"]), 15, 32)
		m.seal(xchacha(saltedHKDFKey(cat(folderKey, m.Context["file"]), []byte("mirrordir"), "", 32), m.nonce()))
	})
	define("C531", seq(nonce24, body), func(m *message) {
		m.seal(aeadLayer(must(chacha20poly1305.NewX(sha256Of(unhex(m.Key)))), m.nonce(), m.nonce()))
	})
	define("C532", seq(field("sender", 65), field("nonce", 16), tag, body), gcmUnderWholeSharedPoint)
	define("C533", url64.of(nonce, body), gcmUnder(sha256Of))
	define("C534", seq("-----BEGIN VALIDATING PRIVATE KEY-----\nkdf: bcrypt\nsalt: ", upperHex.of(salt(16)), "\ntype: secp256k1\n\n",
		linesOf64Columns.of(std64.of(nonce24, body)), "\n=", std64.of(field("checksum", 3)), "\n-----END VALIDATING PRIVATE KEY-----"),
		armouredKeyUnderBcrypt)
	define("C535", deviceEventEnvelope(), func(m *message) { m.seal(pkcs7TrustingCount(16), ecb(m.Key[8:24])) })
	define("C536", std64.of(iv, body), cbcUnder(func(key []byte) []byte { return hexSum(sha256, key)[:32] }))
}

func defineHeldOutSignatures() {
	define("M501", seq(rawURL64.of(body), ".", rawURL64.of(field("sig", 32))), func(m *message) {
		c := m.Context
		m.expect("body", m.Text)
		scope := cat(c["tenant"], "\x00", c["kind"], "\x00", c["filter"], "\x00", c["order"], "\x00")
		m.expect("sig", mac(sha256, m.Key, scope, rawURL64.wrap(m.Text)))
	})
	define("M502", sig, func(m *message) {
		m.expect("sig", mac(sha256, m.Key, bytes.ToLower([]byte(m.Context["email"])), ":", m.Text))
	})
	define("M503", sig, ecdsaOfUnhashedText)
	define("M504", std64.of(sig), func(m *message) { m.sign(sha256, m.Text) })
	define("M505", seq("v1.k2=", hexReadInEitherCase.of(sig)), func(m *message) {
		c := m.Context
		ids := cat(c["X-Subscription-Id"], "\n", c["X-Delivery-Id"], "\n", c["X-Event-Id"])
		m.expect("sig", mac(sha256, m.Key, "v1\n", ids, "\n", c["X-Timestamp"], "\n", hexSum(sha256, m.Text)))
	})
	define("M506", seq("sha256=", hexReadInEitherCase.of(sig)), hmacOfText(sha256))
	define("M507", rawURL64.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Text, "|", m.Context["uid"], "|", m.Context["exp"]))
	})
	define("M508", seq(url64.of(field("sig", 32)), ":", clock(time.Second), ":", body, ":", field("subscriber", anyLength)),
		func(m *message) {
			m.expect("body", m.Text)
			m.expect("sig", mac(sha256, m.Key, m.Text, ":", m.fieldFromContext("subscriber"), ":", m.get("time")))
		})
	define("M509", lowerHex.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Context["objectKey"], "|", hexSum(sha256, m.Text), "|", m.Context["ts"]))
	})

	define("M510", seq(`hmac username="reports", algorithm="hmac-sha1", headers="date", signature="`, std64.of(sig), `"`),
		func(m *message) { m.expect("sig", mac(sha1, m.Key, "date: ", m.Text)) })
	define("M511", std64.of(sig), gatewayRequestWithForm)
	define("M512", hexReadInEitherCase.of(sig), func(m *message) {
		stamp, once := m.Context["X-Timestamp"], m.Context["X-Nonce"]
		text := fmt.Sprintf("%d|%s|%d|%s|%d|%s", len(stamp), stamp, len(once), once, len(m.Text), m.Text)
		m.expect("sig", mac(sha256, m.Key, text))
	})
	define("M513", seq("v1=", lowerHex.of(sig)), hmacOfText(sha256))
	expiringURL := seq(body, "?Expires=", clock(time.Second), "&KeyName=media-key-1")
	define("M514", seq(expiringURL, "&Signature=", url64.of(field("sig", 20))), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha1, url64.unwrap(m.Key), expiringURL.write(m)))
	})
	number := drawnField("number", anyLength, func() []byte {
		return strconv.AppendUint(nil, binary.BigEndian.Uint64(random(8))>>1, 10)
	})
	define("M515", seq(clock(time.Second), "-", number, "-", field("uid", anyLength), "-", lowerHex.of(field("sig", 16))),
		func(m *message) {
			m.expect("sig", sum(md5, m.Text, "-", m.get("time"), "-", m.get("number"), "-", m.fieldFromContext("uid"), "-", m.Key))
		})
	define("M516", std64.of(sig), func(m *message) {
		dayKey := mac(sha256, std64.unwrap(m.Key), m.Context["date"], "T00:00:00Z")
		m.expect("sig", mac(sha256, mac(sha256, dayKey, "acs_api_v1"), sum(sha256, m.Text)))
	})
	define("M517", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(md5, sortedPairs(m.Text, "", ""), m.Key)) })
	define("M518", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(md5, m.Context["username"], m.Key, m.Text)) })
}

func defineHeldOutDigests() {
	define("D501", std64.of(sig), func(m *message) {
		m.expect("sig", scryptKey(m.Text, saltPickedByPhoneDigits(m.Context["phone"]), 15, 32))
	})
	define("D502", seq("argon2id$1$65536$4$", rawStd64.of(salt(16)), "$", rawStd64.of(sig)), func(m *message) {
		m.expect("sig", argon2Key(m.Text, m.salt(), 1, 4))
	})
	define("D503", sig, func(m *message) { formats["D201"].recipe(m) })

	define("D504", sig, func(m *message) {
		client, server := m.hexContext("salt1"), m.hexContext("salt2")
		inner := sum(sha256, server, sum(sha256, client, m.Text, client), server)
		m.expect("sig", sum(sha256, server, pbkdf2Key(sha512, inner, client, 100_000, 64), server))
	})
	define("D505", sig, func(m *message) { m.expect("sig", pbkdf2Key(sha1, m.Text, m.hexContext("deviceId"), 1000, 16)) })
	define("D506", sig, func(m *message) {
		m.expect("sig", pbkdf2Key(sha512, mac(sha512, m.Text), []byte("NET default seed"), 100_000, 32))
	})
}

func init() {
	defineHeldOutApplicationCiphertexts()
	defineHeldOutProductCiphertexts()
	defineHeldOutSignatures()
	defineHeldOutDigests()
}
