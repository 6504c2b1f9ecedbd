import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as tick } from 'node:timers/promises';
import { english } from '../../../src/labels/en.ts';
import { botOf, buttons, errorCodes, lastText, said, startChat } from '../../support/chat.js';

const BOT = botOf({
  home: { render: { text: 'Home', buttons: buttons('go') }, transitions: { go: 'away' } },
  away: { render: 'Away' },
  work: { tasks: [{ module_type: 'Work' }], render: 'Worked' },
});
const never = () => new Promise(() => {});

/** Sends `/x` to a handler, and resolves once it is running. */
async function begin(chat, handler, options) {
  let turn;
  const ctx = await new Promise((resolve) => {
    chat.bot.command('x', (ctx) => (resolve(ctx), handler(ctx)), options);
    turn = chat.send('/x');
  });
  return { ctx, turn };
}

test('reply, edit, trigger and end act on the conversation', async () => {
  const chat = await startChat(BOT);
  chat.bot.command('x', async (ctx) => {
    await ctx.reply('Wait');
    await ctx.edit({ text: 'Ready', buttons: buttons('go') });
  });
  chat.bot.command('bye', (ctx) => ctx.trigger('go').then(ctx.end));
  await chat.send('/x');
  assert.deepEqual(chat.buttons, ['go', 'go']);
  await chat.send('/bye');
  assert.deepEqual(await said(chat), ['Home', '> /x', 'Ready', '> /bye', 'Away']);
  assert.equal(chat.events.done.length, 1);
});

test("a reply's button reaches an event handler", async () => {
  const chat = await startChat(BOT);
  chat.bot.command('x', (ctx) =>
    ctx.reply({ buttons: [{ content: 'Seven', on_click: { event: 'item/7', payload: 2 } }] }),
  );
  chat.bot.event('item/{id}', (ctx) => ctx.reply(`${ctx.update.payload} of ${ctx.params.id}`));
  await chat.send('/x');
  await chat.click('Seven');
  assert.equal(await lastText(chat), '2 of 7');
});

test('steps that are not awaited run in order, before the turn ends', async () => {
  const chat = await startChat(BOT, { tasks: { Work: () => tick() } });
  chat.bot.use((ctx, next) => void [ctx.reply('before'), next(), ctx.reply('after')]);
  chat.bot.command('x', async (ctx) => {
    await tick();
    ctx.goto('work');
    ctx.reply('then').then(() => tick().then(() => ctx.reply('last')));
  });
  await chat.send('/x');
  assert.deepEqual((await said(chat)).slice(2), ['before', 'Worked', 'then', 'last', 'after']);
});

test('the error of a step goes to catch, unless the handler dealt with it', async () => {
  for (const [handler, expected] of [
    [(ctx) => void ctx.goto('nowhere'), 'unknown_target'],
    [(ctx) => void ctx.goto('nowhere').then(() => ctx.reply('arrived')), 'unknown_target'],
    [(ctx) => void ctx.goto('nowhere').finally(() => {}), 'unknown_target'],
    [(ctx) => Promise.allSettled([ctx.goto('nowhere')]).then(() => ctx.reply('dealt with')), 'dealt with'],
  ]) {
    const chat = await startChat(BOT);
    chat.bot.use((ctx, next) => void next()).command('x', handler);
    chat.bot.catch((error, ctx) => ctx.reply(error.code));
    await chat.send('/x');
    assert.deepEqual((await said(chat)).slice(2), [expected]);
  }
});

test('a handler that never settles is given up after 30 seconds, and its ctx then does nothing', async (t) => {
  const chat = await startChat(BOT);
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'], now: Date.now() });
  const { ctx, turn } = await begin(chat, never);
  t.mock.timers.tick(20_000);
  await ctx.reply('A step does not reset the clock');
  t.mock.timers.tick(10_000);
  await turn;
  await ctx.goto('work');
  await ctx.reply('Too late');
  assert.deepEqual([await lastText(chat), errorCodes(chat)], [english.failed, ['handler_timeout']]);
  assert.equal(chat.events.error[0].path, 'bot.command("x")');
  await chat.click('go');
  assert.equal(await lastText(chat), 'Away');
});

test('so is a middleware, after the timeout of its taker', async () => {
  const chat = await startChat(BOT);
  chat.bot.use((ctx, next) => next().then(never)).command('x', (ctx) => ctx.reply('Hi'), { timeout: 20 });
  await chat.send('/x');
  assert.deepEqual(errorCodes(chat), ['handler_timeout']);
});

test('the time spent in steps does not count', async (t) => {
  const Work = async () => void t.mock.timers.tick(600_000);
  const chat = await startChat(BOT, { tasks: { Work } });
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'], now: Date.now() });
  chat.bot.use((ctx, next) => next());
  chat.bot.command('x', async (ctx) => {
    await ctx.goto('work');
    t.mock.timers.tick(29_000);
    await ctx.reply('In time');
  });
  await chat.send('/x');
  assert.deepEqual([await lastText(chat), errorCodes(chat)], ['In time', []]);
});

for (const [where, handler] of [
  ['its own code', never],
  ['a step', (ctx) => void [ctx.goto('work'), ctx.reply('Queued')]],
]) {
  test(`Stop ends a handler that is stuck in ${where}`, async () => {
    const chat = await startChat(BOT, { tasks: { Work: never } });
    chat.bot.use((ctx, next) => next());
    const { ctx, turn } = await begin(chat, handler, { timeout: Infinity });
    await tick();
    chat.stop();
    await turn;
    await ctx.reply('Too late');
    assert.ok(ctx.signal.aborted);
    assert.deepEqual(await said(chat), ['Home', '> /x', english.stopped]);
    assert.deepEqual(chat.buttons, ['go', english.retry]);
  });
}

test('the ctx of a finished handler does nothing', async () => {
  const chat = await startChat(BOT);
  const { ctx, turn } = await begin(chat, () => {});
  await turn;
  await ctx.goto('away');
  assert.equal(chat.state, 'home');
});
