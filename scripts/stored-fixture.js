// Plays a conversation in the built widget and under Node, and writes what each stored to a fixture.
import { Conversation } from '../src/core.ts';
import { element } from '../test/support/site.js';
import { recordsAfter, writeFixture } from './lib/fixture.js';

// When the format gains something, have this bot and the two plays below use it.
const bot = {
  id: 'album',
  initial: 'home',
  context: {
    files: [],
    visits: { type: 'integer', value: 0, scope: 'visitor' },
    theme: { type: 'text', value: 'dark', scope: 'site' },
    catalogue: "{{Array.from({length: 200}, (_, i) => ({name: 'Item number ' + i}))}}",
  },
  transitions: { add: '.add', CHAT: '.echo' },
  states: {
    home: { outputs: { 'context.visits': '{{context.visits + 1}}' }, render: { text: 'Hello' } },
    echo: { inputs: { said: { type: 'IM' } }, render: { text: '{{said}}: {{context.files.length}} kept' } },
    add: {
      inputs: { file: { type: 'file', user_input: true } },
      outputs: { 'context.files': '{{[...context.files, file]}}' },
      render: { text: 'Added' },
    },
  },
};
const content = 'A line of the notes.\n'.repeat(100);
const file = `data:text/plain;name=notes.txt;base64,${btoa(content)}`;

async function playInBrowser({ chat, button, see }) {
  await chat.evaluate((widget) => widget.trigger('add'));
  const upload = { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from(content) };
  await chat.locator('dialog [type=file]').setInputFiles(upload);
  await button('Submit').click();
  await see('Added');
  await chat.evaluate((widget) => widget.send('*Hi*'));
  await chat.evaluate((widget) => widget.trigger('add'));
}

async function playUnderNode() {
  const chat = new Conversation(bot);
  await chat.trigger('add');
  await chat.submit({ file });
  await chat.send('*Hi*');
  await chat.trigger('add');
  return chat.save();
}

const saved = await playUnderNode();
writeFixture(saved.version, '', { bot, file, saved, records: await recordsAfter(element(bot), playInBrowser) });
