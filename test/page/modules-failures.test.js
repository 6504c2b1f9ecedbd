import assert from 'node:assert/strict';
import { test } from 'node:test';
import { event, failure, hang, stream, text } from '../support/mock-provider.js';
import { chatBot, task, useTaskPage } from '../support/task-page.js';

const site = useTaskPage();
const ASK = task('LLMModule', { user_prompt: '{{question}}' });
const ASSISTANT = chatBot([ASK], { text: '{{reply}}' });

const paths = () => site.provider.requests.map(({ path }) => path);
const withLlm = (settings) => ({ llm: { ...site.provider.endpoints.llm, ...settings } });

test('Retry never repeats a finished POST, even after a reload', async () => {
  const order = task('HttpModule', { url: `${site.provider.origin}/api/orders`, body: { note: '{{question}}' } });
  const { page, say, button, shown, codes } = await site.visit(
    chatBot([order, ASK], { text: '{{result.ok}}: {{reply}}' }),
  );
  const failModel = (response, { path }) =>
    path === '/api/orders' ? response.end('{"ok":"Saved"}') : failure(400)(response);
  site.provider.next(failModel, failModel, failModel);

  await say('Soup');
  await button('Retry').click();
  await page.waitForFunction(() => window.events.filter(({ type }) => type === 'error').length === 2);
  await button('Retry').waitFor();
  assert.deepEqual(await codes(), ['http_error', 'http_error']);
  await page.reload();
  await button('Retry').click();
  await shown('Saved: A reply from the mock.');
  assert.deepEqual(paths(), ['/api/orders', ...Array(3).fill('/v1/chat/completions')]);
});

const looping = (event) =>
  chatBot([task('LLMModule', { user_prompt: 'Again' })], {}, { inputs: {}, transitions: { [event]: 'answer' } });

test('a bot that loops round a call stops at the limit of calls', async () => {
  const { page, say, codes } = await site.visit(looping('ALWAYS'));
  await say('Go');
  await page.locator('[part~=error]').waitFor();
  assert.equal((await codes()).length, 1);
  assert.equal(paths().length, 25);
});

test('a bot that loops round a failure stops too', async () => {
  const { page, say } = await site.visit(looping('ERROR'));
  site.provider.always(failure(400));
  await say('Go');
  await page.locator('[part~=error]').waitFor();
  assert.ok(paths().length <= 25, `${paths().length} requests`);
});

for (const [name, answer, code, requests] of [
  ['fails', failure(503), 'http_error', 3],
  ['hangs', hang, 'timeout', 1],
]) {
  test(`a server that ${name} loses neither the message nor the next one being typed`, async () => {
    const { page, say, button, shown, bubbles, codes } = await site.visit(ASSISTANT, withLlm({ timeout: 1500 }));
    site.provider.next(...Array(requests).fill(answer));
    await say('My question');
    await page.getByRole('textbox').fill('My next thought');
    await button('Retry').waitFor();
    assert.deepEqual([await codes(), paths().length], [[code], requests]);

    await button('Retry').click();
    await shown('A reply from the mock.');
    assert.equal(site.provider.requests.at(-1).json.messages[0].content, 'My question');
    assert.deepEqual(await bubbles('user'), ['My question']);
    assert.equal(await page.getByRole('textbox').inputValue(), 'My next thought');
  });
}

test('a header that the server does not allow is reported as a matter of CORS', async () => {
  const { say, button, events } = await site.visit(ASSISTANT, withLlm({ headers: { 'x-extra': 'yes' } }));
  await say('Hi');
  await button('Retry').waitFor();
  const [{ code, message, path }] = await events('error');
  assert.deepEqual([code, path, paths()], ['network_error', 'states.answer.tasks[0]', []]);
  assert.match(message, /CORS/);
});

test("a visitor's answer reaches a server unchanged, or not at all", async () => {
  const url = `${site.provider.origin}/api/{{question}}/end?q={{question}}`;
  const save = task('HttpModule', { url, body: { note: 'Said: {{question}}' } });
  const { say, shown, button, codes } = await site.visit(chatBot([save], { text: 'Saved' }));
  const answer = `../"a" & 'b'\n#c *d* {{1+1}}`;
  await say(answer);
  await shown('Saved');
  const [{ path, query, json }] = site.provider.requests;
  assert.deepEqual(path.split('/').map(decodeURIComponent), ['', 'api', answer, 'end']);
  assert.deepEqual([...query, json], [['q', answer], { note: `Said: ${answer}` }]);

  await say('..');
  await button('Retry').waitFor();
  assert.deepEqual([await codes(), paths().length], [['bad_url'], 1]);
});

/** Everything in the page's databases and web storage, as text. */
async function readStorage() {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const records = [{ ...localStorage }, { ...sessionStorage }];
  for (const { name } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    for (const store of database.objectStoreNames) {
      records.push(name, await done(database.transaction(store).objectStore(store).getAllKeys()));
      records.push(await done(database.transaction(store).objectStore(store).getAll()));
    }
  }
  const isBytes = (value) => value instanceof ArrayBuffer || ArrayBuffer.isView(value);
  return JSON.stringify(records, (_, value) => (isBytes(value) ? new TextDecoder().decode(value) : value));
}

test('no key or header value is in storage, events, errors or the console', async () => {
  const headers = { 'api-key': 'Http5ecret0fTheTask' };
  const save = task('HttpModule', { url: `${site.provider.origin}/api/a`, headers, body: { note: '{{question}}' } });
  const bot = chatBot([save, ASK], { text: '{{reply}}' }, { properties: { cache: true } });
  const { page, say, button, shown, settled, errors } = await site.visit(
    bot,
    withLlm({ headers: { authorization: 'Bearer Model5ecret0fThePage' } }),
  );
  const seen = [];
  page.on('console', (message) => seen.push(message.text()));
  const echo = (request) => `Echo ${request.headers['api-key'] ?? request.headers.authorization}`;
  site.provider.next(
    (response, request) => failure(403, { message: echo(request) })(response),
    (response) => response.end('{}'),
    (response, request) => stream(text('Half'), event({ error: { message: echo(request) } }))(response),
  );

  await say('My question');
  for (const failures of [1, 2]) {
    await page.waitForFunction(
      (count) => window.events.filter(({ type }) => type === 'error').length === count,
      failures,
    );
    await button('Retry').waitFor();
    seen.push(await page.evaluate(readStorage));
    await button('Retry').click();
  }
  await shown('A reply from the mock.');
  await settled();
  const stored = await page.evaluate(readStorage);
  const events = await page.evaluate(() => JSON.stringify(window.events));

  assert.match(stored, /My question/);
  assert.equal(events.match(/Echo \[hidden\]/g).length >= 2, true);
  assert.doesNotMatch([stored, events, ...seen, ...errors, await page.getByRole('log').innerText()].join(), /5ecret/);
});
