import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { botOf, said, startChat } from '../../support/chat.js';

const page = readFileSync(new URL('../../../docs/handlers.md', import.meta.url), 'utf8');
const blocks = [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, text]) => ({ language, text }));
const bakery = blocks.find(({ language }) => language === 'json').text;

for (const [index, { language, text }] of blocks.entries()) {
  if (language !== 'js' && language !== 'json') continue;
  test(`the example gives the conversation printed below it: ${text.trim().split('\n')[0]}`, async () => {
    const chat = await startChat(bakery);
    if (language === 'js') new Function('bot', text)(chat.bot);
    const lines = blocks[index + 1].text.trim().split('\n');
    for (const line of lines) if (line.startsWith('> ')) await chat.send(line.slice(2));
    assert.deepEqual((await said(chat)).slice(1), lines);
    assert.deepEqual(chat.events.error, []);
  });
}

test('each row of the pattern table holds', async () => {
  const rows = [...page.matchAll(/^\| `(.+?)` +\| `(.+?)` +\| (?:`(\{.*\})`|no match) +\|$/gm)];
  assert.ok(rows.length);
  for (const [, pattern, text, params] of rows) {
    const chat = await startChat(botOf({ home: {} }));
    let found;
    chat.bot.text(pattern.replaceAll('\\|', '|'), (ctx) => (found = ctx.params));
    await chat.send(text);
    assert.deepEqual(found, params && JSON.parse(params), pattern);
  }
});
