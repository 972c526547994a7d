// What may have been signed in place of the message as the user has it.
import type { Data } from '../../../../index.js';
import type { Scope } from '../../model/scope.js';
import { having, INPUT, type Term, term } from '../../model/term.js';
import type { Hint } from '../../search/inquiry.js';
import { meaningsOf } from '../../search/secrets.js';
import { concatenated, textConstant, toBytes } from '../../values/bytes.js';
import { base64Codec, hexCodec } from '../../values/codecs.js';
import { hashed, NAMED_HASHES } from '../../values/hashed.js';
import { jsonLeaves, jsonValueAt, parsedJson } from '../../values/json.js';
import { fileText, joinedText, trimmedText, unescapedText } from '../../values/text.js';
import {
  goQueryText,
  jsonParameters,
  type Parameters,
  parameterNamed,
  queryParameters,
  sortedPairs,
  withoutParameters,
  withParameters,
  withPercentSpaces,
} from './parameters.js';
import {
  compactedJson,
  inCase,
  queryEscaped,
  remarshalled,
  rewrittenText,
  urlPieces,
  withoutQueryField,
} from './rewrites.js';

/** One way to write a value into the signed text. */
export interface TextForm {
  rank: number;
  term: Term<Data>;
  holdsSecret?: boolean;
  /** It is the message but for what an editor or a transport does to it. */
  isSlight?: boolean;
  doubt?: string;
}

export interface MessageSetting {
  scope: Scope;
  /** The values of the context that a signer may sort in among the parameters. */
  extras: Array<[name: string, value: Term<Data>]>;
  secret?: Term<Data>;
  /** Of the signature, in bytes. A program mostly keeps to one hash. */
  size: number;
  /** Whether a value is the signature, which cannot have been signed. */
  isSignature(value: Hint['value']): boolean;
}

/** A longer message is a body, and no list of parameters. */
const MAX_PARSED_LENGTH = 32_768;
const SIGNATURE_NAME = /^(sign?|signature|hash|hmac|mac|checksum)$/i;
const SIGNATURE_TYPE_NAME = /^sign(ature)?_?(type|method)$/i;
const SECRET_NAMES = ['key', 'secret', 'appSecret', 'app_secret', 'appsecret', 'appKey', 'appkey', 'token'];

export function formsOf(...rows: Array<[rank: number, term: Term<Data>]>): TextForm[] {
  return rows.map(([rank, term]) => ({ rank, term }));
}

function slight(forms: TextForm[]): TextForm[] {
  return forms.map((form) => ({ ...form, isSlight: true }));
}

function lineEndForms(text: Term<string>): TextForm[] {
  const chomped = rewrittenText(text, 'without its final newline', '\\r?\\n$');
  const crlf = (inner: Term<string>): Term<string> => rewrittenText(inner, 'with CRLF line ends', '\\r?\\n', '\r\n');
  const lf = (inner: Term<string>): Term<string> => rewrittenText(inner, 'with LF line ends', '\\r\\n', '\n');
  const ended = (inner: Term<string>, end: string): Term<string> =>
    having(joinedText([inner, end]), { says: `${inner.says}, with a final ${end === '\n' ? 'newline' : 'CRLF'}` });
  return formsOf(
    [1, chomped],
    [4, ended(text, '\n')],
    [4, crlf(text)],
    [2, lf(text)],
    [2, rewrittenText(text, 'without its byte-order mark', '^\ufeff')],
    [2, trimmedText(text)],
    [5, crlf(chomped)],
    [3, lf(chomped)],
    [7, ended(text, '\r\n')],
    [7, ended(crlf(text), '\r\n')],
    [7, ended(lf(text), '\n')],
  );
}

function withoutLastNewline(data: Term<Data>): Term<Uint8Array> {
  return term({
    type: 'bytes',
    args: [toBytes(data), toBytes(data)],
    run: (bytes, _again) => bytes.subarray(0, bytes.at(-1) === 10 ? -1 : undefined),
    js: (code) => `${code}.subarray(0, ${code}.at(-1) === 10 ? -1 : undefined)`,
    go: (code) => `bytes.TrimSuffix(${code}, []byte("\\n"))`,
    says: `${data.says}, without its final newline`,
  });
}

/** A hash of `size` bytes is as likely as the likeliest. */
export function digestForms(data: Term<Data>, size = 32): TextForm[] {
  const { sha256, md5, sha1, sha512 } = NAMED_HASHES;
  const [hex, base64] = [hexCodec().encode, base64Codec('std').encode];
  return formsOf(
    [1, hex(hashed(sha256, data))],
    [size === md5.size ? 1 : 3, hex(hashed(md5, data))],
    [4, hashed(sha256, data)],
    [4, base64(hashed(sha256, data))],
    [3, base64(hashed(md5, data))],
    [size === sha512.size ? 2 : 5, hex(hashed(sha512, data))],
    [size === sha1.size ? 1 : 5, hex(hashed(sha1, data))],
    [6, hexCodec(true).encode(hashed(md5, data))],
    [7, hashed(sha1, data)],
    [7, hashed(md5, data)],
    [7, base64(hashed(sha1, data))],
    [7, base64(hashed(sha512, data))],
    [7, hashed(sha512, data)],
  );
}

