import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wav } from '../support/mock-provider.js';
import { desk, element, pageOf, problemsIn, SCRIPT, useSite, widgetIn } from '../support/site.js';

const site = useSite({ args: ['--autoplay-policy=document-user-activation-required'] });

test('a plain-http site has chat, forms, copying and a reload', async () => {
  const { page, order, button, part, say, see, texts, errors } = await site.visit(pageOf(element()), { plain: true });
  const secureOnly = await page.evaluate(() => [crypto.randomUUID, navigator.locks, navigator.clipboard]);
  assert.deepEqual(secureOnly, [undefined, undefined, undefined]);

  await order('Ann');
  await button('Copy code').click();
  await part('notice').getByText('Copied').waitFor();
  await part('composer-input').press('ControlOrMeta+v');
  assert.equal(await part('composer-input').inputValue(), 'A-17');
  await say('Hi');
  await see('You said Hi');
  await page.locator('bot-automaton').evaluate((chat) => chat.send('Bye'));

  const before = await texts();
  await page.reload();
  assert.deepEqual(await texts(), before);
  assert.deepEqual(errors, []);
});

test('a sandboxed frame has chat and forms in memory, and is told once', async () => {
  site.server.route('/framed', pageOf(element()));
  const { page, errors } = await site.visit('<iframe sandbox="allow-scripts" src="/framed" width=500 height=700>');
  const [, frame] = page.frames();
  assert.equal(await frame.evaluate(() => origin), 'null');
  const { order, say, see } = widgetIn(frame);
  await order('Ann');
  await say('Hi');
  await see('You said Hi');
  assert.deepEqual([await problemsIn(frame), errors], [['storage_failed'], []]);
});

test('the launcher script raises no error in a sandboxed frame', async () => {
  site.server.route('/framed', pageOf(element(desk, 'mode="popup"'), '<script src="/dist/launcher.js"></script>'));
  const { page, errors } = await site.visit('<iframe sandbox="allow-scripts" src="/framed"></iframe>');
  await widgetIn(page.frames()[1]).button('Open chat').waitFor();
  assert.deepEqual(errors, []);
});

test('when autoplay is refused there is a player, and the flow goes on', async () => {
  const audio = `data:audio/wav;base64,${wav().toString('base64')}`;
  const bot = { ...desk, states: { ...desk.states, echo: { render: { text: 'Listen', audio } } } };
  // Code that Playwright evaluates counts as a gesture, so the page itself sends the message.
  const { page, chat, errors } = await site.visit('<h1>Before</h1>');
  const script = `<script type="module">
    const { play } = HTMLMediaElement.prototype;
    HTMLMediaElement.prototype.play = function () {
      return play.call(this).catch((error) => (console.info(error.name), Promise.reject(error)));
    };
    document.querySelector('bot-automaton').send('Hi');
  </script>`;
  site.server.route('/sound', pageOf(element(bot) + script));
  const [refusal] = await Promise.all([page.waitForEvent('console'), page.goto(`${site.server.url}/sound`)]);
  assert.equal(refusal.text(), 'NotAllowedError');
  await chat.locator('audio[controls]').waitFor();
  await chat.evaluate((element) => element.goto('hello'));
  assert.deepEqual([await chat.evaluate((element) => element.state), errors], ['hello', []]);
});

test('the script may be included twice, as a script and as a module', async () => {
  const head = `${SCRIPT}${SCRIPT}<script type="module" src="/dist/bot-automaton.js?again"></script>`;
  const { say, see, texts, errors } = await site.visit(pageOf(element(), head));
  await say('Hi');
  await see('You said Hi');
  assert.deepEqual([await texts(), errors], [['Hello', 'Hi', 'You said Hi'], []]);
});

test('properties that are set before the script loads are kept, and stay live', async () => {
  const { page, chat, see, part, errors } = await site.visit(pageOf('<bot-automaton></bot-automaton>', ''));
  const config = { initial: 'hi', states: { hi: { render: { text: 'Hello, {{host.name}}' } } } };
  const properties = { config, variables: { name: 'Ann' }, mode: 'popup', open: true, heading: 'Early' };
  await chat.evaluate((element, properties) => void Object.assign(element, properties), properties);
  await page.addScriptTag({ url: '/dist/bot-automaton.js' });
  await see('Hello, Ann');
  assert.equal(await part('heading').innerText(), 'Early');
  assert.equal(await part('window').evaluate((window) => getComputedStyle(window.parentNode).position), 'fixed');

  await chat.evaluate((element) => (element.heading = 'Late'));
  await part('heading').getByText('Late').waitFor();
  assert.deepEqual([await problemsIn(page), errors], [[], []]);
});

test('two widgets on a page each keep their own conversation', async () => {
  const { page, errors } = await site.visit(
    pageOf(`<div id="one">${element()}</div><div id="two">${element({ ...desk, id: 'other' })}</div>`),
  );
  const [one, two] = ['#one', '#two'].map((id) => widgetIn(page.locator(id)));
  await Promise.all([one, two].map(({ chat }, index) => chat.evaluate((chat, text) => chat.send(text), `${index}`)));
  await page.reload();
  assert.deepEqual(await one.texts(), ['Hello', '0', 'You said 0']);
  assert.deepEqual(await two.texts(), ['Hello', '1', 'You said 1']);
  assert.deepEqual(errors, []);
});

