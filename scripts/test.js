// Runs the named suites in turn: node scripts/test.js node browser firefox page frameworks webkit package
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { findFirefox } from './lib/browsers.js';
import { getChromium } from './lib/get-chromium.js';
import { fail, node, ROOT } from './lib/run.js';

function nodeTests(folder) {
  const files = readdirSync(path.join(ROOT, folder), { recursive: true }).filter((file) => file.endsWith('.test.js'));
  if (!files.length) fail(`${folder} holds no tests.`);
  return node([
    '--import',
    'tsx',
    '--test',
    '--test-reporter=spec',
    // Node would leave a core idle, and these tests spend much of their time waiting.
    `--test-concurrency=${Math.min(availableParallelism(), 4)}`,
    ...files.sort().map((file) => path.join(folder, file)),
  ]);
}

const browserTests = (browser) =>
  node(['node_modules/@web/test-runner/dist/bin.js'], { env: { ...process.env, TEST_BROWSER: browser } });

function getFirefox() {
  if (!findFirefox()) throw new Error('Install Firefox, or set FIREFOX_PATH to where it is.');
}

const SUITES = {
  node: { run: () => nodeTests('test/node') },
  browser: { needs: getChromium, run: () => browserTests('chromium') },
  firefox: { needs: getFirefox, run: () => browserTests('firefox') },
  page: { needs: getChromium, run: () => nodeTests('test/page') },
  frameworks: { needs: getChromium, run: () => nodeTests('test/frameworks') },
  webkit: { run: () => nodeTests('test/webkit') },
  package: { needs: getChromium, run: () => nodeTests('test/package') },
};

const failed = process.argv.slice(2).filter((name) => {
  const suite = SUITES[name] ?? fail(`There is no suite "${name}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
  try {
    suite.needs?.();
  } catch (error) {
    fail(error.message);
  }
  return !suite.run();
});

if (failed.length) fail(`Failed suites: ${failed.join(', ')}.`);
