import assert from 'node:assert/strict';
import { test } from 'node:test';
import { evaluate, prepare } from '../../../src/expression/index.ts';

test('QuickJS is loaded only when needed, and a failed load is reported and tried again', async (t) => {
  const instantiate = t.mock.method(WebAssembly, 'instantiate', () => Promise.reject(new Error('refused')));
  t.mock.method(console, 'error', () => {});
  await prepare({ text: '{{ list.filter(x => /^a/.test(x)).length }}' });
  assert.equal(instantiate.mock.callCount(), 0);

  const text = '{{ let a = 2; a }}';
  await prepare({ text });
  assert.throws(() => evaluate(text, new Map(), 'text'), {
    code: 'expression_failed',
    message: /QuickJS did not load/,
  });
  assert.equal(evaluate('{{1 + 1}}', new Map(), ''), 2);

  instantiate.mock.restore();
  await prepare({ text });
  assert.equal(evaluate(text, new Map(), 'text'), 2);
});
