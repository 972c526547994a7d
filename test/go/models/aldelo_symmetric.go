package models

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash/fnv"
	"strings"

	"golang.org/x/crypto/bcrypt"
	"golang.org/x/crypto/scrypt"
)

func upper(data []byte) string { return fmt.Sprintf("%X", data) }
func unhex(text string) []byte { return must(hex.DecodeString(string(filled(text)))) }

func filled(text string) []byte {
	require(text != "", "empty data")
	return []byte(text)
}

func block(passphrase string) cipher.Block { return must(aes.NewCipher([]byte(passphrase[:32]))) }

func aead(passphrase string) cipher.AEAD {
	return must(cipher.NewGCMWithRandomNonce(block(passphrase)))
}

func mac(key, text string) []byte {
	state := hmac.New(sha256.New, []byte(key))
	state.Write([]byte(text))
	return state.Sum(nil)
}

func AesGcmEncrypt(data, passphrase string) string {
	return upper(aead(passphrase).Seal(nil, nil, filled(data), nil))
}

func AesGcmDecrypt(data, passphrase string) string {
	return string(must(aead(passphrase).Open(nil, nil, unhex(data), nil)))
}

func AesCfbEncrypt(data, passphrase string) string {
	iv, text := randomBytes(16), filled(data)
	cipher.NewCFBEncrypter(block(passphrase), iv).XORKeyStream(text, text)
	return upper(iv) + upper(text)
}

func AesCfbDecrypt(data, passphrase string) string {
	iv, text := unhex(data[:32]), unhex(data)[16:]
	cipher.NewCFBDecrypter(block(passphrase), iv).XORKeyStream(text, text)
	return string(text)
}

func AesCbcEncrypt(data, passphrase string) string {
	iv, text := randomBytes(16), append(filled(data), make([]byte, -len(data)&15)...)
	cipher.NewCBCEncrypter(block(passphrase), iv).CryptBlocks(text, text)
	return upper(iv) + upper(text)
}

func AesCbcDecrypt(data, passphrase string) string {
	iv, text := unhex(data[:32]), unhex(data)[16:]
	cipher.NewCBCDecrypter(block(passphrase), iv).CryptBlocks(text, text)
	return strings.ReplaceAll(string(text), "\x00", "")
}

func AppendHmac(text, key string) string { return string(filled(text)) + upper(mac(key[:32], text)) }

func ValidateHmac(tagged, key string) string {
	text, tag := string(filled(tagged[:len(tagged)-64])), unhex(tagged[len(tagged)-64:])
	require(bytes.Equal(tag, mac(key[:32], text)), "wrong HMAC")
	return text
}

func FnvHashDigit(data string, limit int) int {
	state := fnv.New32a()
	state.Write([]byte(data))
	return 1 + int(state.Sum32()%uint32(max(limit, 2)-1))
}

func Md5(data, salt string) string    { digest := md5.Sum([]byte(data + salt)); return upper(digest[:]) }
func Sha256(data, salt string) string { return strings.ToUpper(string(hex256([]byte(data + salt)))) }

func Generate32ByteRandomKey(passphrase string) string {
	return upper(must(scrypt.Key(filled(passphrase), randomBytes(32), 32768, 8, 1, 32)))
}

func PasswordHash(password string, cost int) string {
	if cost <= 0 {
		cost = 13
	}
	return string(must(bcrypt.GenerateFromPassword([]byte(password), min(max(cost, 12), 31))))
}

func PasswordVerify(password, hash string) bool {
	must(bcrypt.Cost([]byte(hash)))
	return bcrypt.CompareHashAndPassword([]byte(hash), []byte(password)) == nil
}
