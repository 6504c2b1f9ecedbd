import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { element, pageOf, problemsIn, useSite, widgetIn } from '../support/site.js';
import { chatBot, task } from '../support/task-page.js';

const site = useSite();
// Painting is most of the cost here.
const viewport = { width: 320, height: 300 };

const counter = {
  ...chatBot(
    [task('HttpModule', { url: '/work', query: { on: '{{question}}' }, method: 'POST' })],
    { text: '{{context.count}}: {{question}}' },
    { outputs: { 'context.count': '{{context.count + 1}}' } },
  ),
  context: { count: 0 },
};

/** A fresh list of the messages for which a task reaches the server. */
function recordTasks() {
  const tasks = [];
  site.server.route('/work', (request, response) => response.end(`${tasks.push(request.url.split('=')[1])}`));
  return tasks;
}

const numbered = (name, length) => Array.from({ length }, (_, index) => `${name}-${index}`);

for (const plain of [false, true]) {
  test(`two tabs send 100 messages each at once, on a ${plain ? 'plain-http' : 'secure'} origin`, async () => {
    const tasks = recordTasks();
    const { url, page, context, errors } = await site.visit(pageOf(element(counter)), { plain, viewport });
    const pages = [page, await context.newPage()];
    await pages[1].goto(url);
    assert.equal(await page.evaluate(() => !!navigator.locks), !plain);

    const tabs = pages.map(widgetIn);
    const sent = [numbered('a', 100), numbered('b', 100)];
    const sendAll = async (chat, texts) => {
      for (const text of texts) await chat.send(text);
    };
    await Promise.all(tabs.map(({ chat }, index) => chat.evaluate(sendAll, sent[index])));
    await Promise.all(tabs.map(({ see }) => see(/^200: /)));

    const ofTab = (name) => tasks.filter((text) => text.startsWith(name));
    assert.deepEqual([ofTab('a'), ofTab('b')], sent);
    assert.ok(tasks.indexOf('b-0') < tasks.indexOf('a-99') && tasks.indexOf('a-0') < tasks.indexOf('b-99'));
    const expected = ['Hello', ...tasks.flatMap((text, index) => [text, `${index + 1}: ${text}`])];
    for (const { texts } of tabs) assert.deepEqual(await texts(), expected);
    assert.deepEqual([...(await Promise.all(pages.map(problemsIn))), errors], [[], [], []]);
  });
}

test('in 50 runs that close the page at a random moment, every acknowledged turn is kept', async (t) => {
  let seed = 6;
  const random = (below) => (seed = (seed * 48271) % 0x7fffffff) % below;
  const tasks = recordTasks();
  const acknowledged = [];
  const { url, page: first, context } = await site.visit(pageOf(element(counter)), { viewport });
  await first.close();

  async function reopen() {
    const page = await context.newPage();
    await page.goto(url);
    const texts = await widgetIn(page).texts();
    const replies = texts.filter((text) => /^\d+: /.test(text));
    for (const text of acknowledged) assert.match(texts[texts.indexOf(text) + 1], RegExp(`^\\d+: ${text}$`));
    replies.forEach((reply, index) => assert.equal(parseInt(reply), index + 1));
    assert.deepEqual(await problemsIn(page), []);
    return { page, texts };
  }

  for (let run = 0; run < 50; run++) {
    const { page } = await reopen();
    page.on('console', (message) => message.type() === 'info' && acknowledged.push(message.text()));
    const underWay = page.waitForEvent('console');
    await page.evaluate(
      (texts) => {
        const chat = document.querySelector('bot-automaton');
        for (const text of texts) chat.send(text).then(() => console.info(text));
      },
      numbered(run, 30),
    );
    await underWay;
    await sleep(random(30));
    await page.close();
  }

  const { texts } = await reopen();
  const questions = texts.filter((text) => /^\d+-/.test(text));
  const cutShort = texts.filter((text) => text === 'That was cut short.').length;
  t.diagnostic(`${acknowledged.length} turns acknowledged, ${cutShort} cut short`);
  assert.ok(acknowledged.length >= 50 && cutShort > 0);
  for (const list of [questions, tasks]) assert.equal(new Set(list).size, list.length);
});
