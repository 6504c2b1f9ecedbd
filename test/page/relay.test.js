import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { useBrowser } from '../support/browser.js';
import { KEY, startRelay } from '../support/relay.js';
import { serve } from '../support/server.js';

const task = { module_type: 'LLMModule', module_config: { user_prompt: 'Through the relay', temperature: 0.5 } };
const bot = { initial: 'ask', states: { ask: { tasks: [task], render: { text: '{{reply}}' } } } };

const open = useBrowser();
const site = await serve({ '/bot.json': bot });
after(site.close);

test('the widget streams a reply through a relay on another origin', async (t) => {
  const { url, calls } = await startRelay(t, { origins: [site.url] });
  const element = `<bot-automaton src="bot.json" modules='${JSON.stringify({ llm: { url } })}'></bot-automaton>`;
  site.route('/', `<script src="dist/bot-automaton.js"></script>${element}`);
  const { page, errors } = await open(site.url);
  await page.getByRole('button', { name: 'Start', exact: true }).click();
  await page.getByRole('log').getByText('Through the relay').waitFor();
  assert.deepEqual(
    calls.map(({ headers, body }) => [headers.authorization, body.model]),
    [[`Bearer ${KEY}`, 'small']],
  );
  assert.deepEqual(errors, []);
});
