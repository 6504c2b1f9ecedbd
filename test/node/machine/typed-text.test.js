import assert from 'node:assert/strict';
import { test } from 'node:test';
import { botOf, lastMessage, startChat } from '../../support/chat.js';

/** The parts of the bot's answer to `typed` that are marked as plain text. */
async function plainParts(typed, text, rest) {
  const hear = {
    inputs: { name: { type: 'IM' } },
    tasks: [{ module_type: 'LLMModule' }],
    outputs: { 'context.name': '{{name}}', 'context.hello': '**Hi** {{name}}', 'context.reply': '{{reply}}' },
  };
  const states = {
    a: { ...hear, transitions: { ALWAYS: { target: 'b', target_inputs: { passed: '{{name}}' } } } },
    b: { transitions: { show: 'c' } },
    c: { render: { text } },
  };
  let chat = await startChat(botOf(states, rest), { tasks: { LLMModule: () => typed } });
  await chat.send(typed);
  chat = await chat.reload();
  await chat.trigger('show');
  const message = await lastMessage(chat);
  return (message.literal ?? []).map((range) => message.text.slice(...range));
}

test('typed text stays text however it travels', async () => {
  for (const text of [
    '{{context.name}}',
    '`{{a.name}}`',
    '{{b.passed}}',
    '{{context.hello}}',
    '{{"*" + context.name.trim() + "*"}}',
  ]) {
    for (const typed of ['__init__', '2*3*4', '<b>', '[a](b)'])
      assert.deepEqual(await plainParts(typed, text), [typed], text);
  }
  assert.deepEqual(await plainParts('*', '**{{context.name}}**'), ['*']);
  assert.deepEqual(await plainParts('__init__', '{{context.name.toUpperCase()}}'), ['__INIT__']);
  assert.deepEqual(await plainParts('__init__', '{{context.name}}', { defaults: { text: '> {{text}}' } }), [
    '__init__',
  ]);
});

test("a model's reply and the author's values are Markdown, even if the visitor typed the same", async () => {
  assert.deepEqual(
    await plainParts('**bold**', '**bold** {{context.reply}} {{context.own}}', { context: { own: '**bold**' } }),
    [],
  );
});

test('payload.text in a CHAT case is still plain text', async () => {
  const chat = await startChat(
    botOf({
      a: { transitions: { CHAT: { target: 'b', target_inputs: { m: '{{payload.text}}' } } } },
      b: { render: { text: '= {{m}}' } },
    }),
  );
  await chat.send('_a_');
  assert.deepEqual((await lastMessage(chat)).literal, [[2, 5]]);
});
