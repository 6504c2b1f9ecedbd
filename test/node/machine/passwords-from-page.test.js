import assert from 'node:assert/strict';
import { test } from 'node:test';
import { botOf, errorCodes, lastText, startChat } from '../../support/chat.js';

const PASSWORD = 'hunter22';
const password = { type: 'IM', format: 'password' };
const login = { inputs: { password, user: { type: 'IM' } }, render: { text: '{{user}} {{password.length}}' } };
const signIn = { target: 'login', target_inputs: { password: '{{payload.word}}', user: '{{payload.user}}' } };
const work = [{ module_type: 'Work' }];
const passOn = (bot) => bot.use((ctx, next) => next());

const saved = async (chat) => JSON.stringify(await chat.save());

const trigger = (chat) => chat.trigger('signIn', { word: PASSWORD, user: 'Ada' });
const goto = (chat) => chat.goto('login', { password: PASSWORD, user: 'Ada' });
const leftWithWork = { initial: 'a', states: { a: {} }, on_exit: { tasks: work } };

/** On each way, something fails before the password has reached its input. */
const WAYS = {
  "a case's task": [{ home: { transitions: { signIn: { ...signIn, tasks: work } } } }, trigger],
  'a target that a task names': [
    { home: { transitions: { signIn: { ...signIn, tasks: [{ ...work[0], output_name: 'to' }], target: '{{to}}' } } } },
    trigger,
  ],
  "a case's outputs": [
    {
      home: {
        transitions: {
          signIn: {
            tasks: work,
            outputs: { 'context.copy': '{{payload.word}}' },
            target: 'login',
            target_inputs: { password: '{{context.copy}}', user: 'Ada' },
          },
        },
      },
    },
    trigger,
  ],
  "a handler's task": [{ home: { handlers: [{ event: 'signIn', ...signIn, tasks: work }] } }, trigger],
  'a closing hook after trigger()': [{ home: { ...leftWithWork, transitions: { signIn } } }, trigger],
  'a closing hook after goto()': [{ home: leftWithWork }, goto],
  'ctx.trigger()': [
    { home: { transitions: { signIn: { ...signIn, tasks: work } } } },
    (chat) => chat.send('go'),
    (bot) => bot.text('go', trigger),
  ],
};

for (const [name, [states, handOver, setup]] of Object.entries(WAYS)) {
  test(`a password from the page is not stored on its way through ${name}`, async () => {
    let calls = 0;
    const tasks = { Work: () => (calls++ ? 'login' : Promise.reject(new Error('down'))) };
    const chat = await startChat(botOf({ ...states, login }, { context: { copy: '' } }), { tasks, setup });
    await handOver(chat);
    assert.deepEqual(errorCodes(chat), ['task_failed']);
    assert.doesNotMatch(await saved(chat), /hunter22/);
    await chat.click('Retry');
    assert.equal(await lastText(chat), 'Ada 8');
    assert.doesNotMatch(await saved(chat), /hunter22/);
  });
}

test('a password for the initial state of an automata is not stored, while its form waits or afterwards', async () => {
  const account = { inputs: { shop: { type: 'text', user_input: true } }, initial: 'login', states: { login } };
  const chat = await startChat(botOf({ home: {}, account }));
  await chat.goto('account', { password: PASSWORD, user: 'Ada' });
  assert.doesNotMatch(await saved(chat), /hunter22/);
  await chat.submit({ shop: 'Tea' });
  assert.equal(await lastText(chat), 'Ada 8');
  assert.doesNotMatch(await saved(chat), /hunter22/);
});

test('a password is not stored with an event that fails before it has a case', async () => {
  const breakDown = (bot) => bot.use(() => Promise.reject(new Error('down')));
  for (const [home, payload, setup] of [
    [{ transitions: { signIn: [{ condition: '{{payload.no.such}}', target: 'home' }, signIn] } }, { word: PASSWORD }],
    [{ transitions: { signIn } }, { word: PASSWORD }, breakDown],
    [{ handlers: [{ event: 'signIn', ...signIn }] }, { word: PASSWORD }, breakDown],
    [{}, { password: PASSWORD }, breakDown],
    [
      { transitions: { signIn } },
      { password: PASSWORD },
      (bot) => bot.event('signIn', () => Promise.reject(new Error('down'))),
    ],
  ]) {
    const chat = await startChat(botOf({ home, login }), { setup });
    await chat.trigger('signIn', payload);
    assert.equal(chat.events.error.length, 1);
    assert.doesNotMatch(await saved(chat), /hunter22/);
  }
});

