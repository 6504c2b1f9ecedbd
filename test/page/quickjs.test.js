import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { rollup } from 'rollup';
import { widget } from '../../rollup.config.mjs';
import { useBrowser } from '../support/browser.js';
import { serve } from '../support/server.js';

const root = mkdtempSync(path.join(tmpdir(), 'quickjs-'));
const config = widget(path.join(import.meta.dirname, 'fixtures/quickjs/main.js'), root);
await (await rollup(config)).write(config.output);

const site = await serve();
const cdn = await serve({}, { root, headers: { 'access-control-allow-origin': '*' } });
const open = useBrowser();
after(async () => {
  await Promise.all([site.close(), cdn.close()]);
  rmSync(root, { recursive: true });
});

function visit(policy) {
  site.route('/', `<script src="${cdn.url}/bot-automaton.js"></script>`, {
    'content-security-policy': `default-src 'self'; require-trusted-types-for 'script'; script-src ${cdn.url} ${policy}`,
  });
  return open(site.url);
}

const call = (page, name, text) => page.evaluate(([name, text]) => window[name](text), [name, text]);
const DOUBLE = 'async function main({ n }) { return 2 * n }';

test('with the documented policy, code runs in a worker and an endless loop leaves the page running', async () => {
  const { page, errors } = await visit(`'wasm-unsafe-eval'; worker-src blob:; trusted-types bot-automaton`);
  assert.equal(await call(page, 'expand', '{{ let a = 2; a }}'), 2);
  assert.equal((await call(page, 'runCode', DOUBLE)).result, 4);
  const { result, ticks } = await call(page, 'runCode', 'function main() { for (;;); }');
  assert.match(result, /^code_limit/);
  assert.ok(ticks > 20, `the page ran ${ticks} times`);
  assert.deepEqual(errors, []);
});

test('where workers are forbidden, code runs in the page', async () => {
  for (const rule of ["worker-src 'none'", 'trusted-types lit-html']) {
    const { page } = await visit(`'wasm-unsafe-eval'; ${rule}`);
    assert.equal((await call(page, 'runCode', DOUBLE)).result, 4);
  }
});

test('where WebAssembly is forbidden, ordinary expressions work and the rest say why they do not', async () => {
  const { page, errors } = await visit('; worker-src blob:');
  assert.equal(await call(page, 'expand', '{{ [1, 2].map(n => n * 2) }}!'), '[2,4]!');
  assert.deepEqual(errors, []);
  assert.match(await call(page, 'expand', '{{ let a = 2; a }}'), /^expression_failed.*QuickJS did not load/);
  assert.match((await call(page, 'runCode', DOUBLE)).result, /^code_failed.*wasm-unsafe-eval/);
});
