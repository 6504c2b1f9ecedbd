import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { prepare } from '../../../src/expression/index.ts';
import { deepFreeze, engines, scopeOf } from './helpers.js';

function shop() {
  const catalogue = [{ price: 3 }, { price: 1, tags: ['a'] }, { price: 2 }];
  const context = deepFreeze({ n: 1, basket: [], catalogue, chosen: catalogue[1], user: { name: 'Ann' } });
  const scope = scopeOf({ context, list: deepFreeze([2, 1]), when: new Date(0) });
  const written = [];
  scope.set = (name, value) => (written.push(name), Map.prototype.set.call(scope, name, value));
  return { context, catalogue, scope, written };
}

before(() => prepare('{{;}}'));

for (const [engine, run] of Object.entries(engines))
  describe(engine, () => {
    test('a change copies only the path to it', () => {
      const { context, catalogue, scope, written } = shop();
      assert.equal(run('context.catalogue[1].price++', scope), 1);
      const after = scope.get('context');
      assert.deepEqual(written, ['context']);
      assert.deepEqual(after.catalogue[1], { price: 2, tags: ['a'] });
      assert.deepEqual(Object.keys(after), Object.keys(context));
      assert.equal(after.user, context.user);
      assert.equal(after.catalogue[0], catalogue[0]);
      assert.equal(after.catalogue[1].tags, catalogue[1].tags);
    });

    test('methods change a copy, however they are reached', () => {
      const { catalogue, scope } = shop();
      run(`context.basket['pu' + 'sh'](context.catalogue[2]), list.sort(), when.setTime(5), made = 1`, scope);
      run(`Object.assign(context.user, { age: 3 })`, scope);
      assert.equal(scope.get('context').basket[0], catalogue[2]);
      assert.deepEqual(scope.get('context').user, { name: 'Ann', age: 3 });
      assert.deepEqual([scope.get('list'), scope.get('when'), scope.get('made')], [[1, 2], new Date(5), 1]);
    });

    test('reading, sorting a copy, and writing the same value set nothing and copy no item', () => {
      const { context, catalogue, scope, written } = shop();
      const cheap = run('context.catalogue.filter(x => x.price < 3).sort((a, b) => b.price - a.price)', scope);
      assert.ok(cheap.length === 2 && cheap[0] === catalogue[2] && cheap[1] === catalogue[1]);
      assert.equal(run('[context][0]', scope), context);
      assert.equal(run('context.n = 1, when.getTime(), when', scope), scope.get('when'));
      assert.equal(run('context.catalogue.indexOf(context.chosen)', scope), 1);
      assert.deepEqual(written, []);
    });

    test('a failure changes nothing', () => {
      const { scope, written } = shop();
      for (const source of ['context.n++, list.pop(), missing', 'list.pop(), context.f = () => 1', 'list.push(list)'])
        assert.throws(() => run(source, scope), { name: 'BotError' });
      assert.deepEqual(written, []);
    });

    test('results and changes can be cloned', () => {
      const { scope } = shop();
      const result = run('context.basket.push({ of: [context.user] }), [context, Object.entries(context)]', scope);
      assert.deepEqual(structuredClone([result, scope.get('context')]), [result, scope.get('context')]);
    });

    test('parameters hide the scope, and the scope hides built-ins', () => {
      const { scope, written } = shop();
      assert.deepEqual(run('[1].map(list => ++list)', scope), [2]);
      assert.deepEqual(written, []);
      assert.equal(run('Number + Date.x', scopeOf({ Number: 1, Date: { x: 2 } })), 3);
    });
  });

test('QuickJS: delete works, and members that are not named are not copied in', () => {
  const context = { a: 1, b: 2, big: Object.defineProperty({}, 'x', { enumerable: true, get: assert.fail }) };
  const scope = scopeOf({ context });
  engines.QuickJS('delete context.a', scope);
  assert.deepEqual(Object.keys(scope.get('context')), ['b', 'big']);
  assert.equal(scope.get('context').big, context.big);
});
