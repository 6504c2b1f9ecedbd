import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from '../../../src/tools/check/index.ts';
import { botOf, buttons, errorCodes, startChat } from '../../support/chat.js';
import { problemsIn, saying } from '../../support/problems.js';

const end = saying('Bye');
const always = (transition, rest) => ({ transitions: { ALWAYS: transition }, ...rest });
const offering = (events, transitions) => ({ render: { buttons: buttons(...events) }, transitions });
const finds = (bot, ...expected) => assert.deepEqual(problemsIn(bot), expected);

test('a misspelt target of any form is one error, with the right spelling', () => {
  const shop = botOf({ basket: end }, { id: 'store' });
  for (const [target, meant] of [
    ['shpo', 'shop'],
    ['shop.baskte', 'shop.basket'],
    ['#stroe', '#store'],
    ['#stroe.basket', '#store.basket'],
    ['#store.baske', '#store.basket'],
    ['basket', 'shop.basket'],
  ]) {
    const bot = botOf({ a: always(target), shop: { ...shop, properties: { is_final: true } } });
    finds(bot, `error unknown_target ${target} → ${meant}`);
  }
  finds(botOf({ a: end, second: end }, { transitions: { go: '.secnod' } }), 'error unknown_target .secnod → .second');
});

test('the branches of a computed target are checked, and an open one may lead anywhere', () => {
  finds(botOf({ a: always("{{host.x ? 'won' : 'lots'}}"), won: end, lost: end }), 'error unknown_target lots → lost');
  finds(botOf({ a: always('{{host.next}}'), won: end, lost: end }));
});

test('a misspelt initial state does not stop the rest from being checked', () => {
  const bot = { initial: 'strat', states: { start: saying('{{nope}}') } };
  finds(bot, 'error unknown_initial strat → start', 'error unknown_name nope');
  finds(botOf({ outer: { states: { a: end }, properties: { is_final: true } } }), 'error unknown_initial outer');
});

test('a name whose accents are only stored differently is said to be that', () => {
  const [{ suggestion, fix }] = check(JSON.stringify(botOf({ a: always('cafe\u0301'), café: end })));
  assert.equal(suggestion, 'café');
  assert.match(fix, /accents are stored differently/);
});

test('states that cannot be told apart by their path are errors', () => {
  finds(botOf({ a: botOf({ b: end }), 'a.b': end, '': end }), 'error bad_name a.b', 'error bad_name ');
});

test('a button is handled by its state, an automata round it, a handler, or the widget', () => {
  const a = offering(['own', 'outer', 'item/7/show', 'COPY', 'OPEN', 'DOWNLOAD', 'BACK', '{{host.x}}'], { own: 'a' });
  finds(botOf({ a }, { transitions: { outer: 'a' }, handlers: [{ event: 'item/{id}/show', target: 'a' }] }));
});

test('a button that nothing handles is an error, however it is written', () => {
  const state = (list) => botOf({ a: { render: { buttons: list }, transitions: { next: 'a' } } });
  for (const list of [
    ['next', 'nxet'],
    [['next'], [{ content: 'Go', on_click: { event: 'nxet' } }]],
    "{{['next', { content: 'Go', on_click: host.x ? 'next' : 'nxet' }]}}",
  ]) {
    finds(state(list), 'error unhandled_event nxet → next');
  }
  finds(state(['next', { content: 'Go' }]), 'error unhandled_event {');
  finds(botOf({ a: offering(['b'], { b: 'b', only: 'a' }), b: offering(['only']) }), 'error unhandled_event only');
});

test('handlers do not count where they are skipped, and a fallback only softens the error', () => {
  const locked = { ...offering(['help']), properties: { skip_handlers: true } };
  assert.match(problemsIn(botOf({ locked }, { handlers: [{ event: 'help' }] }))[0], /^error unhandled_event help/);
  finds(botOf({ a: offering(['help']) }, { handlers: [{ fallback: true }] }), 'warning unhandled_event help');
});

test("a page's button is handled by the page, a state in it, or an outer automata that names the page", () => {
  const page = (name) => ({ layout: [{ button: name }], properties: { use_idle_state: true } });
  finds(botOf({ a: page('send') }, { transitions: { 'a:send.click': 'a' } }));
  finds(botOf({ a: { layout: [{ button: 'send' }], ...botOf({ b: { transitions: { 'send.click': 'b' } } }) } }));
  finds(
    botOf({ a: page('sned') }, { transitions: { 'a:send.click': 'a' } }),
    'error unhandled_event sned → send',
    'warning unknown_event a:send.click → a:sned.click',
  );
});

test('a slip in a built-in event is a warning, and an event that only the page raises is none', () => {
  finds(botOf({ a: { ...end, transitions: { CHTA: 'a', from_page: 'a' } } }), 'warning unknown_event CHTA → CHAT');
});

const LOOPS = {
  'two states': { a: always('b'), b: always('a') },
  'a case with no target': { a: always({}) },
  'a condition that is always true': { a: always({ condition: '{{ true }}', target: 'a' }) },
  'every branch': { a: always([{ condition: '{{host.x}}', target: 'b' }, 'a']), b: always('a') },
  'an automata and DONE': { a: { ...botOf({ b: { properties: { is_final: true } } }), transitions: { DONE: 'a' } } },
  'a chat input that is never read': { a: always('a', { inputs: { said: { type: 'IM' } } }) },
};

for (const [name, states] of Object.entries(LOOPS)) {
  test(`a loop through ${name} is one error, and a run meets the limit`, async () => {
    assert.match(problemsIn(botOf(states)).join(), /^error endless_loop [^,]*$/);
    assert.deepEqual(errorCodes(await startChat(botOf(states))), ['too_many_transitions']);
  });
}

test('a loop with a condition, a guard or a question in it has a way out', () => {
  finds(botOf({ a: always([{ condition: '{{host.x}}', target: 'end' }, 'a']), end }));
  finds(botOf({ a: always({ condition: '{{host.x}}', target: 'a' }) }));
  finds(botOf({ a: always('b'), b: always('a', { guard: { condition: '{{host.x}}', target: 'end' } }), end }));
  finds(botOf({ a: always('b'), b: always('a', { inputs: { n: { type: 'number', user_input: true } } }) }));
  finds(botOf({ a: always('a', { inputs: { said: { type: 'IM' } }, emit: '{{said}}' }) }));
});

test('of an unreachable automata only the automata is named', () => {
  finds(botOf({ a: end, lost: botOf({ inner: always('more'), more: end }) }), 'warning unreachable_state lost');
  finds(botOf({ a: end, found: end }, { handlers: [{ command: 'go', target: 'found' }] }));
});

test('a dead end is a state with nothing to do that does not end the conversation', () => {
  finds(botOf({ stuck: { render: 'Hi' } }), 'warning dead_end stuck');
  finds(botOf({ outer: botOf({ stuck: end }) }), 'warning dead_end stuck');
  finds(botOf({ a: { render: 'Hi' } }, { transitions: { CHAT: 'a' } }));
  finds(botOf({ a: { transitions: { AFTER: { delay: 5 } } } }));
});

test('a render that ALWAYS hides is a warning, and so are the mistakes in it', () => {
  const bot = (render) => botOf({ a: always('end', { render }), end });
  finds(bot({ text: '{{nope}}' }), 'warning hidden_render render', 'warning unknown_name nope');
  finds(bot({ text: 'Hi', keep: true }));
  finds(bot({ pending: 'Wait' }));
});
