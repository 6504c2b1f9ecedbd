import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible } from '../support/demo.js';
import { CONTROLS, everyControl } from '../support/every-control.js';
import { pressEnter } from '../support/keyboard.js';
import { element, pageOf, problemsIn, useSite } from '../support/site.js';

const site = useSite();

const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
const ALL = [...Object.keys(CONTROLS), 'page', 'form'];
const CHUNK = /\/dist\/controls-/;

async function visit({ bot = everyControl, html = pageOf(element(bot)), ...options } = {}) {
  const visited = await site.visit(html, options);
  const { chat, page } = visited;
  await visited.ready();
  return {
    ...visited,
    field: visited.part('composer-input'),
    show: (state) => chat.evaluate((element, state) => element.restart().then(() => element.goto(state)), state),
    hasFocus: (locator) => locator.and(chat.locator(':focus')).waitFor(),
    async keys(...names) {
      for (const name of names) await (name === 'Enter' ? pressEnter(page) : page.keyboard.press(name));
    },
  };
}

const botAsking = (inputs, text = 'Thanks') => ({ initial: 'a', states: { a: { inputs, render: { text } } } });

test('the readings of a date stand above its picker, also where there is room beside it', async () => {
  const bot = botAsking({ day: { ask: 'When?', type: 'date' } });
  const { field, part } = await visit({ bot, reducedMotion: 'reduce' });
  await part('picker').waitFor();
  await field.fill('05/06/2030');
  await field.press('Enter');
  await part('suggestion').last().waitFor();
  const { y, height } = await part('suggestion').last().boundingBox();
  assert.ok(y + height <= (await part('picker').boundingBox()).y);
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing in any control, ${colorScheme}`, async () => {
    const { page, show, part, chat } = await visit({ colorScheme });
    for (const state of ALL) {
      await show(state);
      if (state === 'chips') await chat.getByRole('checkbox', { name: 'Milk' }).check();
      if (state === 'form') await part('submit').click();
      if (state === 'form') await chat.locator('fieldset[aria-invalid]').waitFor();
      await assertAccessible(page);
    }
  });
}

test('on a phone, every control fits and has targets of 44 pixels', async () => {
  const { show, chat } = await visit(PHONE);
  for (const state of ALL) {
    await show(state);
    const faults = await chat.locator('[role=log], dialog').evaluateAll((areas) =>
      areas.flatMap((area) => {
        const sizes = [...area.querySelectorAll('button, input')].map((control) => control.getBoundingClientRect());
        const isSmall = sizes.some(({ width, height }) => Math.round(Math.min(width, height)) < 44);
        return [isSmall && 'small', area.scrollWidth > area.clientWidth && 'wide'].filter(Boolean);
      }),
    );
    assert.deepEqual(faults, [], state);
  }
});

test('a number has a keypad, and a minus key on a touch screen', async () => {
  const { show, field, part, button, see } = await visit(PHONE);
  await show('number');
  assert.equal(await field.getAttribute('inputmode'), 'decimal');
  await field.fill('2.5');
  await part('sign').tap();
  await button('Send').tap();
  await see('Got -2.5');
});

test('a picker has the limits, sends nothing by itself, and offers the first days', async () => {
  const { show, part, button, see, texts } = await visit();
  await show('date');
  assert.deepEqual(await part('picker').evaluate(({ type, min, max }) => [type, min, max]), [
    'date',
    '2090-03-24',
    '2090-04-30',
  ]);
  await part('picker').fill('2091-01-01');
  assert.equal((await texts()).at(-1), 'Which is it?');
  await button('Done').click();
  await see('or earlier');
  assert.equal(await part('picker').inputValue(), '2091-01-01');
  await button('Sat Mar 25').click();
  await see('Got "2090-03-25"');
});

test('"Tomorrow" is the same day pressed and typed, in the visitor’s time zone', async () => {
  const day = { ask: 'When?', type: 'date', validations: { min: 'today' } };
  const bot = botAsking({ first: day, second: day }, 'Both are {{first == second && first}}');
  const { page, chat, part, say, see, ready } = await visit({ bot, timezoneId: 'Pacific/Auckland' });
  await page.clock.setFixedTime('2030-03-24T20:00:00Z');
  await chat.evaluate((element) => element.erase());
  await page.reload();
  await ready();
  await chat.getByRole('button', { name: 'Tomorrow' }).click();
  await part('bot-bubble').nth(1).waitFor();
  await say('tomorrow');
  await see('Both are 2030-03-26');
});

test('a long list narrows as the visitor types, and Enter takes only the last one left', async () => {
  const { show, field, part, keys, see, chat } = await visit();
  await show('long');
  assert.equal(await part('suggestion').count(), 20);
  await field.fill('ger');
  assert.deepEqual(await part('suggestion').allInnerTexts(), ['Germany', 'Algeria', 'Niger', 'Nigeria']);
  await chat.locator('[aria-live=polite]').getByText('Germany, Algeria, Niger, Nigeria').waitFor();
  await keys('Enter');
  await see('Choose one of');
  await field.fill('cote');
  await keys('Enter');
  await see('Got "Côte d’Ivoire"');
  assert.equal(await field.inputValue(), '');

  await show('long');
  await field.fill('niger');
  await keys('Enter');
  await see('Got "Niger"');
});

test('ticks outlast a search and a refusal', async () => {
  const { show, field, keys, see, chat, button } = await visit();
  await show('longChips');
  await field.fill('braz');
  await keys('Enter', 'Enter');
  await see('Got ["Brazil","Chile"]');

  await show('chips');
  for (const name of ['Milk', 'Sugar', 'Lemon']) await chat.getByRole('checkbox', { name }).check();
  await button('Done').click();
  await see('at most 2');
  await chat.getByRole('checkbox', { name: 'Sugar' }).uncheck();
  await button('Done').click();
  await see('Got ["Milk","Lemon"]');
});

test('a refused answer comes back selected, but a password does not', async () => {
  const validations = { min_length: 4 };
  const bot = botAsking({
    name: { ask: 'Name?', validations },
    mail: { ask: 'Mail?', format: 'email' },
    pin: { ask: 'Pin?', format: 'password', validations: { min_length: 6 } },
  });
  const { page, say, see, field, keys, chat } = await visit({ bot });
  const holds = (text) =>
    page.waitForFunction(
      (text) => document.querySelector('bot-automaton').shadowRoot.activeElement.value === text,
      text,
    );
  await say('Kim');
  await see('at least 4');
  await holds('Kim');
  await keys(...'Anna', 'Enter');
  await see('Mail?');
  await keys(...'anna@', 'Enter');
  await see('email address');
  await holds('anna@');
  await keys('End', ...'example.com', 'Enter');
  await see('Pin?');
  await keys(...'12345', 'Enter');
  await see('at least 6');
  await chat.evaluate((element) => element.updateComplete);
  assert.equal(await field.and(chat.locator(':visible')).inputValue(), '');
});

test('the refused answer comes back, and no earlier one, if the controls are slow to come', async () => {
  const bot = botAsking({ name: { ask: 'Name?' }, mail: { ask: 'Mail?', format: 'email' } });
  const { page, say, see, field, chat } = await visit({ bot });
  let letControlsCome;
  const areDue = new Promise((resolve) => (letControlsCome = resolve));
  await page.route(CHUNK, (route) => areDue.then(() => route.continue()));
  await say('Anna');
  await see('Mail?');
  await say('anna@');
  await see('email address');
  letControlsCome();
  await field.and(chat.locator('[type=email]:not(:placeholder-shown)')).waitFor();
  assert.equal(await field.inputValue(), 'anna@');
});

test('a draft outlasts a change of field, and a reload', async () => {
  const bot = botAsking({ mail: { ask: 'Mail?', format: 'email' }, note: { ask: 'Note?' } });
  const { page, field, chat, ready, hasFocus } = await visit({ bot });
  await field.fill('kim@exa');
  await page.reload();
  await ready();
  assert.equal(await field.inputValue(), 'kim@exa');
  await field.focus();
  await chat.evaluate((element) => element.send('kim@example.com'));
  assert.equal(await field.inputValue(), 'kim@exa');
  await hasFocus(field);
});

test('the focus goes to the next control or to the field, and never to Skip', async () => {
  const validations = { required: false };
  const bot = botAsking(
    {
      sure: { ask: 'Sure?', type: 'boolean' },
      mark: { ask: 'Mark?', type: 'rating', validations },
      drink: { ask: 'Drink?', ...CONTROLS.buttons },
      more: { ask: 'More?', type: 'boolean' },
      mail: { ask: 'Mail?', format: 'email', validations },
    },
    '{{[sure, mark, drink, more].join()}}',
  );
  const { button, field, keys, hasFocus, see } = await visit({ bot });
  await button('Yes').focus();
  await keys('ArrowRight', 'Enter');
  await hasFocus(button('1 of 5 stars'));
  await keys('ArrowRight', 'ArrowRight', 'Space');
  await hasFocus(button('Tea'));
  // Typing goes to the field, wherever in the control the focus is.
  await keys(...'juice', 'Enter');
  await button('Yes').click();
  await see('Mail?');
  await hasFocus(field);
  await button('Skip').click();
  await see('false,3,Juice,true');
});

test('a double click answers one question', async () => {
  const bot = botAsking({ a: { ask: 'One?', type: 'boolean' }, b: { ask: 'Two?', type: 'boolean' } });
  const { button, see, texts, chat } = await visit({ bot });
  await button('Yes').click();
  await see('Two?');
  await button('Yes').dispatchEvent('click', { detail: 2 });
  await chat.evaluate((element) => element.trigger('nothing.change'));
  assert.deepEqual(await texts(), ['One?', 'Yes', 'Two?']);
});

test('the Enter that cuts pacing short answers nothing', async () => {
  const ask = ['Good.', `${'A long pause. '.repeat(9)}Two?`];
  const bot = botAsking({ a: { ask: 'One?', type: 'boolean' }, b: { ask, type: 'boolean' } });
  const { page, button, see, texts, chat, hasFocus } = await visit({ bot });
  await button('No').click();
  await see('Good.');
  await page.keyboard.press('Enter');
  await hasFocus(button('Yes'));
  await chat.evaluate((element) => element.trigger('nothing.change'));
  assert.deepEqual(await texts(), ['One?', 'No', ...ask]);
});

test('right to left, the arrow keys and the cards’ arrows follow the screen', async () => {
  const html = pageOf(element(everyControl)).replace('lang="en"', 'lang="en" dir="rtl"');
  const { page, show, part, keys, hasFocus, see } = await visit({ html, viewport: { width: 420, height: 800 } });
  await show('cards');
  await part('choice-card').first().hover();
  await part('choice-arrow').filter({ visible: true }).click();
  await page.waitForFunction((row) => row.scrollLeft < 0, await part('choice-cards').elementHandle());
  await part('choice-card').first().focus();
  await keys('ArrowLeft');
  await hasFocus(part('choice-card').nth(1));
  await keys('Enter');
  await see('Got "apple"');
});

test('in forced colours, what is picked still shows', async () => {
  const { show, part, chat } = await visit({ forcedColors: 'active' });
  await show('form');
  await chat.getByRole('radio', { name: '2 of 5 stars' }).check();
  const stylesOf = (locator, name) =>
    locator.evaluateAll((elements, name) => elements.map((element) => getComputedStyle(element)[name]), name);
  const fills = await stylesOf(part('star').locator('path'), 'fill');
  assert.deepEqual(
    fills.map((fill) => fill !== 'rgba(0, 0, 0, 0)'),
    [true, true, false, false, false],
  );
  assert.deepEqual((await stylesOf(part('score'), 'outlineStyle')).slice(6, 9), ['none', 'solid', 'none']);
});

test('controls serve a chat input that has no `ask`', async () => {
  const bot = {
    initial: 'a',
    states: {
      a: { render: { text: 'Sugar?' }, transitions: { CHAT: 'b' } },
      b: { inputs: { sugar: { type: 'boolean', source: 'IM' } }, render: { text: 'Got {{sugar}}' } },
    },
  };
  const { button, see } = await visit({ bot });
  await button('No').click();
  await see('Got false');
});

test('a form and a page have stars, cards and a time', async () => {
  const { show, chat, part, keys, see, hasFocus } = await visit();
  const radio = (name) => chat.getByRole('radio', { name });
  await show('form');
  await hasFocus(radio('1 of 5 stars'));
  await keys('ArrowRight', 'ArrowRight');
  // An optional card is let go by a second press.
  await radio('Moon').check();
  await radio('Moon').click();
  await chat.getByRole('checkbox', { name: 'Cat' }).check();
  await part('submit').click();
  await see('Got [3,"",["cat","apple"],7,"10:00"]');

  await show('page');
  await radio('5 of 5 stars').check();
  await radio('House').check();
  await see('Now 5 and house');
  assert.equal(await chat.getByLabel('Hour').getAttribute('type'), 'time');
});

test('a bot that asks only for plain text fetches no controls', async () => {
  const { say, see, requests, page } = await visit({ bot: botAsking({ name: { ask: 'Name?' } }) });
  await say('Kim');
  await see('Thanks');
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  assert.deepEqual(
    requests.filter((url) => CHUNK.test(url)),
    [],
  );
});

test('the controls are fetched ahead, and typing works if they cannot be', async () => {
  const bot = botAsking({ name: { ask: 'Name?' }, mark: { ask: 'Mark?', type: 'rating' } }, 'Got {{mark}}');
  const { page, say, see, keys, part } = await visit({ bot });
  await page.route(CHUNK, (route) => route.abort());
  await say('Kim');
  await see('Mark?');
  await part('notice').waitFor();
  const failures = (await problemsIn(page)).length;
  await keys('4');
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  assert.equal((await problemsIn(page)).length, failures, 'A key must not ask for them again.');
  await keys('Enter');
  await see('Got 4');

  const ahead = await visit();
  const fetched = ahead.page.waitForRequest(CHUNK);
  await ahead.chat.evaluate((element) => element.goto('hello'));
  await fetched;
});
