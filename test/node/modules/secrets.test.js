import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { delta, event, failure, FINISH, raw, stream } from '../../support/mock-provider.js';
import { setUp } from './harness.js';

const KEY = 'sk-Zq81/xT4+vB72mNw90';
const headers = { authorization: `Bearer ${KEY}`, 'api-key': 'p1n' };

/** Looks at the message, the stack, the cause and every other property. */
function isDiscreet(error) {
  assert.equal(error.name, 'BotError');
  assert.doesNotMatch(inspect(error, { depth: null, showHidden: true }), /Zq81|xT4|vB72|mNw90|\bp1n\b/);
  return true;
}

const ECHOES = {
  'a message': failure(400, { message: `Bad key ${KEY} or p1n.` }),
  'a masked key': failure(401, { message: `Incorrect key: ${KEY.slice(0, 7)}***${KEY.slice(-5)}` }),
  'a key cut short': failure(403, { message: `${KEY.slice(0, 12)}…` }),
  'a key at the end of a long quote': failure(400, { message: 'x'.repeat(292) + KEY }),
  'percent-encoding': failure(400, { message: encodeURIComponent(KEY) }),
  'JSON escapes': raw(`{"seen":"${KEY.replace('/', '\\/')}"}`, 'application/json', 400),
  'plain text': raw(JSON.stringify(headers), 'text/plain', 400),
  'an HTML page': raw(`<p>${KEY}</p>`, 'text/html', 400),
};
for (const [name, answer] of Object.entries(ECHOES)) {
  test(`a header echoed in ${name} is in no error`, async (t) => {
    const { ask, run, provider } = await setUp(t, { headers });
    provider.always(answer);
    await assert.rejects(ask(), isDiscreet);
    await assert.rejects(run('http', { url: `${provider.origin}/api/a`, headers }), isDiscreet);
  });
}

test('nor one echoed inside a 200', async (t) => {
  const { ask, provider } = await setUp(t, { headers: () => headers });
  for (const step of [event({ error: { message: KEY } }), `data: ${KEY}\n\n`, delta({ refusal: KEY })]) {
    provider.next(stream(step, FINISH));
    await assert.rejects(ask(), isDiscreet);
  }
});

test("nor one that the platform or the page's own function quotes", async (t) => {
  const { run, provider } = await setUp(t);
  const { url } = provider.endpoints.remote;
  for (const remote of [
    { url, headers: { authorization: `${KEY}\nx` } },
    { url, headers: { [`authorization: ${KEY}`]: '' } },
    { url, headers: () => Promise.reject(new Error(KEY)) },
    { url: url.replace('//', '//me:Zq81@') },
    { url: `not an address?key=${KEY}` },
  ]) {
    await assert.rejects(run('remote', {}, { endpoints: { remote } }), isDiscreet);
  }
  assert.equal(provider.requests.length, 0);
});

test("a key in the query is hidden, and the rest of the server's words are kept", async (t) => {
  const { run, provider } = await setUp(t);
  provider.always((response, { url }) => failure(404, { message: `No route ${url} in 12 tries` })(response));
  const failed = run('http', { url: `${provider.origin}/api/a`, query: { key: KEY }, headers: { version: 1 } });
  await assert.rejects(failed, isDiscreet);
  await assert.rejects(failed, /No route \/api\/a\?key=\[hidden\] in 12 tries/);
});
