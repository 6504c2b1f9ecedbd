import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createRelay } from '../../../src/relay/index.ts';
import { CHAT, KEY, ORIGIN, outcome, startUpstream } from '../../support/relay.js';

const GOOD = { upstream: 'http://127.0.0.1/v1', key: KEY, origins: [ORIGIN], models: { llm: ['small'] } };

const MISTAKES = [
  [{ upstream: undefined }, /upstream must be/],
  [{ upstream: `http://user:${KEY}@127.0.0.1/v1` }, /no password/],
  [{ key: `${KEY}\nmore` }, /line break/],
  [{ keyHeader: `api-key: ${KEY}` }, /only the name/],
  [{ trustHeader: true }, /only the name/],
  [{ origins: [] }, /at least one origin/],
  [{ origins: ORIGIN }, /at least one origin/],
  [{ origins: ['*'] }, /"\*" is not an origin/],
  [{ origins: ['https://*.shop.example'] }, /not an origin/],
  [{ origins: [`${ORIGIN}/chat`] }, /not an origin/],
  [{ models: ['small'] }, /under llm, tts or image/],
  [{ limits: { tokens: NaN } }, /"tokens" is NaN/],
  [{ limits: { perDay: 5 } }, /no limit "perDay".*totalPerDay/],
  [{ maxTokensName: 'tokens' }, /max_completion_tokens/],
];

for (const [mistake, message] of MISTAKES) {
  test(`${JSON.stringify(mistake)} is refused at the start, without quoting the key`, () => {
    const isClear = (error) =>
      error.code === 'bad_relay_option' && message.test(error.message) && !error.stack.includes(KEY);
    assert.throws(() => createRelay({ ...GOOD, ...mistake }), isClear);
  });
}

test('the bare handler works under any path, and takes addresses as people write them', async (t) => {
  const { upstream, calls } = await startUpstream(t);
  const relay = createRelay({
    ...GOOD,
    upstream: `${upstream}/?api-version=1`,
    key: `${KEY}\n`,
    origins: ['https://Shop.example:443/'],
  });
  const init = { method: 'POST', headers: { origin: ORIGIN }, body: JSON.stringify(CHAT) };
  assert.equal(await outcome(relay(new Request('http://127.0.0.1/api/ai/chat/completions', init))), '200');
  assert.deepEqual(
    [calls[0].url, calls[0].headers.authorization],
    ['/v1/chat/completions?api-version=1', `Bearer ${KEY}`],
  );
});