function parametersOf(text: Term<string>, value: string): Parameters | undefined {
  if (value.length > MAX_PARSED_LENGTH || typeof URLSearchParams !== 'function') return undefined;
  if (value.trimStart().startsWith('{')) return jsonParameters(text);
  const query = value === value.trim() ? text : trimmedText(text);
  if (/^[^\s=?]*\?[^\s=]+=/.test(value)) return queryParameters(urlPieces(query).query);
  return /^[\w.%[\]-]+=/.test(value) ? queryParameters(query) : undefined;
}

/** Each row is a rank, what stands between a name and its value, and what stands between two pairs. */
const PAIR_STYLES: Array<[number, string | undefined, string]> = [
  [0, '=', '&'],
  [1, '', ''],
  [2, '=', '\n'],
  [2, undefined, ''],
  [3, '=', ''],
  [3, '=', ','],
  [3, '=', '|'],
  [3, undefined, '|'],
  [4, '=', ';'],
  [4, ':', '\n'],
  [4, ':', '|'],
  [4, ':', ','],
  [4, ':', ';'],
  [4, '|', '|'],
  ...[':', ',', '&', '\n', ';'].map((separator): [number, undefined, string] => [4, undefined, separator]),
];

export function sortedForms(params: Parameters, rank: number): TextForm[] {
  return formsOf(
    ...PAIR_STYLES.map(([more, between, separator]): [number, Term<Data>] => [
      rank + more + (more > 1 ? 1 : 0),
      sortedPairs(params, between, separator),
    ]),
    [rank, goQueryText(params)],
    [rank + 1, withPercentSpaces(goQueryText(params))],
  );
}

function parameterForms(
  params: Parameters,
  rank: number,
  { scope, extras, secret, isSignature }: MessageSetting,
): TextForm[] {
  const pairs = [...(scope.value(params) ?? [])].filter(([name]) => /^[\w-]+$/.test(name));
  const named = (test: (name: string, value: string) => boolean): string[] =>
    pairs.flatMap(([name, value]) => (test(name, value) ? name : []));
  const own = named((name, value) => SIGNATURE_NAME.test(name) || isSignature(value));
  const types = named((name) => SIGNATURE_TYPE_NAME.test(name));
  const choices = [own, ...(types.length ? [[...own, ...types]] : []), ...(own.length ? [[]] : [])];
  const open = [
    !pairs.some(([, value]) => value === '') && 'whether empty parameters are signed',
    !pairs.some(([, value]) => /[^\w.~-]/.test(value)) && 'whether values are URL-escaped',
  ].filter(Boolean);
  const doubt = open.length
    ? `The sample does not show ${open.join(', or ')}. One in \`more\` that has such values would.`
    : undefined;
  const added = extras.filter(([name]) => !pairs.some(([taken]) => taken === name));
  const forms = choices.flatMap((names, i) =>
    [false, true].flatMap((isEmptyLeftOut): TextForm[] => {
      const kept = withoutParameters(params, { names, isEmptyLeftOut });
      const merged = added.length ? [withParameters(kept, added)] : [];
      const singles = added.length > 1 ? added.slice(0, 4).map((extra) => withParameters(kept, [extra])) : [];
      const keyed = secret
        ? SECRET_NAMES.flatMap((name) => [kept, ...merged].map((all) => withParameters(all, [[name, secret]])))
        : [];
      return [
        ...sortedForms(kept, rank + i),
        ...digestForms(sortedPairs(kept, '=', '&'))
          .slice(0, 2)
          .map((form) => ({ ...form, rank: rank + i + 4 })),
        ...merged.flatMap((all) => sortedForms(all, rank + i + (added.length >= 4 ? 1 : 3))),
        ...singles.flatMap((all) => sortedForms(all, rank + i + 5).slice(0, 2)),
        ...keyed
          .flatMap((all) => sortedForms(all, rank + i + 4).slice(0, 4))
          .map((form) => ({ ...form, holdsSecret: true })),
      ];
    }),
  );
  return forms.map((form) => ({ ...form, doubt }));
}

/** A JSON object that holds its signature was signed without that member, or with it empty. Only at
 * either end is a member sure to be the object's own. */
