import { after, before } from 'node:test';
import { useBrowser } from './browser.js';
import { serve } from './server.js';

export const SCRIPT = '<script src="/dist/bot-automaton.js" defer></script>';

/** Chromium trusts loopback addresses as it does https, but not a name that resolves to one. */
const PLAIN_HOST = 'shop.test';

/** A bot that echoes, has a form, and needs no file but the main script. */
export const desk = {
  id: 'desk',
  initial: 'hello',
  states: {
    hello: { render: { text: 'Hello', buttons: [{ content: 'Order', on_click: 'order' }] } },
    echo: { inputs: { text: { type: 'IM' } }, render: { text: 'You said {{text}}' } },
    order: {
      name: 'Your order',
      inputs: {
        name: { type: 'text', user_input: true, name: 'Name' },
        size: { type: 'text', user_input: true, name: 'Size', choices: ['Small', 'Large'], default_value: 'Small' },
      },
      render: {
        text: 'Thanks, {{name}}',
        buttons: [{ content: 'Copy code', on_click: { event: 'COPY', payload: { content: 'A-17' } } }],
      },
    },
  },
  transitions: { CHAT: '.echo', order: '.order' },
};

export const element = (bot = desk, attributes = '') =>
  `<bot-automaton config='${JSON.stringify(bot).replaceAll('&', '&amp;').replaceAll("'", '&#39;')}' ${attributes}></bot-automaton>`;

export const pageOf = (body, head = SCRIPT) => `<!doctype html><html lang="en"><meta charset="utf-8"><title>Shop</title>
  <meta name="viewport" content="width=device-width, initial-scale=1">${head}<main><h1>Shop</h1>${body}</main>`;

/** The widget in a page, a frame or a part of one, as a visitor with a pointer meets it. */
export function widgetIn(scope) {
  const chat = scope.locator('bot-automaton');
  const button = (name) => chat.getByRole('button', { name, exact: true });
  const part = (name) => chat.locator(`[part~=${name}]`);
  const see = (text) => chat.getByRole('log').getByText(text).last().waitFor();
  return {
    chat,
    button,
    part,
    see,
    ready: () => chat.evaluate((element) => element.ready),
    texts: () => chat.evaluate(async (element) => (await element.transcript()).map(({ text }) => text)),
    async say(text) {
      await part('composer-input').fill(text);
      await button('Send').click();
    },
    /** Fills in the form of `desk`. */
    async order(name) {
      await button('Order').click();
      await chat.getByLabel('Name').fill(name);
      await button('Submit').click();
      await see(`Thanks, ${name}`);
    },
  };
}

/** Runs in every frame before its own scripts, and whatever its policy. */
function recordProblems() {
  window.problems = [];
  addEventListener('bot-error', ({ detail }) => window.problems.push(detail.code));
  addEventListener('securitypolicyviolation', (event) => window.problems.push(event.effectiveDirective));
}

export const problemsIn = (frame) => frame.evaluate(() => window.problems);

/**
 * Keeps a browser and a site for a test file. `visit(html, options)` serves the page and opens it as a new visitor.
 * `plain` reaches it over an insecure origin, `headers` go with it, and other options are those of the browser context.
 */
export function useSite({ args = [], ...launchOptions } = {}) {
  const names = `--host-resolver-rules=MAP ${PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`;
  const open = useBrowser({
    args: [names, '--no-proxy-server', ...args],
    ...launchOptions,
  });
  const site = { visit };
  before(async () => (site.server = await serve()));
  after(() => site.server.close());

  async function visit(html, { plain, headers, ...contextOptions } = {}) {
    const url = plain ? site.server.url.replace('127.0.0.1', PLAIN_HOST) : site.server.url;
    site.server.route('/', html, headers);
    const { page, context, errors } = await open(undefined, { reducedMotion: 'reduce', ...contextOptions });
    const requests = [];
    page.on('request', (request) => requests.push(request.url().replace(url, '')));
    await context.addInitScript(recordProblems);
    await page.goto(url);
    return { url, page, context, errors, requests, ...widgetIn(page) };
  }
  return site;
}
