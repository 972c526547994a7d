// What the webpack and Metro tests share: a program that loads every entry point, by import or by require.
import { readFileSync } from 'node:fs';

const list = readFileSync(new URL('../support/packages.mjs', import.meta.url), 'utf8');
const ENTRY_POINTS = [
  ...Array.from(list.matchAll(/as (\w+) from '(.+)'/g), ([, name, path]) => [name, path]),
  ['diagnosis', 'cryptoparity/diagnose'],
];

export const LOADERS = {
  import: (name, path) => `import * as ${name} from '${path}';`,
  require: (name, path) => `const ${name} = require('${path}');`,
};

/** The program calls `start` of the file in apps/ with the entry points by name. */
export function programOf(loader, app) {
  const loads = [['app', `./test/runtimes/apps/${app}`], ...ENTRY_POINTS].map((entry) => LOADERS[loader](...entry));
  return `${loads.join('\n')}\napp.start({ ${ENTRY_POINTS.map(([name]) => name).join(', ')} });`;
}
