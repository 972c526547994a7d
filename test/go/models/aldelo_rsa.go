package models

import (
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"fmt"
	"strconv"
	"strings"
)

// keyBlock is as strict as the real module: PEM with nothing after its END line, or else the hex of PEM.
func keyBlock(text string) (block *pem.Block, wasHex bool) {
	source := []byte(text)
	if wasHex = !strings.HasPrefix(text, "-----BEGIN ") || !strings.HasSuffix(text, " KEY-----"); wasHex {
		source = unhex(text)
	}
	block, _ = pem.Decode(source)
	return block, wasHex
}

func publicKey(text string) *rsa.PublicKey {
	block, wasHex := keyBlock(text)
	if wasHex {
		return must(x509.ParsePKCS1PublicKey(block.Bytes))
	}
	return must(x509.ParsePKIXPublicKey(block.Bytes)).(*rsa.PublicKey)
}

func privateKey(text string) *rsa.PrivateKey {
	block, _ := keyBlock(text)
	if block.Type == "RSA PRIVATE KEY" {
		return must(x509.ParsePKCS1PrivateKey(block.Bytes))
	}
	return must(x509.ParsePKCS8PrivateKey(block.Bytes)).(*rsa.PrivateKey)
}

func digestOf(data string) []byte { digest := sha256.Sum256(filled(data)); return digest[:] }

func RsaCreateKey() (string, string) {
	key := must(rsa.GenerateKey(rand.Reader, 2048))
	encode := func(half string, der []byte) string {
		return upper(pem.EncodeToMemory(&pem.Block{Type: "RSA " + half + " KEY", Bytes: der}))
	}
	return encode("PRIVATE", x509.MarshalPKCS1PrivateKey(key)), encode("PUBLIC", x509.MarshalPKCS1PublicKey(&key.PublicKey))
}

func RsaPublicKeyEncrypt(data, key string) string {
	require(len(data) <= 190, "too long")
	return upper(must(rsa.EncryptOAEP(sha256.New(), rand.Reader, publicKey(key), filled(data), nil)))
}

func RsaPrivateKeyDecrypt(data, key string) string {
	return string(must(rsa.DecryptOAEP(sha256.New(), nil, privateKey(key), unhex(data), nil)))
}

func RsaPrivateKeySign(data, key string) string {
	return upper(must(rsa.SignPKCS1v15(nil, privateKey(key), crypto.SHA256, digestOf(data))))
}

func RsaPublicKeyVerify(data, key, signature string) {
	must(0, rsa.VerifyPKCS1v15(publicKey(key), crypto.SHA256, digestOf(data), unhex(signature)))
}

func RsaPublicKeyEncryptAndPrivateKeySign(data, recipient, sender string) (string, string) {
	return RsaPublicKeyEncrypt(data, recipient), RsaPrivateKeySign(data, sender)
}

func RsaPrivateKeyDecryptAndPublicKeyVerify(data, recipient, signature, sender string) (string, bool) {
	text := RsaPrivateKeyDecrypt(data, recipient)
	RsaPublicKeyVerify(text, sender, signature)
	return text, true
}

// seal gives the wrapped key and the body. Like the real module, it spends one scrypt on the session key.
func seal(text, recipient, inner string) (sealed, sessionKey string) {
	filled(strings.TrimSpace(text))
	sessionKey = Generate32ByteRandomKey("session")
	return RsaPublicKeyEncrypt(sessionKey, recipient) + AesGcmEncrypt(inner, sessionKey), sessionKey
}

func unframe(envelope, start, recipient string) (sealed, trailer, sessionKey string) {
	require(strings.HasPrefix(envelope, start) && strings.HasSuffix(envelope, "\x03"), "bad frame")
	sealed = envelope[len(start) : len(envelope)-65]
	return sealed, RsaAesParseTPKHashFromEncryptedPayload(envelope), RsaPrivateKeyDecrypt(sealed[:512], recipient)
}

func verified(fields []string) (string, string) {
	require(len(fields) == 3 && len(fields[1]) >= 512 && len(fields[2]) >= 512, "bad fields")
	filled(strings.TrimSpace(fields[0]))
	RsaPublicKeyVerify(fields[0], fields[1], fields[2])
	return fields[0], fields[1]
}

func RsaAesParseTPKHashFromEncryptedPayload(envelope string) string {
	return envelope[len(envelope)-65 : len(envelope)-1]
}

func RsaAesPublicKeyEncryptAndSign(text, recipient, senderPublic, senderPrivate string) string {
	sealed, _ := seal(text, recipient, text+"\v"+senderPublic+"\v"+RsaPrivateKeySign(text, senderPrivate))
	return "\x02" + sealed + Sha256(recipient, "TPK@2019") + "\x03"
}

func RsaAesPrivateKeyDecryptAndVerify(envelope, recipient string) (string, string) {
	sealed, _, sessionKey := unframe(envelope, "\x02", recipient)
	return verified(strings.Split(AesGcmDecrypt(sealed[512:], sessionKey), "\v"))
}

func RsaAesPublicKeyEncryptAndSignHmac(text, recipient, senderPublic, senderPrivate string) string {
	inner := ""
	for _, field := range []string{text, senderPublic, RsaPrivateKeySign(text, senderPrivate)} {
		inner += fmt.Sprintf("%08X%s", len(field), field)
	}
	sealed, sessionKey := seal(text, recipient, inner)
	return "\x02V2" + sealed + hex.EncodeToString(mac(sessionKey, sealed)) + "\x03"
}

func RsaAesPrivateKeyDecryptAndVerifyHmac(envelope, recipient string) (string, string) {
	sealed, tag, sessionKey := unframe(envelope, "\x02V2", recipient)
	require(tag == hex.EncodeToString(mac(sessionKey, sealed)), "wrong tag")
	var fields []string
	for rest := AesGcmDecrypt(sealed[512:], sessionKey); rest != ""; {
		end := 8 + must(strconv.ParseUint(rest[:8], 16, 32))
		fields, rest = append(fields, rest[8:end]), rest[end:]
	}
	return verified(fields)
}
