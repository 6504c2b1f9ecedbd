// What docs/security.md says of policies and of a bot's reach.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { PNG, startProvider, stream, text, FINISH, wav } from '../support/mock-provider.js';
import { serve } from '../support/server.js';
import { desk, element, pageOf, problemsIn, useSite } from '../support/site.js';
import { chatBot, task } from '../support/task-page.js';

const STRICT = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";

const site = useSite();
const provider = await startProvider();
const cdn = await serve({ '/pixel.png': PNG }, { headers: { 'access-control-allow-origin': '*' } });
after(() => Promise.all([provider.close(), cdn.close()]));

const under = (policy, html) => site.visit(html, { headers: { 'content-security-policy': policy } });
const saying = (render) => ({ initial: 'hi', states: { hi: { render } } });
const withModel = `modules='${JSON.stringify(provider.endpoints)}'`;
const assistant = chatBot([task('LLMModule', { user_prompt: '{{question}}' })], { text: '{{reply}}' });
const violation = (page, name) => page.waitForFunction((name) => window.problems.includes(name), name);

test('a strict policy with Trusted Types is not violated by any part of the interface', async () => {
  const markdown =
    '# Hello <b style="color: red">you</b>\n\n| a | b |\n|:-:|--:|\n| &copy; | `2` |\n\n- [x] done\n\n```js\nlet a\n```';
  const bot = {
    ...desk,
    handlers: [{ command: 'help', description: 'Help', render: { text: 'Helping' } }],
    states: {
      ...desk.states,
      hello: {
        render: { text: markdown, buttons: [{ content: 'Order', on_click: 'order', background: '#fc0' }] },
      },
      panel: { layout: [{ text: 'A page' }, { field: 'note' }] },
    },
  };
  const { page, chat, button, part, order, see, errors } = await under(
    STRICT,
    pageOf(element(bot, 'mode="popup" teaser="Hi"')),
  );
  await part('launcher').click();
  await order('Ann');
  await part('composer-input').fill('/');
  await part('command').click();
  await see('Helping');
  await chat.evaluate((element) => element.goto('panel'));
  await see('A page');
  await button('Menu').click();
  await Promise.all([page.waitForEvent('download'), button('Download transcript').click()]);
  await chat.evaluate((element) => Object.assign(element, { lang: 'de', debug: true }).updateComplete);
  await button('Menü').waitFor();
  assert.deepEqual([await problemsIn(page), errors], [[], []]);
});

test('the widget needs the policy name lit-html, and a page with its own Lit needs it twice', async () => {
  site.server.route('/own-lit.js', 'trustedTypes.createPolicy("lit-html", {})');
  const html = pageOf(`<script src="/own-lit.js"></script>${element()}`);
  await violation((await under(STRICT, html)).page, 'trusted-types');

  const { page, see } = await under(`${STRICT} 'allow-duplicates'`, html);
  await see('Hello');
  assert.deepEqual(await problemsIn(page), []);
});

test('media needs data:, or its origin, in img-src and media-src', async () => {
  const image = `data:image/png;base64,${PNG.toString('base64')}`;
  const audio = `data:audio/wav;base64,${wav().toString('base64')}`;
  const html = pageOf(element(saying({ image, audio }), `avatar="${cdn.url}/pixel.png"`));
  const refused = await under(STRICT, html);
  await violation(refused.page, 'img-src');
  await violation(refused.page, 'media-src');

  const { page, chat } = await under(`${STRICT}; img-src data: ${cdn.url}; media-src data:`, html);
  for (const name of ['media', 'avatar'])
    await chat
      .locator(`img[part=${name}]`)
      .first()
      .evaluate((image) => image.decode());
  await page.waitForFunction((sound) => sound.duration > 0, await chat.locator('audio').elementHandle());
  assert.deepEqual(await problemsIn(page), []);
});

test('from a CDN, the script and its parts need script-src alone, and a model needs connect-src', async () => {
  const html = pageOf(element(assistant, withModel), `<script src="${cdn.url}/dist/bot-automaton.js" defer></script>`);
  const refused = await under(`${STRICT}; script-src ${cdn.url}`, html);
  await refused.say('Hi');
  await violation(refused.page, 'connect-src');

  const { page, say, see } = await under(`${STRICT}; script-src ${cdn.url}; connect-src ${provider.origin}`, html);
  await say('Hi');
  await see('A reply from the mock.');
  assert.deepEqual(await problemsIn(page), []);
});

test('a nonce on the script covers the parts that it loads', async () => {
  const head = `<script nonce="c2hvcA" src="${cdn.url}/dist/bot-automaton.js" defer></script>`;
  const { page, button } = await under(
    `${STRICT}; script-src 'nonce-c2hvcA'`,
    pageOf(element(desk, 'lang="de"'), head),
  );
  await button('Menü').waitFor();
  assert.deepEqual(await problemsIn(page), []);
});

test('a code task runs under its three policy lines, and finds nothing of the page', async () => {
  const code =
    'function main() { return [typeof document, typeof fetch, typeof indexedDB, typeof postMessage].join() }';
  const policy = `${STRICT} bot-automaton; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:`;
  const { page, say, see, errors } = await under(
    policy,
    pageOf(element(chatBot([task('CodeModule', { code })], { text: '{{result}}' }))),
  );
  const worker = page.waitForEvent('worker');
  await say('Run');
  await Promise.all([worker, see('undefined,undefined,undefined,undefined')]);
  assert.deepEqual([await problemsIn(page), errors], [[], []]);
});

test('a whole conversation asks for the script alone, and sets no cookie or web storage', async () => {
  const { page, context, order, say, see, requests } = await site.visit(pageOf(element()));
  await order('Ann');
  await say(`![picture](${cdn.url}/pixel.png) <img src="${cdn.url}/pixel.png">`);
  await see('You said');
  assert.deepEqual(requests, ['/', '/dist/bot-automaton.js']);
  assert.deepEqual(await context.cookies(), []);
  assert.equal(await page.evaluate(() => localStorage.length + sessionStorage.length), 0);
});

test('a model’s reply cannot make the browser ask another origin', async () => {
  const { say, see, requests } = await site.visit(pageOf(element(assistant, withModel)));
  const address = `${cdn.url}/pixel.png`;
  provider.next(stream(text(`![a](${address}) <img src="${address}"> <video src="${address}"></video> End`), FINISH));
  await say('Hi');
  await see('End');
  const elsewhere = requests.filter((url) => !url.startsWith('/'));
  assert.deepEqual(elsewhere, [`${provider.origin}/v1/chat/completions`]);
});

test('an HTTP task carries the visitor’s cookies to the page’s own origin only', async () => {
  const cookies = {};
  for (const [name, server] of Object.entries({ own: site.server, other: cdn })) {
    server.route('/whoami', (request, response) => response.end(((cookies[name] = request.headers.cookie), 'ok')));
  }
  const tasks = ['/whoami', `${cdn.url}/whoami`].map((url) => task('HttpModule', { url }));
  const { chat } = await site.visit(pageOf(element(chatBot(tasks, { text: 'Done' }))), {
    headers: { 'set-cookie': 'session=1' },
  });
  await chat.evaluate((element) => element.send('Hi'));
  assert.deepEqual(cookies, { own: 'session=1', other: undefined });
});
