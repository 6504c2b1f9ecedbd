import assert from 'node:assert/strict';
import { test } from 'node:test';
import { KEY, startRelay } from '../support/relay.js';
import { chatBot, task, useTaskPage } from '../support/task-page.js';

const site = useTaskPage();

test('a page that knows only the address of a relay gets text, a function call, speech and a picture', async (t) => {
  const { url } = await startRelay(t, { upstream: site.provider.endpoints.llm.url, origins: [site.server.url] });
  const tasks = [
    task('LLMFunctionModule', { user_prompt: 'Hi', function_name: 'pick', function_parameters: [{ name: 'dish' }] }),
    task('LLMModule', { user_prompt: '{{question}}', max_tokens: 50 }),
    task('TtsModule', { content: '{{reply}}', output_name: 'voice' }),
    task('ImageModule', { prompt: '{{dish}}', output_name: 'picture' }),
  ];
  const { page, say, shown, errors } = await site.visit(
    chatBot(tasks, { text: '{{dish}}: {{reply}}', audio: '{{voice}}', image: '{{picture}}' }),
    { llm: { url }, tts: { url, voice: 'plain' }, image: { url } },
  );
  await say('Hi');
  await page.locator('audio').waitFor();
  await shown('mock dish: A reply from the mock.');
  assert.deepEqual(
    site.provider.requests.map(({ json, headers }) => [json.model, headers.authorization]),
    ['small', 'small', 'voice', 'painter'].map((model) => [model, `Bearer ${KEY}`]),
  );
  assert.deepEqual(errors, []);
});
