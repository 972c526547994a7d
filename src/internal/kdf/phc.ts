// Argon2 hashes as PHC strings: $argon2id$v=19$m=65536,t=3,p=4$salt$digest, in base64 with no padding.
import { decodeBase64, encodeBase64 } from '../base/base64.js';
import { fail } from '../base/errors.js';
import { ARGON2_VERSION, type Argon2Costs, type Argon2Variant } from './argon2.js';

export interface StoredArgon2 {
  variant: Argon2Variant;
  costs: Argon2Costs;
  salt: Uint8Array;
  digest: Uint8Array;
}

/** RFC 9106's shortest tag. Anything shorter would match wrong passwords by chance. */
export const MIN_DIGEST_BYTES = 4;

export function formatPhc({ variant, costs, salt, digest }: StoredArgon2): string {
  const parameters = `m=${costs.memoryKiB},t=${costs.time},p=${costs.threads}`;
  return [
    '',
    variant,
    `v=${ARGON2_VERSION}`,
    parameters,
    encodeBase64(salt, 'rawStd'),
    encodeBase64(digest, 'rawStd'),
  ].join('$');
}

function failDamaged(part: string): never {
  return fail('INVALID_ENCODING', `hash is a damaged Argon2 hash: check its ${part}, and that it was stored whole`);
}

export function parsePhc(hash: string): StoredArgon2 {
  const fields = hash.split('$', 7);
  const [, variant, version = '', parameters, saltText, digestText] = fields;
  // Hashes of version 16 may have no version field.
  if (version === 'v=16' || (version.startsWith('m=') && fields.length === 5)) {
    fail('UNSUPPORTED', 'hash is of Argon2 version 16; like Go, this package reads only v=19');
  }
  if (fields.length !== 6) failDamaged('number of $ fields');
  if (version !== `v=${ARGON2_VERSION}`) failDamaged('version');
  // Some libraries write the three in another order.
  const [memoryKiB, time, threads] = ['m', 't', 'p'].map((name) =>
    Number(new RegExp(`(?:^|,)${name}=(\\d{1,20})(?:,|$)`).exec(parameters)?.[1]),
  );
  if (!(memoryKiB >= 0 && time >= 1 && threads >= 1 && threads <= 255) || parameters.split(',', 4).length !== 3) {
    failDamaged('m, t and p');
  }
  const salt = decodeBase64(saltText, 'rawStd');
  const digest = decodeBase64(digestText, 'rawStd');
  if (!salt?.length) failDamaged('salt');
  if (!digest || digest.length < MIN_DIGEST_BYTES) failDamaged('digest');
  return {
    variant: variant as Argon2Variant,
    costs: { time, memoryKiB, threads, length: digest.length },
    salt,
    digest,
  };
}
