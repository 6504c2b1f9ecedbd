import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { echo } from '../browser/element/bots.js';
import { useBrowser } from '../support/browser.js';
import { serve } from '../support/server.js';

const script = '<!doctype html><script src="/dist/bot-automaton.js" defer></script>';
const element = (bot) => `<bot-automaton config='${JSON.stringify(bot)}'></bot-automaton>`;
const signIn = {
  properties: { use_idle_state: true },
  layout: [{ text: 'Sign in' }],
  initial: 'end',
  states: { end: {} },
};

const open = useBrowser();
const server = await serve({
  '/empty': script,
  '/panel': script + element({ initial: 'signIn', states: { signIn } }),
  '/deferred': `${script}<script src="/slow.js" defer></script>${element(echo)}`,
  '/slow.js': (_request, response) =>
    setTimeout(
      () => response.end(`addEventListener('bot-message', (event) => (window.heard = event.detail.text))`),
      300,
    ),
});
after(() => server.close());

test('a slow deferred script still hears the greeting', async () => {
  const { page } = await open(`${server.url}/deferred`);
  await page.evaluate(() => document.querySelector('bot-automaton').ready);
  assert.equal(await page.evaluate(() => window.heard), 'Hello');
});

test('nothing holds on to a removed element', async () => {
  const { page } = await open(`${server.url}/empty`);
  await page.evaluate(async (config) => {
    window.removed = [];
    for (let count = 0; count < 20; count++) {
      const mode = count % 2 ? 'popup' : 'inline';
      const chat = Object.assign(document.createElement('bot-automaton'), { config, mode, storageKey: `${count}` });
      document.body.append(chat);
      await chat.send('Hi');
      chat.remove();
      window.removed.push(new WeakRef(chat));
    }
  }, echo);
  // A collection from outside, unlike `gc()` in the page, cannot mistake leftovers on the stack for references.
  const kept = () => page.evaluate(() => window.removed.flatMap((chat, index) => (chat.deref() ? index : [])));
  for (let tries = 0; tries < 100 && (await kept()).length; tries++) {
    await page.waitForTimeout(100);
    await page.requestGC();
  }
  assert.deepEqual(await kept(), []);
});

test('a part that cannot be fetched is asked for once, and again on Retry', async () => {
  const { page } = await open();
  let refused = 0;
  await page.route('**/dist/panel-*', (route) => (refused++, route.abort()));
  await page.goto(`${server.url}/panel`);
  await page.getByRole('button', { name: 'Retry' }).waitFor();
  await page.unrouteAll();
  assert.equal(refused, 1);
  await page.getByRole('button', { name: 'Retry' }).click();
  await page.getByRole('log').getByText('Sign in').waitFor();
});
