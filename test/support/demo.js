import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { after, before } from 'node:test';
import { ROOT } from '../../scripts/lib/run.js';

/** Keeps the server of `npm start` running for a test file. `url` is the gallery's address. */
export function useDemo() {
  const demo = {};
  let server;
  before(async () => {
    server = spawn(process.execPath, ['scripts/start.js'], { cwd: ROOT, env: { ...process.env, PORT: '0' } });
    [demo.url] = /http\S+/.exec(await once(server.stdout, 'data'));
  });
  after(() => server.kill());
  return demo;
}

export async function assertAccessible(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  // Half way through fading in, a text has less contrast.
  await page.waitForFunction(() =>
    [...document.querySelectorAll('bot-automaton')].every(({ shadowRoot }) => !shadowRoot.getAnimations().length),
  );
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`)),
    [],
  );
}

export const assertNoSideScroll = async (page) =>
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), 'The page is too wide.');

/** Presses Copy, and gives what is then on the clipboard. */
export async function copySnippet(page) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.getByRole('button', { name: 'Copy' }).click();
  await page.getByRole('status').getByText('Copied').waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}
