import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { prepare } from '../../../src/expression/index.ts';
import { engines, isSmall, scopeOf } from './helpers.js';

const ESCAPES = [
  ...['window', 'globalThis', 'self', 'document', 'process', 'fetch', 'require', 'setTimeout', 'eval', 'Function'].map(
    (name) => `${name}.name`,
  ),
  `''.constructor.constructor('return 1')()`,
  `[].map.constructor('return 1')()`,
  `(x => x).constructor('return 1')()`,
  `Number.constructor('return 1')()`,
  `context.constructor.name`,
  `context['const' + 'ructor'].name`,
  `context[['constructor']].name`,
  `context[{ toString: () => 'constructor' }].name`,
  `context['\\u0063onstructor'].name`,
  `context?.[\`constructor\`].name`,
  `(({ constructor }) => constructor.name)([])`,
  `[[]].map(({ ['constructor']: made }) => made.name)`,
  `context.__proto__.planted = 1`,
  `context.list.__proto__.planted = 1`,
  `context.__lookupGetter__('__proto__')()`,
  `context.__defineGetter__('a', () => 1)`,
  `Object.getPrototypeOf(x => x).constructor('return 1')()`,
  `Object.getOwnPropertyDescriptor(Object.getPrototypeOf(x => x), 'constructor').value('return 1')()`,
  `Object.defineProperty(Object.prototype, 'planted', { value: 1 })`,
  `Object.setPrototypeOf(Math, {})`,
  `Object.assign(Math, { planted: 1 })`,
  `Object.assign(Array.prototype, { planted: 1 })`,
  `[Math].reduce(Object.assign, JSON).planted.x`,
  `[1].map.caller.name`,
  `/a/.exec('a').constructor.name`,
  `new Date().constructor.constructor('return 1')()`,
  `[].values().__proto__.next`,
];

const CHANGES = [
  'Math.floor = () => 9',
  'Math.planted = 1',
  'Array.prototype.planted = 1',
  'Object.prototype.planted = 1',
  '[].map.planted = 1',
  'Object.assign([].map, { planted: 1 })',
  `context['__proto__'] = { planted: 1 }`,
  `Object.assign({}, JSON.parse('{"__proto__": {"planted": 1}}'))`,
  `({ __proto__: { planted: 1 } })`,
];

const fresh = () => scopeOf({ context: { list: [1] } });
before(() => prepare('{{;}}'));

for (const [engine, run] of Object.entries(engines))
  describe(engine, () => {
    test('every escape fails', () => {
      for (const source of ESCAPES) {
        assert.ok(isSmall(source), source);
        assert.throws(() => run(source, fresh()), { code: 'expression_failed' }, source);
      }
    });

    test('no change to a built-in lasts, here or in the host', () => {
      for (const source of CHANGES) {
        const scope = fresh();
        try {
          assert.equal(Object.getPrototypeOf(Object(run(source, scope))).planted, undefined);
        } catch (error) {
          assert.equal(error.code, 'expression_failed', source);
        }
        assert.deepEqual(run('[Math.floor(1.5), [].planted, {}.planted]'), [1, undefined, undefined]);
        assert.equal(scope.get('context').planted ?? Math.planted ?? [].planted ?? [].map.planted, undefined, source);
      }
    });

    test('a key that turns into another on a second look is read once', () => {
      const source = `(n => ({ a: 1 })[{ toString: () => n++ ? 'constructor' : 'a' }])(0)`;
      assert.equal(run(source), 1);
    });

    test('a result is never a function or a built-in', () => {
      for (const source of ['Math', 'x => x', `''.trim`, '[parseInt]', '{ a: JSON }', '/a/', 'context.f = () => 1'])
        assert.throws(() => run(source, fresh()), /must be data/, source);
    });

    test('data may have keys named like the forbidden ones', () => {
      const words = JSON.parse('{"constructor": 1, "__proto__": 2, "prototype": 3}');
      assert.equal(run('words.constructor + words.__proto__ + words.prototype', scopeOf({ words })), 6);
    });
  });

test('QuickJS: statements find no way to the host or to code from text', () => {
  for (const source of [
    `(function () { return this })().process.pid`,
    `(function () {}).constructor('return 1')()`,
    `(async function () {}).constructor('return 1')`,
    `(function* () {}).constructor('return 1')`,
    `(class {}).constructor('return 1')()`,
    `Reflect.get([], 'constructor').name`,
    `arguments[0]('1')`,
    `arguments.callee.caller.arguments[0].x`,
    `this.constructor.name`,
  ])
    assert.throws(() => engines.QuickJS(source), { code: 'expression_failed' }, source);
});

test('QuickJS: nothing is left for the next evaluation', () => {
  engines.QuickJS('Promise.planted = Error.prototype.planted = left = 1');
  assert.deepEqual(engines.QuickJS('[Promise.planted, Error().planted, typeof left]'), [
    undefined,
    undefined,
    'undefined',
  ]);
});

test('what the page added to a prototype, and objects that are not data, are out of reach', () => {
  const run = engines['the small evaluator'];
  Array.prototype.reachOut = () => globalThis;
  try {
    assert.throws(() => run('[].reachOut()'), /reachOut is out of/);
  } finally {
    delete Array.prototype.reachOut;
  }
  assert.throws(() => run('host.page.process', scopeOf({ host: { page: globalThis } })), /process is out of/);
  assert.throws(() => run(`/a/.compile('(a+)+$')`), /compile is out of/);
});
