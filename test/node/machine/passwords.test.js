import assert from 'node:assert/strict';
import { test } from 'node:test';
import { botOf, errorCodes, lastText, said, startChat } from '../../support/chat.js';

const PASSWORD = 'c0rrect"h0rse';
const assertUnstored = async (chat) =>
  assert.doesNotMatch(JSON.stringify([await chat.save(), chat.events.message, chat.events.error]), /c0rrect|h0rse/);

const careless = (password) =>
  botOf(
    {
      home: { transitions: { go: 'login' } },
      login: {
        inputs: { password },
        tasks: [
          { module_type: 'LLMModule', module_config: { user_prompt: '{{password}}', memory: 'auto' } },
          { module_type: 'Check', module_config: { password: '{{password}}' } },
        ],
        outputs: {
          'context.copy': '{{ {password} }}',
          'context.lasting': 'is {{password}}',
          'context.ok': '{{password.length > 3}}',
        },
        render: {
          text: '{{password}} {{context.copy}} {{reply}}',
          buttons: [{ content: '{{password}}', on_click: { event: 'next', payload: { password: '{{password}}' } } }],
        },
        transitions: { next: 'home' },
      },
    },
    { properties: { cache: true }, context: { lasting: { type: 'text', scope: 'visitor' } } },
  );

for (const source of ['form', 'IM']) {
  test(`a password from ${source} reaches tasks, but no record or message, however careless the bot`, async () => {
    const seen = [];
    const tasks = {
      LLMModule: ({ user_prompt }) => `you said ${user_prompt}`,
      Check: ({ password }) => (seen.push(password) > 1 ? password : Promise.reject(new Error(`bad ${password}`))),
    };
    const chat = await startChat(careless({ type: 'text', format: 'password', source }), { tasks });
    await chat.trigger('go');
    await (source === 'form' ? chat.submit({ password: PASSWORD }) : chat.send(PASSWORD));
    await assertUnstored(chat);
    await chat.click('Retry');
    assert.deepEqual(
      [seen, chat.context.copy, (await said(chat))[0]],
      [[PASSWORD, PASSWORD], { password: PASSWORD }, '> ••••••'],
    );
    await assertUnstored(chat);
    await chat.trigger('next');
    await assertUnstored(chat);
    assert.equal((await chat.reload()).context.ok, true);
  });
}

test('after a reload, Retry asks for the password again', async () => {
  const tasks = { LLMModule: () => Promise.reject(new Error('down')) };
  let chat = await startChat(careless({ format: 'password', user_input: true }), { tasks });
  await chat.trigger('go');
  await chat.submit({ password: PASSWORD });
  chat = await chat.reload();
  await chat.click('Retry');
  assert.equal(chat.view.form.state, 'login');
});

test("a password that is a common word leaves the author's text, constants and states alone", async () => {
  const inputs = { password: { format: 'password', user_input: true } };
  let chat = await startChat(
    botOf({ a: {}, shop: { inputs, render: { text: 'The shop is open' } } }, { context: { title: 'My shop' } }),
  );
  await chat.goto('shop');
  await chat.submit({ password: 'shop' });
  chat = await chat.reload();
  assert.deepEqual(
    [chat.state, chat.context, await lastText(chat)],
    ['shop', { title: 'My shop' }, 'The shop is open'],
  );
});

const secret = { inputs: { password: { type: 'IM', format: 'password' } }, render: { text: '{{password.length}}' } };
const plain = { inputs: { m: { type: 'IM' } }, render: { text: 'heard {{m}}' } };
const work = [{ module_type: 'Work', output_name: 'found' }];
const passOn = (bot) => bot.use((ctx, next) => next());
const isMasked = (chat) => chat.view.composer.field?.format === 'password';

