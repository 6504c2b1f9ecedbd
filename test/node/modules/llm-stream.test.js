import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { withoutReasoning } from '../../../src/modules/llm/reasoning.ts';
import { CUT, delta, DONE, event, FINISH, json, raw, STALL, stream, text } from '../../support/mock-provider.js';
import { setUp } from './harness.js';

test('a multilingual reply split at every byte offset gives the same text, whatever ends its lines', async (t) => {
  const { ask } = await setUp(t);
  const words = ['Grüße, ', '你好世界', ' مرحبا\n', 'नमस्ते ', '👩‍👩‍👧'];
  const body = `\ufeff: hello\n\n${words.map((content) => event({ choices: [{ delta: { content } }] })).join('')}${DONE}`;
  // A socket may join what was written apart, so the reads are handed over directly.
  let reads;
  const headers = { 'content-type': 'text/event-stream' };
  t.mock.method(globalThis, 'fetch', async () => new Response(ReadableStream.from(reads), { headers }));
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    const bytes = Buffer.from(body.replaceAll('\n', lineEnd));
    for (let offset = 0; offset <= bytes.length; offset++) {
      reads = [bytes.subarray(0, offset), bytes.subarray(offset)];
      assert.equal(await ask(), words.join(''), `${JSON.stringify(lineEnd)} at ${offset}`);
    }
    reads = [...bytes].map((byte) => Uint8Array.of(byte));
    assert.equal(await ask(), words.join(''));
  }
});

test('comments keep a slow stream alive', async (t) => {
  const { ask, provider } = await setUp(t, { timeout: 1000 });
  provider.next(
    stream(...Array.from({ length: 12 }, () => [': working\n\n', () => sleep(100)]).flat(), text('a'), DONE),
  );
  assert.equal(await ask(), 'a');
});

const COMPLETE = {
  'plain JSON': json({ choices: [{ message: { content: 'ab' } }] }),
  'a stream under another content type': raw(text('ab') + DONE, 'text/plain'),
  'missing levels': stream(
    ...[{}, { choices: [] }, { choices: null }, { choices: [null] }, { choices: [{}], error: null }].map(event),
    text(null),
    text('ab'),
    FINISH,
  ),
  'content as a list': stream(text([{ type: 'thinking', text: 'hm' }, { type: 'text', text: 'a' }, 'b']), DONE),
  'usage on a content event': stream(text('a'), event({ choices: [{ delta: { content: 'b' } }], usage: {} }), DONE),
  'pings and empty events': stream('event: ping\ndata: 1 s\n\n', 'data:\n\n', event(null), text('ab'), DONE),
  'a finish reason and no [DONE]': stream(text('a'), delta({ content: 'b' }, 'length')),
  'a finish reason, then silence': stream(text('ab'), delta({}, 'stop'), STALL),
  'a finish reason, then a cut': stream(delta({ content: 'ab' }, 'stop'), CUT),
  'a finish reason on every event': stream(delta({ content: 'a' }, 'stop'), delta({ content: 'b' }, 'stop'), DONE),
  '[DONE], then silence': stream(text('ab'), DONE, STALL),
  'no last blank line': stream(text('ab'), 'data: [DONE]'),
  'reasoning fields': stream(delta({ reasoning_content: 'hm' }), delta({ reasoning: 'hm' }), text('ab'), FINISH),
  'reasoning in tags': stream(...['<th', 'ink>hm</', 'think>\n\na', 'b'].map(text), FINISH),
};
for (const [name, answer] of Object.entries(COMPLETE)) {
  test(`the reply is read from: ${name}`, async (t) => {
    const { ask, provider } = await setUp(t);
    provider.next(answer);
    assert.equal(await ask(), 'ab');
  });
}

const page = '<!doctype html><h1>Sign in</h1>';
const afterText = (...steps) => stream(text('a'), ...steps);
const FAILED = {
  'an HTML page': [raw(page, 'text/html'), '', { code: 'bad_reply', message: /HTML page/ }],
  'an HTML error page': [raw(page, 'text/html', 404), '', { code: 'http_error', status: 404, message: /404\.$/ }],
  'an error status on a stream': [raw(text('a') + DONE, 'text/event-stream', 400), '', { status: 400 }],
  'an error in plain JSON': [json({ error: 'no model' }), '', { code: 'provider_error', message: /no model/ }],
  'an error key': [afterText(event({ error: { code: 502, message: 'down' } }), DONE), 'a', { status: 502 }],
  'an error object': [afterText(event({ object: 'error', message: 'down' }), DONE), 'a', { message: /down/ }],
  'an error event': [afterText('event: error\ndata: down\n\n', DONE), 'a', { code: 'provider_error', message: /down/ }],
  'an error as finish reason': [afterText(delta({}, 'error'), DONE), 'a', { code: 'provider_error' }],
  'an early clean close': [afterText(), 'a', { code: 'reply_incomplete' }],
  'a close inside an event': [afterText('data: {"choi'), 'a', { code: 'reply_incomplete' }],
  'a cut connection': [afterText(() => sleep(50), CUT), 'a', { code: 'reply_incomplete' }],
  'a garbled event': [afterText('data: {"choi\n\n', FINISH), 'a', { code: 'bad_reply' }],
  'no text': [stream(text(' \n'), FINISH), '', { code: 'empty_reply' }],
  'no choices': [json({ choices: [] }), '', { code: 'empty_reply' }],
  'only reasoning': [stream(text('<think>hm'), delta({}, 'length')), '', { code: 'empty_reply' }],
  'a refusal': [stream(delta({ refusal: 'I can' }), delta({ refusal: 'not' }), FINISH), '', { message: /I cannot/ }],
  'a content filter': [afterText(delta({}, 'content_filter')), 'a', { code: 'refused' }],
};
for (const [name, [answer, partial, error]] of Object.entries(FAILED)) {
  test(`a named failure, with the text so far and no second request: ${name}`, async (t) => {
    const { ask, provider, pieces } = await setUp(t);
    provider.next(answer);
    await assert.rejects(ask(), { name: 'BotError', ...error });
    assert.equal(pieces.join(''), partial);
    assert.equal(provider.requests.length, 1);
  });
}

test('reasoning tags are removed wherever two cuts fall, and look-alikes are kept', async () => {
  const replies = {
    '\n<think>a < b</think>\n\nOne <b>two</b> <': 'One <b>two</b> <',
    'One <think>a</think>two<think></think>.': 'One two.',
    'Write `<think>a</think>`.': 'Write `<think>a</think>`.',
    'The <think> tag': 'The <think> tag',
    '<<thing>': '<<thing>',
  };
  for (const [reply, expected] of Object.entries(replies)) {
    for (let first = 0; first <= reply.length; first++) {
      for (let second = first; second <= reply.length; second++) {
        const pieces = [reply.slice(0, first), reply.slice(first, second), reply.slice(second)];
        let shown = '';
        for await (const piece of withoutReasoning(pieces)) shown += piece;
        assert.equal(shown, expected, JSON.stringify(pieces));
      }
    }
  }
});
