import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setUp } from './harness.js';

test('a code task calls main, or the function that it names, with its params', async (t) => {
  const { run } = await setUp(t);
  const code = 'function main({ a = 0, b = 0 }) { return a + b } function pair({ a }) { return [a, a] }';
  assert.equal(await run('code', { code, params: { a: 1, b: 2 } }), 3);
  assert.equal(await run('code', { code }), 0);
  assert.deepEqual(await run('code', { code, function: 'pair', params: { a: 1 } }), [1, 1]);
  await assert.rejects(run('code', {}), { code: 'bad_task' });
});
