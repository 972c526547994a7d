// Compiles the TypeScript and the Go of many findings at once. Both take sources by name, and give faults by name.
import { spawn, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { CACHE } from '../go/peer.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** What `tsc --init` sets, with its suggestions for style switched on. It is stricter than `strict` alone. */
const TSC_OPTIONS = {
  module: 'nodenext',
  target: 'esnext',
  types: [],
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  declaration: true,
  skipLibCheck: true,
  noImplicitReturns: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  paths: { cryptoparity: [here('../../src/index.ts')] },
};

function emptyFolder(name) {
  const folder = `${CACHE}${name}/`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function typeFaults(sources) {
  const folder = emptyFolder('findings-ts');
  const pathOf = (name) => `${folder}${name}.mts`;
  for (const [name, source] of sources) writeFileSync(pathOf(name), source);
  const { options } = ts.convertCompilerOptionsFromJson(TSC_OPTIONS, folder);
  const program = ts.createProgram([...sources.keys()].map(pathOf), options);
  const faultsOf = (file) =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, '\n'),
    );
  return new Map([...sources.keys()].map((name) => [name, faultsOf(program.getSourceFile(pathOf(name)))]));
}

function registry(sources) {
  const lines = [...sources].flatMap(([name, source]) =>
    [...source.matchAll(/^func ([A-Z]\w*)\(/gm)].map(
      ([, f]) => `functions["${name}.${f.toLowerCase()}"] = ${name}.${f}`,
    ),
  );
  const imports = [...sources.keys()].map((name) => `import ${name} "cryptoparity/peer/${name}"`);
  return ['package main', ...imports, 'func init() {', ...lines, '}'].join('\n');
}

/**
 * Runs gofmt and go vet on each source, and builds those that pass into test/go/caller, with the modules of the peer.
 * Names must be Go identifiers.
 */
export function buildGo(sources) {
  const cwd = emptyFolder('findings-go');
  for (const file of ['go.mod', 'go.sum']) copyFileSync(here(`../go/${file}`), cwd + file);
  for (const [name, source] of sources) {
    mkdirSync(cwd + name);
    writeFileSync(`${cwd}${name}/format.go`, source);
  }
  const run = (program, ...args) => {
    const { stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8' });
    if (error) throw error;
    return (stdout + stderr).split('\n').filter(Boolean);
  };
  const complaints = run('gofmt', '-l', '.').map((line) => line.replace(/\.go$/, '$&: not as gofmt has it'));
  // One file that does not parse would keep vet from all the others.
  const parsed = [...sources.keys()].filter((name) => !complaints.some((line) => line.match(`^${name}/format.go:\\d`)));
  complaints.push(...run('go', 'vet', ...parsed.map((name) => `./${name}`)));
  const faultsOf = (name) => complaints.filter((line) => line.includes(`${name}/format.go`));
  const faults = new Map([...sources.keys()].map((name) => [name, faultsOf(name)]));

  copyFileSync(here('../go/caller/main.go'), `${cwd}main.go`);
  writeFileSync(`${cwd}registry.go`, registry(new Map([...sources].filter(([name]) => !faultsOf(name).length))));
  const failure = run('go', 'build', '-buildvcs=false', '-o', 'caller', '.').filter(
    (line) => !/downloading/.test(line),
  );
  if (failure.length) throw new Error([...complaints, ...failure].join('\n'));
  return { faults, ...startCaller(`${cwd}caller`) };
}

function startCaller(binary) {
  const child = spawn(binary, { stdio: ['pipe', 'pipe', 'inherit'] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    /** Gives `{ result }`, `{ error }` or `{ panic }`. Calls must not overlap. */
    async call(name, { context = {}, ...fields }) {
      const input = Object.entries(fields).map(([field, value]) => [field, Buffer.from(value).toString('base64')]);
      child.stdin.write(`${JSON.stringify({ name, input: { ...Object.fromEntries(input), context } })}\n`);
      const { bytes, ...reply } = JSON.parse((await replies.next()).value);
      return bytes === undefined ? reply : { result: new Uint8Array(Buffer.from(bytes ?? '', 'base64')) };
    },
    stop: () => child.stdin.end(),
  };
}
