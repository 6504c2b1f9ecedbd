import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { check } from '../../../src/tools/check/index.ts';
import { botOf } from '../../support/chat.js';
import { largeBot } from '../../support/large-bot.js';
import { problemsIn, saying } from '../../support/problems.js';

const inState = (fields) => problemsIn(botOf({ a: saying('Hi', fields) }));
const pathOf = (name) => new URL(`../../../${name}`, import.meta.url).pathname;

test('a field of the wrong type is an error', () => {
  for (const [fields, marked] of [
    [{ tasks: 5 }, '5'],
    [{ tasks: [{ module_config: {} }] }, '{'],
    [{ render: { text: ['a'] } }, 'text'],
    [{ render: { buttons: 'Yes, No' } }, 'Yes, No'],
    [{ transitions: [] }, 'transitions'],
    [{ transitions: { go: { condition: 'x > 1' } } }, 'x > 1'],
    [{ transitions: { AFTER: { delay: 'soon' } } }, 'soon'],
    [{ inputs: { n: { type: 'nubmer', user_input: true } } }, 'nubmer → number'],
    [{ inputs: { n: { type: 'text', user_input: 'false' } } }, 'false'],
    [{ layout: [{ txet: 'Hi' }] }, '{'],
    [{ handlers: [{ message_type: 'imgae' }] }, 'imgae → image'],
  ]) {
    assert.deepEqual(
      inState(fields).filter((found) => found.startsWith('error')),
      [`error bad_field ${marked}`],
    );
  }
});

test('a field that stands a level too high is told where it belongs', () => {
  const asking = (fields) => ({ inputs: { name: { type: 'text', user_input: true, ...fields } } });
  for (const [fields, fix] of [
    [asking({ required: false }), 'Move it into "validations".'],
    [{ pace: true }, 'Move it into "properties".'],
    [asking({ colour: 'red' }), 'Remove it, or make it a comment.'],
  ]) {
    const problems = check(JSON.stringify(botOf({ a: saying('Hi', fields) })));
    assert.equal(problems.find(({ code }) => code === 'unknown_field').fix, fix);
  }
});

test('bad patterns and handlers that take nothing are errors', () => {
  assert.deepEqual(inState({ handlers: [{ text: 'a (b' }, {}] }), ['error bad_pattern a (b', 'error bad_handler {']);
  const input = { type: 'text', user_input: true, validations: [{ pattern: '[a' }] };
  assert.deepEqual(inState({ inputs: { input } }), ['error bad_pattern [a']);
});

test("unknown and misplaced fields are warnings, but an author's own data has no unknown fields", () => {
  assert.deepEqual(inState({ transtions: {}, context: { a: 1 } }), [
    'warning unknown_field transtions → transitions',
    'warning ignored_field context',
  ]);
  assert.deepEqual(
    inState({ outputs: { pet: { type: 'cat', legs: 4 } }, inputs: { size: { wide: 1 } }, id: null }),
    [],
  );
  const tasks = ['LLMModul', 'GoogleSearchModule', 'MapModule'].map((type) => ({ module_type: type }));
  assert.deepEqual(inState({ tasks }), ['warning unknown_module LLMModul → LLMModule']);
});

test('a key that stands twice is a warning', () => {
  const text = '{"initial": "a", "states": {"a": {}, "a": {"properties": {"is_final": true}}}}';
  assert.deepEqual(problemsIn(text), ['warning duplicate_key a']);
  assert.equal(check(text)[0].offset, text.lastIndexOf('"a"') + 1);
});

test("a slip in a built-in module's field is a warning, and another runtime's field is none", () => {
  const config = { user_prompt: 'Hi', temprature: 0, knowledge_base_token: '' };
  const using = (type) => inState({ tasks: [{ module_type: type, module_config: config }] });
  assert.deepEqual(using('LLMModule'), ['warning unknown_field temprature → temperature']);
  assert.deepEqual(using('WeatherModule'), []);
});

