import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { chatBot, task, useTaskPage } from '../support/task-page.js';

const site = useTaskPage();
const RESULT = { text: 'Got {{result}}' };

const scripts = () => site.server.requests.filter((path) => path.startsWith('/dist/'));
const downloadedCode = () =>
  scripts()
    .map((path) => readFileSync(new URL(`../..${path}`, import.meta.url)))
    .join();

test('a bot with no tasks downloads no chunk', async () => {
  const { say, shown } = await site.visit(chatBot([], { text: 'You said {{question}}' }));
  await say('this');
  await shown('You said this');
  assert.deepEqual(scripts(), ['/dist/bot-automaton.js']);
});

test('a task downloads its own module and no other', async () => {
  const MARKS = { llm: /finish_reason/, http: /Content-Disposition/, code: /WebAssembly/ };
  for (const [kind, step] of Object.entries({
    llm: task('LLMModule', { user_prompt: 'Hi', output_name: 'result' }),
    http: task('HttpModule', { url: `${site.provider.origin}/api/a` }),
    code: task('CodeModule', { code: 'function main() { return 1 }' }),
  })) {
    const { say, shown } = await site.visit(chatBot([step], RESULT));
    await say('Go');
    await shown('Got');
    const code = downloadedCode();
    assert.deepEqual(
      Object.keys(MARKS).filter((name) => MARKS[name].test(code)),
      [kind],
    );
  }
});

test('an endless loop in a code task leaves the page running, and ends in an error', async () => {
  const code = 'function main({ text }) { while (text === "spin"); return text.length }';
  const { page, say, shown, button, codes } = await site.visit(
    chatBot([task('CodeModule', { code, params: { text: '{{question}}' } })], RESULT),
  );
  const started = page.waitForEvent('worker');
  await say('spin');
  await started;
  await page.getByRole('textbox').pressSequentially('still here', { delay: 150 });
  assert.deepEqual(await codes(), [], 'the typing was done while the loop ran');
  await button('Retry').waitFor();
  assert.deepEqual(await codes(), ['code_limit']);
  await button('Send').click();
  await shown('Got 10');
});

const SPEAKER = chatBot([task('TtsModule', { content: '**Hello** {{question}}' })], { audio: '{{result}}' });

test('with no endpoint, a button has the browser speak', async () => {
  const { page, say, button } = await site.visit(SPEAKER, {});
  // A headless browser has no voices.
  await page.evaluate(() => void (speechSynthesis.speak = ({ text }) => (window.spoken = text)));
  await say('世界 100%');
  await button('Play audio').click();
  assert.equal(await (await page.waitForFunction(() => window.spoken)).jsonValue(), 'Hello 世界 100%');
  assert.equal(site.provider.requests.length, 0);
});

for (const format of ['mp3', 'wav']) {
  test(`long speech in ${format} plays as one recording`, async () => {
    const { page, say } = await site.visit(SPEAKER, { tts: { ...site.provider.endpoints.tts, format } });
    await say('A sentence. '.repeat(400));
    const seconds = await page.locator('audio').evaluate(async (audio) => {
      await audio.play();
      return audio.duration;
    });
    assert.equal(site.provider.requests.length, 2);
    assert.ok(Math.abs(seconds - { mp3: 0.52, wav: 0.2 }[format]) < 0.06, `${seconds} s`);
  });
}

test('a generated picture is still there after a reload, with no second request', async () => {
  const { page, say, settled } = await site.visit(
    chatBot([task('ImageModule', { prompt: '{{question}}' })], { image: '{{result}}' }),
  );
  const width = () =>
    page.locator('img[part=media]').evaluate((image) => image.decode().then(() => image.naturalWidth));
  await say('A cat');
  assert.equal(await width(), 1);
  await settled();
  await page.reload();
  assert.deepEqual([await width(), site.provider.requests.length], [1, 1]);
});
