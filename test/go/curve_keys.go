package main

// EC and Ed25519 keys through crypto/x509. That has no secp256k1, whose containers are read here with encoding/asn1
// and checked by decred's package.

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"errors"

	"github.com/decred/dcrd/dcrec/secp256k1/v4"
)

func init() {
	functions["curves.newKey"] = newCurveKey
	functions["curves.readKey"] = readCurveKey
	functions["curves.writeKey"] = writeCurveKey
}

var nistCurves = map[string]elliptic.Curve{"P-256": elliptic.P256(), "P-384": elliptic.P384(), "P-521": elliptic.P521()}

var secp256k1ID = asn1.ObjectIdentifier{1, 3, 132, 0, 10}

func namesSecp256k1(parameters []byte) bool {
	return bytes.Equal(parameters, must(asn1.Marshal(secp256k1ID)))
}

// parseCurvePublicKey gives an *ecdsa.PublicKey, a *secp256k1.PublicKey or an ed25519.PublicKey.
func parseCurvePublicKey(spki []byte) (any, error) {
	var info struct {
		Algorithm pkix.AlgorithmIdentifier
		Point     asn1.BitString
	}
	if _, err := asn1.Unmarshal(spki, &info); err == nil && namesSecp256k1(info.Algorithm.Parameters.FullBytes) {
		return secp256k1.ParsePubKey(info.Point.Bytes)
	}
	return x509.ParsePKIXPublicKey(spki)
}

// parseCurvePrivateKey reads PKCS#8 or SEC 1, and gives the private counterpart of one of those types.
func parseCurvePrivateKey(der []byte) (any, error) {
	if key, err := x509.ParsePKCS8PrivateKey(der); err == nil {
		return key, nil
	}
	if key, err := x509.ParseECPrivateKey(der); err == nil {
		return key, nil
	}
	var outer struct {
		Version   int
		Algorithm pkix.AlgorithmIdentifier
		Key       []byte
	}
	if _, err := asn1.Unmarshal(der, &outer); err == nil {
		der = outer.Key
	}
	var inner struct {
		Version int
		Scalar  []byte
		Curve   asn1.ObjectIdentifier `asn1:"optional,explicit,tag:0"`
		Point   asn1.BitString        `asn1:"explicit,tag:1"`
	}
	if _, err := asn1.Unmarshal(der, &inner); err != nil {
		return nil, err
	}
	key := secp256k1.PrivKeyFromBytes(inner.Scalar)
	named := inner.Curve.Equal(secp256k1ID) || namesSecp256k1(outer.Algorithm.Parameters.FullBytes)
	if !named || !bytes.Equal(inner.Point.Bytes, key.PubKey().SerializeUncompressed()) {
		return nil, errors.New("not a secp256k1 key")
	}
	return key, nil
}

func bareCurveKey(key any) ([]byte, error) {
	switch key := key.(type) {
	case interface{ Bytes() ([]byte, error) }:
		return key.Bytes()
	case *secp256k1.PrivateKey:
		return key.Serialize(), nil
	case *secp256k1.PublicKey:
		return key.SerializeUncompressed(), nil
	case ed25519.PrivateKey:
		return key, nil
	default:
		return key.(ed25519.PublicKey), nil
	}
}

// newCurveKey gives a bare private key, its public key, and that compressed.
func newCurveKey(curve string) ([]byte, []byte, []byte) {
	switch curve {
	case "Ed25519":
		public, private, _ := ed25519.GenerateKey(nil)
		return private, public, nil
	case "secp256k1":
		key := must(secp256k1.GeneratePrivateKey())
		return key.Serialize(), key.PubKey().SerializeUncompressed(), key.PubKey().SerializeCompressed()
	default:
		key := must(ecdsa.GenerateKey(nistCurves[curve], rand.Reader))
		return must(key.Bytes()), must(key.PublicKey.Bytes()), elliptic.MarshalCompressed(key.Curve, key.X, key.Y)
	}
}

// readCurveKey gives the bare key in a PEM block.
func readCurveKey(text []byte) ([]byte, error) {
	block, _ := pem.Decode(text)
	if block.Type == "PUBLIC KEY" {
		return bareCurveKey(must(parseCurvePublicKey(block.Bytes)))
	}
	return bareCurveKey(must(parseCurvePrivateKey(block.Bytes)))
}

// writeCurveKey gives the PEM of a bare private key, or for the format spki that of its public key.
func writeCurveKey(curve, format string, bare []byte) string {
	var private, public any
	if curve == "Ed25519" {
		private, public = ed25519.PrivateKey(bare), ed25519.PrivateKey(bare).Public()
	} else {
		key := must(ecdsa.ParseRawPrivateKey(nistCurves[curve], bare))
		private, public = key, key.Public()
	}
	block := &pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(private))}
	switch format {
	case "spki":
		block = &pem.Block{Type: "PUBLIC KEY", Bytes: must(x509.MarshalPKIXPublicKey(public))}
	case "sec1":
		block = &pem.Block{Type: "EC PRIVATE KEY", Bytes: must(x509.MarshalECPrivateKey(private.(*ecdsa.PrivateKey)))}
	}
	return string(pem.EncodeToMemory(block))
}
