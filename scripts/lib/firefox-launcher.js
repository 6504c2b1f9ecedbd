import { chromeLauncher } from '@web/test-runner-chrome';
import { findFirefox } from './browsers.js';

/** Firefox has no command to emulate media features, so this sets the preferences behind them in the test profile. */
async function emulateMediaFeatures(features) {
  const dark = features.some(({ value }) => value === 'dark');
  const reduce = features.some(({ value }) => value === 'reduce');
  const { connection } = this.browser();
  const { result } = await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome' });
  await connection.send('script.evaluate', {
    target: { context: result.contexts[0].context },
    awaitPromise: false,
    expression: `
      Services.prefs.setIntPref('layout.css.prefers-color-scheme.content-override', ${dark ? 0 : 1});
      Services.prefs.setIntPref('ui.prefersReducedMotion', ${reduce ? 1 : 0});`,
  });
  await this.waitForFunction(`
    matchMedia('(prefers-color-scheme: dark)').matches === ${dark} &&
    matchMedia('(prefers-reduced-motion: reduce)').matches === ${reduce}`);
}

/** Runs @web/test-runner in Firefox, through the Chrome launcher's Puppeteer. */
export function firefoxLauncher() {
  const launcher = chromeLauncher({
    // The flag lets the runner change preferences.
    launchOptions: { browser: 'firefox', executablePath: findFirefox(), args: ['--remote-allow-system-access'] },
    createPage: async ({ context }) => Object.assign(await context.newPage(), { emulateMediaFeatures }),
  });
  return Object.assign(launcher, { name: 'Firefox' });
}
