import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CHAT, ORIGIN, outcome, startRelay, streamedText } from '../../support/relay.js';

const LARGE = JSON.stringify({ ...CHAT, stop: 'x'.repeat(300_000) });

const REFUSALS = {
  'a wrong origin': ['403 origin_not_allowed', CHAT, { headers: { origin: `${ORIGIN}.other.example` } }],
  'an empty origin': ['403 origin_not_allowed', CHAT, { headers: { origin: '' } }],
  'another model': ['403 model_not_allowed', { ...CHAT, model: 'huge' }],
  "another route's model": ['403 model_not_allowed', { ...CHAT, model: 'painter' }],
  'a model that is no text': ['403 model_not_allowed', { ...CHAT, model: ['small'] }],
  'an oversized body': ['413 body_too_large', LARGE],
  'an oversized body of undeclared length': ['413 body_too_large', new Blob([LARGE]).stream()],
  'a body that is no JSON': ['400 bad_request', '{'],
  'a body that is no object': ['400 bad_request', '[]'],
  'a body nested too deeply': ['400 bad_request', `{"messages":${'['.repeat(100_000)}${']'.repeat(100_000)}}`],
  'a list of fallback models': ['400 field_not_allowed', { ...CHAT, models: ['huge'] }],
  'a field in other letter case': ['400 field_not_allowed', { ...CHAT, Model: 'huge' }],
  'several results': ['400 bad_request', { ...CHAT, n: 8 }],
  'a negative token cap': ['400 bad_request', { ...CHAT, max_tokens: -1 }],
  "a provider's own tool": ['400 bad_request', { ...CHAT, tools: [{ type: 'web_search' }] }],
  'another route': ['404 no_such_route', CHAT, { path: '/embeddings' }],
  'another method': ['405 method_not_allowed', CHAT, { method: 'PUT' }],
};

for (const [name, [expected, body, init]] of Object.entries(REFUSALS)) {
  test(`${name} is refused, and spends nothing of the day`, async (t) => {
    const { post, calls } = await startRelay(t, { limits: { totalPerDay: 1 } });
    assert.equal(await outcome(post(body, init)), expected);
    assert.equal(calls.length, 0);
    assert.equal(await outcome(post()), '200');
  });
}

test('a route with no model is closed', async (t) => {
  const { post } = await startRelay(t, { models: { llm: ['small'] } });
  assert.equal(await outcome(post({ prompt: 'A cat' }, { path: '/images/generations' })), '404 no_such_route');
});

test('the official client and a page can both read a refusal', async (t) => {
  const { openai, post } = await startRelay(t);
  const request = { ...CHAT, model: 'huge' };
  await assert.rejects(streamedText(openai, request), {
    status: 403,
    code: 'model_not_allowed',
    message: /small or large/,
  });
  assert.equal((await post(request)).headers.get('access-control-allow-origin'), ORIGIN);
});

test('output tokens are capped, under the name that the upstream knows', async (t) => {
  const { post, calls } = await startRelay(t, { limits: { tokens: 100 }, maxTokensName: 'max_completion_tokens' });
  for (const asked of [
    {},
    { max_tokens: null },
    { max_tokens: 5000 },
    { max_completion_tokens: 5000 },
    { max_tokens: 7 },
  ]) {
    await outcome(post({ ...CHAT, ...asked }));
  }
  assert.deepEqual(
    calls.map(({ body }) => body),
    [100, 100, 100, 100, 7].map((cap) => ({ ...CHAT, max_completion_tokens: cap })),
  );
});

test('extra fields and function tools pass, and the first model is the default', async (t) => {
  const { post, calls } = await startRelay(t, { extraFields: ['reasoning_effort'] });
  const body = {
    messages: CHAT.messages,
    reasoning_effort: 'low',
    tools: [{ type: 'function', function: { name: 'f' } }],
  };
  await outcome(post(body));
  assert.deepEqual(calls[0].body, { ...body, model: 'small', max_tokens: 1024 });
});
