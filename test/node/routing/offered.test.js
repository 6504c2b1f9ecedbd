import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as tick } from 'node:timers/promises';
import { botOf, startChat } from '../../support/chat.js';

const nothing = () => {};
const composerOf = async (handlers, setup) =>
  (await startChat(botOf({ home: {} }, { handlers }), { setup })).view.composer;

test('the menu lists each live command that has a description, once', async () => {
  const handlers = [
    { command: '/help', description: 'Help' },
    { command: 'quiet' },
    { command: 'off', description: 'Off', condition: '{{false}}' },
    { command: 'broken', description: 'Broken', condition: '{{nowhere.x}}' },
    { command: 'buy {n}', description: 'Buy', condition: '{{payload.n > 0}}' },
  ];
  const chat = await startChat(
    botOf({ home: {}, admin: {}, locked: { properties: { skip_handlers: true } } }, { handlers }),
  );
  const listed = () => chat.view.composer.commands.map(({ command, description }) => `${command}: ${description}`);
  assert.deepEqual(listed(), ['help: Help', 'buy {n}: Buy']);
  chat.bot.command('help', nothing, { description: 'Hidden by the JSON one' });
  chat.bot.command('faulty', nothing, { description: 'Faulty', when: () => assert.fail() });
  chat.bot.command('late', nothing, { description: 'Late' });
  chat.bot.command('ban', nothing, { description: 'Ban', when: ({ state }) => state === 'admin' });
  await tick();
  assert.deepEqual(listed().slice(2), ['late: Late']);
  await chat.goto('admin');
  assert.deepEqual(listed().slice(2), ['late: Late', 'ban: Ban']);
  await chat.goto('locked');
  assert.deepEqual(listed(), []);
});

test('typing and attaching are on only when something would take them', async () => {
  const everyKind = ['image', 'audio', 'video', 'file'];
  for (const [handlers, setup, enabled, accepts] of [
    [[{ event: 'x' }], (bot) => bot.use((ctx, next) => next()), false, []],
    [[{ command: 'x' }], nothing, true, []],
    [[{ fallback: true }], nothing, true, []],
    [[{ message_type: ['image', 'video'] }], nothing, false, ['image', 'video']],
    [[], (bot) => bot.fallback('file', nothing), false, everyKind],
    [[], (bot) => bot.message(nothing), true, everyKind],
  ]) {
    const composer = await composerOf(handlers, setup);
    assert.deepEqual([composer.enabled, composer.accepts], [enabled, accepts]);
  }
});
