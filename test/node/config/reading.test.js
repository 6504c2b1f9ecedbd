import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Conversation } from '../../../src/core.ts';
import { botOf, lastText, startChat } from '../../support/chat.js';

const GREETING = 'Grüße 你好 // not a comment, ] /* nor this */';
const CLEAN = JSON.stringify(botOf({ hi: { render: { text: GREETING } } }), null, 2);
const utf16 = (text) => Buffer.from(text, 'utf16le');

const SPELLINGS = {
  'a byte-order mark in text': `\ufeff${CLEAN}`,
  'UTF-8 with a byte-order mark': Buffer.from(`\ufeff${CLEAN}`),
  'UTF-16LE': utf16(`\ufeff${CLEAN}`),
  'UTF-16BE': utf16(`\ufeff${CLEAN}`).swap16(),
  'UTF-16LE with no mark': utf16(CLEAN),
  'UTF-16BE with no mark': utf16(CLEAN).swap16(),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  comments: `// a "bot\n${CLEAN.replace('{', '{ /* it\'s "here" */').replaceAll('\n', ' // }\r')}\n// end`,
  'trailing commas': CLEAN.replace(/(["}])\n(\s*})/g, '$1, // last\n$2'),
  'no-break spaces': CLEAN.replaceAll('  ', '\u00a0'),
};

for (const [name, file] of Object.entries(SPELLINGS)) {
  test(`a file with ${name} reads as a clean one`, async () => {
    const [chat, clean] = [await startChat(file), await startChat(CLEAN)];
    assert.equal(await lastText(chat), GREETING);
    assert.equal(chat.definition.key, clean.definition.key);
  });
}

test('a bare 19-digit widget id keeps every digit', async () => {
  const file = `{"initial":"a","properties":{"skip_idle_state":true},"states":{"a":{"render":{"text":"{{result}}"},
    "tasks":[{"module_type":"AnyWidgetModule","module_config":{"widget_id":1745097608856756779}}]}}}`;
  const chat = await startChat(file, { tasks: { '1745097608856756779': (config) => config.widget_id } });
  assert.equal(await lastText(chat), '1745097608856756779');
});

const BROKEN = [
  ['a missing comma', '{\n  "initial": "a"\n  "states": {}\n}', 'bad_syntax', /comma/, 3, 3],
  ['a missing comma and CRLF', '{\r\n  "initial": "a"\r\n  "states": {}\r\n}', 'bad_syntax', /comma/, 3, 3],
  [
    'accents stored in two ways',
    '{"initial": "cafe\u0301", "states": {"café": {}}}',
    'unknown_initial',
    /accents are stored differently/,
    1,
    13,
  ],
  ['curly quotes', '{\n “initial”: “a”}', 'bad_syntax', /curly quotes.*src/, 2, 2],
  ['double escaping', '{&quot;initial&quot;: 1}', 'bad_syntax', /escaped twice.*src/, 1, 2],
  ['a Markdown fence', `\`\`\`json\n${CLEAN}\n\`\`\``, 'bad_syntax', /Markdown fence/, 1, 1],
  ['an HTML page', '<!doctype html><title>404</title>', 'bad_syntax', /HTML page/, 1, 1],
  ['a legacy encoding', Buffer.from('{\n"id": "café"}', 'latin1'), 'bad_encoding', /UTF-8/, 2, 11],
  ['a cut-off end', '{"states": {', 'bad_syntax', /never closed/, 1, 13],
  ['an open comment', `${CLEAN}\n/* oops`, 'bad_syntax', /comment/, 11, 1],
  ['a lone comma', '{"initial":"a","states":{"a":{,}}}', 'bad_syntax', /expected/, 1, 31],
  ['nothing in it', '', 'bad_syntax', /empty/, 1, 1],
  ['no states', '{"initial": "a"}', 'no_states', /"states"/, 1, 1],
  ["ShellAgent's format", '{"initial": "a", "blocks": {}}', 'no_states', /ShellAgent/, 1, 1],
  [
    'an unknown initial',
    '{\n"initial": "hme", "states": {"home": {}}}',
    'unknown_initial',
    /Did you mean "home"/,
    2,
    12,
  ],
  ['an inherited name as initial', '{"initial": "toString", "states": {}}', 'unknown_initial', /toString/, 1, 13],
  ['too many levels', '['.repeat(100_000), 'too_deep', /200 levels/, 1, 201],
  ['too many bytes', ' '.repeat(10_000_001), 'too_large', /10 MB/, 1, 10_000_001],
];

for (const [name, file, code, message, line, column] of BROKEN) {
  test(`a file with ${name} is refused with its cause and place`, async () => {
    const chat = new Conversation(file);
    const told = [];
    chat.addEventListener('bot-error', ({ detail }) => told.push(detail.code));
    await assert.rejects(chat.start(), { code, message, line, column });
    await chat.send('a turn on a bot that did not load settles quietly');
    assert.deepEqual(told, [code]);
  });
}

test('mistakes away from the start do not keep a bot from loading', async () => {
  const chat = await startChat(
    botOf({ a: { render: { text: 'fine' }, future: 1 }, b: 7, c: { initial: 'x', states: {} } }),
  );
  assert.equal(await lastText(chat), 'fine');
  await chat.goto('b');
  await chat.goto('c');
  assert.deepEqual(
    chat.events.error.map(({ path }) => path),
    ['states.b', 'states.c.initial'],
  );
});
