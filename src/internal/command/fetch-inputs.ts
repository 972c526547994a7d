// Fetches the command's inputs from arguments, files, variables and the terminal.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Data } from '../../index.js';
import { MAX_INPUT_BYTES } from '../diagnosis/search/inquiry.js';
import { type Field, type InputSource, type Request, UsageError } from './usage.js';

export type Inputs = Partial<Record<Field, Data>> & { key: Data };

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Stops just past the limit, which the diagnosis then reports, so an endless file does no harm. */
async function readFile({ option, value: path }: InputSource): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let length = 0;
  try {
    for await (const piece of path === '-' ? process.stdin : createReadStream(path)) {
      pieces.push(piece);
      length += piece.length;
      if (length > MAX_INPUT_BYTES) break;
    }
  } catch (error) {
    const { code = 'unknown' } = error as NodeJS.ErrnoException;
    throw new UsageError(`${option} cannot be read: ${FILE_FAULTS[code] ?? code}`);
  }
  return Buffer.concat(pieces);
}

async function readSource(source: InputSource): Promise<Data> {
  if (source.kind === 'file') return readFile(source);
  const value = source.kind === 'env' ? process.env[source.value] : source.value;
  if (typeof value === 'string') return value;
  throw new UsageError(`${source.option} takes the name of an exported variable, and that one is not set`);
}

/** One line, or a pasted PEM block, whose other lines would otherwise reach the shell. */
async function askForKey(): Promise<string> {
  if (!process.stdin.isTTY)
    throw new UsageError('there is no terminal to ask for the key; use --key-file or --key-env');
  // With no output stream, nothing that is typed is shown.
  const terminal = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  terminal.on('SIGINT', () => {
    terminal.close();
    process.kill(process.pid, 'SIGINT');
  });
  process.stderr.write('Key (not shown): ');
  const lines: string[] = [];
  for await (const line of terminal) {
    lines.push(line);
    if (!lines[0].startsWith('-----BEGIN') || /-----END (?!.*PARAMETERS)/.test(line)) break;
  }
  terminal.close();
  process.stderr.write('\n');
  return lines.join('\n');
}

export async function readInputs({ sources }: Request): Promise<Inputs> {
  const inputs: Partial<Inputs> = {};
  for (const [field, source] of Object.entries(sources)) inputs[field as Field] = await readSource(source);
  const { key = await askForKey() } = inputs;
  for (const [field, value] of Object.entries({ key, ciphertext: inputs.ciphertext, signature: inputs.signature })) {
    if (value?.length === 0) throw new UsageError(`the ${field} is empty`);
  }
  return { key, ...inputs };
}
