import assert from 'node:assert/strict';
import { test } from 'node:test';
import { quickJsTasks, runCode } from '../../../src/expression/quickjs/run-code.ts';
import { stopClock } from '../../support/stop-clock.js';

const run = (code, params, name = 'main') => runCode(code, name, params, new AbortController().signal);

test('fetching ahead starts no engine', async (t) => {
  const instantiate = t.mock.method(WebAssembly, 'instantiate');
  await quickJsTasks.load();
  assert.equal(instantiate.mock.callCount(), 0);
  assert.equal(await run('const main = () => 1'), 1);
  assert.equal(instantiate.mock.callCount(), 1);
});

test('values go in and come back whole', async () => {
  const params = { text: 'é😀\0"\n\ud800', list: [1, -0, NaN, undefined, null], when: new Date(5) };
  assert.deepEqual(await run('function main(params) { return params }', params), params);
});

test('async functions, arrows and other names work', async () => {
  assert.equal(await run('const twice = async ({ n }) => 2 * (await n) // done', { n: 2 }, 'twice'), 4);
});

test('recursion of ordinary depth works', async () => {
  assert.equal(await run('function main(n) { return n && 1 + main(n - 1) }', 500), 500);
});

test('console.log writes a bounded number of lines', async (t) => {
  const log = t.mock.method(console, 'log', () => {});
  await run('function main() { for (let n = 0; n < 999; n++) console.log("at", { n }) }');
  assert.deepEqual(log.mock.calls[1].arguments, ['at {"n":1}']);
  assert.equal(log.mock.callCount(), 200);
});

test('there is no network, page or earlier task', async () => {
  await run('function main() { left = 1 }');
  const code = 'const main = () => [typeof fetch, typeof document, typeof process, typeof require, typeof left]';
  assert.deepEqual(await run(code), Array(5).fill('undefined'));
});

test('each kind of failure says what happened', async () => {
  for (const [code, message] of [
    ['function main() { throw new Error("no stock") }', /no stock/],
    ['async function main() { await 1; throw "plain" }', /plain/],
    ['function main( {', /SyntaxError/],
    ['function other() {}', /no function called main/],
    ['const main = () => new Promise(() => {})', /never settles/],
    ['const main = () => () => 1', /must be data/],
  ])
    await assert.rejects(run(code), { code: 'code_failed', message }, code);
  await assert.rejects(run('', {}, 'a b'), { code: 'code_failed', message: /not a function's name/ });
});

test('time, memory and depth are limited', async () => {
  const hold = 'function main(n) { const all = []; while (n--) all.push(new Uint8Array(2 ** 20)); return all.length }';
  assert.equal(await run(hold, 55), 55);
  await assert.rejects(run(hold, 70), { code: 'code_limit' });
  await assert.rejects(run('function main() { main() }'), { code: 'code_limit' });
  await assert.rejects(run('async function main() { for (;;) await 1 }'), { code: 'code_limit' });
});

test('an abort rejects with its reason', async () => {
  const controller = new AbortController();
  const running = runCode('function main() { for (;;); }', 'main', {}, controller.signal);
  controller.abort();
  await assert.rejects(running, { name: 'AbortError' });
});

test('a large result comes back whole, also after an await', async (t) => {
  stopClock(t);
  for (const pause of ['', 'await 0;']) {
    const rows = await run(
      `async function main() { ${pause} return Array.from({ length: 20000 }, (_, id) => ({ id, name: 'n' + id })) }`,
    );
    assert.equal(rows.length, 20_000);
    assert.deepEqual(rows.at(-1), { id: 19_999, name: 'n19999' });
    assert.equal(await run(`async function main() { ${pause} return 'x'.repeat(3e6) }`), 'x'.repeat(3e6));
  }
});
