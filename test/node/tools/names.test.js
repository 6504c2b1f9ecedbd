import assert from 'node:assert/strict';
import { test } from 'node:test';
import { botOf, buttons, errorCodes, startChat } from '../../support/chat.js';
import { problemsIn, saying } from '../../support/problems.js';
import { walk } from '../../support/walk.js';

const task = (config, type = 'LLMModule') => ({ module_type: type, module_config: { user_prompt: 'hi', ...config } });
const going = (transition, rest) => ({ render: { buttons: buttons('go') }, transitions: { go: transition }, ...rest });
const nested = (states, rest) => ({ ...botOf(states, rest), properties: { is_final: true } });

const SOUND = {
  'inputs, task results and outputs, in order': botOf({
    a: saying('{{x}} {{y}} {{reply}} {{z}}', {
      inputs: { x: 1, y: { type: 'number', value: '{{x + 1}}' } },
      tasks: [task({ user_prompt: '{{y}}' })],
      outputs: { z: '{{reply}}' },
    }),
  }),
  'undeclared target_inputs': botOf({ a: going({ target: 'b', target_inputs: { n: 1 } }), b: saying('{{n}}') }),
  'the inputs of a computed target': botOf({
    a: going({ target: '{{"b".trim()}}', target_inputs: { n: 1 } }),
    b: saying('{{n}}'),
  }),
  "an automata's inputs": botOf({
    a: going({ target: 'b', target_inputs: { n: 1 } }),
    b: nested({ c: saying('{{n}} {{context.m}}') }, { inputs: { n: { type: 'number' } }, context: { m: '{{n}}' } }),
  }),
  "another state's locals": botOf({ a: going('b', { outputs: { n: 1 } }), b: saying('{{a.n}}') }),
  "a function call's arguments": botOf({
    a: saying('{{city}}', { tasks: [task({ function_name: 'f', function_parameters: [{ name: 'city' }] })] }),
  }),
  "a state's locals in a case of its automata": botOf(
    { a: { outputs: { n: 1 }, render: { buttons: buttons('go') } }, b: saying('') },
    { transitions: { go: { condition: '{{n && payload}}', target: 'b' } } },
  ),
  'host, state, text and list': botOf(
    { a: saying('', { render: { text: '{{host.x}} {{state}} {{list.item}}', list: { items: [1] } } }) },
    { defaults: { text: '> {{text}}' } },
  ),
  'value in a rule': botOf({
    a: saying('', { inputs: { n: { type: 'number', user_input: true, validations: { condition: '{{value > 1}}' } } } }),
  }),
  "item, index and a page's fields": botOf({
    a: {
      layout: [{ field: 'who' }, { each: [1], node: '{{item}} {{index}} {{context.who}}' }, { button: 'ok' }],
      transitions: { 'ok.click': 'b' },
    },
    b: saying(''),
  }),
  'error in the target of ERROR': botOf(
    { a: saying('hi'), b: nested({ c: saying('{{error.code}}') }) },
    { transitions: { ERROR: { condition: '{{error.status}}', target: 'b' } } },
  ),
  'names that an expression binds, assigns or tests': botOf({
    a: saying('{{[[1, 2]].map(([p, q = p], ...r) => p + q + r)}} {{made = 1}} {{made}} {{typeof missing}}'),
  }),
  'statements, with hoisting and the globals of the full engine': botOf({
    a: saying(
      '{{ function f(n) { if (n) { var v = n; } return v + arguments.length; } class C { m() { return 1; } }' +
        'let s = 0; for (const { k } of [{ k: 1 }]) s += k; try { throw new RangeError("x"); } catch (e) { s += e.name; }' +
        'f(1) + s + new C().m() }}',
    ),
  }),
  'raw line breaks, objects, old numbers and empty braces': botOf({
    a: saying('{{"one\ntwo"}} {{ {a: {b: 000}} }} {{}} {{ "}}" }} {{"{{"}}'),
  }),
};

for (const [name, bot] of Object.entries(SOUND)) {
  test(`${name}: neither the checker nor a run finds anything`, async () => {
    assert.deepEqual(problemsIn(bot), []);
    assert.deepEqual((await walk(bot)).errors, []);
  });
}

const UNDEFINED = {
  'a misspelt input': [saying('Hi {{nmae}}', { inputs: { name: 'x' } }), 'nmae → name'],
  'an output that comes later': [saying('', { outputs: { a1: '{{late}}', late: 1 } }), 'late'],
  'payload outside a case': [saying('{{payload.text}}'), 'payload'],
  'list with no list': [saying('{{list.item}}'), 'list'],
  'error with no ERROR': [saying('{{error.code}}'), 'error'],
  'a context key without its prefix': [saying('{{total}}'), 'total → context.total'],
  'a misspelt built-in': [saying('{{JSNO.stringify(1)}}'), 'JSNO → JSON'],
  'a global of the page': [saying('{{window.name}}'), 'window'],
  'a block-scoped name outside its block': [saying('{{ if (1) { let inner = 1; } inner }}'), 'inner'],
  'a parameter outside its arrow': [saying('{{[1].map((each) => each) + each}}'), 'each'],
  'a name after escapes and wide characters': [saying('"é"\n😀\t{{"\\"" + nope}}'), 'nope'],
};

