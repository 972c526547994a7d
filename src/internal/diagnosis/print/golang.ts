// A format as one Go file, laid out as gofmt lays it out.
import type { FormatStep, Routine } from '../model/format.js';
import { goTerm, type Helper, type Term } from '../model/term.js';
import { goQuoted } from './quote.js';
import { type Body, bodyOf, commentLines, type Language, type Statement, wordsIn } from './statements.js';

const within = (folder: string, names: string): string[] => names.split(' ').map((name) => `${folder}/${name}`);

/** What printed code may use. Each is imported where its last element stands before a dot. */
const PACKAGES = [
  ...'bytes crypto errors fmt hash io maps regexp slices sort strconv strings time unicode'.split(' '),
  ...within('crypto', 'aes cipher ecdh ecdsa ed25519 elliptic hkdf hmac md5 rand rsa sha1 sha256 sha512 subtle x509'),
  ...within('encoding', 'asn1 base32 base64 binary hex json pem'),
  ...['hash/crc32', 'hash/fnv', 'math/big', 'net/url', 'unicode/utf16'],
  ...within('golang.org/x/crypto', 'argon2 bcrypt blake2b blake2s chacha20poly1305 curve25519 md4 pbkdf2 ripemd160'),
  ...within('golang.org/x/crypto', 'scrypt sha3 nacl/box nacl/secretbox'),
  ...within('github.com/tjfoc/gmsm', 'sm2 sm3'),
  'github.com/minio/sio',
];

const IMPORTS = new Map([
  ...PACKAGES.map((path): [string, string] => [path.replace(/.*\//, ''), `"${path}"`]),
  ['secp256k1', '"github.com/decred/dcrd/dcrec/secp256k1/v4"'],
  ['secpecdsa', 'secpecdsa "github.com/decred/dcrd/dcrec/secp256k1/v4/ecdsa"'],
  ['gmx509', 'gmx509 "github.com/tjfoc/gmsm/x509"'],
  ['aldelo', 'aldelo "github.com/aldelo/common/crypto"'],
]);

const FIELD_NAMES: Record<string, string> = {
  key: 'Key',
  ciphertext: 'Ciphertext',
  plaintext: 'Plaintext',
  iv: 'IV',
  aad: 'AAD',
  message: 'Message',
  signature: 'Signature',
  digest: 'Digest',
  context: 'Context',
};

const CONTEXT_VALUE: Helper = {
  go: `func (in Input) context(name string) ([]byte, error) {
	value, ok := in.Context[name]
	if !ok {
		return nil, fmt.Errorf("context has no %q", name)
	}
	return []byte(value), nil
}`,
};

const GO: Language = {
  name: 'go',
  reserved: new Set([...IMPORTS.keys(), 'in', 'err', 'len', 'type', 'string', 'min', 'max']),
  input({ path: [field, ...names] = [] }) {
    if (field !== 'context') return goTerm({ type: 'data' }, [], () => `in.${FIELD_NAMES[field]}`);
    const words = names.at(-1)?.match(/[A-Za-z][A-Za-z\d]*/g) ?? [];
    const hint = `context${words.map((word) => word[0].toUpperCase() + word.slice(1)).join('') || 'Value'}`;
    const code = (): string => `in.context(${goQuoted(names.join('.'))})`;
    return goTerm({ type: 'data', hint, fails: true, helpers: [CONTEXT_VALUE] }, [], code);
  },
};

function resultOf({ type }: Term): [type: string, zero: string] {
  if (type === 'boolean') return ['bool', 'false'];
  return type === 'text' ? ['string', '""'] : ['[]byte', 'nil'];
}

function linesOf({ kind, code, label, term, notes, isUntrusted }: Statement, zero: string): string[] {
  // Where a verdict is asked for, malformed input is not valid, and only a malformed key is an error.
  const leave = (error: string): string => `\treturn ${zero}, ${zero === 'false' && isUntrusted ? 'nil' : error}`;
  const definition = term.fails ? [`${label}, err := ${code}`, 'if err != nil {', leave('err'), '}'] : undefined;
  const lines = {
    define: definition ?? [`${label} := ${code}`],
    check: [`if ${code} {`, leave(`errors.New(${goQuoted(label)})`), '}'],
    // A result that a check has needed is in a variable by now.
    return: [term.fails && code.endsWith(')') ? `return ${code}` : `return ${code}, nil`],
  }[kind];
  return [...notes.flatMap(commentLines), ...lines.flatMap((line) => line.split('\n'))];
}

function functionText({ routine, statements }: Body): string {
  const name = routine.name[0].toUpperCase() + routine.name.slice(1);
  const [type, zero] = resultOf(statements[statements.length - 1].term);
  const lines = statements.flatMap((statement) => linesOf(statement, zero)).map((line) => `\t${line}`);
  const head = [...commentLines(`${name} ${routine.about}`), `func ${name}(in Input) (${type}, error) {`];
  return [...head, ...lines, '}'].join('\n');
}

function inputType(bodies: Body[]): string {
  const used = bodies.flatMap(({ inputs }) => inputs.map(({ path }) => path?.[0]));
  const names = Object.keys(FIELD_NAMES).flatMap((field) => (used.includes(field) ? FIELD_NAMES[field] : []));
  const width = Math.max(...names.map(({ length }) => length));
  const fields = names.map((name) => `\t${name.padEnd(width)} ${name === 'Context' ? 'map[string]string' : '[]byte'}`);
  const about = '// Input holds each value in the form in which it was diagnosed.';
  return [about, 'type Input struct {', ...fields, '}'].join('\n');
}

/** The standard library first, and each group by path. */
function importBlock(words: Set<string>): string {
  const pathOf = (line: string): string => line.slice(line.indexOf('"') + 1, -1);
  const lines = [...IMPORTS].flatMap(([name, line]) => (words.has(`${name}.`) ? line : []));
  lines.sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
  const groups = [lines.filter((line) => !line.includes('.')), lines.filter((line) => line.includes('.'))];
  const texts = groups.filter(({ length }) => length).map((group) => group.map((line) => `\t${line}\n`).join(''));
  return texts.length ? `import (\n${texts.join('\n')})` : '';
}

/** `remarks` are comments for the end of the file's exported functions. */
export function printGo(steps: FormatStep[], routines: Routine[], remarks: string[]): string {
  const bodies = routines.map((routine) => bodyOf(GO, steps, routine));
  const helpers = [...new Set(bodies.flatMap((body) => body.helpers.flatMap(({ go }) => go ?? [])))];
  const functions = bodies.map(functionText);
  const comments = remarks.map((remark) => commentLines(remark).join('\n'));
  const imports = importBlock(wordsIn([...functions, ...helpers]));
  const sections = ['package format', imports, inputType(bodies), ...functions, ...comments, ...helpers];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
