import assert from 'node:assert/strict';
import { test } from 'node:test';
import { evaluate, hasExpression, pieces, prepare, references } from '../../../src/expression/index.ts';
import { scan } from '../../../src/expression/scan.ts';
import { stopClock } from '../../support/stop-clock.js';
import { scopeOf } from './helpers.js';

const expand = (value, path = 'at') => evaluate(value, scopeOf({ a: 1, b: [2], typed: '{{a}}', größe: 3 }), path);

test('a lone expression keeps its type, and anything more is text', () => {
  for (const [text, expected] of [
    ['{{b}}', [2]],
    ['{{ null }}', null],
    [' {{a}}', ' 1'],
    ['{{a}}{{a}}', '11'],
    ['{{b}} {{ {a} }} {{null}}{{undefined}}.', '[2] {"a":1} .'],
    ['{{}}', ''],
    ['{{typed}}', '{{a}}'],
    ['{{größe}}', 3],
    ['{{typeof nothing}}', 'undefined'],
  ])
    assert.deepEqual(expand(text), expected, text);
});

test('braces and quotes inside an expression do not end it', () => {
  for (const [text, expected] of [
    ['{{ {a:{b:1}} }}', { a: { b: 1 } }],
    ['{{{a:{b:1}}}}', { a: { b: 1 } }],
    ['{"n":{{a}}}', '{"n":1}'],
    ['{{ "}}" }}', '}}'],
    ['{{ `}}${ {a}.a }${`${a}`}` }}', '}}11'],
    [`{{ /}}'/.test("}}'") }}`, true],
    ['{{ 4 / 2 }} / {{ a++ / 1 }}', '2 / 1'],
    ["{{ a /* }} it's */ }}", 1],
    ['{{ a // why }}!', '1!'],
    ['{{ "one\ntwo" +\n a }}', 'one\ntwo1'],
    ["it's {{a}}, isn't it", "it's 1, isn't it"],
    ['{{a}} and {{ a', '1 and {{ a'],
    ['}} {{', '}} {{'],
  ])
    assert.deepEqual(expand(text), expected, text);
});

test('the scanner gives offsets, and copes with huge or hostile text', (t) => {
  stopClock(t);
  assert.deepEqual(scan('a {{ b }}{{c}}'), [
    { source: ' b ', start: 4, end: 7 },
    { source: 'c', start: 11, end: 12 },
  ]);
  for (const unit of ['{{', '{{"', '{{`${', '{{/*', '{{(/[']) assert.deepEqual(scan(unit.repeat(50_000)), []);
  assert.equal(scan('{{ { }}'.repeat(20_000)).length, 20_000);
  assert.equal(expand(`{{"${'x'.repeat(9e6)}".length}}`), 9e6);
});

test('parts with no expression are returned as they are, and are walked once', () => {
  let walks = 0;
  const constant = Object.defineProperty({}, 'x', { enumerable: true, get: () => ++walks });
  const value = { constant, list: ['{{a}}'] };
  assert.equal(expand(value).constant, constant);
  assert.deepEqual(expand(value).list, [1]);
  assert.equal(walks, 1);
  assert.deepEqual([value, constant, '{{', 1].map(hasExpression), [true, false, false, false]);
});

test('a failure gives its code, the path of the string and the expression', async () => {
  assert.throws(() => expand({ list: [0, { 'x.y': 'Hi {{ nmae }}' }] }), {
    code: 'expression_failed',
    path: 'at.list[1]["x.y"]',
    message: /nmae is not defined in \{\{ nmae \}\}/,
  });
  assert.throws(() => expand('{{b.length()}}'), /length is not a function/);
  const broken = ['{{1 +}}', "{{ it's }}", '{{a b}}', '{{ (a }}', '{{1 = 2}}', '{{/(/}}', '{{-2 ** 2}}', '{{"a\\"}}'];
  for (const loaded of [false, true]) {
    if (loaded) await prepare(broken);
    for (const text of broken) assert.throws(() => expand(text), { code: 'expression_syntax', path: 'at' }, text);
    assert.throws(() => expand('{{JSON.parse("{")}}'), { code: 'expression_failed' });
  }
});

test('statements give their last value, and keep their declarations to themselves', async () => {
  await prepare('{{;}}');
  const scope = scopeOf({ i: 'mine' });
  for (const [text, expected] of [
    ['{{ let sum = 0; for (var i = 1; i < 4; i++) sum += i; sum }}', 6],
    ['{{ [1].map(x => { return x + "\n" }) }}', ['1\n']],
    ['{{ function twice(n) { return 2 * n } var fresh = twice(2); fresh }}', 4],
    ['{{ class A { n = 2 }; new A() }}', { n: 2 }],
    ['{{ const o = {}; o.toString = () => "own"; `${o}` }}', 'own'],
    ['{{ new RegExp("^" + i).test("mine") }}', true],
    ['{{ Math.max.apply(null, [1, 2]) }}', 2],
  ])
    assert.deepEqual(evaluate(text, scope, ''), expected, text);
  assert.deepEqual([...scope], [['i', 'mine']]);
});

test('pieces keep the words of the author apart from results', () => {
  assert.deepEqual(pieces('Hi {{user.name}}{{1}}!', scopeOf({ user: { name: '*A*' } }), ''), [
    { text: 'Hi ' },
    { text: '*A*', reads: ['user.name'] },
    { text: '1', reads: [] },
    { text: '!' },
  ]);
});

test('references are the free names, with a first member that is written out', () => {
  for (const [value, expected] of [
    [{ a: ['{{name}} {{context.name.length}}', '{{name}}'] }, ['name', 'context.name']],
    ['{{context[k] + quiz?.score}}', ['context', 'k', 'quiz.score']],
    ['{{list.map((x, { id }) => Math.abs(x.n + id + y)) + x}}', ['list.map', 'y', 'x']],
    ['{{ { key: value, short, [made]: "text" } }}', ['value', 'short', 'made']],
    ['{{`${inside}`}} outside', ['inside']],
  ])
    assert.deepEqual(references(value), expected);
  assert.ok(references('{{ if (a) { context.b } }}').includes('context.b'));
  assert.deepEqual(references(`{{${'('.repeat(50_000)}a}}`), ['a']);
});
