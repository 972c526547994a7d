// Hashes a password while the process can open no more files, and again later. Prints what threads did each time.
import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { root } from '../../support/packages.mjs';

let replies = 0;
process.on('worker', (worker) => worker.on('message', () => replies++));

async function logIn() {
  replies = 0;
  const hash = await root.hashPasswordAsync('p', { memoryKiB: 8192 });
  return { correct: root.verifyPassword('p', hash), onThread: replies > 0 };
}

const files = [];
try {
  for (;;) files.push(openSync(devNull));
} catch (error) {
  if (error.code !== 'EMFILE') throw error;
}
const during = await logIn();
for (const file of files) closeSync(file);
await setTimeout(10_000);
console.log(JSON.stringify({ during, after: await logIn() }));