/** Each way leads to the state `to`, and past the state `not`. */
const WAYS = {
  'an initial state': (to) => [{ CHAT: 'via' }, { initial: 'a', states: { a: { secret, plain }[to] } }],
  'a false condition': (to, not) => [{ CHAT: [{ condition: '{{context.no}}', target: not }, to] }],
  'a condition on the text': (to, not) => [{ CHAT: [{ condition: '{{payload.text == "x"}}', target: not }, to] }],
  'a computed target': (to) => [{ CHAT: `{{context.no || '${to}'}}` }],
  'a guard': (to, not) => [{ CHAT: 'via' }, { ...{ secret, plain }[not], guard: { condition: false, target: to } }],
  'ALWAYS, after an output': (to, not) => [
    { CHAT: 'via' },
    { outputs: { 'context.no': true }, transitions: { ALWAYS: [{ condition: '{{context.no}}', target: to }, not] } },
  ],
  DONE: (to) => [
    { CHAT: 'via' },
    { initial: 'a', states: { a: { properties: { is_final: true } } }, transitions: { DONE: to } },
  ],
  'a handler': (to, not) => [{ CHAT: not }, {}, [{ message_type: 'text', target: to }]],
};

for (const [name, way] of Object.entries(WAYS)) {
  test(`the composer and the transcript mask a password, and only a password, by way of ${name}`, async () => {
    for (const [to, not, expected] of [
      ['secret', 'plain', [true, ['> ••••••', '11']]],
      ['plain', 'secret', [false, ['> hello there', 'heard hello there']]],
    ]) {
      const [transitions, via = {}, handlers] = way(to, not);
      const bot = botOf({ home: { transitions, handlers }, via, secret, plain }, { context: { no: false } });
      const chat = await startChat(bot, { setup: passOn });
      const wasMasked = isMasked(chat);
      await chat.send('hello there');
      assert.deepEqual([wasMasked, await said(chat)], expected);
      assert.equal(`> ${chat.events.message[0].text}`, expected[1][0]);
      assert.deepEqual(await said(await chat.reload()), expected[1]);
    }
  });
}

test('where a task decides, the message is held back until an input has taken it', async () => {
  for (const [first, second] of [
    ['secret', 'plain'],
    ['plain', 'secret'],
  ]) {
    for (const found of [true, false]) {
      const via = { tasks: work, transitions: { ALWAYS: [{ condition: '{{found}}', target: first }, second] } };
      let calls = 0;
      const tasks = { Work: () => (calls++ ? found : Promise.reject(new Error('down'))) };
      const chat = await startChat(botOf({ home: { transitions: { CHAT: 'via' } }, via, secret, plain }), { tasks });
      await chat.send('hello there');
      assert.doesNotMatch(JSON.stringify(await chat.save()), /hello/);
      await chat.click('Retry');
      const expected = (found ? first : second) === 'secret' ? '> ••••••' : '> hello there';
      assert.deepEqual([(await said(chat))[0], (await said(await chat.reload()))[0]], [expected, expected]);
    }
  }
});

test('a command at a password prompt is no password, but an attempt that is turned down is one', async () => {
  const CHAT = { condition: '{{payload.text.length > 20}}', target: 'secret', error_message: 'Too short' };
  const handlers = [{ command: 'help', render: { text: 'Help' } }];
  const chat = await startChat(botOf({ home: { transitions: { CHAT } }, secret }, { handlers }));
  assert.ok(isMasked(chat));
  await chat.send('/help');
  await chat.send(PASSWORD);
  assert.deepEqual(await said(chat), ['> /help', 'Help', '> ••••••', 'Too short']);
});

test("a password in a command's parameter is masked in the command", async () => {
  const handlers = [{ command: 'login {p}', target: 'secret', target_inputs: { password: '{{payload.p}}' } }];
  const chat = await startChat(botOf({ home: {}, secret }, { handlers }), { setup: passOn });
  await chat.send(`/login ${PASSWORD}`);
  assert.deepEqual(await said(chat), ['> /login ••••••', '13']);
  await assertUnstored(chat);
});

test('a password in the items of a list is blanked, and the other items stay', async () => {
  const render = { text: '{{list.item}}', list: { items: ['{{password}}', 'tea'] } };
  let chat = await startChat(botOf({ home: { transitions: { CHAT: 'a' } }, a: { ...secret, render } }));
  await chat.send(PASSWORD);
  await assertUnstored(chat);
  chat = await chat.reload();
  await chat.click('›');
  assert.equal(await lastText(chat), 'tea');
});

