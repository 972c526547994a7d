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
const SHARED_MEMORY_FLAGS = '--enable threads --sharedMemory --maximumMemory 65536';
/** Built a second time, for threads that share a memory. */
const THREADED_KERNELS = ['argon2'];

function writeModule(name, code) {
  writeFileSync(`${OUTPUT}${name}.ts`, `// Written by kernels/build.mjs. Do not edit.\n${code}\n`);
}

async function compile(name, flags) {
  let binary;
  const { error, stderr } = await asc.main([`${name}.ts`, ...flags.split(' '), '-o', 'out.wasm'], {
    readFile: (file) => (existsSync(here(file)) ? applyMarkers(readFileSync(here(file), 'utf8'), file) : null),
    writeFile: (_file, contents) => {
      binary = contents;
    },
    listFiles: () => [],
  });
  if (error) throw new Error(`${name}.ts: ${stderr}`);
  return binary;
}

function sourceConstant(name, binary) {
  const source = JSON.stringify({ name, base64: Buffer.from(binary).toString('base64') });
  return `export const ${name.toUpperCase().replaceAll('-', '_')}_KERNEL: { name: string; base64: string } = ${source};`;
}

async function writeKernel(name) {
  const binary = await compile(name, FLAGS);
  const constants = [sourceConstant(name, binary)];
  if (THREADED_KERNELS.includes(name)) {
    constants.push(sourceConstant(`shared-${name}`, await compile(name, `${FLAGS} ${SHARED_MEMORY_FLAGS}`)));
  }
  writeFileSync(`${OUTPUT}${name}.wasm`, binary);
  writeModule(name, constants.join('\n'));
}

async function bundle(options) {
  const { outputFiles } = await build({ bundle: true, target: 'es2022', write: false, ...options });
  return outputFiles[0].text;
}

async function writeWorkerScript() {
  const script = await bundle({ entryPoints: [here('../worker.ts')], minify: true });
  writeModule('worker-script', `export const WORKER_SCRIPT: string = ${JSON.stringify(script)};`);
}

/** bcryptjs imports Node's `crypto`, for salts that we never ask of it, and browser bundlers stumble on that. */
const withoutCrypto = {
  name: 'without-crypto',
  setup(bundler) {
    bundler.onResolve({ filter: /^crypto$/ }, () => ({ path: 'nothing', namespace: 'stand-in' }));
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, () => ({ contents: 'export default undefined;' }));
  },
};

async function writeBcryptjs() {
  const code = await bundle({
    stdin: { contents: "export { hash } from 'bcryptjs';", resolveDir: here('.') },
    format: 'esm',
    plugins: [withoutCrypto],
    legalComments: 'inline',
  });
  const standIns = "import { defer as setImmediate, fastClock as Date } from '../bcryptjs-host.js';";
  writeModule('bcryptjs', `// @ts-nocheck\n${standIns}\n${code}`);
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
await writeBcryptjs();
