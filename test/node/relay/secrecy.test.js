import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { maskStream } from '../../../src/relay/mask.ts';
import { KEY, startRelay } from '../../support/relay.js';

const STARS = '*'.repeat(KEY.length);
const masked = (pieces, key = KEY) => text(ReadableStream.from(pieces).pipeThrough(maskStream(key)));

test('what the upstream says of a key that it turns down stays behind', async (t) => {
  const { post, logs } = await startRelay(t, {
    answer: (response) => response.writeHead(401).end(`Wrong key: sk-…${KEY.slice(-4)}`),
  });
  const response = await post();
  assert.equal(response.status, 502);
  const said = `${await response.text()} ${logs}`;
  assert.match(said, /Check the relay's key.*Check the relay's key/);
  assert.ok(!said.includes(KEY.slice(-4)));
});

for (const status of [200, 400, 500]) {
  test(`a key that the upstream repeats in a ${status} is starred out`, async (t) => {
    const { post } = await startRelay(t, {
      answer: (response, { headers }) => response.writeHead(status, { 'retry-after': KEY }).end(headers.authorization),
    });
    const response = await post();
    assert.deepEqual([await response.text(), response.headers.get('retry-after')], [`Bearer ${STARS}`, STARS]);
  });
}

test('the key is starred out wherever a stream is split, and all else is kept', async () => {
  const source = `é sk-${KEY}${KEY} sk-test`;
  const bytes = Buffer.from(source);
  const expected = source.replaceAll(KEY, STARS);
  for (let at = 0; at <= bytes.length; at++)
    assert.equal(await masked([bytes.subarray(0, at), bytes.subarray(at)]), expected);
  assert.equal(await masked([...bytes].map((byte) => Uint8Array.of(byte))), expected);
});

test('a placeholder key is left in replies', async () => {
  assert.equal(await masked([Buffer.from('I run on ollama')], 'ollama'), 'I run on ollama');
});
