// Headers and variables, in the forms in which people save them.
import { expect, test } from 'vitest';
import { readHeaderLines } from '../../../src/internal/diagnosis/front-end/header-lines.js';

const read = (data) => readHeaderLines(data, 'the headers');

test.each([
  ['X-Time: 17\nX-Sig:t=1,v1=ab==', { 'X-Time': '17', 'X-Sig': 't=1,v1=ab==' }],
  ['POST /a?b=c HTTP/1.1\r\nHost: h:80\r\n\r\n', { method: 'POST', path: '/a?b=c', Host: 'h:80' }],
  ['< HTTP/2 200 \n< etag: "1"\n<\n', { etag: '"1"' }],
  [':path: /a', { path: '/a' }],
  ['# costs\nexport SALT="a: b"\nrow id = 5\nempty=', { SALT: 'a: b', 'row id': '5', empty: '' }],
  ['Via: a\rVia: b', { Via: 'a, b' }],
  ['__proto__: a', JSON.parse('{ "__proto__": "a" }')],
])('%j', (text, context) => {
  expect(read(text)).toEqual(context);
});

test('a file may have a byte-order mark, in UTF-8 or UTF-16', () => {
  const text = '\ufeffName: é\r\n';
  for (const file of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
    expect(read(file)).toEqual({ Name: 'é' });
  }
});

test('what cannot be read is refused, and not repeated', () => {
  expect(() => read('A: 1\n{"secret":1}')).toThrow(/^line 2 of the headers must be "Name: value" or "name=value"$/);
  expect(() => read(Buffer.from('A: é', 'latin1'))).toThrow(/must be text in UTF-8/);
});
