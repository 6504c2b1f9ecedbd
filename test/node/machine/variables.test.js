import assert from 'node:assert/strict';
import { test } from 'node:test';
import { botOf, errorCodes, lastText, said, startChat } from '../../support/chat.js';

test('context takes bare values, expressions and declarations, each seeing those before it', async () => {
  const context = {
    text: '[]',
    list: '{{[]}}',
    typed: { type: 'number', value: 2 },
    blank: { type: 'text' },
    own: { type: 'text', size: 1 },
    twice: '{{context.typed * 2}}',
  };
  const chat = await startChat(botOf({ a: {} }, { context }));
  assert.deepEqual(chat.context, {
    text: '[]',
    list: [],
    typed: 2,
    blank: '',
    own: { type: 'text', size: 1 },
    twice: 4,
  });
});

test('a root context expression that fails is reported, and leaves null', async () => {
  const chat = await startChat(botOf({ a: { render: { text: 'on' } } }, { context: { x: '{{nope}}', y: 1 } }));
  assert.deepEqual(
    [chat.context, chat.events.error[0].path, await said(chat)],
    [{ x: null, y: 1 }, 'context.x', ['on']],
  );
});

test('inputs, outputs and render each see what came before, and stay readable by the state name', async () => {
  const chat = await startChat(
    botOf({
      a: {
        inputs: { n: 2 },
        outputs: {
          m: '{{n + 1}}',
          'context.k': { type: 'number', value: '{{m + 1}}' },
          'context.deep.er': '{{context.k}}',
        },
        transitions: { ALWAYS: 'b' },
      },
      b: { render: { text: '{{a.n}} {{a.m}} {{context.k}} {{context.deep}}[{{c.never}}]' } },
      c: {},
    }),
  );
  assert.equal(await lastText(chat), '2 3 4 {"er":4}[]');
});

test('an expression may assign to the context and change its lists', async () => {
  const outputs = { a: '{{context.n = 5}}', b: '{{context.list.push(context.n)}}' };
  const chat = await startChat(botOf({ a: { outputs, transitions: { go: 'a' } } }, { context: { n: 0, list: [] } }));
  await chat.trigger('go');
  assert.deepEqual(chat.context, { n: 5, list: [5, 5] });
  await chat.restart();
  assert.deepEqual(chat.context.list, [5]);
});

test('the context that the page gets is a copy', async () => {
  const chat = await startChat(botOf({ a: {} }, { context: { list: [1] } }));
  chat.context.list.push(2);
  assert.deepEqual(chat.context.list, [1]);
});

const nested = botOf(
  {
    start: { transitions: { go: { target: 'quiz', target_inputs: { level: 3 } } } },
    quiz: botOf(
      {
        ask: {
          outputs: { 'context.score': '{{context.score + level}}', 'context.total': 1, 'context.stray': true },
          transitions: { end: 'over' },
        },
        over: { properties: { is_final: true }, render: { text: 'over' } },
      },
      {
        inputs: { level: { type: 'integer', default_value: 1 } },
        context: { score: '{{level * 10}}' },
        outputs: { 'context.score': '{{context.score}}', grade: 'A' },
        transitions: { DONE: { target: 'after', condition: '{{grade == "A"}}' } },
      },
    ),
    after: { render: { text: '{{quiz.grade}}' }, transitions: { go: 'quiz' } },
  },
  { context: { total: 0, score: 'outer' } },
);

test('an automata has its own context, with values going in by inputs and out by outputs', async () => {
  const chat = await startChat(nested);
  await chat.trigger('go');
  assert.deepEqual([chat.state, chat.context], ['quiz.ask', { total: 1, score: 33, stray: true }]);
  await chat.trigger('end');
  assert.deepEqual([chat.state, chat.context, await said(chat)], ['after', { total: 1, score: 33 }, ['over', 'A']]);
  await chat.trigger('go');
  assert.equal(chat.context.score, 11);
});

test('expressions read the page data as host and the path as state, unless the bot has such names', async () => {
  const options = { variables: { user: 'Ada' } };
  const chat = await startChat(
    botOf({
      a: { render: { text: '{{host.user}} {{state}}' } },
      b: { outputs: { state: 'mine' }, render: { text: '{{state}}' } },
    }),
    options,
  );
  await chat.goto('b');
  assert.deepEqual(await said(chat), ['Ada a', 'mine']);
});

test('a result is never expanded again', async () => {
  const chat = await startChat(
    botOf({
      a: { inputs: { m: { type: 'IM' } }, outputs: { 'context.m': '{{m}}' }, render: { text: '{{context.m}}' } },
    }),
  );
  await chat.send('{{1+1}}');
  assert.equal(await lastText(chat), '{{1+1}}');
});

test('variables live as long as their scope says', async () => {
  const counter = (scope) => ({ type: 'number', value: 0, scope });
  const context = Object.fromEntries(
    ['conversation', 'page', 'visitor', 'site'].map((scope) => [scope, counter(scope)]),
  );
  const outputs = Object.fromEntries(Object.keys(context).map((key) => [`context.${key}`, `{{context.${key} + 1}}`]));
  let chat = await startChat(botOf({ a: { transitions: { up: { stay: true, outputs } } } }, { context }));
  await chat.trigger('up');
  chat = await chat.reload();
  assert.deepEqual(chat.context, { conversation: 1, page: 0, visitor: 1, site: 1 });
  await chat.restart();
  assert.deepEqual(chat.context, { conversation: 0, page: 0, visitor: 1, site: 1 });
});

test('names such as __proto__ are ordinary names, and harm nothing', async () => {
  const bot =
    '{"initial":"constructor","states":{"constructor":{"outputs":{"context.__proto__.bad":1,"__proto__":2}}}}';
  const chat = await startChat(bot);
  await chat.trigger('toString');
  assert.deepEqual([{}.bad, chat.context.bad, errorCodes(chat)], [undefined, undefined, ['unhandled_event']]);
});
