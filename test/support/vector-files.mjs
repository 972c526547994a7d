import { readdirSync, readFileSync } from 'node:fs';

function readFolder(path) {
  const folder = new URL(path, import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith('.json'));
  return Object.fromEntries(
    files.map((file) => [file.slice(0, -5), JSON.parse(readFileSync(new URL(file, folder), 'utf8'))]),
  );
}

/** What Go wrote, by the name of each file. */
export const vectorFiles = readFolder('../vectors/');

/** What each release of this package wrote, by version. */
export const storedFiles = readFolder('../stored/');