for (const [name, [state, expected]] of Object.entries(UNDEFINED)) {
  test(`${name}: the checker marks the name, and a run fails`, async () => {
    const bot = botOf({ start: state }, { context: { total: 0 } });
    assert.deepEqual(problemsIn(bot), [`error unknown_name ${expected}`]);
    assert.deepEqual(errorCodes(await startChat(bot)), ['expression_failed']);
  });
}

test("one state does not see another's locals by their bare name", () => {
  const bot = botOf({ a: going('b', { outputs: { secret: 1 } }), b: saying('{{secret}} {{a.secert}}') });
  assert.deepEqual(problemsIn(bot), ['error unknown_name secret', 'error unknown_name secert → secret']);
});

test('a context key is an error when misspelt, and a warning when only undeclared', () => {
  const state = saying('{{context.totla}} {{context["totl"]}} {{context.other}} {{context.made}} {{context.set = 1}}', {
    outputs: { 'context.made': 1 },
  });
  assert.deepEqual(problemsIn(botOf({ a: state }, { context: { total: 0 } })), [
    'error unknown_name totla → total',
    'error unknown_name totl → total',
    'warning undeclared_context other',
    'warning undeclared_context set',
    'warning undeclared_context made',
  ]);
});

test("an automata's context is not seen outside it", () => {
  const inner = { ...botOf({ b: saying('') }, { context: { inner: 1 } }), transitions: { DONE: 'c' } };
  const bot = botOf({ a: inner, c: saying('{{context.inner}}') });
  assert.deepEqual(problemsIn(bot), ['warning undeclared_context inner']);
});

test('a key of one or two letters is no slip for another', () => {
  const bot = botOf({ a: saying('{{context.y}}') }, { context: { x: 0 } });
  assert.deepEqual(problemsIn(bot), ['warning undeclared_context y → x']);
});

test('braces that are never closed are a warning, since the visitor would see them', () => {
  for (const text of ['Hi {{state}', 'Hi {{ state', '{{state}} and {{state} }']) {
    assert.deepEqual(problemsIn(botOf({ a: saying(text) })), ['warning unclosed_expression {{']);
  }
});

test('every automata that ERROR enters sees the error', async () => {
  const inner = nested({ tell: saying('{{context.why}} {{code}}') }, { context: { why: '{{error.path}}' } });
  const failed = nested({ inner }, { inputs: { code: '{{error.code}}' } });
  const bot = botOf({ a: saying('{{host.x.y}}'), failed }, { transitions: { ERROR: 'failed' } });
  assert.deepEqual(problemsIn(bot), []);
  const [message] = await (await startChat(bot)).transcript();
  assert.equal(message.text, 'states.a.render.text expression_failed');
});

test("a service's locals are seen in that service alone", () => {
  const handlers = [{ command: 'ask', tasks: [task()], outputs: { n: '{{reply}}' }, render: { text: '{{n}}' } }];
  assert.deepEqual(problemsIn(botOf({ a: saying('{{reply}}') }, { handlers })), ['error unknown_name reply']);
});

test('keys that are written by computed names may be any', () => {
  assert.deepEqual(problemsIn(botOf({ a: saying('{{Object.assign(context, host)}} {{context.any}}') })), []);
});

test('a slip in a payload key or in target_inputs is a warning', () => {
  const a = {
    render: { buttons: [{ content: 'Go', on_click: { event: 'go', payload: { colour: 1 } } }] },
    transitions: { go: { target: 'b', target_inputs: { shaed: '{{payload.color}}' } } },
  };
  assert.deepEqual(problemsIn(botOf({ a, b: saying('{{shade}}', { inputs: { shade: { type: 'text' } } }) })), [
    'warning unknown_input shaed → shade',
    'warning unknown_member color → colour',
  ]);
});

test('a mistake in defaults is reported once, where it is written', () => {
  const bot = botOf({ a: going('b'), b: saying('') }, { defaults: { render: { sender: { name: '{{who}}' } } } });
  assert.deepEqual(problemsIn(bot), ['error unknown_name who']);
});

test('expressions and code that do not parse are marked where they break', () => {
  const state = saying('{{1 + * 2}} and {{a b}}', { tasks: [task({ code: 'function main( { ] }' }, 'CodeModule')] });
  assert.deepEqual(problemsIn(botOf({ start: state })), [
    'error expression_syntax *',
    'error expression_syntax b',
    'error code_syntax ]',
  ]);
});

test('an expression that is too deep to follow does not stop the check', () => {
  const bot = botOf({ start: saying(`{{host${'.a'.repeat(20_000)}}} {{nope}}`) });
  assert.deepEqual(problemsIn(bot), ['error unknown_name nope']);
});
