// Fetches the command's inputs from arguments, files, variables and the terminal.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Data } from '../../index.js';
import type { AdviceInput } from '../diagnosis/advice/advice.js';
import { readHeaderLines, savedTextOf } from '../diagnosis/front-end/header-lines.js';
import { MAX_INPUT_BYTES } from '../diagnosis/search/inquiry.js';
import { type DiagnoseRequest, type InputSource, UsageError } from './usage.js';

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Stops just past the limit, so an endless file does no harm. */
async function readFile({ field, option, value: path }: InputSource): Promise<Uint8Array> {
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
  if (length > MAX_INPUT_BYTES) {
    throw new UsageError(`${field} must be at most 1 MiB; diagnose a shorter sample of the same format`);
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

/** A file of text gives its text, without the white space that editors put around it. Any other file gives its bytes. */
function contextValue(value: Data): Data {
  const text = typeof value === 'string' ? undefined : savedTextOf(value);
  return text === undefined || /\p{Control}/u.test(text.replace(/\s/g, '')) ? value : text.trim();
}

/** A value given by name comes after the headers, and so replaces one of them. */
async function readSample(sources: InputSource[]): Promise<AdviceInput> {
  const fields: Record<string, Data> = {};
  const context: Array<[string, Data]> = [];
  for (const source of sources) {
    const value = await readSource(source);
    if (source.name) context.push([source.name, contextValue(value)]);
    else if (source.field === 'headers') context.unshift(...Object.entries(readHeaderLines(value, 'the headers')));
    else fields[source.field] = value;
  }
  return context.length ? { ...fields, context: Object.fromEntries(context) } : fields;
}

export async function readInputs({ job, samples }: DiagnoseRequest): Promise<AdviceInput> {
  const all = await Promise.all(samples.map(readSample));
  const [first, ...more] = all;
  if (job !== 'digest') first.key ??= await askForKey();
  const empty = (['key', job] as const).find((field) => all.some((sample) => sample[field]?.length === 0));
  if (empty) throw new UsageError(`the ${empty} is empty`);
  return more.length ? { ...first, more } : first;
}