function unsignedJsonForms(text: Term<string>, { scope, isSignature }: MessageSetting): TextForm[] {
  const leaves = jsonLeaves(scope.value(parsedJson(text, 'document')));
  const [[name] = []] = leaves.find(([path, leaf]) => path.length === 1 && isSignature(String(leaf))) ?? [];
  if (typeof name !== 'string' || !/^[\w-]+$/.test(name)) return [];
  const member = `"${name}": ?"[^"]*"`;
  return [
    rewrittenText(text, 'without its signature', `, ?${member}\\}$`, '}'),
    rewrittenText(text, 'without its signature', `^\\{${member}, ?`, '{'),
    rewrittenText(text, 'with its signature empty', `([,{]) ?${member}\\}$`, `$1"${name}":""}`),
  ].flatMap((unsigned) =>
    formsOf(
      [1, unsigned],
      [2, compactedJson(unsigned, true)],
      [2, remarshalled(unsigned, 'struct')],
      [2, remarshalled(unsigned, 'map')],
    ),
  );
}

/** Those that parse it count only where removing its blanks does not give the same text. */
function jsonForms(json: Term<string>, value: string): TextForm[] {
  const doubt = /[<>&]/.test(value)
    ? undefined
    : 'The sample does not show whether < > & are escaped, as `json.Marshal` does. One in `more` that has them would.';
  const parsedDoubt =
    'The JSON is parsed and written again, which can change a number or an escape. Give the signed bytes as `message`.';
  return [
    { rank: 2, term: compactedJson(json, true), doubt },
    { rank: 3, term: compactedJson(json, false) },
    { rank: 4, term: remarshalled(json, 'struct'), doubt: parsedDoubt },
    { rank: 4, term: remarshalled(json, 'plain'), doubt: parsedDoubt },
    { rank: 4, term: remarshalled(json, 'map') },
  ];
}

function textForms(text: Term<string>, value: string, setting: MessageSetting): TextForm[] {
  const params = parametersOf(text, value);
  const pairs = params && !value.trimStart().startsWith('{') ? [...(setting.scope.value(params) ?? [])] : [];
  const own = pairs.find(([name, given]) => /^[\w-]+$/.test(name) && setting.isSignature(given));
  const unsigned = own ? withoutQueryField(text, own[0]) : text;
  const { target, path, query } = urlPieces(unsigned);
  const json = /^\s*[{[]/.test(value) && trimmedText(text);
  return [
    ...slight(lineEndForms(text)),
    ...formsOf([1, unsigned], [5, inCase(text, 'Lower')], [5, inCase(trimmedText(text), 'Lower')]),
    ...(value.length > MAX_PARSED_LENGTH
      ? []
      : formsOf([7, queryEscaped(text)], [4, unescapedText(text)], [8, inCase(text, 'Upper')])),
    ...(/^(https?:\/)?\/\S*$/.test(value)
      ? formsOf([2, target], [2, path], [3, query], [3, rewrittenText(target, 'without its first slash', '^\\/')])
      : []),
    ...(json ? slight(jsonForms(json, value)) : []),
    ...(json && params ? unsignedJsonForms(json, setting) : []),
    ...(params ? parameterForms(params, json ? 3 : 1, setting) : []),
  ];
}

export function messageForms(setting: MessageSetting): TextForm[] {
  const { scope } = setting;
  const { message } = INPUT;
  const text = fileText(message, scope.value(message) ?? '');
  const value = scope.value(text);
  const bytes = toBytes(message);
  const withNewline = having(concatenated([message, textConstant('\n')]), {
    says: 'the message, with a final newline',
  });
  const decoded = meaningsOf(scope, message).filter(({ isDecoded }) => isDecoded);
  return [
    { rank: 0, term: message, isSlight: true },
    ...(value === undefined
      ? slight(formsOf([1, withoutLastNewline(message)], [4, withNewline]))
      : textForms(text, value, setting)),
    ...decoded.map((meaning) => ({ rank: 4, term: meaning.term, isSlight: true })),
    ...digestForms(message, setting.size),
    ...formsOf([4, base64Codec('std').encode(bytes)], [6, base64Codec('rawUrl').encode(bytes)]),
    ...formsOf([7, base64Codec('url').encode(bytes)], [7, hexCodec().encode(bytes)]),
  ];
}

/** The values within a message of JSON or parameters, by name. */
export function messageFields(scope: Scope): Array<[name: string, term: Term<string>]> {
  const text = fileText(INPUT.message, scope.value(INPUT.message) ?? '');
  const value = scope.value(text) ?? '';
  const params = parametersOf(text, value);
  if (!params) return [];
  if (!value.trimStart().startsWith('{'))
    return [...new Set(scope.value(params)?.keys())].map((name) => [name, parameterNamed(params, name)]);
  const document = parsedJson(text, 'document');
  return jsonLeaves(scope.value(document)).map(([path]) => [`${path.at(-1)}`, jsonValueAt(document, path)]);
}
