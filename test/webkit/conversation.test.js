import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startProvider } from '../support/mock-provider.js';
import { serve } from '../support/server.js';
import { desk, element, pageOf, SCRIPT } from '../support/site.js';
import { task } from '../support/task-page.js';
import { ENTER, startWebKit } from './driver.js';

const bot = {
  ...desk,
  states: {
    ...desk.states,
    echo: {
      inputs: { question: { type: 'IM' } },
      tasks: [task('LLMModule', { user_prompt: '{{question}}' })],
      render: { text: '{{reply}}', buttons: [{ content: 'Finish', on_click: 'finish' }] },
      transitions: { finish: 'bye' },
    },
    bye: { properties: { is_final: true }, render: { text: '**Bye**' } },
  },
};

const RECORDER = `<script>
  window.heard = [];
  for (const type of ['error', 'unhandledrejection', 'bot-error', 'bot-done']) addEventListener(type, () => heard.push(type));
</script>`;

test('a conversation with a form, a streamed reply and a reload runs to its end in WebKit', async (t) => {
  const provider = await startProvider();
  t.after(() => provider.close());
  const widget = element(bot, `mode="popup" modules='${JSON.stringify(provider.endpoints)}'`);
  const server = await serve({ '/': pageOf(widget, RECORDER + SCRIPT) });
  t.after(() => server.close());
  const webkit = await startWebKit();
  t.after(() => webkit.close());
  const shown = () =>
    webkit.evaluate(() =>
      [...document.querySelector('bot-automaton').shadowRoot.querySelectorAll('[part~=bubble]')].map((bubble) =>
        bubble.innerText.trim(),
      ),
    );

  await webkit.goto(server.url);
  await webkit.click('[part~=launcher]');
  await webkit.click('button:enabled', 'Order');
  await webkit.type('dialog[open] [part~=input]', `Ann${ENTER}`);
  await webkit.find('[part~=bot-bubble]', 'Thanks, Ann');
  await webkit.type('[part~=composer-input]', 'Hi');
  await webkit.click('[part~=send][aria-disabled=false]');
  await webkit.find('[role=log]:not(:has([part~=typing])) button:enabled', 'Finish');
  const before = await shown();
  assert.deepEqual(before.slice(-3), ['Thanks, Ann', 'Hi', 'A reply from the mock.']);
  assert.deepEqual(await webkit.evaluate(() => window.heard), []);

  await webkit.reload();
  await webkit.find('button:enabled', 'Finish');
  assert.deepEqual(await shown(), before);
  await webkit.click('button:enabled', 'Finish');
  await webkit.find('[part~=bot-bubble] strong', 'Bye');
  await webkit.find('[part~=primary]', 'Restart');
  assert.deepEqual(await webkit.evaluate(() => window.heard), ['bot-done']);
  assert.equal(provider.requests.length, 1);
});
