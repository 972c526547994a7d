// The formats of test/diagnosis/development.json with numbers from 201.
package main

import (
	"bytes"
	"compress/zlib"
	"crypto"
	"crypto/des"
	"crypto/ecdh"
	"crypto/hkdf"
	"crypto/rand"
	"crypto/rc4"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base32"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tjfoc/gmsm/sm4"
	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/bcrypt"
	"golang.org/x/crypto/blake2b"
	"golang.org/x/crypto/chacha20poly1305"
	"golang.org/x/crypto/nacl/box"
	"golang.org/x/crypto/poly1305"
)

var (
	// hexReadInEitherCase is for readers that decode before they compare.
	hexReadInEitherCase = layer{lowerHex.wrap, unhex}
	starDashBase64      = base64Layer(
		base64.NewEncoding("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789*-").WithPadding('_'),
	)
	endedLinesOf76 = layer{
		func(text []byte) []byte {
			return cat(bytes.Join(slices.Collect(slices.Chunk(text, 76)), []byte("\n")), "\n")
		},
		asGiven,
	}
	zlibStoredBlocks = layer{
		func(data []byte) []byte {
			var out bytes.Buffer
			writer := must(zlib.NewWriterLevel(&out, zlib.NoCompression))
			must(writer.Write(data))
			must(0, writer.Close())
			return out.Bytes()
		},
		func(data []byte) []byte { return must(io.ReadAll(must(zlib.NewReader(bytes.NewReader(data))))) },
	}
	// paddingCutAtBraces pads by PKCS #7, and reads from the first opening brace to the last closing one.
	paddingCutAtBraces = layer{pkcs7.wrap, func(data []byte) []byte {
		if end := bytes.LastIndexByte(data, '}'); end >= 0 {
			data = data[:end+1]
		}
		return data[max(bytes.IndexByte(data, '{'), 0):]
	}}
)

// pkcs7TrustingCount looks at the last byte only.
func pkcs7TrustingCount(size int) layer { return layer{pkcs7To(size).wrap, iso10126.unwrap} }

// presetField is written with one value, and read with any of that length.
func presetField(name, value string) piece {
	return drawnField(name, len(value), func() []byte { return []byte(value) })
}

func singleDESInECB(key []byte) layer {
	block := must(des.NewCipher(key))
	blockwise := func(transform func(dst, src []byte)) func([]byte) []byte {
		return through(func(dst, src []byte) {
			for at := 0; at < len(src); at += des.BlockSize {
				transform(dst[at:], src[at:])
			}
		})
	}
	return layer{blockwise(block.Encrypt), blockwise(block.Decrypt)}
}

// rsaOpenedByPublicKey wraps one block with the private key, in the padding of a signature.
func rsaOpenedByPublicKey(key []byte) layer {
	return layer{
		func(data []byte) []byte {
			return must(rsa.SignPKCS1v15(nil, privateKey(key).(*rsa.PrivateKey), 0, data))
		},
		func(data []byte) []byte {
			public := publicKey(key).(*rsa.PublicKey)
			require(len(data) == public.Size(), "wrong length")
			number := new(big.Int).SetBytes(data)
			block := number.Exp(number, big.NewInt(int64(public.E)), public.N).FillBytes(make([]byte, len(data)))
			_, text, found := bytes.Cut(block[2:], []byte{0})
			require(block[0] == 0 && block[1] <= 1 && found, "wrong padding")
			return text
		},
	}
}

// sha256FedItsOwnSums never resets the hash between rounds.
func sha256FedItsOwnSums(start []byte, rounds int) []byte {
	running := sha256.New()
	running.Write(start)
	for range rounds - 1 {
		running.Write(running.Sum(nil))
	}
	return running.Sum(nil)
}

func pulumiStackValue(m *message) {
	state := strings.Split(m.Context["encryptionsalt"], ":")
	key := pbkdf2Key(sha256, m.Key, std64.unwrap([]byte(state[1])), 1_000_000, 32)
	m.seal(gcm(key, m.nonce()))
}

// minioAdminPayload knows streams of one fragment under AES-GCM only.
func minioAdminPayload(m *message) {
	key := argon2Key(m.Key, m.salt(), 1, 4)
	opening := gcm(key, cat(m.nonce(), "\x00\x00\x00\x00")).wrap(nil)
	m.seal(gcm(key, cat(m.nonce(), "\x01\x00\x00\x00"), "\x80", opening))
}

