import assert from 'node:assert/strict';
import { test } from 'node:test';
import { english } from '../../../src/labels/en.ts';
import { loadDefinition } from '../../../src/config/load.ts';
import { matchesEvent } from '../../../src/routing/router.ts';
import { botOf, buttons, errorCodes, lastText, said, startChat } from '../../support/chat.js';

const shop = (flow = {}) =>
  botOf(
    {
      flow: {
        initial: 'size',
        context: { item: 'pie' },
        on_exit: { render: { text: 'Leaving {{context.item}}' } },
        states: {
          size: { render: { text: 'Size?', buttons: buttons('large') }, transitions: { large: 'name' } },
          name: { inputs: { name: { type: 'IM' } }, render: { text: 'For {{name}}' } },
        },
        ...flow,
      },
      menu: { inputs: { page: { type: 'integer' } }, render: { text: 'Menu {{page}}' } },
    },
    {
      context: { asked: 0 },
      handlers: [
        {
          command: 'state',
          outputs: { 'context.asked': '{{context.asked + 1}}' },
          render: { text: '{{state}}, {{context.item}}' },
        },
        { command: 'menu {page}', target: 'menu', target_inputs: { page: '{{payload.page}}' } },
        {
          command: 'stock',
          tasks: [{ module_type: 'Stock', module_config: { output_name: 'n' } }],
          render: '{{n}} left',
        },
      ],
    },
  );

test('a service sees the state and its context, and leaves the buttons live', async () => {
  const chat = await startChat(shop(), { tasks: { Stock: () => 7 } });
  const transitions = chat.events.transition.length;
  await chat.send('/state');
  await chat.send('/stock');
  assert.deepEqual(await said(chat), ['Size?', '> /state', 'flow.size, pie', '> /stock', '7 left']);
  assert.deepEqual([chat.state, chat.context.asked, chat.buttons], ['flow.size', 1, ['large']]);
  assert.equal(chat.events.transition.length, transitions);
});

for (const command of ['/state', '/stock', '/code']) {
  test(`${command} in the middle of a flow, then a reload, leaves the flow as it was`, async () => {
    const setup = (bot) => bot.command('code', (ctx) => ctx.reply('Hi'));
    let chat = await startChat(shop(), { tasks: { Stock: () => 7 }, setup });
    await chat.send(command);
    chat = await chat.reload();
    assert.deepEqual(chat.buttons, ['large']);
    await chat.click('large');
    await chat.send(command);
    chat = await chat.reload();
    await chat.send('Ada');
    assert.deepEqual([await lastText(chat), errorCodes(chat)], ['For Ada', []]);
  });
}

test('a service whose task fails leaves the buttons live, and Retry finishes it', async () => {
  let calls = 0;
  const chat = await startChat(shop(), { tasks: { Stock: () => (calls++ ? 7 : Promise.reject(new Error('down'))) } });
  await chat.send('/stock');
  assert.deepEqual(chat.buttons, ['large', english.retry]);
  await chat.click(english.retry);
  assert.deepEqual([await lastText(chat), chat.buttons], ['7 left', ['large']]);
});

test('an escape runs the closing hook once, from JSON and from code', async () => {
  for (const command of ['/menu 2', '/leave']) {
    const chat = await startChat(shop());
    chat.bot.command('leave', (ctx) => ctx.goto('menu', { page: 2 }));
    await chat.send(command);
    assert.deepEqual(await said(chat), ['Size?', `> ${command}`, 'Leaving pie', 'Menu 2']);
    assert.deepEqual([chat.state, chat.buttons], ['menu', []]);
  }
});

test('a handler is live only inside the automata that declares it', async () => {
  const chat = await startChat(shop({ handlers: [{ command: 'here', render: 'Here' }] }));
  await chat.send('/here');
  assert.equal(await lastText(chat), 'Here');
  await chat.goto('menu');
  await chat.send('/here');
  assert.equal(await lastText(chat), english.notUnderstood);
});

test('skip_handlers keeps the visitor in the flow, apart from its own way out', async () => {
  const locked = { properties: { skip_handlers: true }, handlers: [{ command: 'cancel', target: 'menu' }] };
  const chat = await startChat(shop(locked));
  chat.bot.fallback((ctx) => ctx.goto('menu'));
  await chat.send('/menu 1');
  assert.equal(await lastText(chat), english.useButtons);
  await chat.click('large');
  await chat.send('/state');
  assert.equal(await lastText(chat), 'For /state');
  await chat.send('/cancel');
  assert.equal(chat.state, 'menu');
});

test('the payload holds the parameters and the fields of the update', async () => {
  const emit = { name: 'seen', detail: '{{payload}}' };
  const handlers = [
    { text: '(a|b) {rest}', emit },
    { event: 'item/{id}/show', emit },
    { message_type: 'image', emit },
  ];
  const chat = await startChat(botOf({ home: {} }, { handlers }));
  const file = { name: 'cat.png', url: 'data:image/png;base64,AAAA' };
  await chat.send('a b c');
  await chat.trigger('item/7/show', { from: 'list' });
  await chat.trigger('item/8/show', 3);
  await chat.attach(file, 'mine');
  assert.deepEqual(
    chat.events.event.map(({ detail }) => detail),
    [
      { 0: 'a', rest: 'b c', text: 'a b c' },
      { id: '7', from: 'list' },
      { id: '8', value: 3 },
      { ...file, kind: 'image', text: 'mine' },
    ],
  );
});

test('matchesEvent goes by the event pattern alone', async () => {
  const handlers = [{ event: 'item/{id}', where: { id: '\\d+' } }, { text: 'item/1' }, { fallback: true }];
  const { root } = await loadDefinition(botOf({ home: {} }, { handlers }));
  const matching = (event) => root.handlers.map((handler) => matchesEvent(handler, event));
  assert.deepEqual(matching('item/1'), [true, false, false]);
  assert.deepEqual(matching('item/x'), [false, false, false]);
});
