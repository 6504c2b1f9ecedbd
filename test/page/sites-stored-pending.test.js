// What the widget stored in format 2, with work pending.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deliveryTo, idsTakenBy, pending } from '../support/pending-fixture.js';
import { startReceiver, until } from '../support/receiver.js';
import { putRecords, readRecords } from '../support/records.js';
import { element, pageOf, problemsIn, useSite } from '../support/site.js';
import { answering, resultsIn, useToolModel } from '../support/tool-model.js';

const site = useSite();
const model = useToolModel();

/** A visitor who comes back, at the time when they left, to a browser that holds the records. */
async function comeBack({ records }, modules = model.endpoints) {
  const visitor = await site.visit('<h1>Before</h1>');
  const { page, url, chat, errors } = visitor;
  await putRecords(page, records);
  await page.clock.install({ time: pending.time });
  site.server.route('/chat', pageOf(element(pending.bot, `modules='${JSON.stringify(modules)}'`)));
  await page.goto(`${url}/chat`);
  await chat.evaluate((element) => {
    window.done = [];
    element.addEventListener('bot-event', ({ detail }) => window.done.push(detail.name));
    element.bot.module('Work', ({ number }) => {
      window.done.push(number);
      return { did: number };
    });
  });
  return {
    ...visitor,
    /** The numbers that `Work` was given, and the events that were emitted. */
    done: () => page.evaluate(() => window.done),
    problems: async () => [...(await problemsIn(page)), ...errors],
  };
}

test('questions go on from the open one, with the earlier answers', async () => {
  const { see, say, problems } = await comeBack(pending.questions);
  await see('How many bikes, Ann?');
  await say('2');
  await see('In which town?');
  await say('Leeds');
  await see('Booked: Ann, no wishes, 2 in Leeds');
  assert.deepEqual(await problems(), []);
});

test('a round of tools goes on after its confirmation, and repeats no call', async () => {
  model.next(answering('All done'));
  const { button, see, done, problems } = await comeBack(pending.confirmation);
  await see('Do job 2?');
  await button('Yes').click();
  await button('Regenerate').waitFor();
  await see('All done');
  assert.deepEqual(await done(), [2, 3, 0, 'shown']);
  assert.deepEqual(model.requests.map(resultsIn), [['{"did":1}', '{"did":2}', '{"did":3}']]);
  assert.deepEqual(await problems(), []);
});

test('a reply is regenerated, and no tool, task or emit is repeated', async () => {
  model.next(answering('Second reply'));
  const { button, see, texts, done, problems } = await comeBack(pending.reply);
  await see('First reply');
  await button('Regenerate').click();
  await until(async () => (await texts()).includes('Second reply'));
  assert.deepEqual(await texts(), ['Hello', 'Go', 'Second reply']);
  assert.deepEqual(model.requests.map(resultsIn), [['{"did":1}']]);
  assert.deepEqual([await done(), await problems()], [[], []]);
});

test('the leads and reports of the outbox arrive, each once', async (t) => {
  const receiver = await startReceiver();
  t.after(() => receiver.close());
  const parcelsIn = (records) => records.filter(([[, kind]]) => kind === 'outbox').map(([, { value }]) => value.id);
  const delivery = deliveryTo(receiver);
  const { page, see, problems } = await comeBack(delivery, { results: { url: receiver.results } });
  await see('Ordered');
  await until(async () => !parcelsIn(await readRecords(page)).length);
  assert.deepEqual(idsTakenBy(receiver), parcelsIn(delivery.records).sort());
  assert.equal(receiver.taken.find(({ url }) => url === '/lead').json.item, 'Bell');
  assert.deepEqual(receiver.events().find(({ type }) => type === 'delivery').body, { item: 'Bell' });
  assert.deepEqual(await problems(), []);
});
