import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { contentType } from '../../scripts/lib/files.js';
import { ROOT } from '../../scripts/lib/run.js';
import { launch } from '../../test/support/browser.js';
import { serve } from '../../test/support/server.js';
import { WIDGETS } from './peers.js';

/** The longest that one visit may last, in milliseconds. */
const PATIENCE = 300_000;

/** A file as a CDN would send it, less a style sheet's web fonts, which are not on loopback. */
export function gzipped(file) {
  const text = readFileSync(path.join(ROOT, file), 'utf8');
  return gzipSync(file.endsWith('.css') ? text.replace(/@import\s*(url\(.*?\)|".*?");/g, '') : text);
}

/** Every widget gets the same box, with text below it that would show a layout shift. */
export const pageWith = (head, box = '') => `<!doctype html><meta charset="utf-8"><title>Benchmark</title>${head}
  <h1>A page</h1><div id="box" style="width: 400px; height: 500px">${box}</div><p>The rest of the page.</p>`;

/** A browser, and a loopback server that compresses the widgets' files as a CDN would. */
export async function openLab() {
  const server = await serve({ '/': pageWith('') });
  for (const file of Object.values(WIDGETS).flatMap(({ files }) => files)) {
    server.route(file, gzipped(file), { 'content-encoding': 'gzip', 'content-type': contentType(file) });
  }
  const browser = await launch();

  /** Runs `work` as a new visitor, with an empty cache and empty storage. An uncaught error in the page fails it. */
  async function visit(work) {
    const context = await browser.newContext({ baseURL: server.url });
    const page = await context.newPage();
    const cdp = await context.newCDPSession(page);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });

    async function metrics() {
      const { metrics } = await cdp.send('Performance.getMetrics');
      return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
    }
    /** Calls an export of a module in bench/page/. */
    const call = (module, name, ...args) =>
      page.evaluate(
        async ([module, name, args]) => (await import(`/bench/page/${module}.js`))[name](...args),
        [module, name, args],
      );
    /** Adds to what `action` gives the CPU time that the page's main thread spent meanwhile, in milliseconds. */
    async function timed(action) {
      const before = await metrics();
      const result = await action();
      return { ...result, cpu: ((await metrics()).ThreadTime - before.ThreadTime) * 1000 };
    }

    // Closing the page fails whatever waits on it.
    const watchdog = setTimeout(() => context.close(), PATIENCE);
    try {
      const result = await work({ page, cdp, metrics, call, timed });
      if (errors.length) throw errors[0];
      return result;
    } finally {
      clearTimeout(watchdog);
      await context.close();
    }
  }

  return { visit, route: server.route, version: browser.version(), close: () => browser.close().then(server.close) };
}
