// Key pairs in printed Go. The root reads a key in any form with one call, where Go has a parser for each container.
import { type Data, type EcCurve, toUtf8 } from '../../../index.js';
import { unlessRefused } from '../model/scope.js';
import { goTerm, type Helper, type Term } from '../model/term.js';
import { toData } from './bytes.js';

const KEY_BYTES: Helper = {
  go: `// keyBytes gives the bytes of a key in PEM, hex or base64, or as they are.
func keyBytes(saved []byte) []byte {
	for block, rest := pem.Decode(saved); block != nil; block, rest = pem.Decode(rest) {
		if block.Type != "EC PARAMETERS" {
			return block.Bytes
		}
	}
	text := strings.Trim(string(saved), " \\t\\r\\n\\"\\ufeff")
	if key, err := hex.DecodeString(strings.TrimPrefix(text, "0x")); err == nil {
		return key
	}
	text = strings.NewReplacer("-", "+", "_", "/", "=", "").Replace(text)
	if key, err := base64.RawStdEncoding.DecodeString(text); err == nil {
		return key
	}
	return saved
}`,
};

const PARSE_KEY: Helper = {
  go: `// parseKey reads a key in any container of x509. A bare key stays bytes.
func parseKey(saved []byte) any {
	der := keyBytes(saved)
	if key, err := x509.ParsePKIXPublicKey(der); err == nil {
		return key
	}
	if key, err := x509.ParsePKCS8PrivateKey(der); err == nil {
		return key
	}
	if key, err := x509.ParsePKCS1PrivateKey(der); err == nil {
		return key
	}
	if key, err := x509.ParsePKCS1PublicKey(der); err == nil {
		return key
	}
	if key, err := x509.ParseECPrivateKey(der); err == nil {
		return key
	}
	if certificate, err := x509.ParseCertificate(der); err == nil {
		return certificate.PublicKey
	}
	return der
}`,
};

const FROM_JWK: Helper = {
  go: `// fromJWK gives an RSA key as DER and a key on a curve as bare bytes. What is no JWK stays as it is.
func fromJWK(saved []byte, isPrivate bool) []byte {
	var jwk struct{ N, E, D, P, Q, X, Y string }
	if json.Unmarshal(saved, &jwk) != nil {
		return saved
	}
	decode := func(field string) []byte {
		out, _ := base64.RawURLEncoding.DecodeString(field) // The key is checked when it is parsed.
		return out
	}
	number := func(field string) *big.Int { return new(big.Int).SetBytes(decode(field)) }
	public := rsa.PublicKey{N: number(jwk.N), E: int(number(jwk.E).Int64())}
	switch {
	case jwk.N != "" && isPrivate && jwk.Q != "":
		primes := []*big.Int{number(jwk.P), number(jwk.Q)}
		return x509.MarshalPKCS1PrivateKey(&rsa.PrivateKey{PublicKey: public, D: number(jwk.D), Primes: primes})
	case jwk.N != "":
		return x509.MarshalPKCS1PublicKey(&public)
	case isPrivate:
		return decode(jwk.D)
	case jwk.Y != "":
		return slices.Concat([]byte{4}, decode(jwk.X), decode(jwk.Y))
	}
	return decode(jwk.X)
}`,
};

const BARE_SCALAR: Helper = {
  go: `// bareScalar gives the number of a private key in PKCS#8, in SEC 1, or by itself.
func bareScalar(saved []byte) []byte {
	der := keyBytes(saved)
	var pkcs8 struct {
		Version   int
		Algorithm asn1.RawValue
		Key       []byte
	}
	if _, err := asn1.Unmarshal(der, &pkcs8); err == nil {
		der = pkcs8.Key
	}
	var sec1 struct {
		Version int
		Key     []byte
	}
	if _, err := asn1.Unmarshal(der, &sec1); err == nil {
		return sec1.Key
	}
	return der
}`,
};

const BARE_POINT: Helper = {
  go: `// barePoint gives the point of a public key in SPKI, or by itself.
func barePoint(saved []byte) []byte {
	der := keyBytes(saved)
	var spki struct {
		Algorithm asn1.RawValue
		Point     asn1.BitString
	}
	if _, err := asn1.Unmarshal(der, &spki); err == nil {
		return spki.Point.Bytes
	}
	if len(der) == 64 {
		return append([]byte{4}, der...)
	}
	return der
}`,
};

const PARSED = [PARSE_KEY, KEY_BYTES];
const SCALAR = [BARE_SCALAR, KEY_BYTES];

const SECP256K1_PRIVATE = `func secp256k1PrivateKey(saved []byte) (*ecdsa.PrivateKey, error) {
	scalar := bareScalar(saved)
	if len(scalar) != 32 {
		return nil, errors.New("the key is no secp256k1 private key")
	}
	return secp256k1.PrivKeyFromBytes(scalar).ToECDSA(), nil
}`;

const SM2_PRIVATE = `func sm2PrivateKey(saved []byte) (*sm2.PrivateKey, error) {
	return gmx509.ReadPrivateKeyFromHex(hex.EncodeToString(bareScalar(saved)))
}`;

