import { writeFileSync } from 'node:fs';
import { launch } from '../../test/support/browser.js';
import { readRecords } from '../../test/support/records.js';
import { serve } from '../../test/support/server.js';
import { pageOf, widgetIn } from '../../test/support/site.js';

/** What the built widget has stored once `play` is over. `markup` is that of its element. */
export async function recordsAfter(markup, play) {
  const server = await serve({ '/': pageOf(markup) });
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    const widget = widgetIn(page);
    await widget.ready();
    await play(widget);
    return await readRecords(page);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

/** Writes each field on a line of its own. */
export function writeFixture(version, suffix, fields) {
  const about = `What the widget wrote to IndexedDB, and what save() gave, in format ${version}. Made by npm run fixture.`;
  const lines = Object.entries({ about, ...fields }).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  const path = `test/fixtures/stored-format-${version}${suffix}.json`;
  writeFileSync(path, `{\n${lines.join(',\n')}\n}\n`);
  console.log(`Wrote ${path}`);
}
