// EncryptedPrivateKeyInfo (RFC 5958) under PBES2 (RFC 8018), with PBKDF2 or scrypt (RFC 7914 section 7).
import { BLOCK } from '../../cipher/aes-inputs.js';
import type { HashAlgorithm } from '../../hash/algorithm.js';
import { MD5, SHA1 } from '../../hash/legacy.js';
import { SHA224, SHA256, SHA384, SHA512, SHA512_224, SHA512_256 } from '../../hash/sha2.js';
import {
  type DerNode,
  fieldsOf,
  INTEGER,
  OCTET_STRING,
  readNode,
  readObjectId,
  SEQUENCE,
  unsignedBytes,
} from '../der.js';
import { type Derivation, failDamagedScheme, failScheme, type KeyCipher, type Scheme } from './scheme.js';

const PBES2 = '2a864886f70d01050d';
const PBKDF2 = '2a864886f70d01050c';
const SCRYPT = '2b06010401da47040b';
const AES_ARC = '6086480165030401';

const HMACS: Record<string, HashAlgorithm | undefined> = {
  '2a864886f70d0206': MD5,
  '2a864886f70d0207': SHA1,
  '2a864886f70d0208': SHA224,
  '2a864886f70d0209': SHA256,
  '2a864886f70d020a': SHA384,
  '2a864886f70d020b': SHA512,
  '2a864886f70d020c': SHA512_224,
  '2a864886f70d020d': SHA512_256,
};

/** NIST numbers the modes from 1 for AES-128, from 21 for AES-192 and from 41 for AES-256. */
const AES_MODES = ['ecb', 'cbc', 'ofb', 'cfb', 'wrap', 'gcm', 'ccm', 'wrap-pad'] as const;
const AES_STRIDE = 20;

/** Schemes and ciphers that are only named, by the hex of their object identifiers. */
const LEFT_OUT: Record<string, string | undefined> = {
  // PBES1 (RFC 8018 appendix A.3).
  '2a864886f70d010501': 'DES',
  '2a864886f70d010503': 'DES',
  '2a864886f70d01050a': 'DES',
  '2a864886f70d010504': 'RC2',
  '2a864886f70d010506': 'RC2',
  '2a864886f70d01050b': 'RC2',
  // PKCS#12 (RFC 7292 appendix C).
  '2a864886f70d010c0101': 'RC4',
  '2a864886f70d010c0102': 'RC4',
  '2a864886f70d010c0103': '3DES',
  '2a864886f70d010c0104': '3DES',
  '2a864886f70d010c0105': 'RC2',
  '2a864886f70d010c0106': 'RC2',
  // Ciphers under PBES2.
  '2b0e030207': 'DES',
  '2a864886f70d0302': 'RC2',
  '2a864886f70d0307': '3DES',
  '2a83088c9a4b3d01010102': 'Camellia',
  '2a83088c9a4b3d01010103': 'Camellia',
  '2a83088c9a4b3d01010104': 'Camellia',
  '2a811ccf55016802': 'SM4',
};

/** The object identifier and the parameters of an AlgorithmIdentifier. */
function readIdentifier(node: DerNode | undefined): [id: string, parameters: DerNode | undefined] {
  const [id, parameters] = fieldsOf(node);
  return [readObjectId(id) ?? failDamagedScheme(), parameters];
}

/** Exact far past every limit. */
function readCount(node: DerNode | undefined): number {
  const bytes = node && unsignedBytes(node);
  return bytes?.reduce((sum, byte) => 256 * sum + byte, 0) || failDamagedScheme();
}

function parseCipher(node: DerNode | undefined): KeyCipher {
  const [id, parameters] = readIdentifier(node);
  const index = id.slice(0, -2) === AES_ARC ? Number.parseInt(id.slice(-2), 16) - 1 : -1;
  const keyLength = [16, 24, 32][Math.floor(index / AES_STRIDE)];
  const named = keyLength && AES_MODES[index % AES_STRIDE];
  if (!named) failScheme(LEFT_OUT[id] ?? 'a cipher other than AES');
  // youmark/pkcs8 labels a key as GCM when asked to, but encrypts it with CBC. Real GCM has a SEQUENCE here.
  const mode = named === 'gcm' && parameters?.tag === OCTET_STRING ? 'cbc' : named;
  if (mode !== 'cbc' && mode !== 'cfb' && mode !== 'ofb') failScheme(`AES-${8 * keyLength}-${mode.toUpperCase()}`);
  if (parameters?.tag !== OCTET_STRING || parameters.content.length !== BLOCK) failDamagedScheme();
  return { mode, keyLength, iv: parameters.content };
}

function parseDerivation(node: DerNode | undefined, keyLength: number): Derivation {
  const [id, parameters] = readIdentifier(node);
  if (id !== PBKDF2 && id !== SCRYPT) failScheme('a key derivation other than PBKDF2 and scrypt');
  const [saltField, ...fields] = fieldsOf(parameters);
  const costs = fields.splice(0, id === SCRYPT ? 3 : 1);
  const statedLength = fields.find(({ tag }) => tag === INTEGER);
  if (saltField?.tag !== OCTET_STRING || (statedLength && readCount(statedLength) !== keyLength)) failDamagedScheme();
  const salt = saltField.content;
  if (id === SCRYPT)
    return { kdf: 'scrypt', salt, N: readCount(costs[0]), r: readCount(costs[1]), p: readCount(costs[2]) };
  const prf = fields.find(({ tag }) => tag === SEQUENCE);
  const hash = prf ? HMACS[readIdentifier(prf)[0]] : SHA1;
  if (!hash) failScheme('PBKDF2 on a hash other than SHA-2, SHA-1 and MD5');
  return { kdf: 'pbkdf2', salt, hash, iterations: readCount(costs[0]) };
}

/** `der` has the shape of EncryptedPrivateKeyInfo. */
export function parsePbes2(der: Uint8Array): Scheme {
  const [algorithm, { content: ciphertext }] = fieldsOf(readNode(der));
  const [id, parameters] = readIdentifier(algorithm);
  if (id !== PBES2) failScheme(LEFT_OUT[id] ?? 'a scheme other than PBES2');
  const [kdf, encryption] = fieldsOf(parameters);
  const cipher = parseCipher(encryption);
  return { ...cipher, derivation: parseDerivation(kdf, cipher.keyLength), ciphertext };
}
