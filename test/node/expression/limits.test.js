import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { evaluate, prepare } from '../../../src/expression/index.ts';
import { stopClock } from '../../support/stop-clock.js';
import { engines, isSmall, scopeOf } from './helpers.js';

const BLOW_UPS = [
  `'x'.repeat(5e8).length`,
  `'x'.padStart(5e8).length`,
  `Array(1e9).join('')`,
  `new Array(2 ** 32 - 1).indexOf(1)`,
  `(list => (list.length = 4e9, list.reverse()))([])`,
  `Array.from({ length: 1e9 }).length`,
  `Object.entries('x'.repeat(9e6)).length`,
  `'a'.repeat(1e6).lastIndexOf('a'.repeat(5e5) + 'b')`,
  `[...Array(40)].reduce(text => text + text, 'x').length`,
  `JSON.stringify([...Array(40)].reduce(half => [half, half], 0))`,
  `(f => f(f))(f => f(f))`,
  `'${'a'.repeat(40)}!'.match('(a+)+$')`,
];

before(() => prepare('{{;}}'));

for (const [engine, run] of Object.entries(engines))
  test(`${engine} stops whatever would not end or fit, and works afterwards`, () => {
    for (const source of BLOW_UPS) assert.throws(() => run(source), { code: 'expression_limit' }, source);
    assert.equal(run('1 + 1'), 2);
  });

test('an endless loop is stopped, though it catches errors or calls slow methods', () => {
  for (const text of ['{{ for (;;) try { for (;;); } catch {} }}', '{{ for (const a = Array(1e6); ; ) a.indexOf(1) }}'])
    assert.throws(() => evaluate(text, scopeOf(), ''), { code: 'expression_limit' });
});

test('QuickJS works after a script has wrecked it', (t) => {
  t.mock.method(console, 'error', () => {});
  assert.throws(() => engines.QuickJS(`JSON.parse('['.repeat(1e5))`), { name: 'BotError' });
  assert.equal(engines.QuickJS('1 + 1'), 2);
});

test('ordinary large work is within the limits', (t) => {
  stopClock(t);
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id }));
  const scope = scopeOf({ rows, file: 'x'.repeat(34e6) });
  const run = engines['the small evaluator'];
  assert.equal(run('rows.filter(row => row.id % 2).sort((a, b) => b.id - a.id)[0]', scope), rows[4999]);
  assert.equal(run('[...[], file]', scope)[0].length, 34e6);
});

test('ordinary regexes stay in the small evaluator', () => {
  for (const regex of [
    /^[^\s@]+@[^\s@]+\.[^\s@]+$/,
    /^[\w.+-]+@[\w.-]+\.[a-z]{2,}$/i,
    /^\d{5}(-\d{4})?$/,
    /^\+?[\d ()-]{7,15}$/,
    /^(yes|no|maybe)$/i,
    /\d+\.\d+/,
    /\s+/g,
    /\{[\s\S]*\}/,
    /\p{L}+/u,
  ])
    assert.ok(isSmall(`${regex}.test('')`), `${regex}`);
});

test('regexes that could backtrack badly go to QuickJS, which can stop them', () => {
  for (const source of [
    '(a+)+$',
    '(a|a)*b',
    '(a|aa){30}b',
    'a*a*a*b',
    '.*a.*a.*b',
    '^x|a*a*b',
    '(.*)\\1x',
    'a{1,99}a{1,99}a{1,99}b',
    'a?'.repeat(30) + 'a'.repeat(30),
    '(a|a)'.repeat(30) + 'b',
  ])
    assert.ok(!isSmall(`/${source}/.test('')`), source);
  assert.throws(() => evaluate(`{{ /(a+)+$/.test('${'a'.repeat(40)}!') }}`, scopeOf(), ''), {
    code: 'expression_limit',
  });
});
