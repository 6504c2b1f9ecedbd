import assert from 'node:assert/strict';
import { test } from 'node:test';
import { botOf, lastText, said, startChat } from '../../support/chat.js';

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
