package main

// Encrypted private keys, on crypto/x509, youmark/pkcs8 and gmsm.

import (
	"crypto"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/pem"
	"errors"

	"github.com/tjfoc/gmsm/sm2"
	gmx509 "github.com/tjfoc/gmsm/x509"
	"github.com/youmark/pkcs8"
)

func init() {
	functions["keys.Generate"] = generatePkcs8
	functions["keys.EncryptPEMBlock"] = encryptProcType
	functions["keys.EncryptPKCS8"] = encryptPbes2
	functions["keys.GenerateSM2"] = generateSavedSm2
	functions["root.decryptPrivateKey"] = decryptSavedKey
}

func generatePkcs8(kind string) ([]byte, error) {
	var key any
	var err error
	switch kind {
	case "RSA":
		key, err = rsa.GenerateKey(rand.Reader, 1024)
	case "Ed25519":
		_, key, err = ed25519.GenerateKey(rand.Reader)
	case "X25519":
		key, err = ecdh.X25519().GenerateKey(rand.Reader)
	default:
		curves := map[string]elliptic.Curve{"P-224": elliptic.P224(), "P-256": elliptic.P256(), "P-384": elliptic.P384(), "P-521": elliptic.P521()}
		key, err = ecdsa.GenerateKey(curves[kind], rand.Reader)
	}
	if err != nil {
		return nil, err
	}
	return x509.MarshalPKCS8PrivateKey(key)
}

// encryptProcType writes PKCS#1 or SEC 1 where the key has such a form.
func encryptProcType(der, password []byte, cipher string) (string, error) {
	key, err := x509.ParsePKCS8PrivateKey(der)
	label := "PRIVATE KEY"
	switch key := key.(type) {
	case *rsa.PrivateKey:
		label, der = "RSA PRIVATE KEY", x509.MarshalPKCS1PrivateKey(key)
	case *ecdsa.PrivateKey:
		label = "EC PRIVATE KEY"
		der, err = x509.MarshalECPrivateKey(key)
	}
	if err != nil {
		return "", err
	}
	ciphers := map[string]x509.PEMCipher{
		"DES": x509.PEMCipherDES, "3DES": x509.PEMCipher3DES,
		"AES128": x509.PEMCipherAES128, "AES192": x509.PEMCipherAES192, "AES256": x509.PEMCipherAES256,
	}
	block, err := x509.EncryptPEMBlock(rand.Reader, label, der, password, ciphers[cipher])
	if err != nil {
		return "", err
	}
	return string(pem.EncodeToMemory(block)), nil
}

func encryptPbes2(der, password []byte, cipher, kdf string) (string, error) {
	key, err := x509.ParsePKCS8PrivateKey(der)
	if err != nil {
		return "", err
	}
	ciphers := map[string]pkcs8.Cipher{
		"3DES": pkcs8.TripleDESCBC, "AES128": pkcs8.AES128CBC, "AES192": pkcs8.AES192CBC, "AES256": pkcs8.AES256CBC,
		"AES128GCM": pkcs8.AES128GCM, "AES192GCM": pkcs8.AES192GCM, "AES256GCM": pkcs8.AES256GCM,
	}
	options := map[string]*pkcs8.Opts{
		"default": pkcs8.DefaultOpts,
		"sha1":    {Cipher: ciphers[cipher], KDFOpts: pkcs8.PBKDF2Opts{SaltSize: 8, IterationCount: 130, HMACHash: crypto.SHA1}},
		"sha256":  {Cipher: ciphers[cipher], KDFOpts: pkcs8.PBKDF2Opts{SaltSize: 16, IterationCount: 300, HMACHash: crypto.SHA256}},
		"scrypt":  {Cipher: ciphers[cipher], KDFOpts: pkcs8.ScryptOpts{SaltSize: 16, CostParameter: 128, BlockSize: 3, ParallelizationParameter: 2}},
	}
	encrypted, err := pkcs8.MarshalPrivateKey(key, password, options[kdf])
	return string(pem.EncodeToMemory(&pem.Block{Type: "ENCRYPTED PRIVATE KEY", Bytes: encrypted})), err
}

// generateSavedSm2 gives one key in every form that gmsm saves: the private ones, the encrypted one, the public ones.
func generateSavedSm2(password []byte) ([]string, string, []string, error) {
	key, err := sm2.GenerateKey(rand.Reader)
	if err != nil {
		return nil, "", nil, err
	}
	plain, plainErr := gmx509.WritePrivateKeyToPem(key, nil)
	encrypted, encryptedErr := gmx509.WritePrivateKeyToPem(key, password)
	public, publicErr := gmx509.WritePublicKeyToPem(&key.PublicKey)
	return []string{string(plain), gmx509.WritePrivateKeyToHex(key)}, string(encrypted),
		[]string{string(public), gmx509.WritePublicKeyToHex(&key.PublicKey)}, errors.Join(plainErr, encryptedErr, publicErr)
}

func decryptSavedKey(saved, password []byte) ([]byte, error) {
	block, _ := pem.Decode(saved)
	var key any
	var err error
	if !x509.IsEncryptedPEMBlock(block) {
		key, _, err = pkcs8.ParsePrivateKey(block.Bytes, password)
	} else if block.Bytes, err = x509.DecryptPEMBlock(block, password); err == nil {
		switch block.Type {
		case "RSA PRIVATE KEY":
			key, err = x509.ParsePKCS1PrivateKey(block.Bytes)
		case "EC PRIVATE KEY":
			key, err = x509.ParseECPrivateKey(block.Bytes)
		default:
			key, err = x509.ParsePKCS8PrivateKey(block.Bytes)
		}
	}
	if err != nil {
		return nil, err
	}
	return x509.MarshalPKCS8PrivateKey(key)
}
