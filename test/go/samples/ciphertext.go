package samples

import (
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/pem"
	"slices"
	"strings"
	"sync"

	"cryptoparity/peer/models"
	"github.com/tjfoc/gmsm/sm2"
	gmx509 "github.com/tjfoc/gmsm/x509"
	"golang.org/x/crypto/nacl/box"
)

var rsaKeys = sync.OnceValue(func() [2]*rsa.PrivateKey {
	return [2]*rsa.PrivateKey{must(rsa.GenerateKey(rand.Reader, 2048)), must(rsa.GenerateKey(rand.Reader, 2048))}
})

func pemOf(label string, der []byte) string {
	return strings.TrimSpace(string(pem.EncodeToMemory(&pem.Block{Type: label, Bytes: der})))
}

func (d *drawer) rsaPrivateKey() (value, *rsa.PrivateKey) {
	hold, isPkcs8 := d.holder("key in"), choose(d, "PKCS#8", false, true)
	save := func(key *rsa.PrivateKey) value {
		if isPkcs8 {
			return hold(pemOf("PRIVATE KEY", must(x509.MarshalPKCS8PrivateKey(key))))
		}
		return hold(pemOf("RSA PRIVATE KEY", x509.MarshalPKCS1PrivateKey(key)))
	}
	d.WrongKey = save(rsaKeys()[1])
	return save(rsaKeys()[0]), rsaKeys()[0]
}

func (d *drawer) rsa() format {
	held, key := d.rsaPrivateKey()
	name, write := choose(d, "padding", "v1.5", "v1.5", "sha1", "sha256", "sha384", "sha512"), d.writer()
	room, encrypt := key.Size()-11, func(chunk []byte) []byte { return must(rsa.EncryptPKCS1v15(rand.Reader, &key.PublicKey, chunk)) }
	if hash, isOaep := hashes[name]; isOaep {
		options := &rsa.OAEPOptions{Hash: hash, MGFHash: choose(d, "mask", hash, hash, crypto.SHA1)}
		room = key.Size() - 2*hash.Size() - 2
		encrypt = func(chunk []byte) []byte {
			return must(rsa.EncryptOAEPWithOptions(rand.Reader, &key.PublicKey, chunk, options))
		}
	}
	return format{held, false, func(plaintext []byte, _ map[string]value) value {
		var out []byte
		for chunk := range slices.Chunk(plaintext, room) {
			out = append(out, encrypt(chunk)...)
		}
		return write(out)
	}}
}

func (d *drawer) envelope() format {
	held, key := d.rsaPrivateKey()
	seal, hold := models.RsaAesPublicKeyEncryptAndSign, d.holder("data")
	if choose(d, "version", 1, 2) == 2 {
		seal = models.RsaAesPublicKeyEncryptAndSignHmac
	}
	recipient := pemOf("PUBLIC KEY", must(x509.MarshalPKIXPublicKey(&key.PublicKey)))
	sender := rsaKeys()[1]
	senderPublic := encoders["HEX"]([]byte(pemOf("RSA PUBLIC KEY", x509.MarshalPKCS1PublicKey(&sender.PublicKey))))
	senderPrivate := pemOf("RSA PRIVATE KEY", x509.MarshalPKCS1PrivateKey(sender))
	return format{held, false, func(plaintext []byte, _ map[string]value) value {
		return hold(seal(string(plaintext), recipient, senderPublic, senderPrivate))
	}}
}

func (d *drawer) sm2() format {
	hold, form := d.holder("key in"), choose(d, "key", "PEM", "hex", "std")
	save := func(key *sm2.PrivateKey) value {
		if form == "PEM" {
			return hold(string(must(gmx509.WritePrivateKeyToPem(key, nil))))
		}
		return hold(encoders[form](key.D.FillBytes(make([]byte, 32))))
	}
	key := must(sm2.GenerateKey(rand.Reader))
	d.WrongKey = save(must(sm2.GenerateKey(rand.Reader)))
	order, write := choose(d, "order", "ASN.1", "C1C3C2", "C1C2C3"), d.writer()
	return format{save(key), false, func(plaintext []byte, _ map[string]value) value {
		if order == "ASN.1" {
			return write(must(sm2.EncryptAsn1(&key.PublicKey, plaintext, rand.Reader)))
		}
		mode := map[string]int{"C1C3C2": sm2.C1C3C2, "C1C2C3": sm2.C1C2C3}[order]
		return write(must(sm2.Encrypt(&key.PublicKey, plaintext, rand.Reader, mode)))
	}}
}

func (d *drawer) anonymousBox() format {
	hold, encode, write := d.holder("key in"), d.encoder("key encoding"), d.writer()
	public, private, _ := box.GenerateKey(strings.NewReader(string(d.bytes(32))))
	d.WrongKey = hold(encode(d.bytes(32)))
	return format{hold(encode(private[:])), true, func(plaintext []byte, _ map[string]value) value {
		return write(must(box.SealAnonymous(nil, plaintext, public, rand.Reader)))
	}}
}

// Ciphertext gives the sample of a seed, as JSON. Under a tag, a plaintext is anything. Otherwise the first is longer
// than one block, as CFB, CTR and OFB are the same until then, and it is text unless the input holds it.
func Ciphertext(seed uint64) string {
	d := newDrawer(seed, 1)
	family := choose(d, "family", "gcm", "gcm", "gcm", "gcm", "gcm", "chacha", "chacha", "secretbox", "dare",
		"aes", "aes", "aes", "aes", "aes", "aes", "aes", "aes", "salted", "salted", "rsa", "rsa", "sm2", "box", "envelope")
	f := map[string]func() format{
		"gcm": d.gcm, "chacha": d.chacha, "secretbox": d.secretbox, "dare": d.dare, "aes": d.unauthenticated,
		"salted": d.salted, "rsa": d.rsa, "sm2": d.sm2, "box": d.anonymousBox, "envelope": d.envelope,
	}[family]()
	isBinary := family != "envelope" && choose(d, "binary", false, false, false, true)
	for _, shortest := range []int{20, 1} {
		if f.tagged {
			shortest = 0
		}
		length := shortest + d.IntN(pick(d, 4, 30, 400))
		plaintext, input := d.prose(length), map[string]value{"key": f.key}
		if isBinary {
			// No format can keep zeros at the end under zero padding.
			plaintext = append(d.bytes(length), 0xff)
			if !f.tagged && shortest > 1 {
				input["plaintext"] = binary(plaintext)
			}
		}
		input["ciphertext"] = f.encrypt(plaintext, input)
		d.Messages = append(d.Messages, message{input, binary(plaintext)})
	}
	return d.json()
}
