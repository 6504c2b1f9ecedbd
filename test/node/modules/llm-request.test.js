import assert from 'node:assert/strict';
import { test } from 'node:test';
import OpenAI from 'openai';
import { MP3, PNG } from '../../support/mock-provider.js';
import { setUp } from './harness.js';

const user = (content) => ({ role: 'user', content });
const assistant = (content) => ({ role: 'assistant', content });

test('the mock is understood by the official client, and refuses unknown fields', async (t) => {
  const { provider } = await setUp(t);
  const client = new OpenAI({ baseURL: provider.endpoints.llm.url, apiKey: 'none' });
  const chat = { model: 'm', messages: [user('Hi')] };
  assert.equal(await client.chat.completions.stream(chat).finalContent(), 'A reply from the mock.');
  const speech = await client.audio.speech.create({ model: 'm', voice: 'v', input: 'Hi' });
  assert.deepEqual(Buffer.from(await speech.arrayBuffer()), MP3);
  assert.equal((await client.images.generate({ model: 'm', prompt: 'p' })).data[0].b64_json, PNG.toString('base64'));
  await assert.rejects(client.chat.completions.create({ ...chat, output_name: 'x' }), { status: 400 });
});

test('only what the author set is sent', async (t) => {
  const { ask, sent } = await setUp(t);
  const plain = { model: 'chat-model', messages: [user('Hi')], stream: true };
  assert.equal(
    await ask({ widget_id: '1', output_name: 'x', system_prompt: '', top_p: null }),
    'A reply from the mock.',
  );
  assert.deepEqual(sent().json, plain);
  await ask({ temperature: 0, top_p: '0.5', max_tokens: 9, presence_penalty: 1, frequency_penalty: -1 });
  const sampling = { temperature: 0, top_p: 0.5, max_tokens: 9, presence_penalty: 1, frequency_penalty: -1 };
  assert.deepEqual(sent().json, { ...plain, ...sampling });
  await assert.rejects(ask({ temperature: 'warm' }), { code: 'bad_task', message: /"temperature" must be a number/ });
  await assert.rejects(ask({ user_prompt: '' }), { code: 'bad_task' });
});

test('the endpoint picks the name of max_tokens and drops values that its server refuses', async (t) => {
  const { ask, sent } = await setUp(t, { maxTokensName: 'max_completion_tokens', omit: ['temperature'] });
  await ask({ max_tokens: 9, temperature: 1 });
  assert.deepEqual(sent().json, {
    model: 'chat-model',
    messages: [user('Hi')],
    stream: true,
    max_completion_tokens: 9,
  });
});

test('the model comes from the table, then the endpoint, then the task', async (t) => {
  const { ask, run, provider } = await setUp(t, { models: { 17: 'by-widget', old: 'by-name' } });
  for (const config of [{ widget_id: '17' }, { model: 'old' }, { model: 'constructor' }]) await ask(config);
  await run('llm', { user_prompt: 'Hi', model: 'own' }, { endpoints: { llm: { url: provider.endpoints.llm.url } } });
  assert.deepEqual(
    provider.requests.map(({ json }) => json.model),
    ['by-widget', 'by-name', 'chat-model', 'own'],
  );
});

test('the route goes before the query of a base address', async (t) => {
  const { run, sent, provider } = await setUp(t);
  for (const path of ['/deployments/d', '/deployments/d/', '/deployments/d/chat/completions']) {
    const llm = { url: `${provider.origin}${path}?api-version=2024-10-21`, model: 'm' };
    await run('llm', { user_prompt: 'Hi' }, { endpoints: { llm } });
    assert.equal(sent().url, '/deployments/d/chat/completions?api-version=2024-10-21');
  }
});

test('every shape of memory becomes messages', async (t) => {
  const { ask, sent } = await setUp(t);
  const history = [user('a'), assistant('b')];
  const shapes = [
    [history, history],
    [[{ user: 'a' }, { assistant: 'b' }], history],
    [[{ assistant: 'b', user: 'a' }], history],
    [JSON.stringify(history), history],
    [['', null, 7, {}, { role: 'user' }, { role: 'cat', content: 'x' }, [{ ...user('a'), id: 1 }]], [user('a')]],
    [[assistant({ n: 1 })], [assistant('{"n":1}')]],
    ...['', '[]', 'some text', '[{', null, 3].map((memory) => [memory, []]),
  ];
  for (const [memory, expected] of shapes) {
    await ask({ memory });
    assert.deepEqual(sent().json.messages, [...expected, user('Hi')], JSON.stringify(memory));
  }
});

test('prompt additions and pictures take their places', async (t) => {
  const { ask, sent } = await setUp(t);
  const url = `data:image/png;base64,${PNG.toString('base64')}`;
  await ask({
    system_prompt: 'Rules',
    memory: [user('earlier')],
    image: url,
    prompt_addition: {
      user_prompt_prefix: 'Before',
      user_prompt_suffix: 'After',
      pre_messages: [assistant('first')],
      post_messages: [{ role: 'system', content: 'last' }],
    },
  });
  assert.deepEqual(sent().json.messages, [
    { role: 'system', content: 'Rules' },
    assistant('first'),
    user('earlier'),
    user([
      { type: 'text', text: 'Before\nHi\nAfter' },
      { type: 'image_url', image_url: { url } },
    ]),
    { role: 'system', content: 'last' },
  ]);
});

test('a task with nowhere to go says what to set', async (t) => {
  const { run } = await setUp(t);
  for (const kind of ['llm', 'image', 'remote']) {
    await assert.rejects(run(kind, { prompt: 'Hi' }, { endpoints: {} }), {
      code: 'no_endpoint',
      message: new RegExp(`modules\\.${kind}\\.url`),
    });
  }
  await assert.rejects(run('remote', {}, { endpoints: { remote: { url: 'no address' } } }), { code: 'bad_endpoint' });
});
