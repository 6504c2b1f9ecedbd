// Plays MyShell's advanced example to its end through the interface, with a reload half way.
// Needs a build: npm run build && node test/corpus/play.js FOLDER
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { launch, watchErrors } from '../support/browser.js';
import { serve } from '../support/server.js';

const server = await serve({
  '/bot.json': readFileSync(path.join(process.argv[2], 'docs-an-advanced-example.json')),
  '/': `<script src="/dist/bot-automaton.js" defer></script><bot-automaton src="/bot.json"></bot-automaton>
    <script>addEventListener('bot-error', ({ detail }) => console.error(detail.message))</script>`,
});
const browser = await launch();
try {
  const page = await browser.newPage();
  const errors = watchErrors(page);
  const press = (name) => page.getByRole('button', { name, exact: true, disabled: false }).click();
  const standing = () =>
    page.locator('bot-automaton').evaluate(async (chat) => {
      await chat.ready;
      return { state: chat.state, context: chat.context, transcript: await chat.transcript() };
    });
  const reach = (state) =>
    page.waitForFunction((wanted) => document.querySelector('bot-automaton').state === wanted, state);

  await page.goto(server.url);
  await press('Start');
  await page.locator('[part~=submit]').click();
  for (const name of ['Quiz', 'C.', 'Continue', 'A.']) await press(name);

  await page.waitForFunction(() => document.querySelector('bot-automaton').context.correct_count === 2);
  await page.locator('[part~=typing]').waitFor({ state: 'detached' });
  const before = await standing();
  await page.reload();
  assert.deepEqual(await standing(), before);

  for (const name of ['Continue', 'D.', 'Continue']) await press(name);
  await reach('finish_state');
  assert.deepEqual([(await standing()).context.correct_count, errors], [3, []]);
  console.log('1 passed, 0 failed');
} finally {
  await browser.close();
  await server.close();
}
