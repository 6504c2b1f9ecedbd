import assert from 'node:assert/strict';
import { test } from 'node:test';
import { json } from '../../support/mock-provider.js';
import { setUp } from './harness.js';

test('the task is posted as it stands, and the result comes back as it stands', async (t) => {
  const { run, provider, sent } = await setUp(t);
  for (const result of [{ file_url: 'https://a.test/a.gif' }, [1], null, '']) {
    provider.next(json({ result }));
    assert.deepEqual(await run('remote', { query: 'cats' }, { type: 'GoogleSearchModule' }), result);
  }
  assert.deepEqual(sent().json, { module_type: 'GoogleSearchModule', module_config: { query: 'cats' } });
});

test('a reply with an error, or no result, is a named failure', async (t) => {
  const { run, provider } = await setUp(t);
  provider.next(json({ error: 'No such widget' }), json({ file_url: 'a' }));
  await assert.rejects(run('remote', {}), { code: 'provider_error', message: /No such widget/ });
  await assert.rejects(run('remote', {}), { code: 'bad_reply', message: /"result"/ });
});
