// @module-tag native
import { expect, test } from 'vitest';
import { applyMarkers } from '../../../src/internal/engine/kernels/markers.mjs';

test('markers inline a function and unroll loops, nested ones too', () => {
  expect(applyMarkers('// inline\r\nfunction f(): void {}')).toBe('@inline\nfunction f(): void {}');
  const inner = '    // unroll\n    for (let j = 0; j < 3; j++) {\n      f(i, j);\n    }';
  const source = applyMarkers(`  // unroll\n  for (let i = 0; i < 2; i++) {\n${inner}\n  }`);
  expect([source.includes('for'), source.match(/f\(i, j\)/g).length]).toEqual([false, 6]);
});

test.each([
  '  // unroll\n  for (let i = 1; i < 8; i++) {\n    f(i);\n  }',
  '  // unroll\n  for (let i = 0; i < ROUNDS; i++) {\n    f(i);\n  }',
  '  // unroll\n  for (let i = 0; i < 8; i++) f(i);',
  '  //unroll \n  for (let i = 0; i < 8; i++) {\n    f(i);\n  }',
  '// inline\nconst x = 1;',
  '  // inline\n  function f(): void {}',
  'function f(): void {} // inline',
])('a marker that does not apply is an error: %j', (source) => {
  expect(() => applyMarkers(source, 'kernel.ts')).toThrow(/kernel.ts: this marker does not apply/);
});
