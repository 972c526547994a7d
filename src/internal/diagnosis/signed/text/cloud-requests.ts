// How cloud APIs sign a request: a few lines of it as S3 first did, or its canonical form under a key for one day and
// service, as in AWS Signature Version 4.
import { type Data, hmac } from '../../../../index.js';
import type { Scope } from '../../model/scope.js';
import { type Helper, having, INPUT, type Term, term } from '../../model/term.js';
import type { Hint, Inquiry, Known } from '../../search/inquiry.js';
import { knownOf } from '../../search/secrets.js';
import { concatenated, textConstant, toBytes } from '../../values/bytes.js';
import { hexCodec } from '../../values/codecs.js';
import { GO_HASH_SUM, hashed, NAMED_HASHES } from '../../values/hashed.js';
import { interleaved, joinedText, type TextItem, toText, trimmedText } from '../../values/text.js';
import { textStart } from '../header/fresh.js';
import { TIME_TEXT } from '../header/placement.js';
import { formsOf, type TextForm } from './message-forms.js';
import { goQueryText, queryParameters, withPercentSpaces } from './parameters.js';
import { rewrittenText, urlPieces } from './rewrites.js';

const { sha256 } = NAMED_HASHES;
/** A day, perhaps a region, a service, and a word that ends in `request`. */
const SCOPE = '\\d{4}-?\\d\\d-?\\d\\d(?:\\/[\\w-]+){1,3}\\/\\w*request';
const MAX_SCOPED_LENGTH = 2048;

function textNamed(context: Hint[], name: RegExp | string): Term<string> | undefined {
  const hint = context.find(({ label }) => (typeof name === 'string' ? label === name : name.test(label)));
  return hint && toText(hint.term);
}

function joined(items: TextItem[], separator: string): Term<string> {
  return joinedText(interleaved(items, separator));
}

/** The method, Content-MD5, Content-Type and the date. */
export function requestLines(context: Hint[]): TextForm[] {
  const [method, date] = [textNamed(context, /method|verb/), textNamed(context, /date$/)];
  if (!method || !date) return [];
  const [md5 = '', type = '', accept = ''] = [/content.?md5/, /content.?type/, /^accept$/].map((name) =>
    textNamed(context, name),
  );
  const lines = (says: string, ...items: TextItem[]): Term<string> =>
    having(joined(items, '\n'), { says: `the lines of ${says}` });
  const doubt = 'An empty line stands for Content-MD5 or Content-Type. If a request has one, give it in `context`.';
  return formsOf(
    [2, lines('the method, Content-MD5, Content-Type and the date', method, md5, type, date)],
    [3, lines('the method, Accept, Content-MD5, Content-Type and the date', method, accept, md5, type, date)],
  ).map((form) => (md5 && type ? form : { ...form, doubt }));
}

const DAY_OF: Helper = {
  js: `/** The day of a Unix time, or no text if it is none. */
function dayOf(seconds/*: string*/)/*: string*/ {
  return /^\\d{1,10}$/.test(seconds) ? new Date(1000 * Number(seconds)).toISOString().slice(0, 10) : '';
}`,
  go: `// dayOf gives the day of a Unix time, or no text if it is none.
func dayOf(seconds string) string {
	value, err := strconv.ParseUint(seconds, 10, 64)
	if err != nil || len(seconds) > 10 {
		return ""
	}
	return time.Unix(int64(value), 0).UTC().Format(time.DateOnly)
}`,
};

function dayOfSeconds(seconds: Term<string>): Term<string> {
  const code = (text: string): string => `dayOf(${text})`;
  const run = (text: string): string =>
    /^\d{1,10}$/.test(text) ? new Date(1000 * Number(text)).toISOString().slice(0, 10) : '';
  return term({ type: 'text', args: [seconds], run, js: code, go: code, helpers: [DAY_OF] });
}

/** A text of the sample, with the values of the context in it as terms, so that the code does not hold them. */
function withContext(text: string, context: Hint[]): TextItem[] {
  const isIn = ({ value }: Hint): boolean =>
    typeof value === 'string' && value.length > 0 && `/${text}/`.includes(`/${value}/`);
  const hint = context.find(isIn);
  if (!hint) return [text];
  const at = `/${text}/`.indexOf(`/${hint.value}/`);
  const others = context.filter((other) => other !== hint);
  return [
    ...withContext(text.slice(0, at), others),
    toText(hint.term),
    ...withContext(text.slice(at + hint.value.length), others),
  ];
}

function timesOf(context: Hint[]): Hint[] {
  return context.filter(({ value }) => typeof value === 'string' && TIME_TEXT.test(value));
}

function scopeIn(data: Data | undefined): string | undefined {
  return typeof data === 'string' && data.length <= MAX_SCOPED_LENGTH ? data.match(SCOPE)?.[0] : undefined;
}

/** The day of a scope follows from the request's time, so it counts as one more value of the context. */
export function dayHints({ samples: [scope], context }: Inquiry): Hint[] {
  const day = scopeIn(scope.value(toText(INPUT.signature)))?.split('/')[0];
  const days = timesOf(day ? context : []).flatMap(({ term: time }) =>
    [textStart(toText(time), day?.length ?? 0), dayOfSeconds(toText(time))].map((text) =>
      having(text, { name: 'day', says: `the day of ${time.says}` }),
    ),
  );
  return knownOf(scope, days)
    .filter(({ value }) => value === day)
    .slice(0, 1)
    .map((known) => ({ ...known, label: 'day' }));
}