// pasetoV2Local knows tokens without a footer only.
func pasetoV2Local(m *message) {
	if m.Writing {
		keyed := must(blake2b.New(24, m.nonce()))
		keyed.Write(m.Text)
		m.fields["nonce"] = keyed.Sum(nil)
	}
	aad := binary.LittleEndian.AppendUint64(nil, 3)
	for _, part := range [][]byte{[]byte("v2.local."), m.nonce(), nil} {
		aad = cat(binary.LittleEndian.AppendUint64(aad, uint64(len(part))), part)
	}
	m.seal(aeadLayer(must(chacha20poly1305.NewX(m.Key)), m.nonce(), aad))
}

func resticRepositoryFile(m *message) {
	var master struct {
		MAC     struct{ K, R []byte }
		Encrypt []byte
	}
	must(0, json.Unmarshal(m.Key, &master))
	require(!bytes.Equal(m.leadIV(), make([]byte, 16)), "the IV is zero")
	m.seal(ctr(master.Encrypt, m.leadIV()))
	var check [16]byte
	poly1305.Sum(&check, m.get("body"), (*[32]byte)(cat(master.MAC.R, ecb(master.MAC.K).wrap(m.leadIV()))))
	m.expect("mac", check[:])
}

// openTofuEnvelope is written with a serial and a lineage, which decryption does not look at.
func openTofuEnvelope() piece {
	costs := drawnField("costs", anyLength, func() []byte {
		return cat(`{"salt":"`, std64.wrap(random(32)), `","iterations":600000,"hash_function":"sha512","key_length":32}`)
	})
	needed := members(
		"meta", members("key_provider.pbkdf2.main", std64.of(costs)),
		"encrypted_data", std64.of(nonce, body), "encryption_version", "v0",
	)
	envelope := append(members("serial", 4, "lineage", "5d0c1f7e-83a2-6b49-c7e1-20f4a9b3d658"), needed...).piece()
	envelope.read = needed.piece().read
	return envelope
}

func openTofuState(m *message) {
	var costs struct {
		Salt       []byte
		Iterations int
		Hash       string `json:"hash_function"`
		Length     int    `json:"key_length"`
	}
	must(0, json.Unmarshal(m.get("costs"), &costs))
	hash := map[string]crypto.Hash{"sha256": sha256, "sha512": sha512}[costs.Hash]
	m.seal(gcm(pbkdf2Key(hash, m.Key, costs.Salt, costs.Iterations, costs.Length), m.nonce()))
}

// paddedWebPushRecord takes the subscriber's public key when writing, and the private one when reading.
func paddedWebPushRecord(m *message) {
	var shared, subscriber []byte
	if curve, key := ecdh.P256(), rawURL64.unwrap(m.Key); m.Writing {
		own := must(curve.GenerateKey(rand.Reader))
		m.fields["sender"], subscriber = own.PublicKey().Bytes(), key
		shared = must(own.ECDH(must(curve.NewPublicKey(key))))
	} else {
		own := must(curve.NewPrivateKey(key))
		subscriber = own.PublicKey().Bytes()
		shared = must(own.ECDH(must(curve.NewPublicKey(m.get("sender")))))
		require(len(m.get("body")) <= int(binary.BigEndian.Uint32(m.get("size"))), "more than one record")
	}
	info := string(cat("WebPush: info\x00", subscriber, m.get("sender")))
	secret := must(hkdf.Key(sha256.New, shared, rawURL64.unwrap([]byte(m.Context["auth"])), info, 32))
	derive := func(name string, length int) []byte {
		return must(hkdf.Key(sha256.New, secret, m.salt(), "Content-Encoding: "+name+"\x00", length))
	}
	const room = 4096 - 86 - 16
	fill := layer{
		func(text []byte) []byte { return cat(text, "\x02", make([]byte, room-1-len(text))) },
		func(data []byte) []byte {
			text, last := bytes.CutSuffix(bytes.TrimRight(data, "\x00"), []byte{2})
			require(last, "wrong padding")
			return text
		},
	}
	m.seal(fill, gcm(derive("aes128gcm", 16), derive("nonce", 12)))
}