test('a password that is a number is blanked', async () => {
  const a = { inputs: { pin: { type: 'integer', format: 'password', user_input: true } } };
  const chat = await startChat(botOf({ home: {}, a }));
  await chat.goto('a');
  await chat.submit({ pin: '90817263' });
  assert.doesNotMatch(JSON.stringify(await chat.save()), /90817263/);
});

for (const word of ['menu', 'true', 'text', 'user', 'value', 'CHAT', 'state', 'AAAA']) {
  test(`the password "${word}" is blanked, and damages no constant, path, button, list or file`, async () => {
    const row = [{ content: 'The menu', on_click: { event: 'menu', payload: { to: 'menu' } } }];
    const context = { title: 'A true menu', row, dishes: ['menu', 'true'], photo: 'data:image/png;base64,BAAAAB==' };
    const render = {
      text: '{{context.title}}: {{list.item}}',
      image: '{{context.photo}}',
      buttons: '{{context.row}}',
      list: { items: '{{context.dishes}}' },
    };
    const outputs = { 'context.copy': '{{password}}', 'context.page': 'menu' };
    const menu = { ...secret, outputs, render, transitions: { menu: '{{payload.to + 2}}' } };
    let chat = await startChat(botOf({ home: { transitions: { CHAT: 'menu' } }, menu, menu2: {} }, { context }));
    await chat.send(word);
    chat = await chat.reload();
    assert.deepEqual(chat.context, { ...context, copy: '', page: 'menu' });
    assert.deepEqual(await said(chat), ['> ••••••', 'A true menu: menu']);
    assert.equal((await chat.transcript())[1].image, context.photo);
    await chat.click('The menu');
    assert.equal(chat.state, 'menu2');
    await chat.back();
    await chat.click('›');
    assert.equal(await lastText(chat), 'A true menu: true');
  });
}

test('a password that the page hands to an input is not stored, in a waiting form or for Retry', async () => {
  const tasks = { Fail: () => Promise.reject(new Error('down')) };
  for (const source of ['form', 'IM']) {
    const inputs = { password: { format: 'password', source }, user: { source } };
    const login = { inputs, tasks: [{ module_type: 'Fail', module_config: { login: '{{user}}:{{password}}' } }] };
    const chat = await startChat(botOf({ home: {}, login }), { tasks });
    await chat.goto('login', { password: 'hunter22', user: 'Ada' });
    const saved = JSON.stringify(await chat.save());
    assert.deepEqual([saved.includes('hunter22'), saved.includes('Ada')], [false, true]);
  }
});

test("a module's error keeps its code, unless that holds a password", async () => {
  const check = { ...secret, tasks: [{ module_type: 'Check', module_config: { password: '{{password}}' } }] };
  for (const transitions of [{}, { ERROR: 'plain' }]) {
    for (const [code, expected] of [
      [`wrong_${PASSWORD}`, 'task_failed'],
      ['wrong_password', 'wrong_password'],
    ]) {
      const tasks = { Check: () => Promise.reject(Object.assign(new Error('no'), { code })) };
      const bot = botOf({ home: { transitions: { CHAT: 'check' } }, check, plain }, { transitions });
      const chat = await startChat(bot, { tasks });
      await chat.send(PASSWORD);
      await assertUnstored(chat);
      assert.deepEqual(errorCodes(chat), [expected]);
    }
  }
});

test("a message that may be a password is not stored in the code of a module's error", async () => {
  const tasks = { Work: ({ text }) => Promise.reject(Object.assign(new Error('no'), { code: text })) };
  const CHAT = { tasks: [{ ...work[0], module_config: { text: '{{payload.text}}' } }], target: '{{found}}' };
  const chat = await startChat(botOf({ home: { transitions: { CHAT } }, secret }), { tasks });
  await chat.send(PASSWORD);
  assert.doesNotMatch(JSON.stringify(await chat.save()), /h0rse/);
});
