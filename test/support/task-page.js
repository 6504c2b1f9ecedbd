import { after, before, beforeEach } from 'node:test';
import { useBrowser } from './browser.js';
import { startProvider } from './mock-provider.js';
import { serve } from './server.js';

const EVENTS = ['ready', 'message', 'transition', 'submit', 'event', 'done', 'error'];

/** A page that runs a bot, given as text, and keeps the element's events in `window.events`. */
export function botPage(bot, modules) {
  const attribute = (text) => `"${text.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  return `<!doctype html><html lang="en"><meta charset="utf-8">
    <script>
      window.events = [];
      for (const type of ${JSON.stringify(EVENTS)}) {
        addEventListener('bot-' + type, ({ detail }) => events.push({ type, detail }));
      }
    </script>
    <script src="/dist/bot-automaton.js" defer></script>
    <bot-automaton config=${attribute(bot)} modules=${attribute(JSON.stringify(modules))}></bot-automaton>`;
}

export const task = (type, config) => ({ module_type: type, module_config: config });

/** A bot that runs the tasks for each message, which they see as `question`. */
export const chatBot = (tasks, render, more) => ({
  initial: 'hello',
  states: {
    hello: { render: { text: 'Hello' } },
    answer: { inputs: { question: { type: 'IM' } }, tasks, render, ...more },
    after: { render: { text: 'After' } },
  },
  transitions: { CHAT: '.answer' },
});

/** Keeps a browser, a site and a mock provider on another origin for a test file. */
export function useTaskPage() {
  const open = useBrowser();
  const site = { visit };
  before(async () => Object.assign(site, { server: await serve(), provider: await startProvider() }));
  beforeEach(() => site.provider?.reset());
  after(() => Promise.all([site.server.close(), site.provider.close()]));

  async function visit(bot, modules = site.provider.endpoints) {
    site.server.route('/', botPage(JSON.stringify(bot), modules));
    site.server.requests.length = 0;
    const { page, context, errors } = await open(site.server.url);
    await page.evaluate(() => document.querySelector('bot-automaton').ready);
    const button = (name) => page.getByRole('button', { name, exact: true });
    const events = (type) =>
      page.evaluate((type) => window.events.filter((event) => event.type === type).map(({ detail }) => detail), type);
    return {
      page,
      context,
      errors,
      button,
      events,
      codes: async () => (await events('error')).map(({ code }) => code),
      shown: (text) => page.getByRole('log').getByText(text).first().waitFor(),
      bubbles: (role) => page.locator(`[part~=${role}-bubble]`).allInnerTexts(),
      /** Waits until nothing is running. */
      settled: () => button('Send').waitFor(),
      async say(text) {
        await page.getByRole('textbox').fill(text);
        await button('Send').click();
      },
    };
  }
  return site;
}
