import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useBrowser } from '../support/browser.js';
import { useDemo } from '../support/demo.js';
import { pressEnter } from '../support/keyboard.js';
import { serve } from '../support/server.js';

const open = useBrowser();
const demo = useDemo();

async function openBot(t, name) {
  const html = `<script src="/dist/bot-automaton.js"></script><bot-automaton src="/demo/bots/${name}.json"></bot-automaton>`;
  const server = await serve({ '/': html });
  t.after(server.close);
  const visit = await open(server.url);
  await visit.page.locator('[part~=bot-message]').waitFor();
  return { ...visit, hasFetchedMatching: () => server.requests.some((url) => url.includes('/matching-')) };
}

async function type(page, text) {
  await page.locator('bot-automaton').getByRole('textbox').fill(text);
  await pressEnter(page);
}

test('"Did you mean…" can be answered after a reload', async (t) => {
  const { page, errors, hasFetchedMatching } = await openBot(t, 'faq');
  await type(page, 'a question about delivery');
  await page.getByRole('button', { name: 'None of these' }).waitFor();
  // Turns run in order, so after an empty one the last is stored.
  await page.evaluate(() => document.querySelector('bot-automaton').send(' '));
  await page.reload();
  await page.getByRole('button', { name: 'Delivery costs' }).click();
  await page.getByRole('log').getByText('free from €40').waitFor();
  await page.getByRole('button', { name: 'None of these' }).waitFor({ state: 'detached' });
  assert.deepEqual([errors, hasFetchedMatching()], [[], true]);
});

test('a bot with no examples does not fetch matching', async (t) => {
  const { page, hasFetchedMatching } = await openBot(t, 'commands');
  await type(page, 'latte');
  await page.getByRole('log').getByText('How many cups of latte?').waitFor();
  assert.equal(hasFetchedMatching(), false);
});

test('the playground shows the scores of the last message', async () => {
  const { page } = await open(`${demo.url}playground/#faq`);
  await page.locator('[part~=bot-message]').waitFor();
  await type(page, 'opening hours');
  assert.match(await page.locator('#scores li').first().innerText(), /Opening hours\s+1\.00\s+answer/);
});
