// What the doc comments of the public functions and classes say, read from the source or from its declarations.
import ts from 'typescript';

const ENTRY_POINTS = { cryptoparity: 'index', 'cryptoparity/diagnose': 'diagnose', 'cryptoparity/testing': 'testing' };

function parameterOf({ name, valueDeclaration: { dotDotDotToken, questionToken, initializer } }) {
  return `${dotDotDotToken ? '...' : ''}${name}${questionToken || initializer ? '?' : ''}`;
}

/** Of an overloaded function, this describes the first form. */
function describe(exported, checker) {
  const { name } = exported;
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  if (!(symbol.flags & ts.SymbolFlags.Value)) return [];
  const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
  const documented = symbol.flags & ts.SymbolFlags.Function ? signature : symbol;
  return {
    name,
    form: signature ? `${name}(${signature.parameters.map(parameterOf).join(', ')})` : name,
    comment: ts.displayPartsToString(documented.getDocumentationComment(checker)).replace(/\s+/g, ' '),
    examples: symbol
      .getJsDocTags(checker)
      .filter((tag) => tag.name === 'example')
      .map((tag) => ts.displayPartsToString(tag.text)),
  };
}

/** The exported values of each entry point, from A to Z. `fileOf('index')` is the path of the root's file. */
export function readDocComments(fileOf) {
  const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, noLib: true, types: [] };
  const program = ts.createProgram(Object.values(ENTRY_POINTS).map(fileOf), options);
  const checker = program.getTypeChecker();
  const { compare } = new Intl.Collator('en', { numeric: true });
  return Object.entries(ENTRY_POINTS).map(([path, entry]) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))));
    const values = exported.flatMap((symbol) => describe(symbol, checker));
    return { path, values: values.sort((a, b) => compare(a.name, b.name)) };
  });
}
