package samples

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/hmac"
	"crypto/rand"
	"crypto/rsa"
	_ "crypto/sha3"
	"crypto/x509"
	"math/big"
	"slices"
	"strings"

	"github.com/decred/dcrd/dcrec/secp256k1/v4"
	"github.com/tjfoc/gmsm/sm2"
	gmx509 "github.com/tjfoc/gmsm/x509"
)

var hashes = map[string]crypto.Hash{
	"md5": crypto.MD5, "sha1": crypto.SHA1, "sha256": crypto.SHA256, "sha384": crypto.SHA384, "sha512": crypto.SHA512,
	"sha3-256": crypto.SHA3_256, "sha3-512": crypto.SHA3_512,
}

func digest(hash crypto.Hash, data []byte) []byte {
	state := hash.New()
	state.Write(data)
	return state.Sum(nil)
}

type signer func(message []byte) []byte

func pkix(key any) string { return pemOf("PUBLIC KEY", must(x509.MarshalPKIXPublicKey(key))) }

func pair(r, s *big.Int, size int) []byte {
	return slices.Concat(r.FillBytes(make([]byte, size)), s.FillBytes(make([]byte, size)))
}

func (d *drawer) hmac(hash crypto.Hash) (value, signer) {
	held, key := d.secretKey(choose(d, "size", 16, 32, 32))
	return held, func(message []byte) []byte {
		state := hmac.New(hash.New, key)
		state.Write(message)
		return state.Sum(nil)
	}
}

func (d *drawer) rsaSigner(hash crypto.Hash) (value, signer) {
	hold, key := d.holder("key in"), rsaKeys()[0]
	d.WrongKey = hold(pkix(&rsaKeys()[1].PublicKey))
	options := map[string]crypto.SignerOpts{
		"v1.5":           hash,
		"PSS":            &rsa.PSSOptions{Hash: hash},
		"PSS, hash salt": &rsa.PSSOptions{Hash: hash, SaltLength: rsa.PSSSaltLengthEqualsHash},
	}[choose(d, "padding", "v1.5", "v1.5", "PSS", "PSS, hash salt")]
	return hold(pkix(&key.PublicKey)), func(message []byte) []byte { return must(key.Sign(rand.Reader, digest(hash, message), options)) }
}

func (d *drawer) ecdsa(hash crypto.Hash) (value, signer) {
	name := choose(d, "curve", "P-256", "P-256", "P-256", "P-384", "P-521", "secp256k1")
	curve := map[string]elliptic.Curve{"P-256": elliptic.P256(), "P-384": elliptic.P384(), "P-521": elliptic.P521(), "secp256k1": secp256k1.S256()}[name]
	hold, isBare, isRaw := d.holder("key in"), choose(d, "bare key", name == "secp256k1", true), choose(d, "raw", false, true)
	save := func(key *ecdsa.PrivateKey) value {
		if isBare {
			return hold(encoders["hex"](elliptic.Marshal(curve, key.X, key.Y)))
		}
		return hold(pkix(&key.PublicKey))
	}
	key := must(ecdsa.GenerateKey(curve, rand.Reader))
	d.WrongKey = save(must(ecdsa.GenerateKey(curve, rand.Reader)))
	return save(key), func(message []byte) []byte {
		if !isRaw {
			return must(ecdsa.SignASN1(rand.Reader, key, digest(hash, message)))
		}
		r, s, _ := ecdsa.Sign(rand.Reader, key, digest(hash, message))
		return pair(r, s, (curve.Params().BitSize+7)/8)
	}
}

func (d *drawer) ed25519(crypto.Hash) (value, signer) {
	hold, encode, form := d.holder("key in"), d.encoder("key encoding"), choose(d, "key", "PEM", "public", "public", "private")
	save := func(key ed25519.PrivateKey) value {
		return hold(map[string]string{"PEM": pkix(key.Public()), "public": encode(key[32:]), "private": encode(key)}[form])
	}
	key := ed25519.NewKeyFromSeed(d.bytes(32))
	d.WrongKey = save(ed25519.NewKeyFromSeed(d.bytes(32)))
	return save(key), func(message []byte) []byte { return ed25519.Sign(key, message) }
}

func (d *drawer) sm2Signer(crypto.Hash) (value, signer) {
	hold, isBare, isRaw := d.holder("key in"), choose(d, "bare key", false, true), choose(d, "raw", false, true)
	save := func(key *sm2.PrivateKey) value {
		if isBare {
			return hold("04" + encoders["hex"](pair(key.X, key.Y, 32)))
		}
		return hold(string(must(gmx509.WritePublicKeyToPem(&key.PublicKey))))
	}
	key := must(sm2.GenerateKey(rand.Reader))
	d.WrongKey = save(must(sm2.GenerateKey(rand.Reader)))
	return save(key), func(message []byte) []byte {
		if !isRaw {
			return must(key.Sign(rand.Reader, message, nil))
		}
		r, s, _ := sm2.Sm2Sign(key, message, nil, rand.Reader)
		return pair(r, s, 32)
	}
}

// Signature gives the sample of a seed, as JSON. What is signed may differ from the message that the user holds.
func Signature(seed uint64) string {
	d := newDrawer(seed, 2)
	family := choose(d, "family", "hmac", "hmac", "hmac", "hmac", "rsa", "rsa", "ecdsa", "ecdsa", "ed25519", "sm2")
	hash := hashes[choose(d, "hash", "sha256", "sha256", "sha256", "sha1", "sha384", "sha512", "md5", "sha3-256", "sha3-512")]
	if family == "sm2" || family == "ed25519" {
		hash = crypto.SHA256
	}
	key, sign := map[string]func(crypto.Hash) (value, signer){
		"hmac": d.hmac, "rsa": d.rsaSigner, "ecdsa": d.ecdsa, "ed25519": d.ed25519, "sm2": d.sm2Signer,
	}[family](hash)
	change := choose(d, "message", "same", "same", "same", "newline lost", "newline gained", "CRLF lost", "CRLF gained")
	twice, asBytes, write := choose(d, "hashed twice", false, false, false, true), choose(d, "bytes", false, true), d.writer()
	for range 2 {
		held := string(d.prose(1+d.IntN(40))) + ";\n" + string(d.prose(d.IntN(200))) + ";"
		signed := held
		switch change {
		case "newline lost":
			signed += "\n"
		case "newline gained":
			held += "\n"
		case "CRLF lost":
			signed = strings.ReplaceAll(signed, "\n", "\r\n")
		case "CRLF gained":
			held = strings.ReplaceAll(held, "\n", "\r\n")
		}
		if twice {
			signed = string(digest(hash, []byte(signed)))
		}
		input := map[string]value{"key": key, "message": text(held), "signature": write(sign([]byte(signed)))}
		if asBytes {
			input["message"] = binary([]byte(held))
		}
		d.Messages = append(d.Messages, message{Input: input})
	}
	return d.json()
}
