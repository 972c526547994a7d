// Compiles each AssemblyScript file of this folder into generated/: as base64, so that the package needs no fetch
// and no file of its own at run time, and as a .wasm file for runtimes that compile only what was deployed.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';
import { applyMarkers } from './markers.mjs';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const OUTPUT = here('../generated/');
const FLAGS = '-O3 --converge --noAssert --runtime stub --use abort= --enable simd --importMemory --noExportMemory';

function writeModule(name, code) {
  writeFileSync(`${OUTPUT}${name}.ts`, `// Written by kernels/build.mjs. Do not edit.\n${code}\n`);
}

async function compile(name) {
  let binary;
  const { error, stderr } = await asc.main([`${name}.ts`, ...FLAGS.split(' '), '-o', 'out.wasm'], {
    readFile: (file) => (existsSync(here(file)) ? applyMarkers(readFileSync(here(file), 'utf8'), file) : null),
    writeFile: (_file, contents) => {
      binary = contents;
    },
    listFiles: () => [],
  });
  if (error) throw new Error(`${name}.ts: ${stderr}`);
  return binary;
}

async function writeKernel(name) {
  const binary = await compile(name);
  const source = JSON.stringify({ name, base64: Buffer.from(binary).toString('base64') });
  const constant = `${name.toUpperCase().replaceAll('-', '_')}_KERNEL`;
  writeFileSync(`${OUTPUT}${name}.wasm`, binary);
  writeModule(name, `export const ${constant}: { name: string; base64: string } = ${source};`);
}

async function writeWorkerScript() {
  const options = { entryPoints: [here('../worker.ts')], bundle: true, minify: true, target: 'es2022', write: false };
  const { outputFiles } = await build(options);
  writeModule('worker-script', `export const WORKER_SCRIPT: string = ${JSON.stringify(outputFiles[0].text)};`);
}

// Names on the command line limit the build to those kernels.
let kernels = process.argv.slice(2);
if (!kernels.length) {
  rmSync(OUTPUT, { recursive: true, force: true });
  kernels = readdirSync(here('.')).flatMap((file) => (file.endsWith('.ts') ? [file.slice(0, -'.ts'.length)] : []));
}
mkdirSync(OUTPUT, { recursive: true });
for (const name of kernels) await writeKernel(name);
await writeWorkerScript();
