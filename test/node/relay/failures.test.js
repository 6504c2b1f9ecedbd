import assert from 'node:assert/strict';
import { test } from 'node:test';
import { beginStream, CHAT, event, outcome, startRelay } from '../../support/relay.js';

const beginAndWait = (response) => beginStream(response).write(event('Hello'));

test('the upstream call ends when the visitor leaves in mid-stream', async (t) => {
  const { post, calls, logs } = await startRelay(t, { answer: beginAndWait });
  const reader = (await post()).body.getReader();
  assert.equal(Buffer.from((await reader.read()).value).toString(), event('Hello'));
  await reader.cancel();
  await calls[0].closed;
  assert.deepEqual(logs, []);
});

test('the upstream call ends when the visitor leaves before any answer', async (t) => {
  const visitor = new AbortController();
  const { post, calls, logs } = await startRelay(t, { answer: () => visitor.abort() });
  await assert.rejects(post(CHAT, { signal: visitor.signal }), { name: 'AbortError' });
  await calls[0].closed;
  assert.deepEqual(logs, []);
});

test('an upstream that never answers is given up', async (t) => {
  const { post } = await startRelay(t, { answer() {}, limits: { timeout: 100 } });
  assert.equal(await outcome(post()), '504 upstream_timeout');
});

const BREAKS = {
  'falls silent': [beginAndWait, { timeout: 500 }],
  'breaks off at once': [(response) => beginStream(response).write(event('Hello'), () => response.destroy())],
  'breaks off later': [
    (response) => beginStream(response).write(event('Hello'), () => setTimeout(() => response.destroy(), 50)),
  ],
};

for (const [name, [answer, limits]] of Object.entries(BREAKS)) {
  test(`a reply that ${name} does not look whole`, async (t) => {
    t.mock.method(console, 'error', () => {});
    const { post, logs } = await startRelay(t, { answer, limits });
    const received = await post()
      .then((response) => (response.ok ? response.text() : 'failed'))
      .catch(() => 'failed');
    assert.equal(received, 'failed');
    assert.equal(logs.length, 1);
  });
}

test('an upstream that hangs up is a bad gateway', async (t) => {
  const { post } = await startRelay(t, { answer: (response) => response.destroy() });
  assert.equal(await outcome(post()), '502 upstream_unreachable');
});

test('a redirect is not followed', async (t) => {
  const { post, calls } = await startRelay(t, {
    answer: (response) => response.writeHead(307, { location: '/v1/audio/speech' }).end(),
  });
  assert.equal(await outcome(post()), '502 upstream_moved');
  assert.equal(calls.length, 1);
});

test("the upstream's own error passes, with its Retry-After and no other header", async (t) => {
  const headers = { 'retry-after': '7', 'set-cookie': 'a=b', 'openai-organization': 'ours' };
  const { post } = await startRelay(t, {
    answer: (response) => response.writeHead(429, headers).end('{"error":{"code":"slow_down"}}'),
  });
  const response = await post();
  assert.deepEqual(
    Object.keys(headers).map((name) => response.headers.get(name)),
    ['7', null, null],
  );
  assert.equal(await outcome(response), '429 slow_down');
});
