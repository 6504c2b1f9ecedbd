import assert from 'node:assert/strict';
import { test } from 'node:test';
import { botOf, buttons, errorCodes, lastText, said, startChat } from '../../support/chat.js';

const counting = (rest) =>
  botOf(
    {
      a: { render: { text: 'a', buttons: buttons('go') }, transitions: { go: 'pass' } },
      pass: { outputs: { 'context.n': '{{context.n + 1}}' }, transitions: { ALWAYS: 'b' } },
      b: {
        tasks: [{ module_type: 'Count' }],
        render: { text: 'b {{result}}', buttons: buttons('go') },
        transitions: { go: 'pass', bare: 'c' },
      },
      c: { back_button: false, render: { text: 'c' }, transitions: { BACK: 'a' } },
    },
    { context: { n: 0 }, ...rest },
  );
const counter = (calls = 0) => ({ tasks: { Count: () => ++calls } });

test('Back undoes one step at a time, restores context and message, and repeats no task', async () => {
  let chat = await startChat(counting({ back_button: 'Back' }), counter());
  assert.deepEqual(chat.buttons, ['go']);
  await chat.click('go');
  await chat.click('go');
  chat = await chat.reload();
  await chat.click('Back');
  assert.deepEqual([chat.context.n, await lastText(chat), chat.buttons], [1, 'b 1', ['go', 'Back']]);
  await chat.back();
  await chat.back();
  assert.deepEqual([chat.state, chat.context.n, chat.buttons, errorCodes(chat)], ['a', 0, ['go'], []]);
  await chat.click('go');
  assert.equal(await lastText(chat), 'b 3');
});

test('a state may remove the Back button, and override BACK', async () => {
  const chat = await startChat(counting({ back_button: 'Back' }), counter());
  await chat.click('go');
  await chat.trigger('bare');
  assert.deepEqual(chat.buttons, ['Restart']);
  await chat.back();
  assert.deepEqual([chat.state, chat.context.n], ['a', 1]);
});

test('Back remembers 50 steps', async () => {
  const chat = await startChat(counting(), counter());
  for (let i = 0; i < 60; i++) await chat.click('go');
  for (let i = 0; i < 60; i++) await chat.back();
  assert.equal(chat.context.n, 10);
});

const timed = botOf({
  a: {
    render: { text: 'a', buttons: buttons('touch', 'leave') },
    transitions: {
      touch: { stay: true },
      leave: 'quiet',
      AFTER: [
        { delay: 'PT1M', target: 'late' },
        { delay: 10, target: 'quiet', condition: '{{false}}' },
      ],
    },
  },
  late: { render: { text: 'late' } },
  quiet: {},
});

/** Moves the mocked clock a second at a time, letting each turn settle. */
async function pass(t, chat, seconds) {
  for (let i = 0; i < seconds; i++) {
    t.mock.timers.tick(1000);
    await chat.save();
  }
}

test('a timer counts from the last action of the visitor, and survives a reload', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'], now: 1e12 });
  let chat = await startChat(timed);
  await pass(t, chat, 30);
  await chat.click('touch');
  await pass(t, chat, 30);
  chat = await chat.reload();
  await pass(t, chat, 29);
  assert.equal(chat.state, 'a');
  await pass(t, chat, 1);
  assert.deepEqual(
    [await said(chat), chat.events.transition],
    [['a', 'late'], [{ from: 'a', to: 'late', event: 'AFTER' }]],
  );
});

test('leaving a state ends its timer', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'], now: 1e12 });
  const chat = await startChat(timed);
  await chat.click('leave');
  await pass(t, chat, 70);
  assert.equal(chat.state, 'quiet');
});

test('a timer on a mere page view makes no remote call', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'], now: 1e12 });
  const chat = await startChat(
    botOf({
      a: { transitions: { AFTER: { delay: 1, target: 'b' } } },
      b: { tasks: [{ module_type: 'Count' }], render: { text: '{{result}}' } },
    }),
    counter(),
  );
  await pass(t, chat, 2);
  assert.deepEqual([await said(chat), chat.buttons], [[], ['Start']]);
});

test('a delay that is no time fails with its path', async () => {
  const chat = await startChat(botOf({ a: { transitions: { AFTER: { delay: 'soon' } } } }));
  assert.equal(chat.events.error[0].path, 'states.a.transitions.AFTER.delay');
});
