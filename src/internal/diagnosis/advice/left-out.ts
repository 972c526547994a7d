// Formats that show what they are, and that the diagnosis does not open: each with the package or the job that does.
import { fromHex } from '../../../index.js';
import { jsonObjectOf, type Piece, piecesOf, type Seen } from './seen.js';

export type Job = 'ciphertext' | 'signature' | 'digest';

interface Sample {
  text: string;
  /** Its bytes, in each encoding that reads the whole of it. */
  decoded: Uint8Array[];
}

interface KnownFormat {
  name: string;
  /** Where to turn. */
  remedy: string;
  /** The job that does search it, if any. */
  job?: Job;
  isIn(sample: Sample): boolean;
}

function matching(pattern: RegExp): KnownFormat['isIn'] {
  return ({ text }) => pattern.test(text);
}

/** Some decoding of the sample has one of these runs of bytes, in hex, within its first `reach` bytes. */
function holding(marks: string[], reach: number): KnownFormat['isIn'] {
  const isAt = (bytes: Uint8Array, mark: Uint8Array, at: number): boolean =>
    mark.every((byte, i) => bytes[at + i] === byte);
  return ({ decoded }) =>
    decoded.some((bytes) =>
      marks
        .map((mark) => fromHex(mark))
        .some((mark) => bytes.subarray(0, reach).some((_, at) => isAt(bytes, mark, at))),
    );
}

function either(...tests: Array<KnownFormat['isIn']>): KnownFormat['isIn'] {
  return (sample) => tests.some((test) => test(sample));
}

function joseHeader(segment: unknown): Record<string, unknown> {
  const [piece]: Array<Piece | undefined> = typeof segment === 'string' ? piecesOf(segment) : [];
  return (piece && jsonObjectOf(piece.bytes)) ?? {};
}

function isCompact(text: string, segments: number, field: string): boolean {
  const list = text.replace(/^Bearer /i, '').split('.');
  return list.length === segments && field in joseHeader(list[0]);
}

const KNOWN_FORMATS: KnownFormat[] = [
  { name: 'a compact JWE', remedy: 'open it with the package jose', isIn: ({ text }) => isCompact(text, 5, 'enc') },
  {
    name: 'a JWE in JSON',
    remedy: 'open it with the package jose',
    isIn: ({ text }) => 'enc' in joseHeader(jsonObjectOf(text)?.protected),
  },
  {
    name: 'a JWT or another JWS',
    remedy: 'it is signed and not encrypted, so diagnose it as a signature, or read it with the package jose',
    job: 'signature',
    isIn: ({ text }) => isCompact(text, 3, 'alg'),
  },
  {
    name: 'an age file',
    remedy: 'open it with the package age-encryption',
    // "age-encryption.org/"
    isIn: either(
      matching(/^(-----BEGIN AGE |age-encryption\.org\/)/),
      holding(['6167652d656e6372797074696f6e2e6f72672f'], 1),
    ),
  },
  {
    name: 'an OpenPGP message',
    remedy: 'use the package openpgp',
    // The usual first packets: a session key under a passphrase, or under an RSA or Curve25519 key.
    isIn: either(
      matching(/^-----BEGIN PGP /),
      holding(['8c0d04', 'c30d04', 'c31e04', 'c32e04', '85010c03', '85018c03', '85020c03', 'c1c04c03', 'c15e03'], 1),
    ),
  },
  { name: 'a PASETO token', remedy: 'use the package paseto', isIn: matching(/^v[1-4]\.(local|public)\./) },
  {
    name: 'a CMS (PKCS#7) message',
    remedy: 'use the package pkijs',
    // The object identifiers under 1.2.840.113549.1.7.
    isIn: either(matching(/^-----BEGIN (PKCS7|CMS)-/), holding(['06092a864886f70d0107'], 7)),
  },
  { name: 'an Ansible vault', remedy: 'use the package ansible-vault', isIn: matching(/^\$ANSIBLE_VAULT;/) },
  { name: 'an SSH signature', remedy: 'check it with ssh-keygen -Y verify', isIn: matching(/^-----BEGIN SSH SIG/) },
  { name: 'a minisign or signify file', remedy: 'check it with that tool', isIn: matching(/^untrusted comment: /) },
  {
    name: 'an XML signature',
    remedy: 'use the package xml-crypto',
    isIn: matching(/www\.w3\.org\/2000\/09\/xmldsig#/),
  },
  { name: 'a SHA-crypt password hash', remedy: 'use the package unixcrypt', isIn: matching(/^\$[56]\$/) },
  { name: 'an MD5-crypt password hash', remedy: 'use the package apache-md5', isIn: matching(/^\$(1|apr1)\$/) },
  {
    name: 'a password hash',
    remedy: 'nothing decrypts it, so diagnose it as a digest, with the password as `message`',
    job: 'digest',
    isIn: matching(/^\$(2[abxy]|argon2i|argon2id|scrypt)\$|^\$?pbkdf2[_:$-]sha/),
  },
];

/** A sentence for the format that the sample announces, if this job does not search it. One that `isOpened` is of no other job. */
export function leftOutFormat(job: Job, { text = '', wholes }: Seen, isOpened = false): string | undefined {
  const sample = { text, decoded: wholes.map(({ bytes }) => bytes) };
  const format = KNOWN_FORMATS.find((known) => known.job !== job && !(isOpened && known.job) && known.isIn(sample));
  return format && `The ${job} is ${format.name}${format.job ? '' : ', which is left out here'}: ${format.remedy}.`;
}
