// A key pair's half as a term. It has a variable, so that a malformed key is an error and not a wrong signature.
import * as root from '../../../../index.js';
import { INPUT, type Term, term } from '../../model/term.js';
import { jsCall, jsQuoted } from '../../print/quote.js';

const IMPORTERS = {
  importRsaPublicKey: root.importRsaPublicKey,
  importEcPublicKey: root.importEcPublicKey,
  importEcPrivateKey: root.importEcPrivateKey,
  importEd25519PublicKey: root.importEd25519PublicKey,
  importEd25519PrivateKey: root.importEd25519PrivateKey,
};

type Importers = typeof IMPORTERS;

interface KeySource {
  saved?: Term<root.Data>;
  /** For a key that names none. */
  curve?: root.EcCurve;
}

export function importedKey<Name extends keyof Importers>(
  name: Name,
  says: string,
  inGo: Term,
  { saved = INPUT.key, curve }: KeySource = {},
): Term<ReturnType<Importers[Name]>> {
  const run = IMPORTERS[name] as (key: root.Data, options?: root.EcImportOptions) => ReturnType<Importers[Name]>;
  return term({
    type: 'other',
    args: [saved],
    run: (key) => (curve ? run(key, { curve }) : run(key)),
    js: (code) => jsCall(name, [code], { curve: curve && jsQuoted(curve) }),
    inGo,
    name: 'key',
    says,
  });
}
