package main

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"log"
	"reflect"

	"cryptoparity/peer/models"
	"github.com/aileron-projects/go/zcrypto/zaes"
	"github.com/aileron-projects/go/zcrypto/zargon2"
	"github.com/aileron-projects/go/zcrypto/zbcrypt"
	"github.com/alexedwards/argon2id"
	doraemon "github.com/doraemonkeys/doraemon/crypto"
	"github.com/hashicorp/vault/shamir"
	"github.com/tjfoc/gmsm/sm3"
	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/bcrypt"
	"golang.org/x/crypto/blake2b"
	"golang.org/x/crypto/blake2s"
	"golang.org/x/crypto/hkdf"
	"golang.org/x/crypto/md4"
	"golang.org/x/crypto/pbkdf2"
	"golang.org/x/crypto/ripemd160"
	"golang.org/x/crypto/scrypt"
	"golang.org/x/crypto/sha3"
)

func lookUp(name string) reflect.Value {
	function, found := functions[name]
	if !found {
		log.Fatalf("the peer has no function %s", name)
	}
	return reflect.ValueOf(function)
}

var functions = map[string]any{
	"argon2.IDKey":                    argon2.IDKey,
	"argon2.Key":                      argon2.Key,
	"bcrypt.GenerateFromPassword":     bcrypt.GenerateFromPassword,
	"bcrypt.CompareHashAndPassword":   bcrypt.CompareHashAndPassword,
	"bcrypt.Cost":                     bcrypt.Cost,
	"scrypt.Key":                      scrypt.Key,
	"pbkdf2.Key":                      pbkdf2.Key,
	"hkdf.New":                        hkdf.New,
	"hkdf.Extract":                    hkdf.Extract,
	"hkdf.Expand":                     hkdf.Expand,
	"blake2b.New":                     blake2b.New,
	"blake2b.New256":                  blake2b.New256,
	"blake2b.New384":                  blake2b.New384,
	"blake2b.New512":                  blake2b.New512,
	"blake2b.NewXOF":                  blake2b.NewXOF,
	"blake2b.Sum256":                  blake2b.Sum256,
	"blake2b.Sum384":                  blake2b.Sum384,
	"blake2b.Sum512":                  blake2b.Sum512,
	"blake2s.New128":                  blake2s.New128,
	"blake2s.New256":                  blake2s.New256,
	"blake2s.NewXOF":                  blake2s.NewXOF,
	"blake2s.Sum256":                  blake2s.Sum256,
	"sha3.New224":                     sha3.New224,
	"sha3.New256":                     sha3.New256,
	"sha3.New384":                     sha3.New384,
	"sha3.New512":                     sha3.New512,
	"sha3.Sum224":                     sha3.Sum224,
	"sha3.Sum256":                     sha3.Sum256,
	"sha3.Sum384":                     sha3.Sum384,
	"sha3.Sum512":                     sha3.Sum512,
	"sha3.NewLegacyKeccak256":         sha3.NewLegacyKeccak256,
	"sha3.NewLegacyKeccak512":         sha3.NewLegacyKeccak512,
	"sha3.NewShake128":                sha3.NewShake128,
	"sha3.NewShake256":                sha3.NewShake256,
	"sha3.NewCShake128":               sha3.NewCShake128,
	"sha3.NewCShake256":               sha3.NewCShake256,
	"sha3.ShakeSum128":                sha3.ShakeSum128,
	"sha3.ShakeSum256":                sha3.ShakeSum256,
	"md4.New":                         md4.New,
	"md5.New":                         md5.New,
	"ripemd160.New":                   ripemd160.New,
	"sha1.New":                        sha1.New,
	"sha1.Sum":                        sha1.Sum,
	"sha256.New":                      sha256.New,
	"sha256.New224":                   sha256.New224,
	"sha256.Sum256":                   sha256.Sum256,
	"sha256.Sum224":                   sha256.Sum224,
	"sha512.New":                      sha512.New,
	"sha512.New384":                   sha512.New384,
	"sha512.New512_224":               sha512.New512_224,
	"sha512.New512_256":               sha512.New512_256,
	"sha512.Sum512":                   sha512.Sum512,
	"sha512.Sum384":                   sha512.Sum384,
	"sha512.Sum512_224":               sha512.Sum512_224,
	"sha512.Sum512_256":               sha512.Sum512_256,
	"doraemon.BcryptHash":             doraemon.BcryptHash,
	"doraemon.BcryptHash2":            doraemon.BcryptHash2,
	"doraemon.BcryptMatch":            doraemon.BcryptMatch,
	"doraemon.BcryptMatch2":           doraemon.BcryptMatch2,
	"doraemon.GenerateKeyPair":        doraemon.GenerateKeyPair,
	"doraemon.GenerateRSAKey":         doraemon.GenerateRSAKey,
	"doraemon.GenerateSM2Key":         doraemon.GenerateSM2Key,
	"doraemon.NewAESCBC":              doraemon.NewAESCBC,
	"doraemon.NewAESCBC2":             doraemon.NewAESCBC2,
	"doraemon.NewAESCBCFromHex":       doraemon.NewAESCBCFromHex,
	"doraemon.NewAESCBCFromHex2":      doraemon.NewAESCBCFromHex2,
	"doraemon.NewAESCrypt":            doraemon.NewAESCrypt,
	"doraemon.NewAESCryptFromHex":     doraemon.NewAESCryptFromHex,
	"doraemon.NewAESGCM":              doraemon.NewAESGCM,
	"doraemon.NewAESGCMFromHex":       doraemon.NewAESGCMFromHex,
	"doraemon.PKCS7Padding":           doraemon.PKCS7Padding,
	"doraemon.PKCS7UnPadding":         doraemon.PKCS7UnPadding,
	"doraemon.RSA_DecryptOAEP":        doraemon.RSA_DecryptOAEP,
	"doraemon.RSA_DecryptPKCS1v15":    doraemon.RSA_DecryptPKCS1v15,
	"doraemon.RSA_EncryptOAEP":        doraemon.RSA_EncryptOAEP,
	"doraemon.RSA_EncryptPKCS1v15":    doraemon.RSA_EncryptPKCS1v15,
	"doraemon.RandNByte":              doraemon.RandNByte,
	"doraemon.RsaSignPKCS1v15":        doraemon.RsaSignPKCS1v15,
	"doraemon.RsaVerifyPKCS1v15":      doraemon.RsaVerifyPKCS1v15,
	"doraemon.SM2DecryptAsn1":         doraemon.SM2DecryptAsn1,
	"doraemon.SM2EncryptAsn1":         doraemon.SM2EncryptAsn1,
	"zaes.EncryptGCM":                 zaes.EncryptGCM,
	"zaes.DecryptGCM":                 zaes.DecryptGCM,
	"zaes.EncryptCBC":                 zaes.EncryptCBC,
	"zaes.DecryptCBC":                 zaes.DecryptCBC,
	"zaes.EncryptCFB":                 zaes.EncryptCFB,
	"zaes.DecryptCFB":                 zaes.DecryptCFB,
	"zaes.EncryptCTR":                 zaes.EncryptCTR,
	"zaes.DecryptCTR":                 zaes.DecryptCTR,
	"zaes.EncryptOFB":                 zaes.EncryptOFB,
	"zaes.DecryptOFB":                 zaes.DecryptOFB,
	"aileron.NewBCrypt":               zbcrypt.New,
	"aileron.NewArgon2id":             zargon2.NewArgon2id,
	"aileron.NewArgon2i":              zargon2.NewArgon2i,
	"aileron.PadPKCS7":                padPKCS7,
	"aileron.UnpadPKCS7":              unpadPKCS7,
	"aileron.PadISO7816":              padISO7816,
	"aileron.UnpadISO7816":            unpadISO7816,
	"aileron.PadISO10126":             padISO10126,
	"aileron.UnpadISO10126":           unpadISO10126,
	"shamir.Split":                    shamir.Split,
	"shamir.Combine":                  shamir.Combine,
	"argon2id.ComparePasswordAndHash": argon2id.ComparePasswordAndHash,
	"argon2id.CreateHash":             createArgon2idHash,
	"sm3.New":                         sm3.New,
	"std.hmacSum":                     hmacSum,
	"std.fnv1a32":                     fnv1a32,
	"std.encodeBase64":                encodeBase64,
	"std.copyStream":                  copyStream,
	"std.rsaEncryptOaep":              rsaEncryptOaep,
	"std.rsaDecryptOaep":              rsaDecryptOaep,
	"std.rsaSign":                     rsaSign,
	"std.sm2Encrypt":                  sm2Encrypt,
	"std.sm2Decrypt":                  sm2Decrypt,
	"std.sm2PublicKeyPem":             sm2PublicKeyPem,
	"std.sm2PrivateKeyPem":            sm2PrivateKeyPem,
	"std.describeCertificate":         describeCertificate,
	"std.dialTls":                     dialTls,

	// These three modules are not dependencies: see package models.
	"delium.D256":                                   models.D256,
	"delium.D512":                                   models.D512,
	"delium.D256C":                                  models.D256C,
	"delium.D512C":                                  models.D512C,
	"entanglement.SecretShare":                      models.SecretShare,
	"entanglement.SecretShareDeterministic":         models.SecretShareDeterministic,
	"entanglement.SecretReconstruct":                models.SecretReconstruct,
	"entanglement.ComputeBinding":                   models.ComputeBinding,
	"entanglement.CreateCommitment":                 models.CreateCommitment,
	"entanglement.VerifyCommitment":                 models.VerifyCommitment,
	"entanglement.GenerateNIZKProof":                models.GenerateNIZKProof,
	"entanglement.VerifyNIZKProof":                  models.VerifyNIZKProof,
	"entanglement.SerializeNIZKProof":               models.SerializeNIZKProof,
	"entanglement.DeserializeNIZKProof":             models.DeserializeNIZKProof,
	"aldelo.AesGcmEncrypt":                          models.AesGcmEncrypt,
	"aldelo.AesGcmDecrypt":                          models.AesGcmDecrypt,
	"aldelo.AesCfbEncrypt":                          models.AesCfbEncrypt,
	"aldelo.AesCfbDecrypt":                          models.AesCfbDecrypt,
	"aldelo.AesCbcEncrypt":                          models.AesCbcEncrypt,
	"aldelo.AesCbcDecrypt":                          models.AesCbcDecrypt,
	"aldelo.AppendHmac":                             models.AppendHmac,
	"aldelo.ValidateHmac":                           models.ValidateHmac,
	"aldelo.FnvHashDigit":                           models.FnvHashDigit,
	"aldelo.Generate32ByteRandomKey":                models.Generate32ByteRandomKey,
	"aldelo.Md5":                                    models.Md5,
	"aldelo.Sha256":                                 models.Sha256,
	"aldelo.PasswordHash":                           models.PasswordHash,
	"aldelo.PasswordVerify":                         models.PasswordVerify,
	"aldelo.RsaCreateKey":                           models.RsaCreateKey,
	"aldelo.RsaPublicKeyEncrypt":                    models.RsaPublicKeyEncrypt,
	"aldelo.RsaPrivateKeyDecrypt":                   models.RsaPrivateKeyDecrypt,
	"aldelo.RsaPrivateKeySign":                      models.RsaPrivateKeySign,
	"aldelo.RsaPublicKeyVerify":                     models.RsaPublicKeyVerify,
	"aldelo.RsaPublicKeyEncryptAndPrivateKeySign":   models.RsaPublicKeyEncryptAndPrivateKeySign,
	"aldelo.RsaPrivateKeyDecryptAndPublicKeyVerify": models.RsaPrivateKeyDecryptAndPublicKeyVerify,
	"aldelo.RsaAesPublicKeyEncryptAndSign":          models.RsaAesPublicKeyEncryptAndSign,
	"aldelo.RsaAesPrivateKeyDecryptAndVerify":       models.RsaAesPrivateKeyDecryptAndVerify,
	"aldelo.RsaAesPublicKeyEncryptAndSignHmac":      models.RsaAesPublicKeyEncryptAndSignHmac,
	"aldelo.RsaAesPrivateKeyDecryptAndVerifyHmac":   models.RsaAesPrivateKeyDecryptAndVerifyHmac,
	"aldelo.RsaAesParseTPKHashFromEncryptedPayload": models.RsaAesParseTPKHashFromEncryptedPayload,
}
