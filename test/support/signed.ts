// Every format of signed-formats.mjs, with seeded keys.
import * as root from 'cryptoparity';
import { diagnoseDigest, diagnoseSignature } from 'cryptoparity/diagnose';
import { seededEcKeyPair, seededEd25519KeyPair, seededSm2KeyPair } from 'cryptoparity/testing';
import { DIGESTS, HEADERS, keyPairFormats, TEXTS } from '../diagnosis/signed-formats.mjs';
import { alice } from './keys.js';

const keys = {
  rsa: alice,
  ec: seededEcKeyPair(1),
  k1: seededEcKeyPair(1, { curve: 'secp256k1' }),
  ed: seededEd25519KeyPair(1),
  sm2: seededSm2KeyPair(1),
};

export const SIGNED_FORMATS = [...HEADERS, ...TEXTS, ...DIGESTS, ...keyPairFormats(root, keys)];
export const DIAGNOSE = { signature: diagnoseSignature, digest: diagnoseDigest };
