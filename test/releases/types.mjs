// Compiles programs that were written against a release, under `strict`, against that release and against main.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { entryPoints, REPOSITORY } from './build.mjs';

const importPath = (name) =>
  name === 'root' ? 'cryptoparity' : `cryptoparity/${/^(testing|diagnose)$/.test(name) ? '' : 'go/'}${name}`;

function compile(files, folder) {
  return ts.createProgram(files, {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
    types: ['node'],
    typeRoots: [join(REPOSITORY, 'node_modules/@types')],
    paths: Object.fromEntries(entryPoints(folder).map(([name, path]) => [importPath(name), [path]])),
  });
}

/** The message for each line of `file` that does not compile, by the text of the line. */
function errorsIn(program, file) {
  const source = program.getSourceFile(file);
  const lines = source.text.split('\n');
  const diagnostics = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  return new Map(
    diagnostics.map(({ start, messageText }) => [
      lines[source.getLineAndCharacterOfPosition(start).line].trim(),
      ts.flattenDiagnosticMessageText(messageText, '\n'),
    ]),
  );
}

/** One line for each use of each export. Some do not compile against the release either, and those do not count. */
function generatedUses(program, folder) {
  const checker = program.getTypeChecker();
  return entryPoints(folder).flatMap(([name, path]) => {
    const uses = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
      .flatMap((each) => {
        const [now, before] = [`${name}.${each.name}`, `typeof released_${name}.${each.name}`];
        const symbol = each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each;
        const named = `{ let _: ${now}; }`;
        if (!(symbol.flags & ts.SymbolFlags.Value)) return [named];
        if (symbol.flags & ts.SymbolFlags.Class) return [named, `void ${now};`];
        const asCallback = (extra) => `${now} satisfies (...args: [...Parameters<${before}>, ${extra}]) => unknown;`;
        return [`${now} satisfies ${before};`, asCallback('index: number'), asCallback('key: string')];
      });
    const released = JSON.stringify(path.replace(/\.ts$/, '.js'));
    return [
      `import * as ${name} from '${importPath(name)}';`,
      `import * as released_${name} from ${released};`,
      ...uses,
    ];
  });
}

/** In the form of `compareAnswers`. */
export function compareTypes(version, release, main) {
  const sources = entryPoints(release).map(([, path]) => path);
  const [written, generated] = ['written.ts', 'generated.ts'].map((file) => join(release, file));
  const texts = [
    readFileSync(new URL(`callers/${version}.ts`, import.meta.url), 'utf8'),
    generatedUses(compile(sources, release), release).join('\n'),
  ];
  writeFileSync(written, texts[0]);
  writeFileSync(generated, texts[1]);

  const [before, now] = [release, main].map((folder) => compile([written, generated], folder));
  const [mistake] = errorsIn(before, written);
  if (mistake) throw new Error(`callers/${version}.ts does not compile against ${version}: ${mistake.join(' ')}`);
  const neverValid = errorsIn(before, generated);
  // A class with private or protected members is never the same type as its copy.
  const counts = ([line, message]) =>
    !neverValid.has(line) && !/refers to a different member|is protected|private property/.test(message);
  const errors = [...errorsIn(now, written), ...errorsIn(now, generated)].filter(counts);
  return {
    compiled: texts.join('\n').split('\n').length - neverValid.size,
    differences: errors.map(([line, detail]) => ({
      label: `types: ${line}`,
      outcome: 'a type error',
      detail: detail.split('\n')[0],
    })),
  };
}
