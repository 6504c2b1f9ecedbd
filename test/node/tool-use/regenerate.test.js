import assert from 'node:assert/strict';
import { test } from 'node:test';
import { said } from '../../support/chat.js';
import { delta, failure, FINISH, stream, text } from '../../support/mock-provider.js';
import {
  answering,
  assistantWith,
  CALLED,
  callEvents,
  calling,
  modelTask,
  resultsIn,
  useToolModel,
  working,
} from '../../support/tool-model.js';

const model = useToolModel();
const answer = { emit: 'answered', render: { text: '{{reply}}', actions: ['regenerate'] } };
const BOT = assistantWith({ work: working(), agreed: working({ confirm: 'Do it?' }) }, { answer });

test('Regenerate repeats no call, also not one that a failed try has finished', async () => {
  model.next(calling(['agreed', { number: 1 }]), answering('First'));
  const first = await model.start(BOT);
  await first.send('Go');
  await first.click('Yes');

  model.next(calling(['agreed', { number: 1 }], ['work', { number: 2 }]), failure(400), answering('Second'));
  const second = await first.reload();
  await second.click('Regenerate');
  const third = await second.reload();
  await third.click('Retry');
  assert.deepEqual(await said(third), ['Hello', '> Go', 'Do it?', '> Yes', 'Second']);
  assert.deepEqual([model.worked, model.refusals], [[1, 2], []]);
  assert.equal(resultsIn(model.requests.at(-1)).length, 3);
});

test('a new call in a regeneration is confirmed, and nothing is emitted again after it', async () => {
  model.next(answering('First'), calling(['agreed', { number: 1 }]), answering('Second'), answering('Third'));
  const chat = await model.start(BOT);
  await chat.send('Go');
  for (const label of ['Regenerate', 'Yes', 'Regenerate']) await chat.click(label);
  assert.deepEqual(await said(chat), ['Hello', '> Go', 'Do it?', '> Yes', 'Third']);
  assert.deepEqual([model.worked, model.refusals, chat.events.event.length], [[1], [], 1]);
});

test('after that confirmation, only the states that follow do their work again', async () => {
  const workOf = (number) => ({ module_type: 'Work', module_config: { number } });
  const own = {
    tasks: [modelTask({ agreed: working({ confirm: 'Do it?' }) }), workOf(2)],
    emit: 'own',
    deliver: { name: 'own', body: {} },
    render: undefined,
    transitions: { ALWAYS: 'later' },
  };
  const render = { text: 'Done', actions: ['regenerate'] };
  const later = { tasks: [workOf(3)], emit: 'later', deliver: { name: 'later', body: {} }, render };
  const leads = [];
  model.next(answering('First'), calling(['agreed', { number: 1 }]), answering('Second'));
  const bot = assistantWith({}, { answer: own, states: { later } });
  const chat = await model.start(bot, { takeDelivery: (lead) => leads.push(lead) });
  await chat.send('Go');
  for (const label of ['Regenerate', 'Yes']) await chat.click(label);
  const namesOf = (things) => things.map(({ name }) => name);
  assert.deepEqual(model.worked, [2, 3, 1, 3]);
  assert.deepEqual(namesOf(chat.events.event), ['own', 'later', 'later']);
  assert.deepEqual(namesOf(leads), ['own', 'later', 'later']);
});

test('only the answer is asked for again, and the memory keeps the new one', async () => {
  const round = stream(text('Let me see.'), ...callEvents(['work', { number: 1 }]), CALLED);
  model.next(round, answering('First'), answering('Second'), answering('Third'));
  const chat = await model.start(BOT);
  await chat.send('Go');
  await chat.click('Regenerate');
  assert.deepEqual(model.requests[2].json, model.requests[1].json);
  await chat.send('More');
  assert.deepEqual((await said(chat)).slice(2), ['Let me see.', 'Second', '> More', 'Third']);
  assert.deepEqual(
    model.requests[3].json.messages.map(({ content }) => content),
    ['Go', 'Let me see.', '{"did":1}', 'Second', 'More'],
  );
});

test('the new reply may go to a target instead', async () => {
  const booking = { inputs: { day: { ask: 'Day?' } }, render: 'On {{day}}' };
  model.next(answering('First'), calling(['book']));
  const chat = await model.start(assistantWith({ book: { target: 'booking' } }, { answer, states: { booking } }));
  await chat.send('Go');
  await chat.click('Regenerate');
  await chat.send('Monday');
  assert.deepEqual((await said(chat)).slice(2), ['Day?', '> Monday', 'On Monday']);
});

test('a finished call is known again when the model spells its arguments otherwise', async () => {
  const again = calling(['work', { number: '1', note: 'again' }], ['work', { number: 2 }]);
  model.next(calling(['work', { number: 1 }]), answering('First'), again, answering('Second'));
  const chat = await model.start(BOT);
  await chat.send('Go');
  await chat.click('Regenerate');
  assert.deepEqual(model.worked, [1, 2]);
});

test('the reasoning before a call stays, with the words of its round or else with each answer', async () => {
  const thought = (words) => delta({ reasoning_content: words });
  const round = (...events) => stream(...events, ...callEvents(['work', { number: 1 }]), CALLED);
  const rounds = [round(thought('A'), text('Let me see.')), round(thought('B'))];
  model.next(...rounds, stream(thought('C'), text('First'), FINISH), answering('Second'));
  const tasks = [modelTask({ work: working() }, { show_reasoning: true })];
  const chat = await model.start(assistantWith({}, { answer: { ...answer, tasks } }));
  const reasonings = async () => (await chat.transcript()).slice(2).map(({ reasoning }) => reasoning);
  await chat.send('Go');
  assert.deepEqual(await reasonings(), ['A', 'B\n\nC']);
  await chat.click('Regenerate');
  assert.deepEqual(await reasonings(), ['A', 'B']);
});
