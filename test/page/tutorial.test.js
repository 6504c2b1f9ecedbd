import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { useBrowser } from '../support/browser.js';
import { runCli } from '../support/cli.js';
import { blocksIn } from '../support/docs.js';
import { serve } from '../support/server.js';

const open = useBrowser();
const [[slipped], [script], [html]] = ['jsonc', 'json', 'html'].map((language) =>
  blocksIn('docs/tutorial.md', language),
);
const mended = slipped.replace('boking', 'booking');

test("the tutorial's slip is found, and its mended bot is clean and passes its script", async (t) => {
  const cwd = mkdtempSync(path.join(tmpdir(), 'tutorial-'));
  t.after(() => rmSync(cwd, { recursive: true }));
  const files = { 'slipped.json': slipped, 'table.json': mended, 'table.test.json': script };
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(cwd, name), text);

  const checked = await runCli(['check', 'slipped.json', 'table.json'], { cwd });
  assert.match(checked.stdout, /slipped.json:8:[^]*Did you mean "booking"\?/);
  assert.doesNotMatch(checked.stdout, /table.json:/);
  assert.match((await runCli(['test', 'table.json'], { cwd })).stdout, /1 passed, 0 failed/);
});

test("the tutorial's page books a table, tells the page, and survives a reload", async (t) => {
  const server = await serve({ '/': html, '/table.json': mended });
  t.after(server.close);
  const { page, errors } = await open(server.url);
  await page.locator('[part=launcher]').click();
  await page.getByRole('button', { name: 'Book', exact: true }).click();
  await page.getByLabel('Name').fill('Ada');
  await page.getByLabel('Guests').fill('2');
  const [logged] = await Promise.all([page.waitForEvent('console'), page.keyboard.press('Enter')]);
  assert.equal(logged.text(), 'booked {name: Ada, guests: 2}');
  await page.reload();
  await page.getByRole('log').getByText('a table for 2').waitFor();
  assert.deepEqual(errors, []);
});
