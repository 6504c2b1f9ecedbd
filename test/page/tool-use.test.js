import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { useBrowser } from '../support/browser.js';
import { useDemo } from '../support/demo.js';
import { pressEnter } from '../support/keyboard.js';
import { hang, json } from '../support/mock-provider.js';
import { useTaskPage } from '../support/task-page.js';
import { answering, assistantWith, calling, resultsIn } from '../support/tool-model.js';

const site = useTaskPage();
const demo = useDemo();
const open = useBrowser();

function orderTool(method, more) {
  const url = `${site.provider.origin}/api/orders/{{number}}`;
  return {
    parameters: { number: 'text' },
    tasks: [{ module_type: 'HttpModule', module_config: { method, url } }],
    ...more,
  };
}

const apiCalls = () =>
  site.provider.requests.filter(({ path }) => path.startsWith('/api/')).map(({ method, path }) => `${method} ${path}`);

test('real reloads, during a call, at its question and before the answer, repeat no finished call', async () => {
  const { provider } = site;
  const find = orderTool('GET', { pending: 'Looking up {{number}}…' });
  const cancel = orderTool('DELETE', { confirm: 'Cancel order {{number}}?' });
  const { page, say, shown, button, codes } = await site.visit(assistantWith({ find, cancel }));
  const hanging = () => new Promise((arrived) => provider.next(arrived));

  provider.next(calling(['find', { number: '1' }], ['find', { number: '2' }], ['cancel', { number: '3' }]), json({}));
  const second = hanging();
  await say('Go');
  await second;
  await shown('Looking up 2…');
  await page.reload();
  await button('Retry').click();
  await shown('Cancel order 3?');
  await page.reload();

  provider.next(json({}));
  const last = hanging();
  await button('Yes').click();
  await last;
  await page.reload();
  provider.next(answering('It is cancelled.'));
  await button('Retry').click();
  await shown('It is cancelled.');
  assert.deepEqual(apiCalls(), ['GET /api/orders/1', 'GET /api/orders/2', 'GET /api/orders/2', 'DELETE /api/orders/3']);
  assert.deepEqual([...provider.refusals, ...(await codes())], []);
  assert.equal(await button('Yes').count(), 0);
});

test('an argument makes no picture and no link', async () => {
  const number = `![a](${site.provider.origin}/files/picture.png) <b>[b](/b)</b>`;
  const cancel = orderTool('DELETE', { confirm: '**Cancel** {{number}}?', pending: 'Cancelling {{number}}' });
  const { page, say, shown, button } = await site.visit(assistantWith({ cancel }));
  site.provider.next(calling(['cancel', { number }]), hang);
  await say('Go');
  await button('Yes').click();
  await shown(`Cancel ${number}?`);
  await shown(`Cancelling ${number}`);
  assert.equal(await page.getByRole('log').locator('.markdown :is(img, a, b)').count(), 0);
});

test('only a bot with tools downloads their code', async () => {
  const dist = new URL('../../dist/', import.meta.url);
  const isOfTools = (file) => /too_many_rounds|reasoning\.summary/.test(readFileSync(new URL(file, dist), 'utf8'));
  const files = readdirSync(dist).filter((file) => file.endsWith('.js') && isOfTools(file));
  assert.equal(files.length, 2);

  async function fetchedBy(tools) {
    const { page, say, shown } = await site.visit(assistantWith(tools));
    await say('Go');
    await shown('A reply from the mock.');
    await page.evaluate(() => new Promise((idle) => requestIdleCallback(idle)));
    await page.waitForLoadState('networkidle');
    return files.filter((file) => JSON.stringify(site.server.requests).includes(file));
  }
  assert.deepEqual(await fetchedBy(undefined), []);
  assert.deepEqual(await fetchedBy({ ping: {} }), files);
});

test('the demo looks up an order, and starts its booking half answered', async () => {
  const { provider } = site;
  const { page, errors } = await open(`${demo.url}#assistant`);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const shown = (text) => page.getByRole('log').getByText(text).first().waitFor();
  await page.getByLabel('OpenAI-compatible address').fill(provider.endpoints.llm.url);
  await page.locator('#model').getByLabel('Model').fill('chat-model');
  await press('Connect');

  provider.next(calling(['find_order', { number: 1042 }]), answering('It is on its way.'));
  await press('Where is order 1042?');
  await shown('It is on its way.');
  assert.match(resultsIn(provider.requests.at(-1))[0], /^{"number":1042,.*"status":"shipped"/);

  provider.next(calling(['book_visit', { treatment: 'Massage', day: '2099-03-24', time: null }]));
  const composer = page.locator('[part~=composer-input]');
  for (const [answer, next] of [
    ['A massage on 24 March 2099, please', /What time on .*2099/],
    ['2pm', 'What name'],
    ['Ana', 'You are booked in, Ana'],
  ]) {
    await composer.fill(answer);
    await pressEnter(composer.page());
    await shown(next);
  }
  assert.deepEqual([...errors, ...provider.refusals], []);
});
