import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../../scripts/lib/run.js';
import { check } from '../../../src/tools/check/index.ts';
import { blocksIn, PAGES, readPage } from '../../support/docs.js';
import { walk } from '../../support/walk.js';

for (const page of PAGES) {
  for (const [index, bot] of blocksIn(page, 'json').entries()) {
    if (!/"initial"/.test(bot) || !bot.startsWith('{')) continue;
    test(`bot ${index + 1} of ${page} is clean, and can be walked without an error`, async () => {
      assert.deepEqual(check(bot), []);
      assert.deepEqual((await walk(bot, { most: 20 })).errors, []);
    });
  }
}

test("the README's bot is clean", () => {
  assert.deepEqual(check(blocksIn('README.md', 'html')[0].split("'")[1]), []);
});

test('the example of running without a page prints what it says', async (t) => {
  const log = t.mock.method(console, 'log', () => {});
  const code = blocksIn('docs/node.md', 'js')[0].replace(
    'bot-automaton/core',
    pathToFileURL(path.join(ROOT, 'src/core.ts')),
  );
  await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const promised = [...code.matchAll(/; \/\/ (.*)/g)].flatMap(([, lines]) => lines.split(', then '));
  assert.deepEqual(
    log.mock.calls.map((call) => call.arguments[0]),
    promised,
  );
});

const anchorsOf = (page) =>
  [...readPage(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads somewhere, and the README lists every page', () => {
  const broken = PAGES.flatMap((page) => {
    const prose = readPage(page).replace(/```[^]*?```|`.*?`/g, '');
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      return existsSync(path.join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page} ${link}`;
    });
  });
  assert.deepEqual(broken, []);
  assert.deepEqual(
    PAGES.slice(1).filter((page) => !readPage('README.md').includes(`(${page})`)),
    [],
  );
});
