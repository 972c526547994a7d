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

/** Lines that use one export, which is `now` in the build under test and has the type `before` in the release. */
function usesOf(checker, symbol, now, before) {
  const named = `{ let _: ${now}; }`;
  if (!(symbol.flags & ts.SymbolFlags.Value)) return [named];
  if (symbol.flags & ts.SymbolFlags.Class) return [named, `void ${now};`];
  // A class with private members is never the same type as its copy, so only the public ones are compared.
  const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
  const givesInstance = signature?.getReturnType().isClass();
  const publicPart = `(...args: Parameters<${before}>) => Omit<ReturnType<${before}>, never>`;
  const asCallback = (extra) => `${now} satisfies (...args: [...Parameters<${before}>, ${extra}]) => unknown;`;
  return [
    `${now} satisfies ${givesInstance ? publicPart : before};`,
    ...['index: number', 'key: string'].map(asCallback),
  ];
}

/** Some of these lines do not compile against the release either, and those do not count. */
function generatedUses(program, folder) {
  const checker = program.getTypeChecker();
  return entryPoints(folder).flatMap(([name, path]) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
    const uses = exported.flatMap((each) => {
      const symbol = each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each;
      return usesOf(checker, symbol, `${name}.${each.name}`, `typeof released_${name}.${each.name}`);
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
  const errors = [...errorsIn(now, written), ...errorsIn(now, generated)].filter(([line]) => !neverValid.has(line));
  return {
    compiled: texts.join('\n').split('\n').length - neverValid.size,
    differences: errors.map(([line, detail]) => ({
      label: `types: ${line}`,
      outcome: 'a type error',
      detail: detail.split('\n')[0],
    })),
  };
}
