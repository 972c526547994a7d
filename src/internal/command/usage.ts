// The command's arguments. No message repeats one, as it may be a secret in the wrong place.
import { parseArgs } from 'node:util';
import type { DiagnosisJob } from '../diagnosis/run.js';

export class UsageError extends Error {}

/** What each job needs, and what else it takes. */
const JOB_FIELDS: Record<DiagnosisJob, { needs: string[]; takes: string[] }> = {
  ciphertext: { needs: ['ciphertext'], takes: ['key', 'iv', 'aad', 'plaintext'] },
  signature: { needs: ['signature'], takes: ['key', 'message'] },
  digest: { needs: ['message', 'digest'], takes: [] },
};
const HINTS = ['context', 'headers', 'source'];
const FIELDS = ['key', 'ciphertext', 'iv', 'aad', 'plaintext', 'message', 'signature', 'digest', ...HINTS];

/** Arguments show in the process list and the shell's history. Code and headers often hold keys and tokens. */
const SECRETS = ['key', 'plaintext', 'headers', 'source'];

const LANGUAGES = { js: 'code', ts: 'typescript', go: 'go' } as const;
export type CodeField = (typeof LANGUAGES)[keyof typeof LANGUAGES];

export interface InputSource {
  field: string;
  /** The name of a value of the context. */
  name?: string;
  kind: 'text' | 'file' | 'env';
  option: string;
  value: string;
}

export interface DiagnoseRequest {
  command: 'diagnose';
  job: DiagnosisJob;
  /** The inputs of the first sample, and then those behind each `--more`. */
  samples: InputSource[][];
  output: 'text' | 'json' | 'code';
  codeField: CodeField;
  quickOnly: boolean;
}

export type Request = DiagnoseRequest | { command: 'help' | 'version' | 'page' };

interface Parsed {
  values: Record<string, unknown>;
  positionals: string[];
  tokens: Array<{ kind: string; name?: string; value?: string }>;
}

function parse(args: string[]): Parsed {
  const inputs = FIELDS.flatMap((field) => [field, `${field}-file`, `${field}-env`]);
  const options = Object.fromEntries([
    ...[...inputs, 'language'].map((name) => [name, { type: 'string' }]),
    ...['json', 'code', 'more', 'quick', 'version'].map((name) => [name, { type: 'boolean' }]),
    ['help', { type: 'boolean', short: 'h' }],
  ]);
  try {
    return parseArgs({ args, options, allowPositionals: true, tokens: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const name = message.match(/'(--[a-z-]{1,20})[' ]/)?.[1] ?? 'an option';
    if (code === 'ERR_PARSE_ARGS_UNKNOWN_OPTION') throw new UsageError(`${name} is not known`);
    throw new UsageError(`${name} lacks its value or takes none; write a value that starts with - as --name=VALUE`);
  }
}

function sourceOf(optionName: string, value: string): InputSource {
  const [field, kind = 'text'] = optionName.split('-') as [string, InputSource['kind']?];
  const option = `--${optionName}`;
  if (kind === 'text' && SECRETS.includes(field)) {
    throw new UsageError(`an argument is no place for a secret; use --${field}-file or --${field}-env`);
  }
  if (field !== 'context') return { field, kind, option, value };
  const split = value.indexOf('=');
  if (split < 1) {
    const form = { text: 'NAME=VALUE', file: 'NAME=FILE', env: 'NAME=VARIABLE' }[kind];
    throw new UsageError(`${option} takes ${form}; a file of many values goes behind --headers-file`);
  }
  return { field, name: value.slice(0, split), kind, option, value: value.slice(split + 1) };
}

function samplesOf(tokens: Parsed['tokens']): InputSource[][] {
  const samples: InputSource[][] = [[]];
  for (const { name = '', value = '' } of tokens.filter(({ kind }) => kind === 'option')) {
    if (name === 'more') samples.push([]);
    if (!FIELDS.includes(name.split('-')[0])) continue;
    const [source, sample] = [sourceOf(name, value), samples[samples.length - 1]];
    if (sample.some((other) => other.field === source.field && other.name === source.name)) {
      const what = source.name ? 'each name of the context' : `the ${source.field}`;
      throw new UsageError(`give ${what} once; a further sample goes behind --more`);
    }
    sample.push(source);
  }
  return samples;
}

function jobOf([first]: InputSource[][]): DiagnosisJob {
  const has = (field: string): boolean => first.some((source) => source.field === field);
  const job = (Object.keys(JOB_FIELDS) as DiagnosisJob[]).find((name) => JOB_FIELDS[name].needs.every(has));
  if (!job) throw new UsageError('give a ciphertext, a signature, or a message and a digest');
  return job;
}

function checkSamples(job: DiagnosisJob, samples: InputSource[][]): void {
  const { needs, takes } = JOB_FIELDS[job];
  const [all, further] = [samples.flat(), samples.slice(1)];
  const stray = all.find(({ field }) => ![...needs, ...takes, ...HINTS].includes(field));
  if (stray) throw new UsageError(`${stray.option} does not go with a ${job}`);
  if (further.some(({ length }) => length === 0)) {
    throw new UsageError('--more is followed by the options of a further sample');
  }
  if (further.flat().some(({ field }) => field === 'source')) throw new UsageError('give the source before --more');
  if (all.filter(({ kind, value }) => kind === 'file' && value === '-').length > 1) {
    throw new UsageError('only one input can come from standard input');
  }
}

export function readRequest(args: string[]): Request {
  const { values, positionals, tokens } = parse(args);
  const [command] = positionals;
  if (values.help || command === 'help') return { command: 'help' };
  if (values.version || command === 'version') return { command: 'version' };
  if (command === 'page') {
    if (args.length > 1) throw new UsageError('cryptoparity page takes nothing more');
    return { command };
  }
  if (command !== 'diagnose') throw new UsageError('the commands are: cryptoparity diagnose, cryptoparity page');
  if (positionals.length > 1) throw new UsageError('each input goes behind an option, such as --ciphertext-file');
  if (values.json && values.code) throw new UsageError('give --json or --code, not both');
  const language = (values.language ?? 'js') as keyof typeof LANGUAGES;
  if (!Object.hasOwn(LANGUAGES, language)) throw new UsageError('--language is ts, js or go');
  const samples = samplesOf(tokens);
  const job = jobOf(samples);
  checkSamples(job, samples);
  const output = values.json ? 'json' : values.code ? 'code' : 'text';
  return { command, job, samples, output, codeField: LANGUAGES[language], quickOnly: values.quick === true };
}