test('what looks like an API key is a warning that does not repeat it', () => {
  const secret = 'a1B2'.repeat(9);
  for (const value of [
    `sk-${secret}`,
    `sk-${'abcd'.repeat(9)}`,
    `Bearer ${secret}`,
    `https://example.com/?api_key=${secret}`,
  ]) {
    const problems = check(JSON.stringify(botOf({ a: saying(value) })));
    assert.deepEqual(
      problems.map(({ code, path }) => `${code} ${path}`),
      ['api_key states.a.render.text'],
    );
    assert.ok(!JSON.stringify(problems).includes(secret));
  }
  assert.deepEqual(
    inState({ render: 'Bearer {{host.token}}, task-0123456789-0123456789, sk-learn-is-a-long-library-name' }),
    [],
  );
});

test('a file that cannot be read gives one error, with its place and cause', () => {
  const [problem, ...more] = check('{\r\n  "initial": “a”\r\n}');
  assert.deepEqual([problem.code, problem.line, problem.column, problem.offset, more], ['bad_syntax', 2, 14, 16, []]);
  assert.deepEqual([problem.message, problem.fix.slice(0, 17)], ['Found curly quotes.', 'Use straight ones']);
  const codes = ['', '[]', 'null', '['.repeat(5000), Uint8Array.of(34, 0xe9, 34)].map((file) => check(file)[0].code);
  assert.deepEqual(codes, ['bad_syntax', 'no_states', 'no_states', 'too_deep', 'bad_encoding']);
});

test('a byte-order mark, UTF-16 and CRLF move no line or column', () => {
  const text = JSON.stringify(botOf({ café: saying('Grüß {{dich}}') }), null, 2);
  const places = (file) => check(file).map(({ line, column, path }) => `${line}:${column} ${path}`);
  assert.deepEqual(places(text), ['9:25 states.café.render.text']);
  for (const file of [`\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le'), text.replaceAll('\n', '\r\n')]) {
    assert.deepEqual(places(file), places(text));
  }
});

test('in a large bot every mistake gets the right suggestion', () => {
  assert.deepEqual(check(largeBot(300, { group: 7 })), []);
  for (const group of [300, 7]) {
    const text = largeBot(300, { mistakes: true, group });
    const errors = check(text).filter(({ severity }) => severity === 'error');
    const mended = errors.reduceRight(
      (rest, { offset, length, suggestion }) => rest.slice(0, offset) + suggestion + rest.slice(offset + length),
      text,
    );
    assert.equal(errors.length, 1200);
    assert.equal(mended, largeBot(300, { group }));
  }
});

test('any JSON in any place of a bot gives problems that lie in the text, and never a crash', () => {
  const whole = readFileSync(pathOf('test/fixtures/everything.json'), 'utf8');
  const slotsIn = (json) =>
    Object.keys(json).flatMap((key) => [[json, key], ...(json[key] instanceof Object ? slotsIn(json[key]) : [])]);
  const odd = fc.constantFrom(
    '',
    '{{',
    '{{x}}',
    '#',
    '.',
    '{{"}}',
    [[]],
    [null],
    { '': {} },
    { 'a.b': '{{(}}' },
    { toString: 1 },
  );
  const property = fc.property(fc.nat(), fc.oneof(odd, fc.jsonValue({ maxDepth: 2 })), (index, value) => {
    const bot = JSON.parse(whole);
    const slots = slotsIn(bot);
    const [holder, key] = slots[index % slots.length];
    holder[key] = value;
    const text = JSON.stringify(bot);
    return check(text).every(({ offset, length }) => offset >= 0 && length >= 0 && offset + length <= text.length);
  });
  fc.assert(property, { seed: 7, numRuns: Number(process.env.RUNS ?? 300) });
});

test('the checker and the graph model need nothing of Node', () => {
  const entryPoints = ['src/tools/check/index.ts', 'src/tools/graph.ts'].map(pathOf);
  const { errors, outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    format: 'esm',
    write: false,
    outdir: 'none',
    external: ['*/quickjs/expression.ts'],
  });
  assert.deepEqual(errors, []);
  for (const { text } of outputFiles) assert.doesNotMatch(text, /\bprocess\.\w|\bBuffer\./);
});
