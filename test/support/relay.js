import { once } from 'node:events';
import { json } from 'node:stream/consumers';
import { serve as serveFetch } from '@hono/node-server';
import OpenAI from 'openai';
import { createRelay } from '../../src/relay/index.ts';
import { serve } from './server.js';

export const KEY = 'sk-test-4f9c2e71b8a04d63';
export const ORIGIN = 'https://shop.example';
export const CHAT = { model: 'small', messages: [{ role: 'user', content: 'Grüße aus 東京 🙂' }] };

export const event = (content) => `data: ${JSON.stringify({ choices: [{ index: 0, delta: { content } }] })}\n\n`;
export const beginStream = (response) => response.writeHead(200, { 'content-type': 'text/event-stream' });

/** Streams the last message back, a character at a time. */
async function echo(response, { body }) {
  beginStream(response);
  for (const character of body.messages.at(-1).content)
    await new Promise((done) => response.write(event(character), done));
  response.end('data: [DONE]\n\n');
}

/** A stand-in for a provider, until the test ends. `calls` lists what it was sent; `answer(response, call)` replies. */
export async function startUpstream(t, answer = echo) {
  const calls = [];
  async function handle(request, response) {
    const call = { url: request.url, headers: request.headers, closed: once(response, 'close') };
    calls.push(Object.assign(call, { body: await json(request) }));
    answer(response, call);
  }
  const server = await serve({
    '/v1/chat/completions': handle,
    '/v1/audio/speech': handle,
    '/v1/images/generations': handle,
  });
  t.after(server.close);
  return { upstream: `${server.url}/v1`, calls };
}

/** Two ways to call a relay at `url`: the official client, and a bare POST. */
export function clientsOf(url) {
  return {
    url,
    openai: new OpenAI({ baseURL: url, apiKey: 'from-the-page', maxRetries: 0, defaultHeaders: { origin: ORIGIN } }),
    post: (body = CHAT, { path = '/chat/completions', headers, ...init } = {}) =>
      fetch(url + path, {
        method: 'POST',
        headers: { origin: ORIGIN, 'content-type': 'application/json', ...headers },
        body: typeof body === 'string' || body instanceof ReadableStream ? body : JSON.stringify(body),
        duplex: 'half',
        ...init,
      }),
  };
}

/** A relay on loopback in front of a stand-in provider, until the test ends. */
export async function startRelay(t, { answer, ...options } = {}) {
  const { upstream, calls } = await startUpstream(t, answer);
  const logs = [];
  const models = { llm: ['small', 'large'], tts: ['voice'], image: ['painter'] };
  const relay = createRelay({
    upstream,
    key: KEY,
    origins: [ORIGIN],
    models,
    log: (line) => logs.push(line),
    ...options,
  });
  const server = serveFetch({ fetch: relay, port: 0, hostname: '127.0.0.1' });
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return { ...clientsOf(`http://127.0.0.1:${server.address().port}/v1`), calls, logs };
}

export async function streamedText(openai, request = CHAT) {
  let text = '';
  for await (const chunk of await openai.chat.completions.create({ ...request, stream: true })) {
    text += chunk.choices[0].delta.content;
  }
  return text;
}

/** A response in brief: `200`, or its status and error code, such as `403 model_not_allowed`. */
export async function outcome(pending) {
  const response = await pending;
  const text = await response.text();
  return response.ok ? `${response.status}` : `${response.status} ${JSON.parse(text).error.code}`;
}
