import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { CUT, failure, hang, STALL, stream, text } from '../../support/mock-provider.js';
import { setUp } from './harness.js';

describe('a failing server costs a bounded number of requests', { concurrency: true }, () => {
  for (const [name, answer, requests, error] of [
    ['408', failure(408), 3, { code: 'http_error', status: 408 }],
    ['429', failure(429), 3, { code: 'rate_limited', status: 429 }],
    ['500', failure(500), 3, { status: 500, message: /answered 500: It failed/ }],
    ['503 with an unreadable Retry-After', failure(503, {}, { 'retry-after': 'soon' }), 3, { status: 503 }],
    ['a dropped connection', CUT, 3, { code: 'network_error', message: /CORS/ }],
    ['400', failure(400), 1, { code: 'http_error', status: 400 }],
    ['401', failure(401), 1, { code: 'unauthorized', status: 401 }],
    ['a spent quota', failure(429, { code: 'insufficient_quota' }), 1, { code: 'quota_exceeded', status: 429 }],
    ['a long Retry-After', failure(429, {}, { 'retry-after': '3600' }), 1, { code: 'rate_limited' }],
  ]) {
    test(name, async (t) => {
      const { ask, provider } = await setUp(t);
      provider.always(answer);
      await assert.rejects(ask(), error);
      assert.equal(provider.requests.length, requests);
    });
  }

  for (const [method, requests] of Object.entries({ GET: 3, PUT: 3, DELETE: 3, POST: 1, PATCH: 1 })) {
    for (const [name, answer] of Object.entries({ 503: failure(503), 'a dropped connection': CUT })) {
      test(`an HttpModule ${method} that meets ${name}`, async (t) => {
        const { run, provider } = await setUp(t);
        provider.always(answer);
        await assert.rejects(run('http', { url: `${provider.origin}/api/orders`, method }), { name: 'BotError' });
        assert.equal(provider.requests.length, requests);
      });
    }
  }

  test('a fault that clears is not seen, and each attempt gets a fresh token', async (t) => {
    let issued = 0;
    const { ask, provider } = await setUp(t, { headers: async () => ({ authorization: `Bearer t${++issued}` }) });
    provider.next(failure(429, {}, { 'retry-after': '1' }));
    assert.equal(await ask(), 'A reply from the mock.');
    const [first, second] = provider.requests;
    assert.deepEqual([first.headers.authorization, second.headers.authorization], ['Bearer t1', 'Bearer t2']);
    assert.ok(second.time - first.time > 900, 'Retry-After is obeyed');
  });

  for (const [name, answer] of Object.entries({ 'at once': hang, 'in mid-reply': stream(text('a'), STALL) })) {
    test(`a server that falls silent ${name} times out once and is hung up on`, async (t) => {
      const { ask, provider, sent } = await setUp(t, { timeout: 1500 });
      provider.always(answer);
      await assert.rejects(ask(), { code: 'timeout' });
      await sent().closed;
      assert.equal(provider.requests.length, 1);
    });
  }

  for (const [name, answer] of Object.entries({
    'the wait for a reply': hang,
    'a stream': stream(text('a'), STALL),
    'the wait before a retry': failure(503, {}, { 'retry-after': '9' }),
  })) {
    test(`Stop ends ${name}`, async (t) => {
      const { ask, provider, sent, stop } = await setUp(t);
      provider.always((response) => (sleep(100).then(stop), answer(response)));
      await assert.rejects(ask(), { name: 'AbortError' });
      await sent().closed;
      assert.equal(provider.requests.length, 1);
    });
  }

  test('a headers function that never settles times out', async (t) => {
    const { ask } = await setUp(t, { timeout: 20, headers: () => new Promise(hang) });
    await assert.rejects(ask(), { code: 'timeout', message: /"headers" function/ });
  });
});

test('a reply that never ends is cut off', async (t) => {
  const { run, provider, sent } = await setUp(t);
  provider.next(stream(...Array(70).fill(Buffer.alloc(2 ** 20)), STALL));
  await assert.rejects(run('remote', {}), { code: 'reply_too_large' });
  await sent().closed;
});
