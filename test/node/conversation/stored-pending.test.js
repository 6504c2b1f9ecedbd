// What save() gave in format 2, with work pending. test/page/sites-stored-pending.test.js opens the widget's records.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lastText, said } from '../../support/chat.js';
import { deliveryTo, idsTakenBy, pending } from '../../support/pending-fixture.js';
import { startReceiver, until } from '../../support/receiver.js';
import { answering, resultsIn, useToolModel } from '../../support/tool-model.js';

const model = useToolModel();
const open = ({ saved }, options) => model.start(pending.bot, { saved, ...options });

test('questions go on from the open one, with the earlier answers', async () => {
  const chat = await open(pending.questions);
  await chat.send('2');
  await chat.send('Leeds');
  assert.deepEqual((await said(chat)).slice(6), [
    'How many bikes, Ann?',
    '> 2',
    'In which town?',
    '> Leeds',
    'Booked: Ann, no wishes, 2 in Leeds',
  ]);
});

test('Back leads to an earlier question', async () => {
  const chat = await open(pending.questions);
  await chat.back();
  for (const answer of ['a bell', '1', 'York']) await chat.send(answer);
  assert.equal(await lastText(chat), 'Booked: Ann, a bell, 1 in York');
});

test('a round of tools goes on after its confirmation, and repeats no call', async () => {
  model.next(answering('All done'));
  const chat = await open(pending.confirmation);
  await chat.click('Yes');
  assert.deepEqual(await said(chat), ['Hello', '> Go', 'Do job 2?', '> Yes', 'All done']);
  assert.deepEqual(model.worked, [2, 3, 0]);
  assert.deepEqual(model.requests.map(resultsIn), [['{"did":1}', '{"did":2}', '{"did":3}']]);
});

test('a reply is regenerated, and no tool, task or emit is repeated', async () => {
  model.next(answering('Second reply'));
  const chat = await open(pending.reply);
  await chat.click('Regenerate');
  assert.deepEqual(await said(chat), ['Hello', '> Go', 'Second reply']);
  assert.deepEqual([model.worked, chat.events.event], [[], []]);
  assert.deepEqual(model.requests.map(resultsIn), [['{"did":1}']]);
});

test('the leads and reports of the outbox arrive, each once', async (t) => {
  // A lead is given up after seven days, so the clock goes on from when the fixture was made.
  const start = performance.now();
  t.mock.method(Date, 'now', () => pending.time + Math.round(performance.now() - start));
  const receiver = await startReceiver();
  t.after(() => receiver.close());
  const delivery = deliveryTo(receiver);
  const chat = await open(delivery, { modules: { results: { url: receiver.results } } });
  t.after(() => chat.dispose());
  await until(async () => !(await chat.save()).value.outbox);
  assert.deepEqual(idsTakenBy(receiver), delivery.saved.value.outbox.map(({ id }) => id).sort());
  assert.equal(receiver.taken.find(({ url }) => url === '/lead').json.item, 'Bell');
  assert.deepEqual(receiver.events().find(({ type }) => type === 'delivery').body, { item: 'Bell' });
});
