import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BotError } from '../../../src/core.ts';
import { english } from '../../../src/labels/en.ts';
import { botOf, buttons, errorCodes, lastText, said, startChat } from '../../support/chat.js';

class ShopError extends Error {}
class SoldOut extends ShopError {}

const says = (text) => (error, ctx) => ctx.reply(text);
const fail = (error) => () => Promise.reject(error);
const work = { tasks: [{ module_type: 'Work' }], render: 'Worked' };
const shop = (rest) =>
  botOf(
    {
      home: { render: { text: 'Home', buttons: buttons('work') }, transitions: { work: 'work' } },
      work,
      sorry: { render: 'Sorry: {{error.message}}' },
    },
    rest,
  );

test('the most specific class wins, for a handler and for a module alike', async () => {
  for (const [thrown, expected] of [
    [new SoldOut(), 'SoldOut'],
    [new ShopError(), 'ShopError'],
    [new RangeError(), 'Error'],
  ]) {
    const chat = await startChat(shop(), { tasks: { Work: fail(thrown) } });
    const caught = [];
    chat.bot.command('x', fail(thrown)).catch(says('any'));
    for (const kind of [Error, SoldOut, ShopError])
      chat.bot.catch(kind, (error) => caught.push(kind.name, error === thrown));
    await chat.send('/x');
    await chat.click('work');
    assert.deepEqual([caught, errorCodes(chat)], [[expected, true, expected, true], []]);
    assert.deepEqual(chat.buttons, ['work']);
  }
});

test("a pattern goes by a remote call's status, code or words, and beats a class", async () => {
  for (const [thrown, expected] of [
    [new BotError('server_error', 'shop answered 503.', { status: 503 }), 'status'],
    [new BotError('timeout', 'shop was silent for 500 ms.'), 'code'],
    [new BotError('bad_request', 'shop answered 400: Card was declined.', { status: 400 }), 'words'],
    [Object.assign(new Error('No'), { status: 500 }), 'status'],
    [new BotError('bad_request', 'shop answered 400: 500 is too many.', { status: 400 }), 'class'],
    [new Error('Card was declined'), 'class'],
  ]) {
    const chat = await startChat(shop(), { tasks: { Work: fail(thrown) } });
    chat.bot
      .catch(BotError, says('class'))
      .catch('5\\d\\d', says('status'))
      .catch(/timeout/, says('code'));
    chat.bot.catch('card was (declined|stolen)', says('words'));
    await chat.click('work');
    assert.equal(await lastText(chat), expected, thrown.message);
  }
});

test("a group's catch serves its own handlers only, and a bare catch gets an Error whatever was thrown", async () => {
  const chat = await startChat(shop());
  chat.bot.catch((error, ctx) => ctx.reply(`${error.message} in ${ctx.update.text}`)).command('out', fail('text'));
  chat.bot.group({}, (group) => group.catch(says('group')).command('in', fail(new Error())));
  await chat.send('/in');
  await chat.send('/out');
  assert.deepEqual(await said(chat), ['Home', '> /in', 'group', '> /out', 'text in /out']);
});

test('middleware sees an error first, and may settle it', async () => {
  const chat = await startChat(shop(), { tasks: { Work: fail(new Error()) } });
  chat.bot.catch(says('catch')).use((ctx, next) => next().catch(() => ctx.reply('middleware')));
  await chat.click('work');
  assert.deepEqual([await said(chat), errorCodes(chat)], [['Home', '> work', 'middleware'], []]);
});

test('an error that nothing catches becomes ERROR', async () => {
  const chat = await startChat(shop({ transitions: { ERROR: 'sorry' } }));
  chat.bot.catch(TypeError, says('caught')).command('x', fail(new Error('broken')));
  await chat.send('/x');
  assert.equal(await lastText(chat), 'Sorry: broken');
});

test('without ERROR it gives the default message, as does a catch that throws, and the conversation goes on', async () => {
  for (const setup of [() => {}, (bot) => bot.catch(fail(new Error('worse')))]) {
    const chat = await startChat(shop(), { tasks: { Work: () => 1 }, setup });
    chat.bot.command('x', fail(new Error('broken')));
    await chat.send('/x');
    assert.deepEqual([await lastText(chat), chat.events.error.length], [english.failed, 1]);
    await chat.click('work');
    assert.equal(await lastText(chat), 'Worked');
  }
});

test('catch also gets the errors of the start and of Retry, with no update', async () => {
  const setup = (bot) => bot.catch(SoldOut, (error, ctx) => ctx.reply(`Sold out, ${ctx.update}`));
  const eager = botOf({ work }, { properties: { skip_idle_state: true } });
  assert.deepEqual(await said(await startChat(eager, { tasks: { Work: fail(new SoldOut()) }, setup })), [
    'Sold out, undefined',
  ]);

  const errors = [new Error(), new SoldOut()];
  const chat = await startChat(shop(), { tasks: { Work: () => Promise.reject(errors.shift()) }, setup });
  await chat.click('work');
  await chat.click(english.retry);
  assert.equal(await lastText(chat), 'Sold out, undefined');
});

test('Stop is never caught', async () => {
  const chat = await startChat(shop(), { tasks: { Work: () => (chat.stop(), Promise.reject(new Error())) } });
  chat.bot.catch(says('caught'));
  await chat.click('work');
  assert.deepEqual(await said(chat), ['Home', '> work', english.stopped]);
});

test('a reply that broke off is kept ahead of what catch says', async () => {
  async function* Work() {
    yield 'Half a';
    throw new Error('cut');
  }
  const tasks = [{ module_type: 'Work', module_config: { output_name: 'reply' } }];
  const states = { home: { transitions: { CHAT: 'work' } }, work: { tasks, render: '{{reply}}' } };
  const chat = await startChat(botOf(states), { tasks: { Work } });
  chat.bot.catch(says('caught'));
  await chat.send('hi');
  assert.deepEqual(await said(chat), ['> hi', 'Half a', 'caught']);
});
