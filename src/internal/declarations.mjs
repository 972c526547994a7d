// Writes dist/types. Each file is declared on its own, from its annotations: checking the whole program, which is the
// job of `npm run typecheck`, would double the time of the build.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'tsup';
import ts from 'typescript';

const OUTPUT = 'dist/types';
const UNBUNDLED = 'dist/types/unbundled';

function nameAt({ file, start }) {
  const statement = file.statements.find(({ end }) => end > start);
  return (statement.declarationList?.declarations[0] ?? statement).name?.text;
}

/** With no library to look `Symbol` up in, TypeScript declares a method such as `[Symbol.hasInstance]` twice. */
function withoutDuplicates(text) {
  return text.replace(/^( +(?:static )?\[Symbol\.\w+\]): .*\n/gm, (line, member) =>
    text.includes(`${member}(`) ? '' : line,
  );
}

/** Declares the entry points and all that their types import. Gives the names whose types need inferring. */
function declare(entryPoints) {
  const modules = new Set(entryPoints.map((name) => join(name)));
  const unannotated = [];
  for (const name of modules) {
    const source = readFileSync(`src/${name}.ts`, 'utf8');
    const { outputText, diagnostics } = ts.transpileDeclaration(source, { reportDiagnostics: true });
    unannotated.push(...diagnostics.map(nameAt));
    mkdirSync(dirname(`${UNBUNDLED}/${name}`), { recursive: true });
    writeFileSync(`${UNBUNDLED}/${name}.d.ts`, withoutDuplicates(outputText));
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      if (fileName.startsWith('.')) modules.add(join(dirname(name), fileName.replace(/\.js$/, '')));
    }
  }
  return unannotated;
}

export async function writeDeclarations(entryPoints) {
  rmSync(OUTPUT, { recursive: true, force: true });
  const unannotated = declare(entryPoints);
  // Bundling drops whatever is not public.
  const entry = Object.fromEntries(entryPoints.map((name) => [name, `${UNBUNDLED}/${name}.d.ts`]));
  await build({ config: false, silent: true, format: 'esm', outDir: OUTPUT, entry, dts: { only: true } });
  rmSync(UNBUNDLED, { recursive: true });

  for (const file of readdirSync(OUTPUT, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const text = readFileSync(join(OUTPUT, file), 'utf8');
    const guessed = unannotated.find((name) => new RegExp(`^declare [a-z ]+ ${name}\\b`, 'm').test(text));
    if (guessed) throw new Error(`${guessed} is public, so its type must be written out in full`);
    const forRequire = text.replace(/^((?:import|export) .*'\..*)\.js';$/gm, "$1.cjs';");
    writeFileSync(join(OUTPUT, file.replace(/\.ts$/, '.cts')), forRequire);
  }
}
