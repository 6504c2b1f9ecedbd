import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Services } from '../../../src/routing/services.ts';

test('bind makes a new service each time, and singleton makes one when it is first wanted', () => {
  let made = 0;
  const services = new Services().bind('each', () => ++made).singleton('once', () => ++made);
  assert.deepEqual(
    ['each', 'each', 'once', 'once'].map((key) => services.get(key)),
    [1, 2, 3, 3],
  );
});

test('set holds any value, under a name or a class, and the last registration wins', () => {
  const services = new Services().set('nothing', undefined).set(Date, 1).set(Date, 2);
  assert.deepEqual([services.has('nothing'), services.get('nothing'), services.get(Date)], [true, undefined, 2]);
  assert.equal(services.has('toString'), false);
});

test("the page's container is asked for what is not registered", () => {
  const page = new Map(Object.entries({ user: 'Ada', shop: 'theirs' }));
  const services = new Services().set('shop', 'ours').delegate(page);
  assert.deepEqual([services.has('user'), services.get('user'), services.get('shop')], [true, 'Ada', 'ours']);
});

test('call passes the named services, then the extra arguments', () => {
  const services = new Services().set('a', 1).bind('b', (services) => services.get('a') + 1);
  assert.deepEqual(services.call(['b', 'a'], Array.of, 'extra'), [2, 1, 'extra']);
});

test('a missing service names the chain, and can be added afterwards', () => {
  class Shop {}
  const services = new Services().singleton(Shop, (s) => s.get('stock')).bind('stock', (s) => s.get('db'));
  assert.throws(() => services.get(Shop), { code: 'missing_service', message: /Shop -> stock -> db / });
  assert.equal(services.set('db', 'here').get(Shop), 'here');
});

test('a cycle names the chain, but two ways to one service are no cycle', () => {
  const services = new Services().bind('a', (s) => s.get('b')).singleton('b', (s) => s.get('a'));
  assert.throws(() => services.get('a'), { code: 'service_cycle', message: /Service a -> b -> a / });
  services.set('b', 1).bind('both', (s) => s.get('a') + s.get('b'));
  assert.equal(services.get('both'), 2);
});
