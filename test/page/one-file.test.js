import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useBrowser } from '../support/browser.js';
import { blocksIn } from '../support/docs.js';
import { pressEnter } from '../support/keyboard.js';
import { serve } from '../support/server.js';

const open = useBrowser();
const scriptsOf = (server) => [...new Set(server.requests.filter((url) => url.includes('.js')))];

test("the README's snippet works as pasted, and is still there after a reload", async (t) => {
  const server = await serve({ '/': blocksIn('README.md', 'html')[0] });
  t.after(server.close);
  const { page, errors } = await open(server.url);
  await page.getByRole('log').getByText('What is your name?').waitFor();
  await page.getByRole('textbox').fill('__Ada__');
  await pressEnter(page);
  await page.getByRole('button', { name: 'Restart' }).waitFor();
  await page.reload();
  assert.equal(await page.getByRole('log').locator('strong').innerText(), '__Ada__');
  assert.deepEqual([errors, scriptsOf(server)], [[], ['/dist/bot-automaton.js']]);
});

test('a long message with code shows whole, and with no complaint, on a site that has only the main script', async (t) => {
  const text = `${'A long greeting. '.repeat(40)}\n\n\`\`\`js\nlet a\n\`\`\``;
  const bot = { initial: 'hello', states: { hello: { render: { text }, transitions: { CHAT: 'hello' } } } };
  const server = await serve({
    '/': `<script src="/dist/bot-automaton.js"></script><bot-automaton config='${JSON.stringify(bot)}'></bot-automaton>`,
  });
  t.after(server.close);
  const { page } = await open();
  await page.route(/dist\/(?!bot-automaton\.js)/, (route) => route.abort());
  await page.goto(server.url);
  await page.locator('bot-automaton').evaluate((chat) => chat.ready);
  assert.equal(await page.locator('.wide pre').textContent(), 'let a');
  assert.equal(await page.locator('[part~=notice], [part~=primary]').count(), 0);
});

test('messages, buttons and plain forms run from the main script alone', async (t) => {
  const ask = (type, more) => ({ type, user_input: true, ...more });
  const bot = {
    initial: 'hello',
    context: { order: { type: 'object', value: {} }, sizes: '{{["S", "M"].map(size => `Size ${size}`)}}' },
    states: {
      hello: {
        render: {
          text: '# Hi\n- a [link](/x)\n\n| a |\n|-|\n| `b` |',
          buttons: [{ content: 'Order', on_click: 'order' }],
        },
        transitions: { order: 'order' },
      },
      order: {
        inputs: {
          email: ask('text', { format: 'email' }),
          count: ask('integer', { validations: { min_number: 1 } }),
          day: ask('date'),
          size: ask('text', { choices: '{{context.sizes}}' }),
          gift: ask('boolean'),
        },
        outputs: { 'context.sizes': '{{[...context.sizes, size]}}' },
        render: { text: '{{email.toUpperCase()}} {{Math.max(count, 1)}} {{day}} {{JSON.stringify(size)}} {{gift}}' },
      },
    },
  };
  const html = `<script src="/dist/bot-automaton.js"></script>
    <bot-automaton mode="popup"><script type="application/json">/* JSONC */ ${JSON.stringify(bot)}</script></bot-automaton>`;
  const server = await serve({ '/': html });
  t.after(server.close);
  const { page, errors } = await open(server.url);
  await page.locator('[part=launcher]').click();
  await page.getByRole('button', { name: 'Order' }).click();
  for (const [label, value] of Object.entries({ Email: 'a@b.co', Count: '2', Day: '2030-01-02' }))
    await page.getByLabel(label).fill(value);
  await page.getByLabel('Size M').check();
  await page.locator('[part~=submit]').click();
  await page.getByRole('button', { name: 'Restart' }).waitFor();
  await page.reload();
  await page.getByRole('log').getByText('A@B.CO 2 2030-01-02 "Size M" false').waitFor();
  assert.deepEqual([errors, scriptsOf(server)], [[], ['/dist/bot-automaton.js']]);
});
