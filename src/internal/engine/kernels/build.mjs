// Compiles the kernels and the worker thread's script, and writes them as strings to compiled.ts, so that the
// package needs no fetch and no file of its own at run time.
import { readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';

const KERNELS = ['argon2', 'bcrypt', 'scrypt'];
const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/**
 * Applies two markers. `// unroll` repeats the body of a loop, which the compiler never does itself. `// inline`
 * stands for the `@inline` decorator, which the linter cannot parse on a function.
 */
function applyMarkers(text) {
  const source = text.replaceAll('\r\n', '\n').replace(/^\/\/ inline$/gm, '@inline');
  const markedLoop = /^( +)\/\/ unroll\n +for \(let (\w+) = 0; \2 < (\d+); \2\+\+\) \{\n(.*?)\n\1\}$/gms;
  return source.replace(markedLoop, (_loop, _indent, counter, count, body) =>
    Array.from({ length: Number(count) }, (_, i) => `{ const ${counter} = ${i};\n${body}\n}`).join('\n'),
  );
}

async function compile(name) {
  let binary;
  const flags =
    '-O3 --converge --noAssert --runtime stub --use abort= --enable simd --importMemory --noExportMemory -o out.wasm';
  const { error, stderr } = await asc.main([`${name}.ts`, ...flags.split(' ')], {
    readFile: (file) => readFile(here(file), 'utf8').then(applyMarkers, () => null),
    writeFile: (_file, contents) => {
      binary = contents;
    },
    listFiles: () => [],
  });
  if (error) throw new Error(`${name}.ts: ${stderr}`);
  return pack(binary);
}

/** Printable text that gzips better than hex or base64. `unpack` in internal/kernel/modules.ts reads it. */
function pack(binary) {
  return Array.from(binary, (byte) => '!'.repeat(byte / 86) + String.fromCharCode(40 + (byte % 86))).join('');
}

async function bundleWorker() {
  const { outputFiles } = await build({
    entryPoints: [here('../worker.ts')],
    bundle: true,
    minify: true,
    target: 'es2022',
    write: false,
  });
  return outputFiles[0].text;
}

const strings = { WORKER_SCRIPT: await bundleWorker() };
for (const name of KERNELS) strings[`${name.toUpperCase()}_KERNEL`] = await compile(name);
const lines = Object.entries(strings).map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};`);
await writeFile(here('compiled.ts'), `// Written by build.mjs. Do not edit.\n${lines.join('\n')}\n`);
