import assert from 'node:assert/strict';
import { test } from 'node:test';
import { failure, json, PNG } from '../../support/mock-provider.js';
import { setUp } from './harness.js';

const PICTURE = `data:image/png;base64,${PNG.toString('base64')}`;
const image = (fields) => json({ data: [fields] });

test('b64_json becomes a data URL of the right type', async (t) => {
  const { run, provider, sent } = await setUp(t);
  assert.equal(await run('image', { prompt: 'A cat', size: '256x256', output_name: 'cat' }), PICTURE);
  assert.deepEqual(sent().json, { model: 'image-model', prompt: 'A cat', size: '256x256' });
  provider.next(image({ b64_json: '/9j/4AAQ' }));
  assert.equal(await run('image', { prompt: 'A cat' }), 'data:image/jpeg;base64,/9j/4AAQ');
});

test('an address is fetched before it expires, without the key', async (t) => {
  const { run, provider, sent } = await setUp(t, { headers: { authorization: 'Bearer key' } });
  provider.next(image({ url: `${provider.origin}/files/picture.png` }));
  assert.equal(await run('image', { prompt: 'A cat' }), PICTURE);
  assert.deepEqual([sent().path, sent().headers.authorization], ['/files/picture.png', undefined]);
});

test('an address that cannot be read is still given', async (t) => {
  const { run, provider } = await setUp(t);
  const url = `${provider.origin}/files/picture.png`;
  provider.next(image({ url }), failure(403));
  assert.equal(await run('image', { prompt: 'A cat' }), url);
});

test('a reply without a picture is a named failure', async (t) => {
  const { run, provider } = await setUp(t);
  for (const answer of [json({}), image({ b64_json: '%' }), image({ url: 'javascript:1' })]) {
    provider.next(answer);
    await assert.rejects(run('image', { prompt: 'A cat' }), { code: 'empty_reply' });
  }
});
