import assert from 'node:assert/strict';
import { test } from 'node:test';
import { beginStream, CHAT, event, KEY, ORIGIN, outcome, startRelay, streamedText } from '../../support/relay.js';

const json = (response, data) => response.setHeader('content-type', 'application/json').end(JSON.stringify(data));

test('the official client streams through the relay', async (t) => {
  const { openai, calls } = await startRelay(t);
  assert.equal(await streamedText(openai), CHAT.messages[0].content);
  assert.deepEqual(calls[0].body, { ...CHAT, stream: true, max_tokens: 1024 });
});

test('speech arrives as the same bytes, and an image as the same JSON', async (t) => {
  const audio = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index % 251));
  const image = { data: [{ b64_json: 'AAAA' }] };
  const { openai, calls } = await startRelay(t, {
    answer: (response, { body }) => (body.input ? response.end(audio) : json(response, image)),
  });
  const speech = await openai.audio.speech.create({ model: 'voice', voice: 'alto', input: 'Hello' });
  assert.ok(audio.equals(Buffer.from(await speech.arrayBuffer())));
  assert.deepEqual(await openai.images.generate({ prompt: 'A cat' }), image);
  assert.deepEqual(
    calls.map(({ url, body }) => [url, body]),
    [
      ['/v1/audio/speech', { model: 'voice', voice: 'alto', input: 'Hello' }],
      ['/v1/images/generations', { model: 'painter', prompt: 'A cat' }],
    ],
  );
});

test("the upstream gets the key, and none of the visitor's headers or query", async (t) => {
  const { post, calls } = await startRelay(t);
  const headers = { authorization: 'Bearer mine', cookie: 'a=b', 'openai-project': 'other' };
  await outcome(post(CHAT, { path: '/chat/completions?model=other', headers }));
  assert.equal(calls[0].url, '/v1/chat/completions');
  assert.equal(calls[0].headers.authorization, `Bearer ${KEY}`);
  for (const name of ['cookie', 'origin', 'openai-project']) assert.equal(calls[0].headers[name], undefined);
});

test('the key can go in another header', async (t) => {
  const { post, calls } = await startRelay(t, { keyHeader: 'api-key' });
  await outcome(post());
  assert.deepEqual([calls[0].headers['api-key'], calls[0].headers.authorization], [KEY, undefined]);
});

test('a preflight passes for a listed origin only, and costs no allowance', async (t) => {
  const { url, post } = await startRelay(t, { limits: { clientPerMinute: 1 } });
  const preflight = (origin) =>
    fetch(`${url}/chat/completions`, {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-headers': 'content-type' },
    });
  const { headers } = await preflight(ORIGIN);
  assert.equal(headers.get('access-control-allow-origin'), ORIGIN);
  assert.equal(headers.get('access-control-allow-headers'), 'content-type');
  assert.equal((await preflight('https://other.example')).headers.get('access-control-allow-origin'), null);
  assert.equal(await outcome(post()), '200');
});

test('200 streams that are all open at once arrive whole', async (t) => {
  const COUNT = 200;
  const waiting = [];
  const { openai } = await startRelay(t, {
    limits: { clientPerMinute: COUNT },
    // No stream gets its words until all have begun. Then they get them in turns.
    async answer(response, { body }) {
      beginStream(response).write(event(''));
      if (waiting.push({ response, words: body.messages[0].content.split(/(?= )/) }) < COUNT) return;
      for (let turn = 0; turn < 20; turn++) {
        for (const stream of waiting) stream.response.write(event(stream.words[turn]));
        await new Promise(setImmediate);
      }
      for (const stream of waiting) stream.response.end('data: [DONE]\n\n');
    },
  });
  const texts = Array.from({ length: COUNT }, (_, id) =>
    Array.from({ length: 20 }, (_, word) => `${id}語${word}`).join(' '),
  );
  const replies = texts.map((content) =>
    streamedText(openai, { model: 'small', messages: [{ role: 'user', content }] }),
  );
  assert.deepEqual(await Promise.all(replies), texts);
});
