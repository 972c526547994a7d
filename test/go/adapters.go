package main

// Calls whose Go signatures take values that JSON cannot carry.

import (
	"bytes"
	"crypto"
	"crypto/hmac"
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"hash"
	"hash/fnv"
	"io"
	"net"
	"time"

	"github.com/aileron-projects/go/zcrypto/zaes"
	"github.com/alexedwards/argon2id"
	"github.com/tjfoc/gmsm/sm2"
	gmx509 "github.com/tjfoc/gmsm/x509"
)

// must panics, which the caller of the peer sees as an error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func pemBytes(text []byte) []byte {
	block, _ := pem.Decode(text)
	return block.Bytes
}

func hmacSum(newHash func() hash.Hash, key, message []byte) []byte {
	mac := hmac.New(newHash, key)
	mac.Write(message)
	return mac.Sum(nil)
}

func fnv1a32(data []byte) uint32 {
	state := fnv.New32a()
	state.Write(data)
	return state.Sum32()
}

func encodeBase64(variant string, data []byte) string {
	return map[string]*base64.Encoding{
		"std": base64.StdEncoding, "url": base64.URLEncoding,
		"rawStd": base64.RawStdEncoding, "rawUrl": base64.RawURLEncoding,
	}[variant].EncodeToString(data)
}

func copyStream(mode string, key, iv, data []byte) ([]byte, error) {
	var output bytes.Buffer
	copier := map[string]func(key, iv []byte, dst io.Writer, src io.Reader) error{"ctr": zaes.CopyCTR, "ofb": zaes.CopyOFB}
	err := copier[mode](key, iv, &output, bytes.NewReader(data))
	return output.Bytes(), err
}

func createArgon2idHash(password string, time, memory uint32, threads uint8, saltLength, keyLength uint32) (string, error) {
	return argon2id.CreateHash(password, &argon2id.Params{
		Iterations: time, Memory: memory, Parallelism: threads, SaltLength: saltLength, KeyLength: keyLength,
	})
}

func pkcs8Key(text []byte) *rsa.PrivateKey {
	return must(x509.ParsePKCS8PrivateKey(pemBytes(text))).(*rsa.PrivateKey)
}

func rsaEncryptOaep(newHash func() hash.Hash, spki, message, label []byte) ([]byte, error) {
	key := must(x509.ParsePKIXPublicKey(pemBytes(spki))).(*rsa.PublicKey)
	return rsa.EncryptOAEP(newHash(), rand.Reader, key, message, label)
}

func rsaDecryptOaep(newHash func() hash.Hash, pkcs8, ciphertext, label []byte) ([]byte, error) {
	return rsa.DecryptOAEP(newHash(), nil, pkcs8Key(pkcs8), ciphertext, label)
}

// rsaSign takes the hash by Go's name for it, such as SHA3-256.
func rsaSign(hashName string, pkcs8, message []byte) ([]byte, error) {
	for id := crypto.MD4; id <= crypto.BLAKE2b_512; id++ {
		if id.String() == hashName {
			state := id.New()
			state.Write(message)
			return rsa.SignPKCS1v15(nil, pkcs8Key(pkcs8), id, state.Sum(nil))
		}
	}
	return nil, fmt.Errorf("no hash is named %s", hashName)
}

var sm2Orders = map[string]int{"c1c3c2": sm2.C1C3C2, "c1c2c3": sm2.C1C2C3}

func sm2Key(scalar []byte) *sm2.PrivateKey {
	return must(gmx509.ReadPrivateKeyFromHex(fmt.Sprintf("%x", scalar)))
}

func sm2Encrypt(order string, publicKey, message []byte) ([]byte, error) {
	return sm2.Encrypt(sm2.Decompress(publicKey), message, rand.Reader, sm2Orders[order])
}

func sm2Decrypt(order string, scalar, ciphertext []byte) ([]byte, error) {
	return sm2.Decrypt(sm2Key(scalar), ciphertext, sm2Orders[order])
}

func sm2PublicKeyPem(scalar []byte) ([]byte, error) {
	return gmx509.WritePublicKeyToPem(&sm2Key(scalar).PublicKey)
}

func sm2PrivateKeyPem(scalar []byte) ([]byte, error) {
	return gmx509.WritePrivateKeyToPem(sm2Key(scalar), nil)
}

type certificateSummary struct {
	Subject, Algorithm, Usage, Extensions string
	Hosts                                 []string
	Days                                  float64
	IsCA                                  bool
}

// describeCertificate fails unless the certificate is signed by its own key and belongs with the private key.
func describeCertificate(certPem, keyPem []byte) (certificateSummary, error) {
	cert := must(tls.X509KeyPair(certPem, keyPem)).Leaf
	summary := certificateSummary{
		Subject:   cert.Subject.String(),
		Algorithm: cert.SignatureAlgorithm.String(),
		Usage:     fmt.Sprintf("%d %d", cert.KeyUsage, cert.ExtKeyUsage),
		Hosts:     cert.DNSNames,
		Days:      cert.NotAfter.Sub(cert.NotBefore).Hours() / 24,
		IsCA:      cert.IsCA,
	}
	for _, address := range cert.IPAddresses {
		summary.Hosts = append(summary.Hosts, address.String())
	}
	for _, extension := range cert.Extensions {
		summary.Extensions += fmt.Sprintf("%v %v %x; ", extension.Id, extension.Critical, extension.Value)
	}
	return summary, cert.CheckSignature(cert.SignatureAlgorithm, cert.RawTBSCertificate, cert.Signature)
}

// dialTls connects to a port on loopback, trusting only the given certificate, and returns what the server says.
func dialTls(port int, serverName string, certPem []byte) ([]byte, error) {
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM(certPem)
	config := &tls.Config{RootCAs: roots, ServerName: serverName}
	connection, err := tls.DialWithDialer(&net.Dialer{Timeout: time.Minute}, "tcp", fmt.Sprintf("127.0.0.1:%d", port), config)
	if err != nil {
		return nil, err
	}
	defer connection.Close()
	return io.ReadAll(connection)
}