test('a bot that a CMS has rewritten is told what was changed, and to use src', async () => {
  const json = JSON.stringify(desk);
  for (const [config, cause] of [
    [json.replace(/"(.*?)"/g, '“$1”'), /curly quotes.*\bsrc\b/],
    [json.replaceAll('"', '&amp;quot;'), /escaped twice.*\bsrc\b/],
  ]) {
    const { ready, see } = await site.visit(pageOf(`<bot-automaton config='${config}'></bot-automaton>`));
    await assert.rejects(ready, cause);
    await see('not available');
  }
});

test('a widget below the fold leaves the focus and the scroll position alone, new or restored', async () => {
  const asksAtOnce = { ...desk, id: 'form', initial: 'order' };
  const { page } = await site.visit(
    pageOf(`<input autofocus><div style="height: 3000px"></div>${element()}${element(asksAtOnce)}`),
  );
  const disturbance = () =>
    page.evaluate(async () => {
      await Promise.all([...document.querySelectorAll('bot-automaton')].map((chat) => chat.ready));
      await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
      return [document.activeElement.localName, scrollY];
    });
  assert.deepEqual(await disturbance(), ['input', 0]);
  await page.evaluate(() => document.querySelector('bot-automaton').send('Hi'));
  assert.deepEqual(await disturbance(), ['input', 0]);
  await page.reload();
  assert.deepEqual(await disturbance(), ['input', 0]);
});

const HOSTILE = `<style>
  html { font-size: 62.5% }
  *, *::before, *::after { box-sizing: content-box; margin: 0; padding: 0; border: 0 }
  main, main * { color: white !important; font: italic 900 30px/3 serif !important; text-align: center;
    text-transform: uppercase; letter-spacing: 3px; word-spacing: 9px; text-indent: 2em; white-space: nowrap;
    text-shadow: 1px 1px red; caret-color: red; accent-color: red; color-scheme: dark; fill: red; stroke: red }
  div, p, button, input, textarea, dialog, svg, ::backdrop { display: none !important; background: red !important }
</style>`;

test('under a hostile stylesheet the chat and its form look the same, pixel for pixel', async () => {
  const pictures = [];
  for (const style of ['', HOSTILE]) {
    const { page, say, see, button, chat } = await site.visit(pageOf(element(desk, 'mode="fullscreen"') + style), {
      viewport: { width: 600, height: 500 },
    });
    await say('Hi');
    await see('You said Hi');
    await chat.evaluate((element) => element.trigger('order'));
    await button('Submit').waitFor();
    await page.mouse.move(0, 0);
    pictures.push(await page.screenshot());
  }
  assert.ok(pictures[0].equals(pictures[1]));
});

const TRAP = 'transform: translateX(9px); overflow: hidden; width: 320px; height: 200px';
const BANNER = '<div style="position: fixed; inset: 0; z-index: 2147483647" hidden id="banner"></div>';

test('a form escapes a transformed, clipping ancestor and lies over any banner', async () => {
  const { page, button, chat, part, see } = await site.visit(
    pageOf(`<div style="${TRAP}; --bot-height: 200px">${element()}</div>${BANNER}`),
  );
  await button('Order').click();
  await page.locator('#banner').evaluate((banner) => (banner.hidden = false));
  const { x, width } = await part('form').boundingBox();
  assert.equal(x + width / 2, page.viewportSize().width / 2);
  await chat.getByLabel('Name').fill('Ann');
  await button('Submit').click();
  await see('Thanks, Ann');
});

test('a closed popup leaves every click and Tab stop but its launcher to the page', async () => {
  const { page, ready, part } = await site.visit(pageOf(`${element(desk, 'mode="popup"')}<a href="/">After</a>`));
  await ready();
  const launcher = await part('launcher').boundingBox();
  const taken = await page.evaluate(() => {
    const points = [];
    for (let x = 0; x < innerWidth; x += 20) for (let y = 0; y < innerHeight; y += 20) points.push({ x, y });
    return points.filter(({ x, y }) => document.elementFromPoint(x, y).localName === 'bot-automaton');
  });
  assert.ok(taken.length && taken.every(({ x, y }) => x >= launcher.x && y >= launcher.y));
  await page.keyboard.press('Tab');
  await part('launcher').and(page.locator(':focus')).waitFor();
  await page.keyboard.press('Tab');
  assert.equal(await page.evaluate(() => document.activeElement.textContent), 'After');
});

test('real typing, in the field or in a form, does not reach the page’s shortcuts', async () => {
  const { page, part, button, chat } = await site.visit(pageOf(element()));
  await page.evaluate(() => {
    window.keys = [];
    for (const type of ['keydown', 'keypress', 'keyup']) addEventListener(type, ({ key }) => window.keys.push(key));
  });
  await part('composer-input').pressSequentially('s/?');
  await button('Order').click();
  await chat.getByLabel('Name').pressSequentially('s/?');
  assert.deepEqual(await page.evaluate(() => window.keys), []);
});

test('Enter during a real composition sends neither the message nor the form', async () => {
  const { page, context, part, button, chat, texts } = await site.visit(pageOf(element()));
  const devtools = await context.newCDPSession(page);
  async function compose(field) {
    await field.click();
    await devtools.send('Input.imeSetComposition', { text: 'にほん', selectionStart: 3, selectionEnd: 3 });
    await devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 13 });
    await devtools.send('Input.insertText', { text: '日本' });
    assert.equal(await field.inputValue(), '日本');
  }
  await compose(part('composer-input'));
  await button('Order').click();
  await compose(chat.getByLabel('Name'));
  await button('Cancel').click();
  assert.deepEqual(await texts(), ['Hello', 'Order']);
});
