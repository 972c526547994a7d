// Every symbol of the Go packages' documentation. Types have no value to import, so the compiler is asked.
// @module-tag native
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import * as packages from '../../support/packages.mjs';

const VALUES = {
  aileron: `ErrBlockSize ErrDataLength ErrPaddingSize Copy MustNil PadISO10126 PadISO7816 PadPKCS7 UnpadISO10126
    UnpadISO7816 UnpadPKCS7`,
  aldelo: `AesCbcDecrypt AesCbcEncrypt AesCfbDecrypt AesCfbEncrypt AesGcmDecrypt AesGcmEncrypt AppendHmac FnvHashDigit
    Generate32ByteRandomKey Md5 PasswordHash PasswordVerify RsaAesParseTPKHashFromEncryptedPayload
    RsaAesPrivateKeyDecryptAndVerify RsaAesPrivateKeyDecryptAndVerifyHmac RsaAesPublicKeyEncryptAndSign
    RsaAesPublicKeyEncryptAndSignHmac RsaCreateKey RsaPrivateKeyDecrypt RsaPrivateKeyDecryptAndPublicKeyVerify
    RsaPrivateKeySign RsaPublicKeyEncrypt RsaPublicKeyEncryptAndPrivateKeySign RsaPublicKeyVerify Sha256 ValidateHmac`,
  argon2: 'Version IDKey Key',
  bcrypt: `MinCost MaxCost DefaultCost ErrHashTooShort ErrMismatchedHashAndPassword ErrPasswordTooLong
    GenerateFromPassword CompareHashAndPassword Cost HashVersionTooNewError InvalidCostError InvalidHashPrefixError`,
  blake2b: 'BlockSize Size Size384 Size256 OutputLengthUnknown New New256 New384 New512 Sum256 Sum384 Sum512 NewXOF',
  blake2s: 'BlockSize Size Size128 OutputLengthUnknown New128 New256 Sum256 NewXOF',
  delium: 'D256 D256C D512 D512C',
  doraemon: `BcryptHash BcryptHash2 BcryptMatch BcryptMatch2 GenCertificate GenerateKeyPair GenerateRSAKey
    GenerateRandomSeed GenerateSM2Key GenerateTLSConfig LoadX509KeyPairTLSConfig PKCS7Padding PKCS7UnPadding
    RSA_DecryptOAEP RSA_DecryptPKCS1v15 RSA_EncryptOAEP RSA_EncryptPKCS1v15 RandNByte RsaSignPKCS1v15 RsaVerifyPKCS1v15
    SM2DecryptAsn1 SM2EncryptAsn1 AESCBC NewAESCBC NewAESCBCFromHex AESCBC2 NewAESCBC2 NewAESCBCFromHex2 AESGCM
    NewAESGCM NewAESGCMFromHex CbcAESCrypt NewAESCrypt NewAESCryptFromHex`,
  entanglement: `DomainShare DomainCommit DomainBind DomainNIZK ComputeBinding DeserializeNIZKProof GenerateNIZKProof
    SecretReconstruct SecretShare SecretShareDeterministic SerializeNIZKProof VerifyCommitment VerifyNIZKProof
    CreateCommitment`,
  hkdf: 'New Extract Expand',
  md4: 'BlockSize Size New',
  pbkdf2: 'Key',
  ripemd160: 'BlockSize Size New',
  scrypt: 'Key',
  sha1: 'BlockSize Size New Sum',
  sha256: 'BlockSize Size Size224 New New224 Sum224 Sum256',
  sha3: `New224 New256 New384 New512 Sum224 Sum256 Sum384 Sum512 NewLegacyKeccak256 NewLegacyKeccak512 ShakeSum128
    ShakeSum256 NewShake128 NewShake256 NewCShake128 NewCShake256`,
  sha512: 'BlockSize Size Size224 Size256 Size384 New New384 New512_224 New512_256 Sum384 Sum512 Sum512_224 Sum512_256',
};

const TYPES = {
  aileron: {
    ...Object.fromEntries(
      'CompareSumFunc DecryptFunc EncryptFunc EqualSumFunc HMACCompareSumFunc HMACEqualSumFunc HMACSumFunc SumFunc'
        .split(' ')
        .map((name) => [name, '']),
    ),
    PWHasher: 'Sum Equal Compare',
  },
  bcrypt: { HashVersionTooNewError: 'Error', InvalidCostError: 'Error', InvalidHashPrefixError: 'Error' },
  blake2b: { XOF: 'Write Read Clone Reset' },
  blake2s: { XOF: 'Write Read Clone Reset' },
  delium: { D_hash: 'Byte_slice String' },
  doraemon: {
    AESCBC: 'Encrypt Decrypt BlockSize',
    AESCBC2: 'Encrypt Decrypt BlockSize',
    AESGCM: 'Encrypt EncryptAuth EncryptWithNonce Decrypt DecryptAuth NonceSize Overhead Seal Open',
    CbcAESCrypt: 'Encrypt Decrypt',
    SymmetricCipher: 'Encrypt Decrypt',
  },
  entanglement: { BindingCommitment: 'Commitment Opening', NIZKProof: 'Commitments Responses Challenge' },
  sha3: { ShakeHash: 'Write Sum Reset Size BlockSize Read Clone' },
};

const words = (list) => list.match(/\w+/g) ?? [];
const fileOf = (name) => fileURLToPath(new URL(`../../../src/go/${name}.ts`, import.meta.url));

test.each(Object.entries(VALUES))('go/%s exports every function, constant and error', (name, symbols) => {
  expect(words(symbols).filter((symbol) => packages[name][symbol] === undefined)).toEqual([]);
});

test('every type is exported with its fields and methods', { tags: 'slow' }, async () => {
  const { default: ts } = await import('typescript');
  const program = ts.createProgram(Object.keys(TYPES).map(fileOf), { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  for (const [name, types] of Object.entries(TYPES)) {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(name))));
    for (const [type, members] of Object.entries(types)) {
      const symbol = exported.find((candidate) => candidate.name === type);
      expect(symbol, `${name}.${type}`).toBeDefined();
      const present = checker
        .getDeclaredTypeOfSymbol(symbol)
        .getProperties()
        .map((property) => property.name);
      expect(present, `${name}.${type}`).toEqual(expect.arrayContaining(words(members)));
    }
  }
});

test("constants have Go's values", () => {
  const { argon2, bcrypt, blake2b, blake2s, entanglement } = packages;
  expect([argon2.Version, bcrypt.MinCost, bcrypt.MaxCost, bcrypt.DefaultCost]).toEqual([0x13, 4, 31, 10]);
  expect([blake2b.Size384, blake2b.Size256, blake2s.Size128, blake2b.OutputLengthUnknown]).toEqual([48, 32, 16, 0]);
  expect(['Share', 'Commit', 'Bind', 'NIZK'].map((name) => entanglement[`Domain${name}`])).toEqual(
    ['share', 'commit', 'bind', 'nizk'].map((name) => `kmosaic-${name}-v1`),
  );
  for (const name of words('md4 ripemd160 sha1 sha256 sha512 blake2b blake2s')) {
    const { New, New256, New512, Size, BlockSize } = packages[name];
    const hash = (New512 ?? New256 ?? New)(null);
    expect([hash.Size(), hash.BlockSize()], name).toEqual([Size, BlockSize]);
  }
});