test("a password in a payload is not stored for Retry if it is a number, or a word of the bot's", async () => {
  const tasks = { Work: () => Promise.reject(new Error('down')) };
  for (const word of [90817263, 'sesame']) {
    const home = { render: { text: 'Hi' }, transitions: { signIn: { ...signIn, tasks: work } } };
    const chat = await startChat(botOf({ home, login, sesame: {} }), { tasks });
    await chat.trigger('signIn', { word, user: 'Ada' });
    const stored = await saved(chat);
    assert.deepEqual([stored.includes(word), stored.includes('Ada')], [false, true]);
  }
});

test('what the page hands to an ordinary input is no password, whatever other cases and states do', async () => {
  const toHint = { target: 'hint', target_inputs: { password: '{{payload.word}}' } };
  const home = { transitions: { signIn: [{ ...signIn, condition: '{{payload.user}}' }, toHint] } };
  const hint = { inputs: { password: { type: 'IM' } }, render: { text: '{{password}}' } };
  for (const handOver of [
    (chat) => chat.trigger('signIn', { word: 'forgotten', password: 'forgotten' }),
    (chat) => chat.goto('hint', { password: 'forgotten' }),
  ]) {
    const chat = await startChat(botOf({ home, login, hint }), { setup: passOn });
    await handOver(chat);
    assert.equal(await lastText(await chat.reload()), 'forgotten');
  }
});

test("a password that an input takes from the page's variables is not stored", async () => {
  for (const key of ['value', 'default_value']) {
    const inputs = { password: { type: 'text', format: 'password', [key]: '{{host.word}}' } };
    const bot = botOf({ home: {}, login: { inputs, render: { text: '{{password.length}}' } } });
    const chat = await startChat(bot, { variables: { word: PASSWORD } });
    await chat.goto('login');
    assert.equal(await lastText(chat), '8');
    assert.doesNotMatch(await saved(chat), /hunter22/);
  }
});

test('after a reload, Retry has all of the payload but the password', async () => {
  let calls = 0;
  const tasks = { Work: () => calls++ || Promise.reject(new Error('down')) };
  let chat = await startChat(botOf({ home: { transitions: { signIn: { ...signIn, tasks: work } } }, login }), {
    tasks,
  });
  await trigger(chat);
  chat = await chat.reload();
  await chat.click('Retry');
  assert.equal(await lastText(chat), 'Ada 0');
});

test('a payload that a case takes is no password for the name of its field', async () => {
  const promo = { outputs: { 'context.code': '{{payload.password}}' }, render: { text: '{{payload.password}}' } };
  const bot = botOf({ home: { transitions: { promo } }, login }, { context: { code: '' } });
  const chat = await startChat(bot, { setup: passOn });
  await chat.trigger('promo', { password: 'SPRING20' });
  assert.equal(await lastText(chat), 'SPRING20');
  assert.equal((await chat.reload()).context.code, 'SPRING20');
});

test("a payload stays whole for Retry where a password that is a word of the bot's is only a part of it", async () => {
  let calls = 0;
  const tasks = { Work: () => calls++ || Promise.reject(new Error('down')) };
  const open = { tasks: work, render: { text: '{{payload.page}}' } };
  let chat = await startChat(botOf({ menu: {}, login }, { transitions: { open } }), { tasks });
  await chat.goto('login', { password: 'menu', user: 'Ada' });
  await chat.trigger('open', { page: 'menu-lunch' });
  chat = await chat.reload();
  await chat.click('Retry');
  assert.equal(await lastText(chat), 'menu-lunch');
});

test('a random password is the same on Retry, and is not stored meanwhile', async () => {
  const seen = [];
  const tasks = { Work: ({ word }) => seen.push(word) > 1 || Promise.reject(new Error('down')) };
  const inputs = { word: { type: 'text', format: 'password', value: "{{'p' + Math.random()}}" } };
  const signUp = { inputs, tasks: [{ module_type: 'Work', module_config: { word: '{{word}}' } }] };
  const chat = await startChat(botOf({ home: {}, signUp }), { tasks });
  await chat.goto('signUp');
  assert.ok(!(await saved(chat)).includes(seen[0]));
  await chat.click('Retry');
  assert.deepEqual(seen, [seen[0], seen[0]]);
  assert.match(seen[0], /^p\d/);
});
