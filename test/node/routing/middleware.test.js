import assert from 'node:assert/strict';
import { test } from 'node:test';
import { botOf, buttons, errorCodes, lastText, said, startChat } from '../../support/chat.js';

const STATES = {
  home: { render: { text: 'Home', buttons: buttons('ask') }, transitions: { ask: 'form', CHAT: 'heard' } },
  heard: { inputs: { text: { type: 'IM' } }, render: { text: 'Heard {{text}}' } },
  form: { inputs: { name: { type: 'text', user_input: true } }, render: { text: 'Hi {{name}}' } },
  quiet: { properties: { skip_middleware: true } },
};

async function start() {
  const chat = await startChat(botOf(STATES, { handlers: [{ command: 'json', render: 'JSON' }] }));
  const log = [];
  const note = (name) => (ctx, next) => (log.push(name), next?.());
  return { chat, bot: chat.bot, log, note };
}

test('middleware runs global, outer group, inner group, own, and then unwinds', async () => {
  const { chat, bot, log, note } = await start();
  const wrap = (name) => async (ctx, next) => {
    log.push(name);
    await next();
    log.push(`/${name}`);
  };
  bot.use(wrap('global 1'));
  bot.group({ use: [wrap('outer 1')] }, (outer) => {
    outer.group({ use: [wrap('inner')] }, (inner) =>
      inner.command('x', note('taker'), { use: [wrap('own 1'), wrap('own 2')] }),
    );
    outer.group({ use: [wrap('sibling')] }, (sibling) => sibling.command('y', note('other')));
    outer.use(wrap('outer 2'));
  });
  bot.use(wrap('global 2'));
  await chat.send('/x');
  const inwards = ['global 1', 'global 2', 'outer 1', 'outer 2', 'inner', 'own 1', 'own 2'];
  assert.deepEqual(log, [...inwards, 'taker', ...inwards.toReversed().map((name) => `/${name}`)]);
});

test("global middleware wraps JSON handlers and the conversation's own steps", async () => {
  const { chat, bot, log } = await start();
  bot.use(async (ctx, next) => {
    const before = ctx.state;
    await next();
    log.push(`${ctx.update.type}: ${before} to ${ctx.state}`);
  });
  await chat.send('/json');
  await chat.click('ask');
  await chat.submit({ name: 'Ada' });
  assert.deepEqual(log, ['text: home to home', 'event: home to home', 'form: home to form']);
});

test('not calling next stops the turn, and leaves the buttons live', async () => {
  const { chat, bot, log, note } = await start();
  bot.use((ctx) => ctx.reply('Closed'), note('later'));
  await chat.click('ask');
  assert.deepEqual([await lastText(chat), log, chat.form, chat.buttons], ['Closed', [], undefined, ['ask']]);
});

test('calling next twice is an error, and the taker runs once', async () => {
  const { chat, bot, log, note } = await start();
  bot.use((ctx, next) => void (next(), next())).command('x', note('taker'));
  await chat.send('/x');
  assert.deepEqual([log, errorCodes(chat)], [['taker'], ['next_called_twice']]);
});

test('a changed update finds its own taker, with the middleware of that taker', async () => {
  const { chat, bot, log, note } = await start();
  bot.use((ctx, next) => next({ ...ctx.update, text: ctx.update.text.replace('old', 'new') }));
  bot.command('old {x}', note('old'), { use: [note('old guard')] });
  bot.command('new {x}', (ctx) => log.push(ctx.update.text, ctx.params.x), { use: [note('new guard')] });
  await chat.send('/old 1');
  assert.deepEqual(log, ['new guard', '/new 1', '1']);
  await chat.send('old news');
  assert.deepEqual((await said(chat)).slice(-2), ['> old news', 'Heard new news']);
});

test('a changed update does not inherit what its first taker skipped', async () => {
  const { chat, bot, log, note } = await start();
  const redirect = (ctx, next) => next({ type: 'text', text: '/closed' });
  bot.use(note('guard')).command('closed', note('closed'));
  bot.command('open', note('open'), { skipGlobal: true, use: [redirect] });
  await chat.send('/open');
  assert.deepEqual(log, ['guard', 'closed']);
});

test('next refuses what is not an update', async () => {
  const { chat, bot } = await start();
  bot.use((ctx, next) => next({ text: 'no type' }));
  await chat.send('hi');
  assert.deepEqual(errorCodes(chat), ['bad_update']);
});

test('skipGlobal leaves out all global middleware or the listed ones, and so does skip_middleware', async () => {
  const { chat, bot, log, note } = await start();
  const [a, b] = [note('a'), note('b')];
  bot.use(a, b);
  bot.command('all', note('all'), { skipGlobal: true, use: [a] });
  bot.group({ skipGlobal: [a], use: [note('group')] }, (group) => group.command('some', note('some')));
  await chat.send('/all');
  await chat.send('/some');
  await chat.goto('quiet');
  await chat.send('/some');
  assert.deepEqual(log, ['a', 'all', 'b', 'group', 'some', 'group', 'some']);
});

test("middleware knows the taker's tags and parameters, and data lasts for one turn", async () => {
  const { chat, bot, log } = await start();
  bot.use((ctx, next) => {
    log.push({ ...ctx.tags, ...ctx.params, ...ctx.data });
    ctx.data.user = 'Ada';
    return next();
  });
  bot.group({ tags: { admin: true, level: 1 } }, (group) =>
    group.command('ban {who}', (ctx) => ctx.reply(ctx.data.user), { tags: { level: 2 } }),
  );
  await chat.send('/ban Bo');
  assert.equal(await lastText(chat), 'Ada');
  await chat.send('/json');
  assert.deepEqual(log, [{ admin: true, level: 2, who: 'Bo' }, {}]);
});

test('a handler can call back into the middleware that waits for it', async () => {
  const { chat, bot } = await start();
  bot.use(async (ctx, next) => {
    ctx.data.shout = (text) => ctx.reply(text.toUpperCase());
    await next();
  });
  bot.command('x', (ctx) => ctx.data.shout('hi'), { timeout: 2000 });
  await chat.send('/x');
  assert.deepEqual([await lastText(chat), errorCodes(chat)], ['HI', []]);
});