/** The scope of the key: that of the signature's header, or one within a value of the context or the message. */
function scopeOf({ context }: Inquiry, scope: Scope): Known<string> | undefined {
  const own = scopeIn(scope.value(toText(INPUT.signature)));
  const pieces = withContext(own ?? '', context).filter((piece) => piece !== '');
  // A day that is no value of the context would become a constant.
  if (own && typeof pieces[0] !== 'string') return { term: having(joinedText(pieces), { name: 'scope' }), value: own };
  const [holder] = knownOf(scope, [...context.map((hint) => toText(hint.term)), toText(INPUT.message)]).filter(
    ({ value }) => scopeIn(value),
  );
  const cut = holder && rewrittenText(holder.term, 'its scope', `^[\\s\\S]*?(${SCOPE})[\\s\\S]*`, '$1');
  return cut && knownOf(scope, [having(cut, { name: 'scope' })])[0];
}

const SCOPED_KEY: Helper = {
  js: `/** Each part of the scope is signed with the key so far, which gives the next. */
function scopedKey(secret/*: Uint8Array*/, scope/*: string*/)/*: Uint8Array*/ {
  return scope.split('/').reduce((key, part) => hmac(sha256, key, part), secret);
}`,
  go: `// scopedKey signs each part of the scope with the key so far, which gives the next.
func scopedKey(key []byte, scope string) []byte {
	for part := range strings.SplitSeq(scope, "/") {
		key = hashSum(hmac.New(sha256.New, key), []byte(part))
	}
	return key
}`,
};

/** The secret has a prefix that the scope's last word shows: `AWS4` for `aws4_request`. */
export function scopedKeys(inquiry: Inquiry, scope: Scope, secrets: TextForm[]): TextForm[] {
  const found = scopeOf(inquiry, scope);
  if (!found) return [];
  const word = found.value.replace(/.*\/|_?request$/g, '');
  const code = (secret: string, text: string): string => `scopedKey(${secret}, ${text})`;
  return [...new Set([word.toUpperCase(), word, ''])].flatMap((prefix) =>
    secrets.map(({ term: secret, rank }) => ({
      rank,
      term: term({
        type: 'bytes',
        args: [prefix ? concatenated([textConstant(prefix), secret]) : toBytes(secret), found.term],
        run: (key, text) => text.split('/').reduce((last, part) => hmac(sha256.run, last, part), key),
        js: code,
        go: code,
        helpers: [SCOPED_KEY, GO_HASH_SUM],
        says: `${secret.says}, narrowed by HMAC to the day and the service`,
        does: 'narrowed to the scope',
      }),
    })),
  );
}

/** The request in the lines that `SignedHeaders` names, for each way to write its path and query. */
function canonicalRequests(context: Hint[], names: string[]): Array<Term<string>> {
  const named = (name: string, text: Term<string>): Term<string> => having(text, { name });
  const method = textNamed(context, /method|verb/);
  const { path, query, host } = urlPieces(
    named('address', textNamed(context, /url|uri|path|endpoint/) ?? textConstant('/')),
  );
  const values = names.map((name) => textNamed(context, name) ?? (name === 'host' ? host : undefined));
  if (!method || values.includes(undefined)) return [];
  const lines = values.map((value = host, i) =>
    named('header', joinedText([`${names[i]}:`, trimmedText(value), '\n'])),
  );
  const list = named('names', joinedText(withContext(names.join(';'), context)));
  const body = named('bodyHash', hexCodec().encode(hashed(sha256, INPUT.message)));
  const given = textNamed(context, /query/) ?? query;
  return [path, rewrittenText(path, 'with a final slash', '([^\\/])$', '$1/')].flatMap((target) =>
    [withPercentSpaces(goQueryText(queryParameters(given))), given].map((text) => {
      const parts = [
        named('method', method),
        named('path', target),
        named('query', text),
        named('headers', joinedText(lines)),
        list,
        body,
      ];
      return named('request', joined(parts, '\n'));
    }),
  );
}

/** The name of the algorithm, the time, the scope and the hash of the canonical request. Some APIs leave out a line. */
export function canonicalForms(inquiry: Inquiry, scope: Scope): TextForm[] {
  const header = scope.value(toText(INPUT.signature))?.slice(0, MAX_SCOPED_LENGTH) ?? '';
  const [, algorithm, names] = header.match(/([\w-]{1,40}) [\s\S]*SignedHeaders=([\w;-]+)/) ?? [];
  if (!algorithm || typeof URLSearchParams !== 'function') return [];
  const keyScope = scopeOf(inquiry, scope);
  const middles = [
    ...timesOf(inquiry.context).map(({ term: time }) => [toText(time), ...(keyScope ? [keyScope.term] : [])]),
    [],
  ];
  const says = 'the algorithm, the time and the SHA-256 of the canonical request';
  const doubt = 'The code signs the headers of this sample, and takes the path as it is given, already escaped.';
  return canonicalRequests(inquiry.context, names.split(';')).flatMap((request) =>
    middles.map((middle) => ({
      rank: 0,
      term: having(
        joined(
          [joinedText(withContext(algorithm, inquiry.context)), ...middle, hexCodec().encode(hashed(sha256, request))],
          '\n',
        ),
        { says },
      ),
      doubt,
    })),
  );
}
