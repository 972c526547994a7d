// Checks what a browser import from the root costs, minified and gzipped. Needs a build.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const BUDGETS = [
  ['{ padPkcs7 }', 2000],
  ['{ toGoJson }', 3500],
  ['{ sha256 }', 8000],
  ['{ delium256 }', 8000],
  ['{ aesGcmEncrypt, aesGcmDecrypt }', 10000],
  ['{ secretboxSeal, secretboxOpen }', 14000],
  ['{ verifyPassword }', 37000],
  ['{ ecdsaVerify }', 36000],
];

for (const [names, budget] of BUDGETS) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from 'cryptoparity';`, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents).length;
  console.log(`${size <= budget ? 'ok  ' : 'OVER'} ${names}: ${size} of ${budget} bytes`);
  if (size > budget) process.exitCode = 1;
}
