// Compiles each AssemblyScript file of this folder into generated/: as base64, so that the package needs no fetch
// and no file of its own at run time, and as a .wasm file for runtimes that compile only what was deployed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { build } from 'esbuild';
import { applyMarkers } from './markers.mjs';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const OUTPUT = here('../generated/');
/** Holds the digest of the sources that the kernels in OUTPUT were compiled from. */
const STAMP = `${OUTPUT}compiled-from.sha256`;
const FLAGS = '-O3 --converge --noAssert --runtime stub --use abort= --enable simd --importMemory --noExportMemory';
/** Written a second time, for threads that share a memory. */
const THREADED_KERNELS = ['argon2'];

// The compiler is itself WebAssembly, and optimising it for so short a run costs more than it saves.
setFlagsFromString('--liftoff-only');

function writeModule(name, code) {
  writeFileSync(`${OUTPUT}${name}.ts`, `// Written by kernels/build.mjs. Do not edit.\n${code}\n`);
}

async function compile(name) {
  // Loading the compiler takes a second, so it waits until there is something to compile.
  const { default: asc } = await import('assemblyscript/asc');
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

/** All that the compiler's `--sharedMemory --maximumMemory 65536` changes is the limits in the import section. */
function withSharedMemory(binary) {
  const importSection = (limits) => {
    const content = Buffer.from([1, 3, ...Buffer.from('env'), 6, ...Buffer.from('memory'), 2, ...limits]);
    return Buffer.from([2, content.length, ...content]);
  };
  const [plain, shared] = [importSection([0, 0]), importSection([3, 0, 0x80, 0x80, 0x04])];
  const start = Buffer.from(binary).indexOf(plain);
  if (start < 0) throw new Error('a kernel for threads must import its memory alone, and have no static data');
  return Buffer.concat([binary.subarray(0, start), shared, binary.subarray(start + plain.length)]);
}

function sourceConstant(name, binary) {
  const source = JSON.stringify({ name, base64: Buffer.from(binary).toString('base64') });
  return `export const ${name.toUpperCase().replaceAll('-', '_')}_KERNEL: { name: string; base64: string } = ${source};`;
}

async function writeKernel(name) {
  const binary = await compile(name);
  const constants = [sourceConstant(name, binary)];
  if (THREADED_KERNELS.includes(name)) {
    constants.push(sourceConstant(`shared-${name}`, withSharedMemory(binary)));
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

/** A digest of all that the kernels are made from: the compiler, and this folder, which has the flags too. */
function sourcesDigest() {
  const hash = createHash('sha256').update(createRequire(import.meta.url)('assemblyscript/package.json').version);
  for (const file of readdirSync(here('.'), { recursive: true }).sort()) {
    if (/\.(ts|mjs)$/.test(file)) hash.update(`\0${file}\0`).update(readFileSync(here(file)));
  }
  return hash.digest('hex');
}

async function writeChangedKernels() {
  const names = readdirSync(here('.')).flatMap((file) => (file.endsWith('.ts') ? [file.slice(0, -'.ts'.length)] : []));
  const files = [STAMP, ...names.flatMap((name) => [`${OUTPUT}${name}.ts`, `${OUTPUT}${name}.wasm`])];
  const digest = sourcesDigest();
  if (files.every(existsSync) && readFileSync(STAMP, 'utf8') === digest) return;
  rmSync(OUTPUT, { recursive: true, force: true });
  mkdirSync(OUTPUT);
  for (const name of names) await writeKernel(name);
  // Written last, so that a build that fails or is stopped leaves none.
  writeFileSync(STAMP, digest);
}

await writeChangedKernels();
await writeWorkerScript();
await writeBcryptjs();
