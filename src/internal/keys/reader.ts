// The one key reader: finds the key that is wanted in whatever was saved, or says why there is none.
import { applyEcParameters } from './containers/parameters.js';
import { dhParameterTest } from './dh-parameters.js';
import { importedFamily } from './imported.js';
import { failKey, parameterBlock, wrongFamily } from './problems.js';
import type {
  CurveFamily,
  FoundCurveKey,
  FoundKey,
  FoundRsaKey,
  KeyFamily,
  LockedKey,
  Parsed,
  WantedRole,
} from './types.js';
import { unwrapKey } from './unwrap.js';

export { readBareKey } from './bare.js';
export { failKey } from './problems.js';
export type { FoundCurveKey, NamedCurve, NodeKeyObject } from './types.js';

type KeyOf<Family extends KeyFamily> = Family extends CurveFamily ? FoundCurveKey : FoundRsaKey;
type Standing = 'private' | 'public' | 'foreignPrivate' | 'foreignPublic' | 'certificate' | UnreadKind;
type UnreadKind = Exclude<Parsed, FoundKey>['kind'];

/**
 * What a bundle stands for: the first of its entries in the best tier. That is a key if it can be, and otherwise
 * whatever explains best why there is none.
 */
const RANKING: Record<WantedRole, Standing[][]> = {
  private: [
    ['private'],
    ['encrypted'],
    ['foreignPrivate'],
    ['unreadable'],
    ['public', 'foreignPublic'],
    ['certificate'],
    ['parameters'],
    ['unknown'],
  ],
  public: [
    ['private'],
    ['public'],
    ['foreignPrivate', 'foreignPublic'],
    // Only the first certificate counts, even if it is damaged or of another family: the rest are its issuers.
    ['certificate', 'unreadable'],
    ['encrypted'],
    ['parameters'],
    ['unknown'],
  ],
};

/** SEC 1 that names no curve may hold an SM2 key. */
function isOfFamily(key: FoundKey, family: KeyFamily): boolean {
  return key.family === family || (family === 'SM2' && key.family === 'EC' && !key.curve);
}

function standingOf(entry: Parsed, family: KeyFamily): Standing {
  if ('kind' in entry) return entry.kind;
  if (entry.role === 'certificate' || isOfFamily(entry, family)) return entry.role;
  return entry.role === 'private' ? 'foreignPrivate' : 'foreignPublic';
}

function bestEntry(entries: Parsed[], family: KeyFamily, wanted: WantedRole, name: string): Parsed {
  const tiers: Parsed[][] = RANKING[wanted].map(() => []);
  for (const entry of entries) {
    const standing = standingOf(entry, family);
    tiers[RANKING[wanted].findIndex((tier) => tier.includes(standing))].push(entry);
  }
  // The test can be costly, so only an entry that is about to be chosen gets it.
  const isDhParameters = dhParameterTest(name);
  const best = tiers.flat().find((entry) => !isDhParameters(entry));
  return best ?? parameterBlock('DH parameters');
}

/**
 * Where a public key is wanted, a private key or a certificate serves too. The caller looks for an imported key of
 * its own family first (`hiddenParts`), and for a bare one (`readBareKey`).
 */
export function findKey<Family extends KeyFamily>(
  input: unknown,
  name: string,
  family: Family,
  wanted: WantedRole,
): KeyOf<Family> {
  const imported = importedFamily(input);
  if (imported)
    failKey(name, wrongFamily({ family: imported, role: (input as { type: WantedRole }).type }, family, wanted));
  const found = bestEntry(applyEcParameters(unwrapKey(input, name)), family, wanted, name);
  if ('kind' in found) failKey(name, found.problem);
  if (!isOfFamily(found, family)) failKey(name, wrongFamily(found, family, wanted));
  if (wanted === 'private' && found.role !== 'private') {
    failKey(name, `is a ${found.role === 'public' ? 'public key' : 'certificate'}; pass the private key`);
  }
  return found as KeyOf<Family>;
}

/** The first encrypted key in `input`. */
export function findLockedKey(input: unknown, name: string): LockedKey {
  const entries = importedFamily(input) ? [] : unwrapKey(input, name);
  const unread = entries.filter((entry) => 'kind' in entry);
  const locked = unread.find((entry) => entry.locked)?.locked;
  if (locked) return locked;
  const holdsKey = unread.length < entries.length || !entries.length;
  const reason = unread.find(({ kind }) => kind === 'unreadable') ?? (holdsKey ? undefined : unread[0]);
  return failKey(name, reason?.problem ?? 'is not encrypted; pass it as it is to the function that needs it');
}