/** Each function's text, and the helpers that it calls. */
const PARSERS = {
  rsaPublicKey: [
    `func rsaPublicKey(saved []byte) (*rsa.PublicKey, error) {
	switch key := parseKey(saved).(type) {
	case *rsa.PublicKey:
		return key, nil
	case *rsa.PrivateKey:
		return &key.PublicKey, nil
	}
	return nil, errors.New("the key is no RSA key")
}`,
    ...PARSED,
  ],
  rsaPrivateKey: [
    `func rsaPrivateKey(saved []byte) (*rsa.PrivateKey, error) {
	if key, ok := parseKey(saved).(*rsa.PrivateKey); ok {
		return key, nil
	}
	return nil, errors.New("the key is no RSA private key")
}`,
    ...PARSED,
  ],
  ecPublicKey: [
    `func ecPublicKey(saved []byte, curve elliptic.Curve) (*ecdsa.PublicKey, error) {
	switch key := parseKey(saved).(type) {
	case *ecdsa.PublicKey:
		return key, nil
	case *ecdsa.PrivateKey:
		return &key.PublicKey, nil
	case []byte:
		if x, y := elliptic.UnmarshalCompressed(curve, key); x != nil {
			return &ecdsa.PublicKey{Curve: curve, X: x, Y: y}, nil
		}
		if len(key)%2 == 0 {
			key = append([]byte{4}, key...)
		}
		return ecdsa.ParseUncompressedPublicKey(curve, key)
	}
	return nil, errors.New("the key is no EC key")
}`,
    ...PARSED,
  ],
  ecPrivateKey: [
    `func ecPrivateKey(saved []byte, curve elliptic.Curve) (*ecdsa.PrivateKey, error) {
	switch key := parseKey(saved).(type) {
	case *ecdsa.PrivateKey:
		return key, nil
	case []byte:
		return ecdsa.ParseRawPrivateKey(curve, key)
	}
	return nil, errors.New("the key is no EC private key")
}`,
    ...PARSED,
  ],
  secp256k1PublicKey: [
    `func secp256k1PublicKey(saved []byte) (*ecdsa.PublicKey, error) {
	if private, err := secp256k1PrivateKey(saved); err == nil {
		return &private.PublicKey, nil
	}
	key, err := secp256k1.ParsePubKey(barePoint(saved))
	if err != nil {
		return nil, err
	}
	return key.ToECDSA(), nil
}`,
    { go: SECP256K1_PRIVATE },
    BARE_POINT,
    ...SCALAR,
  ],
  secp256k1PrivateKey: [SECP256K1_PRIVATE, ...SCALAR],
  ed25519PublicKey: [
    `func ed25519PublicKey(saved []byte) (ed25519.PublicKey, error) {
	switch key := parseKey(saved).(type) {
	case ed25519.PublicKey:
		return key, nil
	case ed25519.PrivateKey:
		return key.Public().(ed25519.PublicKey), nil
	case []byte:
		if len(key) == ed25519.PublicKeySize {
			return key, nil
		}
	}
	return nil, errors.New("the key is no Ed25519 key")
}`,
    ...PARSED,
  ],
  ed25519PrivateKey: [
    `func ed25519PrivateKey(saved []byte) (ed25519.PrivateKey, error) {
	switch key := parseKey(saved).(type) {
	case ed25519.PrivateKey:
		return key, nil
	case []byte:
		if len(key) == ed25519.SeedSize || len(key) == ed25519.PrivateKeySize {
			return ed25519.NewKeyFromSeed(key[:ed25519.SeedSize]), nil
		}
	}
	return nil, errors.New("the key is no Ed25519 private key")
}`,
    ...PARSED,
  ],
  x25519PrivateKey: [
    `func x25519PrivateKey(saved []byte) (*ecdh.PrivateKey, error) {
	if key, err := x509.ParsePKCS8PrivateKey(keyBytes(saved)); err == nil {
		if private, ok := key.(*ecdh.PrivateKey); ok {
			return private, nil
		}
	}
	return ecdh.X25519().NewPrivateKey(keyBytes(saved))
}`,
    KEY_BYTES,
  ],
  sm2PublicKey: [
    `func sm2PublicKey(saved []byte) (*sm2.PublicKey, error) {
	if len(bareScalar(saved)) > 32 {
		return gmx509.ReadPublicKeyFromHex(hex.EncodeToString(barePoint(saved)))
	}
	private, err := sm2PrivateKey(saved)
	if err != nil {
		return nil, err
	}
	return &private.PublicKey, nil
}`,
    { go: SM2_PRIVATE },
    BARE_POINT,
    ...SCALAR,
  ],
  sm2PrivateKey: [SM2_PRIVATE, ...SCALAR],
} satisfies Record<string, [string, ...Helper[]]>;

export type GoKeyKind = Exclude<keyof typeof PARSERS, `secp256k1${string}`>;

function isJwk(sample: Data): boolean {
  const text = typeof sample === 'string' ? sample : unlessRefused(() => toUtf8(sample));
  return /^\s*\{/.test(text ?? '');
}

/** For a term's `inGo`: the key as its Go type. `sample` is the key that was diagnosed, and an EC key needs its `curve`. */
export function keyInGo<T>(kind: GoKeyKind, saved: Term<Data>, sample: Data, curve?: EcCurve): Term<T> {
  const name = curve === 'secp256k1' ? (kind.replace('ec', curve) as keyof typeof PARSERS) : kind;
  const [go, ...called] = PARSERS[name];
  const onCurve = curve && name === kind ? `, elliptic.${curve.replace('-', '')}()` : '';
  const bytes = (code: string): string => (isJwk(sample) ? `fromJWK(${code}, ${kind.includes('Private')})` : code);
  const helpers = [{ go }, ...called, ...(isJwk(sample) ? [FROM_JWK] : [])];
  return goTerm(
    { type: 'other', hint: 'key', fails: true, helpers },
    [toData(saved)],
    (code) => `${name}(${bytes(code)}${onCurve})`,
  );
}
