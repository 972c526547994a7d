// The command's help, and its arguments. No message repeats an argument, which may be a secret in the wrong place.
import { parseArgs } from 'node:util';

export const HELP = `Usage: cryptoparity diagnose [options]

Finds the format of a ciphertext or a signature, and prints code that reads it.
A tool for development: never run it on a server for other people's input.

  cryptoparity diagnose --key-file key.txt --ciphertext-file sample.txt
  cryptoparity diagnose --key-env SECRET --message-file body.json --signature 5d41...

The key: a secret, a passphrase, or a public or private key
  --key-file FILE, --key-env NAME    With neither, it is asked for and not shown.

To decrypt
  --ciphertext TEXT                  One whole message.
  --iv TEXT                          The IV or nonce, if it travels apart.
  --aad TEXT                         Associated data, or an RSA-OAEP label.
  --plaintext-file FILE              The plaintext, if you know it. Or --plaintext-env NAME.

To verify
  --message TEXT                     What was signed.
  --signature TEXT                   The signature or MAC.

Each TEXT option also has the forms --ciphertext-file FILE and --ciphertext-env NAME.
A FILE of - is standard input. Each input is at most 1 MiB.

Output
  --json                             The findings, or the advice, as JSON.
  --code                             The best finding's code alone.
  -h, --help                         This text.

Exit codes: 0 something fits, 1 nothing fits, 2 the command or an input is wrong.
`;

export class UsageError extends Error {}

const FIELDS = ['key', 'ciphertext', 'iv', 'aad', 'plaintext', 'message', 'signature'] as const;
export type Field = (typeof FIELDS)[number];

/** Arguments show in the process list and the shell's history. */
const SECRETS: Field[] = ['key', 'plaintext'];

export interface InputSource {
  kind: 'text' | 'file' | 'env';
  option: string;
  value: string;
}

export interface Request {
  output: 'help' | 'text' | 'json' | 'code';
  sources: Partial<Record<Field, InputSource>>;
}

const optionsOf = (field: Field): Array<[InputSource['kind'], string]> => [
  ['text', field],
  ['file', `${field}-file`],
  ['env', `${field}-env`],
];

function parse(args: string[]): { values: Record<string, unknown>; positionals: string[] } {
  const flag = { type: 'boolean' } as const;
  const inputs = FIELDS.flatMap(optionsOf).map(([, name]) => [name, { type: 'string', multiple: true }]);
  const options = { ...Object.fromEntries(inputs), json: flag, code: flag, help: { ...flag, short: 'h' } };
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const name = message.match(/'(--[a-z-]{1,20})[' ]/)?.[1] ?? 'an option';
    if (code === 'ERR_PARSE_ARGS_UNKNOWN_OPTION') throw new UsageError(`${name} is not known`);
    throw new UsageError(`${name} lacks its value or takes none; write a value that starts with - as --name=VALUE`);
  }
}

function findSource(field: Field, values: Record<string, unknown>): InputSource | undefined {
  const [source, second] = optionsOf(field).flatMap(([kind, name]) =>
    ((values[name] ?? []) as string[]).map((value) => ({ kind, option: `--${name}`, value })),
  );
  if (source?.kind === 'text' && SECRETS.includes(field)) {
    throw new UsageError(`an argument is no place for a secret; use --${field}-file or --${field}-env`);
  }
  if (second) throw new UsageError(`give the ${field} once`);
  return source;
}

function checkCombination(sources: Request['sources']): void {
  const { ciphertext, iv, aad, plaintext, message, signature } = sources;
  if ((message || signature) && (ciphertext || iv || aad || plaintext)) {
    throw new UsageError('give the options to decrypt or those to verify, not both');
  }
  if (!ciphertext && !(message && signature)) throw new UsageError('give a ciphertext, or a message and a signature');
  if (Object.values(sources).filter(({ kind, value }) => kind === 'file' && value === '-').length > 1) {
    throw new UsageError('only one input can come from standard input');
  }
}

export function readRequest(args: string[]): Request {
  const { values, positionals } = parse(args);
  if (values.help || positionals[0] === 'help') return { output: 'help', sources: {} };
  if (positionals[0] !== 'diagnose') throw new UsageError('the one command is: cryptoparity diagnose');
  if (positionals.length > 1) throw new UsageError('each input goes behind an option, such as --ciphertext-file');
  if (values.json && values.code) throw new UsageError('give --json or --code, not both');
  const sources: Request['sources'] = {};
  for (const field of FIELDS) {
    const source = findSource(field, values);
    if (source) sources[field] = source;
  }
  checkCombination(sources);
  return { output: values.json ? 'json' : values.code ? 'code' : 'text', sources };
}
