// The work to time. Each case has `ours` and its peers, which must give equal output, and targets for our time over
// a peer's. `host` holds what only Node has.
import sodium from 'libsodium-wrappers-sumo';
import { cipherCases } from './cases/ciphers.mjs';
import { curveCases } from './cases/curves.mjs';
import { curve25519Cases } from './cases/curves25519.mjs';
import { dareCases } from './cases/dare.mjs';
import { diagnosisCases } from './cases/diagnosis.mjs';
import { encodingCases } from './cases/encodings.mjs';
import { hashCases } from './cases/hashes.mjs';
import { passwordCases } from './cases/passwords.mjs';
import { rsaCases } from './cases/rsa.mjs';

export const FAMILIES = {
  passwordCases,
  hashCases,
  encodingCases,
  cipherCases,
  dareCases,
  rsaCases,
  curveCases,
  curve25519Cases,
  diagnosisCases,
};

export async function createCases(family, keys, host) {
  await sodium.ready;
  return FAMILIES[family](host, keys);
}
