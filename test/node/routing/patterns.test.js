import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { compilePattern } from '../../../src/routing/pattern.ts';

const compile = (pattern, where) => compilePattern(pattern, { path: 'h.text', wherePath: 'h.where', where });

const ROWS = [
  ['register {role} {name}', 'register HR Ada King', { role: 'HR', name: 'Ada King' }],
  ['register {role} {name}', '  REGISTER \t HR\n Ada  King ', { role: 'HR', name: 'Ada  King' }],
  ['start {code}', 'start', undefined],
  ['a {x} b', 'a    b', undefined],
  ['Send me ([0-9]{1,2}) boxes of (tea|rice)', 'send me 12 boxes of tea', { 0: '12', 1: 'tea' }],
  ['Send me ([0-9]{1,2}) boxes of (tea|rice)', 'send me 123 boxes of tea', undefined],
  ['one|two', 'oneself', undefined],
  ['one|two', 'Two', {}],
  ['How are you?', 'how are you?', {}],
  ['What is {thing}?', 'what is love?', { thing: 'love' }],
  ['What is {thing}?', 'what is love', { thing: 'love' }],
  ['{a} + {b}', '1 + 2', { a: '1', b: '2' }],
  ['(pay|send) {who} (\\d+)', 'pay Ada King 5', { 0: 'pay', 1: '5', who: 'Ada King' }],
  ['hi(?: {name})?', 'hi', { name: '' }],
  ['(?<size>s|m|l)(?:ize)?', 'Size', { size: 'S' }],
  ['e ?mail', 'email', {}],
  ['note {text}', 'note one\ntwo', { text: 'one\ntwo' }],
  ['привет {имя}', 'ПРИВЕТ Аня', { имя: 'Аня' }],
  ['οδος', 'ΟΔΟΣ', {}],
  ['iptal', 'İPTAL', {}],
  ['我叫{name}', '我叫小明', { name: '小明' }],
  ['caf\u00e9', 'CAFE\u0301', {}],
  ['{a}{b}', '👍👎', { a: '👍', b: '👎' }],
  ['(\\p{L}+)!+', 'Žluť!!', { 0: 'Žluť' }],
  ['([\\w-.]+)\\@x', 'a-b.c@x', { 0: 'a-b.c' }],
  ['\\{name\\}', '{name}', {}],
  ['{__proto__}', 'x', { ['__proto__']: 'x' }],
  [/^ticket (\d+)$/, 'Ticket 7', { 0: '7' }],
  ['order {count}', 'order 12', { count: '12' }, { count: '\\d+' }],
  ['order {count}', 'order 12 x', undefined, { count: '\\d+' }],
  ['{count} of {item}', '3 of pie', { count: '3', item: 'pie' }, { count: /^\d+$/ }],
  ['{item} {count}', 'red pie 3', { item: 'red pie', count: '3' }, { count: '\\d+' }],
  ['go {way}!', 'go left', undefined, { way: 'left|right' }],
  ['{city} {day}', 'new york monday', { city: 'new york', day: 'monday' }, { city: ['New', 'New York'] }],
  ['learn {what}', 'learn c++', { what: 'c++' }, { what: ['C++', 3] }],
  ['learn {what}', 'learn cc', undefined, { what: ['C++', 3] }],
  ['ban {user}', 'ban root', undefined, { user: '(?!root)\\w+' }],
];

for (const [pattern, text, params, where] of ROWS) {
  test(`${pattern} ${params ? 'matches' : 'does not match'} ${JSON.stringify(text)}`, () => {
    const { match, fault } = compile(pattern, where);
    assert.equal(fault, undefined);
    assert.deepEqual(match(text), params);
  });
}

const FAULTS = [
  ['(pie', /"\(" is never closed/],
  [':)', /"\)" closes nothing/],
  ['[a-z', /never closed/],
  ['[z-a]', /out of order/],
  ['c++', /nothing to repeat/],
  ['a{3,1}', /out of order/],
  ['a\\', /ends the pattern/],
  ['(a)\\1', /back-reference/],
  ['(?=.*a)b', /endless repeat/],
  ['(a{1000}){1000}', /too large/],
  [' ', /empty/],
  [7, /not text/],
  ['{n}', /never closed/, { n: '(' }, 'h.where.n'],
  ['{n}', /too large/, { n: 'a{99999}' }, 'h.where.n'],
  ['{n}', /list is empty/, { n: [] }, 'h.where.n'],
  ['{n}', /no \{m\} to limit/, { m: '\\d' }, 'h.where.m'],
  ['{n}', /object of parameter names/, '\\d', 'h.where'],
];

for (const [pattern, message, where, path = 'h.text'] of FAULTS) {
  test(`${pattern} is refused at ${path}: ${message.source}`, () => {
    const { fault, match } = compile(pattern, where);
    assert.deepEqual([fault.code, fault.path], ['bad_pattern', path]);
    assert.match(fault.message, message);
    assert.equal(match('1'), undefined);
  });
}

test('any text without parameters matches itself, even if it is a broken regular expression', () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'ab É?*+()[]|\\.^$👍'), minLength: 1 })
    .filter((text) => text.trim());
  fc.assert(
    fc.property(text, (text) => compile(text).match(text.toLowerCase()) !== undefined),
    { seed: 1, numRuns: 1000 },
  );
});

test('groups capture what the JavaScript engine captures', () => {
  const repeats = fc.constantFrom('', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{1,2}', '{0,2}?', '{2,}');
  const part = fc.constantFrom('a', 'b', '.', '[ab]', '\\w', '[^a]', '(a|ab)', '(b+)', '(?:ab|c)', '(.+?c?)');
  const source = fc
    .array(fc.tuple(part, repeats), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.flat().join(''));
  fc.assert(
    fc.property(source, fc.string({ unit: fc.constantFrom(...'abcA'), maxLength: 7 }), (source, text) => {
      const groups = new RegExp(`^(?:${source})$`, 'i').exec(text)?.slice(1);
      assert.deepEqual(compile(source).match(text), groups && { ...groups.map((group) => group ?? '') });
    }),
    { seed: 2, numRuns: 5000 },
  );
});

/** How many times the matcher looks at the text. Throws once that is more than `most`. */
function stepsOf(match, text, most) {
  const { test } = RegExp.prototype;
  let steps = 0;
  RegExp.prototype.test = function (text) {
    if (++steps > most) throw new Error(`more than ${most} steps`);
    return test.call(this, text);
  };
  try {
    assert.equal(match(text), undefined);
  } finally {
    RegExp.prototype.test = test;
  }
  return steps;
}

for (const [pattern, unit, where] of [
  ['{a} {b} {c} {d} end', 'x '],
  ['{a}{b}{c}{d}!', 'x'],
  ['{a} {b} {c} {d} end', 'x' + ' '.repeat(7999)],
  ['{a} {b} {c} {d}', 'x ', { a: '[a-z ]+', b: '(x+ ?)+', c: ['x', 'x x'], d: '\\d+' }],
  ['(x+)+(x*)*y', 'x'],
]) {
  test(`${pattern} costs a fixed number of steps for each of 32,000 characters`, () => {
    const text = unit.repeat(32_000 / unit.length);
    assert.ok(stepsOf(compile(pattern, where).match, text, 60 * text.length) > text.length / 2);
  });
}
