import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { startProvider } from '../support/mock-provider.js';
import { element, pageOf, problemsIn, useSite } from '../support/site.js';

const { bot, time, records } = JSON.parse(readFileSync(new URL('../fixtures/stored-format-1.json', import.meta.url)));
const site = useSite();
const provider = await startProvider();
after(() => provider.close());

const putRecords = (records) =>
  new Promise((resolve) => {
    const opening = indexedDB.open('bot-automaton');
    opening.onupgradeneeded = () => {
      const store = opening.result.createObjectStore('records');
      for (const [key, record] of records) store.put(record, key);
    };
    opening.onsuccess = () => resolve(opening.result.close());
  });

/** A visitor who comes back, at the time when they left, to a browser that holds the records. */
async function comeBack() {
  const visitor = await site.visit('<h1>Before</h1>');
  const { page, url, chat } = visitor;
  await page.evaluate(putRecords, records);
  await page.clock.install({ time });
  site.server.route('/chat', pageOf(element(bot, `mode="popup" modules='${JSON.stringify(provider.endpoints)}'`)));
  await page.goto(`${url}/chat`);
  await chat.evaluate((element) => void element.bot.module('Flaky', () => 'later'));
  return visitor;
}

test('a conversation of format 1 opens as it was left, and its form can be answered', async () => {
  const { page, chat, button, see, say, errors } = await comeBack();
  const messages = records.filter(([[, kind]]) => kind === 'message').map(([, { value }]) => value);
  await see('Waiting');
  await see('2 taps');
  assert.deepEqual(await chat.evaluate((element) => element.transcript()), messages);
  assert.equal(await chat.evaluate((element) => element.context.catalogue[199].name), 'Item number 199');

  await button('Continue').click();
  await chat.getByRole('textbox', { name: 'Name' }).fill('Bo');
  await button('Submit').click();
  await see('How old is Bo?');
  await say('40');
  await see('Hello Bo, visit 5, count 41');

  await chat.evaluate((element) => element.send('Again'));
  const prompts = provider.requests.at(-1).json.messages.map(({ content }) => content);
  assert.deepEqual(prompts, ['*Hi*', 'A reply from the mock.', 'Again']);
  await page.reload();
  await see('A reply from the mock. later Again');
  assert.deepEqual([await problemsIn(page), errors], [[], []]);
});

test('its timer fires, and Back leads through its page and its list', async () => {
  const { page, chat, button, see, errors } = await comeBack();
  const back = () => chat.evaluate((element) => element.back().then(() => element.state));
  await button('Continue').click();
  await button('Cancel').click();
  // A blank message does nothing, but waits for the turn before it.
  await chat.evaluate((element) => element.send(''));
  await page.clock.fastForward(30_000);
  await see('Hello Ann, visit 5');

  assert.deepEqual([await back(), await back(), await back()], ['wait', 'menu', 'page']);
  await button('Tap').last().click();
  await see('3 taps');
  assert.deepEqual([await back(), await back()], ['menu', 'list']);
  await button('›').last().click();
  await see('Item number 3');
  assert.deepEqual([await problemsIn(page), errors], [[], []]);
});