// natsCurveKey drops the prefix and the checksum of a seed or a public key.
func natsCurveKey(text string) *[32]byte {
	data := must(base32.StdEncoding.WithPadding(base32.NoPadding).DecodeString(text))
	return (*[32]byte)(data[len(data)-34:])
}

func natsCurveBox(m *message) {
	var shared [32]byte
	box.Precompute(&shared, natsCurveKey(m.Context["Nats-Server-Xkey"]), natsCurveKey(string(m.Key)))
	m.seal(secretBox(shared[:], m.nonce()))
}

func matrixKeyExport(m *message) {
	if m.Writing {
		m.leadIV()[7] &^= 1
	}
	keys := pbkdf2Key(sha512, m.Key, m.salt(), int(binary.BigEndian.Uint32(m.get("rounds"))), 64)
	m.seal(ctr(keys[:32], m.leadIV()))
	m.expect("mac", mac(sha256, keys[32:], "\x01", m.salt(), m.leadIV(), m.get("rounds"), m.get("body")))
}

func tencentUserSig(m *message) {
	var ticket struct {
		Version string `json:"TLS.ver"`
		User    string `json:"TLS.identifier"`
		App     int64  `json:"TLS.sdkappid"`
		Life    int64  `json:"TLS.expire"`
		Time    int64  `json:"TLS.time"`
		Sig     []byte `json:"TLS.sig"`
	}
	app := must(strconv.ParseInt(m.Context["sdkappid"], 10, 64))
	signature := func() []byte {
		const lines = "TLS.identifier:%s\nTLS.sdkappid:%d\nTLS.time:%d\nTLS.expire:%d\n"
		return mac(sha256, m.Key, fmt.Sprintf(lines, m.Text, app, ticket.Time, ticket.Life))
	}
	if m.Writing {
		ticket.Version, ticket.User, ticket.App, ticket.Life, ticket.Time = "2.0", string(m.Text), app, 86400, time.Now().Unix()
		ticket.Sig = signature()
		m.fields["ticket"] = cat(must(json.Marshal(ticket)), "\n")
	}
	must(0, json.Unmarshal(m.get("ticket"), &ticket))
	require(ticket.User == string(m.Text) && ticket.App == app && bytes.Equal(ticket.Sig, signature()), "wrong sig")
}

func tencentCloudRequest(m *message) {
	c := m.Context
	day := time.Unix(must(strconv.ParseInt(c["X-TC-Timestamp"], 10, 64)), 0).UTC().Format(time.DateOnly)
	service, _, _ := strings.Cut(c["Host"], ".")
	scope := cat(day, "/", service, "/tc3_request")
	m.expect("credential", cat(c["secretId"], "/", scope))
	headers := cat("content-type:", c["Content-Type"], "\nhost:", c["Host"], "\n\ncontent-type;host\n")
	request := hexSum(sha256, c["method"], "\n", c["path"], "\n\n", headers, hexSum(sha256, m.Text))
	key := cat("TC3", m.Key)
	for _, step := range []string{day, service, "tc3_request"} {
		key = mac(sha256, key, step)
	}
	m.expect("sig", mac(sha256, key, "TC3-HMAC-SHA256\n", c["X-TC-Timestamp"], "\n", scope, "\n", request))
}

