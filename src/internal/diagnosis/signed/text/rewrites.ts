// Terms that change a text before it is signed.

import { goQueryEscape, toGoJson } from '../../../../index.js';
import { MISFIT } from '../../model/scope.js';
import type { Helper, Term } from '../../model/term.js';
import { goPattern, goQuoted, jsCall, jsPattern, jsQuoted, patternFor } from '../../print/quote.js';
import { isWithinDepth } from '../../values/json.js';
import { changedText } from '../../values/text.js';

/** The pattern must mean the same in JavaScript and in Go, and take linear time. */
export function rewrittenText(text: Term<string>, does: string, pattern: string, replacement = ''): Term<string> {
  return changedText(text, does, {
    run: (value) => value.replace(new RegExp(pattern, 'g'), replacement),
    js: (code) => `${code}.replace(${jsPattern(pattern)}g, ${jsQuoted(replacement)})`,
    go: (code) => `regexp.MustCompile(${goPattern(pattern)}).ReplaceAllString(${code}, ${goQuoted(replacement)})`,
  });
}

export function inCase(text: Term<string>, letters: 'Lower' | 'Upper'): Term<string> {
  const changed = changedText(text, `in ${letters.toLowerCase()} case`, {
    run: (value) => value[`to${letters}Case`](),
    js: (code) => `${code}.to${letters}Case()`,
    go: (code) => `strings.To${letters}(${code})`,
  });
  return { ...changed, notes: ['Beyond ASCII, JavaScript and Go change the case of a few letters differently.'] };
}

export function queryEscaped(text: Term<string>): Term<string> {
  return changedText(text, 'URL-escaped', {
    run: (value) => goQueryEscape(value),
    js: (code) => `goQueryEscape(${code})`,
    go: (code) => `url.QueryEscape(${code})`,
    effort: 15,
  });
}

const ORIGIN = '^https?:\\/\\/[^\\/?]*';

/** The pieces of a URL, or of a path with a query. */
export function urlPieces(url: Term<string>): Record<'target' | 'path' | 'query' | 'base' | 'host', Term<string>> {
  return {
    target: rewrittenText(url, 'from its path on', ORIGIN),
    path: rewrittenText(url, 'its path', `${ORIGIN}|\\?.*`),
    query: rewrittenText(url, 'its query', '^[^?]*\\??'),
    base: rewrittenText(url, 'without its query', '\\?.*'),
    host: rewrittenText(url, 'its host', '^https?:\\/\\/|[\\/?].*'),
  };
}

export function withoutQueryField(url: Term<string>, name: string): Term<string> {
  const field = `${patternFor(name)}=[^&]*`;
  return rewrittenText(url, 'without its signature', `^${field}&|[?&]${field}$|&${field}`);
}

const MAX_REWRITTEN_DEPTH = 200;
const REWRITE_NOTE = 'JSON is not always written back as it was: use the bytes that were sent, if you can.';

const GO_COMPACT: Helper = {
  go: `func compactJSON(text string, escapeHTML bool) (string, error) {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(escapeHTML)
	err := encoder.Encode(json.RawMessage(text))
	return strings.TrimSuffix(out.String(), "\\n"), err
}`,
};

const GO_SORTED: Helper = {
  go: `func sortedJSON(text string) (string, error) {
	var value any
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		return "", err
	}
	out, err := json.Marshal(value)
	return string(out), err
}`,
};

const STRING_OR_BLANKS = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g;
const HTML_MARKS = /[<>&\u2028\u2029]/g;

function compactHelper(escapeHtml: boolean): Helper {
  const escaping = `\n    .replace(${HTML_MARKS}, (mark) => '\\\\u' + mark.charCodeAt(0).toString(16).padStart(4, '0'))`;
  return {
    js: `/** Removes the blanks between the values, and keeps each number as it is written. */
function compactJson(text/*: string*/)/*: string*/ {
  JSON.parse(text); // Throws if it is no JSON.
  return text.replace(${STRING_OR_BLANKS}, '$1')${escapeHtml ? escaping : ''};
}`,
  };
}

/** As `json.Compact` gives it. With `escapeHtml`, as `json.Marshal` wrote it. */
export function compactedJson(text: Term<string>, escapeHtml: boolean): Term<string> {
  const escaped = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const compacted = changedText(text, `as compact JSON${escapeHtml ? '' : ' with no HTML escapes'}`, {
    run: (value) => {
      JSON.parse(value);
      const compact = value.replace(STRING_OR_BLANKS, '$1');
      return escapeHtml ? compact.replace(HTML_MARKS, escaped) : compact;
    },
    js: (code) => `compactJson(${code})`,
    go: (code) => `compactJSON(${code}, ${escapeHtml})`,
    fails: true,
    helpers: [compactHelper(escapeHtml), GO_COMPACT],
  });
  return { ...compacted, notes: [REWRITE_NOTE] };
}

/** Parsed and written again: as Go writes a struct, as `JSON.stringify` does, or as Go writes a map. */
export function remarshalled(text: Term<string>, style: 'struct' | 'plain' | 'map'): Term<string> {
  const does = { struct: 'as compact JSON', plain: 'as compact JSON with no HTML escapes', map: "as Go's sorted JSON" };
  const sortKeys = style === 'map';
  const rewritten = changedText(text, does[style], {
    run: (value) => {
      const document: unknown = JSON.parse(value);
      if (!isWithinDepth(document, MAX_REWRITTEN_DEPTH)) throw MISFIT;
      return style === 'plain' ? JSON.stringify(document) : toGoJson(document, { sortKeys });
    },
    js: (code) =>
      style === 'plain'
        ? `JSON.stringify(JSON.parse(${code}))`
        : jsCall('toGoJson', [`JSON.parse(${code})`], { sortKeys: !sortKeys && 'false' }),
    go: (code) => (sortKeys ? `sortedJSON(${code})` : `compactJSON(${code}, ${style === 'struct'})`),
    fails: true,
    helpers: [sortKeys ? GO_SORTED : GO_COMPACT],
  });
  return { ...rewritten, notes: [REWRITE_NOTE] };
}
