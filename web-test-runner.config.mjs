import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { CHROMIUM_FLAGS, findChromium, findFirefox } from './scripts/lib/browsers.js';

const launchOptions =
  process.env.TEST_BROWSER === 'firefox'
    ? { browser: 'firefox', executablePath: findFirefox(), args: [] }
    : { executablePath: findChromium(), args: CHROMIUM_FLAGS };

export default {
  files: 'test/browser/**/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: { browser: true, exportConditions: ['production'] },
  // One page at a time: only the front page has focus and draws frames, and all pages share one IndexedDB.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions })],
  plugins: [esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' })],
  browserStartTimeout: 90_000,
  testsStartTimeout: 60_000,
  testFramework: { config: { timeout: 10_000 } },
};
