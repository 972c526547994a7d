// Named values out of a query, a form or a JSON object, and the texts that signers sort them into.
import { type Data, toGoJson, toGoQuery } from '../../../../index.js';
import { MISFIT } from '../../model/scope.js';
import { type Helper, type Term, term } from '../../model/term.js';
import { goQuoted, jsQuoted, jsTemplateText, mention } from '../../print/quote.js';
import { replacedText, toText } from '../../values/text.js';

/** `url.Values` in Go. */
export type Parameters = Term<URLSearchParams>;

export function queryParameters(query: Term<string>): Parameters {
  return term({
    type: 'other',
    args: [query],
    run: (text) => new URLSearchParams(text),
    js: (code) => `new URLSearchParams(${code})`,
    go: (code) => `url.ParseQuery(${code})`,
    fails: true,
    hint: 'params',
    says: `the parameters of ${query.says}`,
  });
}

const JSON_PARAMS: Helper = {
  js: `/** The fields of a JSON object. What is no string stands as its JSON. */
function jsonParams(text/*: string*/)/*: URLSearchParams*/ {
  const fields = Object.entries(JSON.parse(text));
  return new URLSearchParams(fields.map(([name, value]) => [name, typeof value === 'string' ? value : toGoJson(value)]));
}`,
  go: `// jsonParams gives the fields of a JSON object. What is no string stands as its JSON.
func jsonParams(text string) (url.Values, error) {
	var fields map[string]any
	err := json.Unmarshal([]byte(text), &fields)
	params := url.Values{}
	for name, value := range fields {
		if _, isText := value.(string); !isText {
			value, _ = json.Marshal(value)
		}
		params.Set(name, fmt.Sprintf("%s", value))
	}
	return params, err
}`,
};

export function jsonParameters(document: Term<string>): Parameters {
  return term({
    type: 'other',
    args: [document],
    run: (text) => {
      if (!text.trimStart().startsWith('{')) throw MISFIT;
      const fields = Object.entries(JSON.parse(text));
      return new URLSearchParams(
        fields.map(([name, value]) => [name, typeof value === 'string' ? value : toGoJson(value)]),
      );
    },
    js: (code) => `jsonParams(${code})`,
    go: (code) => `jsonParams(${code})`,
    fails: true,
    helpers: [JSON_PARAMS],
    hint: 'params',
    says: `the fields of ${document.says}`,
  });
}

const WITH_PARAMS: Helper = {
  go: `func withParams(params, more url.Values) url.Values {
	all := url.Values{}
	maps.Copy(all, params)
	for name, values := range more {
		all[name] = slices.Concat(all[name], values)
	}
	return all
}`,
};

export function withParameters(params: Parameters, more: Array<[name: string, value: Term<Data>]>): Parameters {
  const names = more.map(([name]) => name);
  return term<[URLSearchParams, ...string[]], URLSearchParams>({
    type: 'other',
    args: [params, ...more.map(([, value]) => toText(value))],
    run: (first, ...values) => new URLSearchParams([...first, ...values.map((value, i) => [names[i], value])]),
    js: (first, ...codes) =>
      `new URLSearchParams([...${first}, ${codes.map((code, i) => `[${jsQuoted(names[i])}, ${code}]`).join(', ')}])`,
    go: (first, ...codes) =>
      `withParams(${first}, url.Values{${codes.map((code, i) => `${goQuoted(names[i])}: {${code}}`).join(', ')}})`,
    helpers: [WITH_PARAMS],
    name: 'allParams',
    says: `${params.says} and ${names.map(mention).join(', ')}`,
  });
}

export function parameterNamed(params: Parameters, name: string): Term<string> {
  return term({
    type: 'text',
    args: [params],
    run: (values) => values.get(name) ?? '',
    js: (code) => `(${code}.get(${jsQuoted(name)}) ?? '')`,
    go: (code) => `${code}.Get(${goQuoted(name)})`,
    says: `the parameter ${mention(name)}`,
  });
}

export interface Omissions {
  /** Plain words only, since they stand in a helper's text. */
  names: string[];
  isEmptyLeftOut: boolean;
}

export function withoutParameters(params: Parameters, { names, isEmptyLeftOut }: Omissions): Parameters {
  if (!names.length && !isEmptyLeftOut) return params;
  const tests = (quote: (text: string) => string, differs: string): string =>
    [
      ...names.map((name) => `name ${differs} ${quote(name)}`),
      ...(isEmptyLeftOut ? [`value ${differs} ${quote('')}`] : []),
    ].join(' && ');
  const pair = `[${names.length ? 'name' : ''}${isEmptyLeftOut ? ', value' : ''}]`;
  const helper: Helper = {
    js: `function signedParams(params/*: URLSearchParams*/)/*: URLSearchParams*/ {
  return new URLSearchParams([...params].filter((${pair}) => ${tests(jsQuoted, '!==')}));
}`,
    go: `func signedParams(params url.Values) url.Values {
	kept := url.Values{}
	for name, values := range params {
		for _, value := range values {
			if ${tests(goQuoted, '!=')} {
				kept.Add(name, value)
			}
		}
	}
	return kept
}`,
  };
  const isKept = ([name, value]: string[]): boolean => !names.includes(name) && !(isEmptyLeftOut && value === '');
  return term({
    type: 'other',
    args: [params],
    run: (values) => new URLSearchParams([...values].filter(isKept)),
    js: (code) => `signedParams(${code})`,
    go: (code) => `signedParams(${code})`,
    helpers: [helper],
    says: `${params.says} but for ${[...names.map(mention), ...(isEmptyLeftOut ? ['empty ones'] : [])].join(' and ')}`,
  });
}

/** With nothing `between`, the names are left out. */
export function sortedPairs(params: Parameters, between: string | undefined, separator: string): Term<string> {
  const hasNames = between !== undefined;
  const jsPair = hasNames
    ? `([name, value]) => \`\${name}${jsTemplateText(between)}\${value}\``
    : '([, value]) => value';
  const goPair = [hasNames && 'name', between && goQuoted(between), 'value'].filter(Boolean).join('+');
  const helper: Helper = {
    js: `/** The parameters in the order of their names. */
function sortedText(params/*: URLSearchParams*/)/*: string*/ {
  params.sort();
  return Array.from(params, ${jsPair}).join(${jsQuoted(separator)});
}`,
    go: `// sortedText gives the parameters in the order of their names.
func sortedText(params url.Values) string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(params)) {
		for _, value := range params[name] {
			pairs = append(pairs, ${goPair})
		}
	}
	return strings.Join(pairs, ${goQuoted(separator)})
}`,
  };
  return term({
    type: 'text',
    args: [params],
    run: (values) => {
      const sorted = new URLSearchParams(values);
      sorted.sort();
      return Array.from(sorted, ([name, value]) => (hasNames ? name + between + value : value)).join(separator);
    },
    js: (code) => `sortedText(${code})`,
    go: (code) => `sortedText(${code})`,
    helpers: [helper],
    says: `${params.says}, sorted as ${mention(`${hasNames ? `name${between}` : ''}value${separator}...`)}`,
  });
}

export function goQueryText(params: Parameters): Term<string> {
  return term({
    type: 'text',
    args: [params],
    run: (values) => toGoQuery(values),
    js: (code) => `toGoQuery(${code})`,
    go: (code) => `${code}.Encode()`,
    says: `${params.says}, as Go's sorted query`,
  });
}

/** RFC 3986 has no plus sign for a space. */
export function withPercentSpaces(escaped: Term<string>): Term<string> {
  return replacedText(escaped, '+', '%20', 'with %20 for spaces');
}
