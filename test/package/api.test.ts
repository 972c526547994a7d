// The public API is a promise. After adding to it, update the snapshot with `npm run test:package -- api -u`.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, inject, test } from 'vitest';
import { pages } from '../support/manual.mjs';
import { ENTRY_POINTS } from './shell.js';

const declarations = join(inject('folders').empty, 'node_modules/cryptoparity/dist/types');
const fileOf = (path) => join(declarations, `${path.replace(/^cryptoparity\/?/, '') || 'index'}.d.ts`);
const program = ts.createProgram(Object.values(ENTRY_POINTS).map(fileOf), {
  module: ts.ModuleKind.NodeNext,
  types: [],
});
const checker = program.getTypeChecker();

const manual = Object.values(pages).join('\n');

function exportsOf(path) {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(path))));
  return symbols.map((symbol) => [
    symbol.name,
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  ]);
}

test('the types are those of the snapshot', async () => {
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const print = (file) =>
    file.statements
      .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
      .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, file));
  const entryFiles = Object.values(ENTRY_POINTS).map((path) => program.getSourceFile(fileOf(path)));
  const sections = Object.values(ENTRY_POINTS).map((path, i) => {
    const names = exportsOf(path).map(([name]) => `export ${name}`);
    return [`// ${path}`, ...names.sort(), ...print(entryFiles[i]).sort()].join('\n');
  });
  const shared = program
    .getSourceFiles()
    .filter((file) => file.fileName.startsWith(declarations) && !entryFiles.includes(file));
  const snapshot = [...sections, ['// Shared by several entry points', ...shared.flatMap(print).sort()].join('\n')];
  await expect(`${snapshot.join('\n\n')}\n`).toMatchFileSnapshot('api.snapshot.txt');
});

test.each(Object.values(ENTRY_POINTS))(
  'every export of %s has a doc comment, and every value a place in the manual',
  (path) => {
    const isDocumented = (symbol) =>
      symbol.getDocumentationComment(checker).length || symbol.getJsDocTags(checker).length;
    expect(
      exportsOf(path)
        .filter(([, symbol]) => !isDocumented(symbol))
        .map(([name]) => name),
    ).toEqual([]);

    const words = new Set(manual.match(/\w+/g));
    const values = exportsOf(path).filter(([, symbol]) => symbol.flags & ts.SymbolFlags.Value);
    expect(values.map(([name]) => name.replace(/Async$/, '')).filter((name) => !words.has(name))).toEqual([]);
  },
);