func init() {
	padded, padded8, eitherHex := pkcs7TrustingCount(16), pkcs7TrustingCount(8), hexReadInEitherCase

	define("C201", seq(nonce, body), gcmUnder(asGiven))
	define("C202", std64.of(body), func(m *message) { m.seal(padded, cbc(m.Key, bytes.Repeat([]byte("0"), 16))) })
	define("C203", rawStd64.of(iv, body), cfbUnder(asGiven))
	define("C204", seq(nonce, body), func(m *message) { m.seal(gcm(filled(m.Key, " "), m.nonce())) })
	define("C205", seq("ENC~[", std64.of(nonce, body), "]"), gcmUnder(md5HexOf))
	define("C206", eitherHex.of(iv, body), func(m *message) { m.seal(cfb(sum(crypto.SHA512_256, m.Key), m.leadIV())) })
	define("C207", rawURL64.of(body), func(m *message) { m.seal(padded, cbc(m.Key, m.Key[:16])) })
	define("C208", std64.of(nonce, body), gcmUnder(sha256Of))
	define("C209", std64.of(body), func(m *message) { m.seal(padded, cbc(m.Key, m.IV)) })
	define("C210", eitherHex.of(body), func(m *message) { m.seal(padded8, cbcWith(must(des.NewCipher(m.Key)), m.Key)) })
	define("C211", std64.of(body), func(m *message) { m.seal(pkcs1(m.Key)) })
	define("C212", std64.of(body), func(m *message) { m.seal(rsaOpenedByPublicKey(m.Key)) })
	define("C213", eitherHex.of(body), func(m *message) { m.seal(padded8, singleDESInECB(m.Key)) })
	define("C214", std64.of(body), func(m *message) { m.seal(padded, cbcWith(must(sm4.NewCipher(m.Key)), m.IV)) })
	define("C215", eitherHex.of(body), func(m *message) { m.seal(streamLayer(must(rc4.NewCipher(m.Key)))) })
	define("C216", body, func(m *message) { m.seal(cfb(m.Key, []byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})) })
	define("C217", std64.of(salt(16), nonce, body), func(m *message) { m.seal(gcm(sum(sha256, m.Key, m.salt()), m.nonce())) })
	define("C218", seq(std64.of(salt(16)), ":", std64.of(nonce), ":", std64.of(body)), func(m *message) {
		m.seal(gcm(sha256FedItsOwnSums(cat(m.Key, m.salt()), 10000), m.nonce()))
	})
	define("C219", std64.of(salt(16), nonce, body), gcmAfterPBKDF2(100_000))

	define("C220", seq("v1:", std64.of(nonce), ":", std64.of(body)), pulumiStackValue)
	define("C221", seq(salt(32), "\x00", field("nonce", 8), body), minioAdminPayload)
	define("C222", seq("AES256-GCM", salt(16), nonce, body), func(m *message) {
		m.seal(gcm(argon2.IDKey(m.Key, m.salt(), 3, 12*1024, 1, 32), m.nonce()))
	})
	define("C223", url64.of(iv, body), cfbUnder(asGiven))
	define("C224", seq("v2.local.", rawURL64.of(nonce24, body)), pasetoV2Local)
	define("C225", std64.of("Salted__", salt(8), body), func(m *message) {
		keys := pbkdf2Key(sha256, m.Key, m.salt(), 10000, 48)
		m.seal(pkcs7, cbc(keys[:32], keys[32:]))
	})
	define("C226", std64.of(iv, body), func(m *message) { m.seal(paddingCutAtBraces, cbc(sha256Of(m.Key), m.leadIV())) })
	define("C227", eitherHex.of(presetField("length", "\x10\x00"), iv, body), func(m *message) {
		m.seal(padded, cbc(unhex(m.Key), m.leadIV()))
	})
	define("C228", std64.of(iv, "@", body), cfbUnder(unhex))
	define("C229", seq(iv, body, field("mac", 16)), resticRepositoryFile)
	define("C230", members("nonce", std64.of(nonce24), "ciphertext", std64.of(body)).piece(), func(m *message) {
		m.seal(secretBox(sum(sha256, m.Context["channel"], m.Key), m.nonce()))
	})
	define("C231", seq(body, nonce24), func(m *message) { m.seal(xchacha(std64.unwrap(m.Key), m.nonce())) })
	define("C232", std64.of(body), func(m *message) { m.seal(padded, ecb(std64.unwrap(m.Key))) })
	define("C233", std64.of(body), func(m *message) { m.seal(padded, cbc(std64.unwrap(m.Key), make([]byte, 16))) })
	define("C234", seq(nonce, body), func(m *message) {
		m.seal(gcm(pbkdf2Key(sha256, m.Key, m.hexContext("salt"), 100, 32), m.nonce()))
	})
	define("C235", openTofuEnvelope(), openTofuState)
	define("C236", seq(salt(16), presetField("size", string(be32(4096))), "\x41", field("sender", 65), body), paddedWebPushRecord)
	define("C237", seq("xkv1", nonce24, body), natsCurveBox)
	export := std64.of("\x01", salt(16), iv, presetField("rounds", string(be32(100_000))), body, field("mac", 32))
	define("C238", seq("-----BEGIN MEGOLM SESSION DATA-----\n", endedLinesOf76.of(export), "-----END MEGOLM SESSION DATA-----\n"),
		matrixKeyExport)

	define("M201", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(md5, m.Key, sortedPairs(m.Text, "=", "&"), m.Key)) })
	define("M202", seq("sha256=", eitherHex.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Context["X-Hook-Timestamp"], ".", m.Text))
	})
	define("M203", lowerHex.of(sig), func(m *message) {
		c := m.Context
		text := cat("CreateTime=", c["CreateTime"], "&ExpireSeconds=", c["ExpireSeconds"], "\n&", sortedPairs(m.Text, "=", "&"))
		m.expect("sig", mac(md5, text, m.Key))
	})
	define("M204", lowerHex.of(sig), hmacOfText(sha256))
	define("M205", lowerHex.of(sig), hmacOfText(sha512))
	define("M206", std64.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.Context["OK-ACCESS-TIMESTAMP"], m.Context["method"], m.Context["path"], m.Text))
	})
	define("M207", lowerHex.of(sig), func(m *message) { m.expect("sig", sum(md5, m.Context["appId"], m.Key, m.Text)) })
	define("M208", std64.of(sig), func(m *message) {
		if m.Writing {
			m.Key = std64.wrap(must(x509.MarshalPKCS8PrivateKey(must(x509.ParsePKCS1PrivateKey(derOf(m.Key))))))
		}
		m.sign(sha256, m.Text)
	})

	define("M209", seq(url64.of(body), "|", clock(time.Second), "|", url64.of(sig)), func(m *message) {
		m.expect("body", m.Text)
		m.expect("sig", mac(sha256, m.Key, m.Context["cookieName"], url64.wrap(m.Text), m.get("time")))
	})
	define("M210", seq(field("user", 40), ":", url64.of(field("sig", 20)), ":", url64.of(body)), func(m *message) {
		m.expect("user", []byte(m.Context["accessKey"]))
		m.expect("body", m.Text)
		m.expect("sig", mac(sha1, m.Key, url64.wrap(m.Text)))
	})
	define("M211", eitherHex.of(sig), func(m *message) { m.expect("sig", mac(sha256, m.Key, m.Context["timestamp"], m.Text)) })
	define("M212", seq("ts=", clock(time.Second), ";h1=", lowerHex.of(sig)), func(m *message) {
		m.expect("sig", mac(sha256, m.Key, m.get("time"), ":", m.Text))
	})
	define("M213", starDashBase64.of(zlibStoredBlocks.of(field("ticket", anyLength))), tencentUserSig)
	define("M214", std64.of(sig), hmacOfText(sha256))
	credential := field("credential", anyLength)
	define("M215", seq("TC3-HMAC-SHA256 Credential=", credential, ", SignedHeaders=content-type;host, Signature=", lowerHex.of(sig)),
		tencentCloudRequest)
	define("M216", lowerHex.of(sig), func(m *message) {
		m.expect("sig", mac(sha256, mac(sha256, []byte("WebAppData"), m.Key), sortedPairs(m.Text, "=", "\n")))
	})

	define("D201", sig, func(m *message) {
		if m.Writing {
			m.fields["sig"] = must(bcrypt.GenerateFromPassword(m.Text, bcrypt.DefaultCost))
		}
		must(0, bcrypt.CompareHashAndPassword(m.get("sig"), m.Text))
	})
	define("D202", lowerHex.of(sig), func(m *message) { m.expect("sig", cat(m.Text, sum(md5, "PortalPepperWord"))) })
	define("D203", lowerHex.of(sig), func(m *message) {
		m.expect("sig", sum(sha1, hexSum(sha1, m.Text), hexSum(sha1, m.Context["user_salt"])))
	})
	define("D204", seq("*", layer{upperHex.wrap, unhex}.of(sig)), func(m *message) { m.expect("sig", sum(sha1, sum(sha1, m.Text))) })
	define("D205", seq("md5", lowerHex.of(sig)), func(m *message) { m.expect("sig", sum(md5, m.Text, m.Context["rolname"])) })
	define("D206", std64.of(letters("salt", 4), sig), func(m *message) { m.expect("sig", sum(sha256, m.salt(), m.Text)) })
}
