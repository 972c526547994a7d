// Terms on JSON: one value out of a document.
import { MISFIT } from '../model/scope.js';
import { type Helper, type Term, term } from '../model/term.js';
import { goQuoted, jsQuoted, mention } from '../print/quote.js';
import { isWholeText } from './text.js';

export type JsonPath = Array<string | number>;

const MAX_JSON_DEPTH = 6;

const PARSE_JSON: Helper = {
  go: `func parseJSON(text string) (document any, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	err = decoder.Decode(&document)
	return document, err
}`,
};

const JSON_FIELD: Helper = {
  js: `/** The text or the number at a path of a JSON document. */
function jsonField(document/*: unknown*/, ...path/*: Array<string | number>*/)/*: string*/ {
  const value = path.reduce((outer, name) => Object(outer)[name], document);
  if (typeof value !== 'string' && typeof value !== 'number') throw new Error('the JSON has no ' + path.join('.'));
  return String(value);
}`,
  go: `// jsonField gives the text or the number at a path of a JSON document.
func jsonField(value any, path ...any) (string, error) {
	for _, step := range path {
		object, _ := value.(map[string]any)
		list, _ := value.([]any)
		value = object[fmt.Sprint(step)]
		if i, ok := step.(int); ok && i < len(list) {
			value = list[i]
		}
	}
	switch value.(type) {
	case string, json.Number:
		return fmt.Sprint(value), nil
	}
	return "", fmt.Errorf("the JSON has no %v", path)
}`,
};

export function parsedJson(text: Term<string>, name: string): Term<unknown> {
  return term({
    type: 'other',
    args: [text],
    run: (value): unknown => JSON.parse(value),
    js: (code) => `JSON.parse(${code})`,
    go: (code) => `parseJSON(${code})`,
    fails: true,
    helpers: [PARSE_JSON],
    name,
    says: text.says,
  });
}

/** A number is given as its text. */
export function jsonValueAt(document: Term<unknown>, path: JsonPath): Term<string> {
  const call = (code: string, quote: (name: string) => string): string =>
    `jsonField(${[code, ...path.map((name) => (typeof name === 'number' ? name : quote(name)))].join(', ')})`;
  const does = `the field ${mention(path.join('.'))}`;
  return term({
    type: 'text',
    args: [document],
    run: (parsed) => {
      const value = path.reduce((outer, name) => Object(outer)[name], parsed);
      if (typeof value !== 'string' && typeof value !== 'number') throw MISFIT;
      return String(value);
    },
    js: (code) => call(code, jsQuoted),
    go: (code) => call(code, goQuoted),
    fails: true,
    helpers: [JSON_FIELD],
    hint: 'field',
    says: `${does} of ${document.says}`,
    does,
  });
}

/** Whether a parsed document is nested no deeper than this, so that a walk through it cannot exhaust the stack. */
export function isWithinDepth(value: unknown, depth = MAX_JSON_DEPTH): boolean {
  if (typeof value !== 'object' || !value) return true;
  return depth > 0 && Object.values(value).every((inner) => isWithinDepth(inner, depth - 1));
}

/** The strings and numbers of a parsed document, in order. */
export function jsonLeaves(value: unknown, path: JsonPath = []): Array<[JsonPath, string | number]> {
  if (typeof value === 'number' || (typeof value === 'string' && isWholeText(value))) return [[path, value]];
  if (typeof value !== 'object' || !value || path.length >= MAX_JSON_DEPTH) return [];
  return Object.entries(value)
    .filter(([name]) => isWholeText(name))
    .flatMap(([name, inner]) => jsonLeaves(inner, [...path, Array.isArray(value) ? Number(name) : name]));
}
