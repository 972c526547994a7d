// Two comments steer the compiler. `// unroll` repeats the body of a loop, which it never does itself. `// inline`
// stands for the `@inline` decorator, which the linter cannot parse on a function.

const INLINE = /^\/\/ inline\n(?=(export )?function )/gm;
const UNROLL = /^( +)\/\/ unroll\n\1for \(let (\w+) = 0; \2 < (\d+); \2\+\+\) \{\n(.*?)\n\1\}$/ms;
const ANY_MARKER = /\/\/\s*(inline|unroll)\s*$.*\n?.*/im;

function unroll(_loop, indent, counter, count, body) {
  const copy = (_, i) => `${indent}{ const ${counter} = ${i};\n${body}\n${indent}}`;
  return Array.from({ length: Number(count) }, copy).join('\n');
}

/** Throws at a marker that does not apply, which would otherwise only make the kernel slower. */
export function applyMarkers(text, file) {
  let source = text.replaceAll('\r\n', '\n').replace(INLINE, '@inline\n');
  while (UNROLL.test(source)) source = source.replace(UNROLL, unroll);
  const unapplied = ANY_MARKER.exec(source);
  if (unapplied) throw new Error(`${file}: this marker does not apply to the line after it:\n${unapplied[0]}`);
  return source;
}
