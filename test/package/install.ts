// Packs the package and installs it, outside the checkout, into an empty project and into one with tools.
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHECKOUT, run } from './shell.js';

export default function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'cryptoparity-'));
  const [empty, consumer] = ['empty', 'consumer'].map((name) => join(folder, name));
  // Packing must do the building.
  rmSync(join(CHECKOUT, 'dist'), { recursive: true, force: true });
  const tarball = join(
    folder,
    run(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1),
  );

  mkdirSync(empty);
  run(empty, 'npm', 'init', '--yes');
  run(empty, 'npm', 'install', tarball);

  cpSync(join(CHECKOUT, 'test/package/consumer'), consumer, { recursive: true });
  run(consumer, 'npm', 'install', tarball);

  provide('folders', { folder, empty, consumer, tarball });
  return () => rmSync(folder, { recursive: true });
}
