import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { Miniflare } from 'miniflare';
import {
  beginStream,
  CHAT,
  clientsOf,
  event,
  KEY,
  ORIGIN,
  outcome,
  startUpstream,
  streamedText,
} from '../../support/relay.js';

const WORKER = `
  import { createRelay } from '../../../src/relay/index.ts';
  let relay;
  export default {
    fetch(request, env) {
      relay ??= createRelay({
        upstream: env.UPSTREAM, key: env.RELAY_KEY, origins: ['${ORIGIN}'], models: { llm: ['small'] },
        trustHeader: 'cf-connecting-ip', limits: { totalPerDay: 1, bodyBytes: 1000 },
      });
      return relay(request, env);
    },
  };`;

const stdin = { contents: WORKER, resolveDir: import.meta.dirname };
const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false });

async function startWorker(t, answer) {
  const { upstream, calls } = await startUpstream(t, answer);
  const worker = new Miniflare({
    modules: true,
    script: outputFiles[0].text,
    compatibilityDate: '2026-04-01',
    compatibilityFlags: ['enable_request_signal'],
    bindings: { UPSTREAM: upstream, RELAY_KEY: KEY },
    host: '127.0.0.1',
    // Otherwise Miniflare downloads sample request data.
    cf: false,
  });
  t.after(() => worker.dispose());
  return { ...clientsOf(`${(await worker.ready).origin}/v1`), calls };
}

test('under workerd the same handler streams and refuses', async (t) => {
  const { openai, post, calls } = await startWorker(t);
  assert.equal(await outcome(post(CHAT, { headers: { origin: 'https://other.example' } })), '403 origin_not_allowed');
  assert.equal(await outcome(post({ ...CHAT, model: 'huge' })), '403 model_not_allowed');
  assert.equal(await streamedText(openai), CHAT.messages[0].content);
  assert.equal(await outcome(post()), '429 insufficient_quota');
  assert.equal(await outcome(post({ ...CHAT, stop: 'x'.repeat(1000) })), '413 body_too_large');
  assert.deepEqual(
    calls.map(({ headers }) => headers.authorization),
    [`Bearer ${KEY}`],
  );
});

test('under workerd the upstream call ends when the visitor leaves', { timeout: 30_000 }, async (t) => {
  const { post, calls } = await startWorker(t, (response) => {
    const timer = setInterval(() => response.write(event('more')), 20);
    beginStream(response).on('close', () => clearInterval(timer));
  });
  const reader = (await post()).body.getReader();
  assert.equal((await reader.read()).done, false);
  await reader.cancel();
  await calls[0].closed;
});
