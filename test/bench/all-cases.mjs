// The work to time. Each case has `ours` and its peers, which must give equal output, and targets for our time over
// a peer's. `host` holds what only Node has.
import sodium from 'libsodium-wrappers-sumo';
import { cipherCases } from './cases/ciphers.mjs';
import { curveCases } from './cases/curves.mjs';
import { diagnosisCases } from './cases/diagnosis.mjs';
import { encodingCases } from './cases/encodings.mjs';
import { hashCases } from './cases/hashes.mjs';
import { passwordCases } from './cases/passwords.mjs';
import { rsaCases } from './cases/rsa.mjs';

const FAMILIES = [passwordCases, hashCases, encodingCases, cipherCases, rsaCases, curveCases, diagnosisCases];

export async function createCases(keys, host) {
  await sodium.ready;
  return Object.assign({}, ...(await Promise.all(FAMILIES.map((family) => family(host, keys)))));
}
