// Builds the recipes of docs/frameworks.md against the package's own entry, as an app's bundler would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import { compileScript, parse } from 'vue/compiler-sfc';
import { ROOT } from '../../scripts/lib/run.js';
import { FINISH, stream, text } from '../support/mock-provider.js';
import { pageOf, problemsIn, useSite } from '../support/site.js';

const APPS = path.join(import.meta.dirname, 'apps');
const bot = JSON.parse(readFileSync(path.join(APPS, 'bot.json')));
const site = useSite();

const manual = readFileSync(path.join(ROOT, 'docs/frameworks.md'), 'utf8');
const recipeIn = (language) => manual.split(`\`\`\`${language}\n`)[1].split('```')[0];
const templateOptions = { compilerOptions: { isCustomElement: (tag) => tag === 'bot-automaton' } };
const react = recipeIn('jsx');
const vue = compileScript(
  parse(recipeIn('vue'), { templateParseOptions: templateOptions.compilerOptions }).descriptor,
  {
    id: 'chat',
    inlineTemplate: true,
    templateOptions,
  },
).content;

/** Bundles an app, in which `import 'recipe'` gives this code. Both frameworks come in their development builds. */
async function bundle(app, recipe, options) {
  const supplyRecipe = (plugin) => {
    plugin.onResolve({ filter: /^recipe$/ }, () => ({ path: 'recipe', namespace: 'manual' }));
    plugin.onLoad({ filter: /./, namespace: 'manual' }, () => ({ contents: recipe, loader: 'jsx', resolveDir: APPS }));
  };
  const { outputFiles } = await build({
    entryPoints: { app: path.join(APPS, app) },
    bundle: true,
    write: false,
    outdir: 'assets',
    jsx: 'automatic',
    plugins: [{ name: 'recipe', setup: supplyRecipe }],
    ...options,
  });
  return outputFiles;
}

async function visit(app, recipe, html = '') {
  for (const file of await bundle(app, recipe, { format: 'esm', splitting: true })) {
    site.server.route(`/assets/${path.basename(file.path)}`, file.contents);
  }
  return site.visit(pageOf(`<div id="app">${html}</div>`, '<script type="module" src="/assets/app.js"></script>'));
}

async function assertSurvivesRendering({ page, chat, part, say, see, texts, errors }) {
  let [requests, release] = [0];
  const released = new Promise((resolve) => (release = resolve));
  const reply = stream(text('First'), () => released, text(' and last'), FINISH);
  site.server.route('/ai/v1/chat/completions', (_request, response) => (requests++, reply(response)));

  await see('Hello, Ann');
  await say('One');
  await see('First');
  const bubble = await part('bot-bubble').last().elementHandle();
  for (const name of ['Bo', 'Cy', 'Bo']) {
    await page.keyboard.type(name);
    await page.evaluate((name) => void window.rename(name), name);
    await page.getByRole('heading', { name }).waitFor();
    // A bot that is written in place, and not imported, is a fresh object on every render.
    await chat.evaluate((element, config) => void Object.assign(element, { config }), bot);
  }
  release();
  await see('First and last');
  await part('send').and(page.locator('[aria-disabled=false]')).waitFor();
  assert.ok(await bubble.evaluate((node) => node.isConnected));

  await page.keyboard.press('Enter');
  await page.locator('output').getByText('Bo: First and last').waitFor();
  assert.deepEqual(await texts(), ['Hello, Ann', 'One', 'First and last', 'BoCyBo', 'Bye, Bo']);
  assert.deepEqual([requests, await problemsIn(page), errors], [1, [], []]);
}

test('React in StrictMode renders round a stream, and nothing is lost', async () => {
  await assertSurvivesRendering(await visit('react.jsx', react));
});

test('so it does when the page was rendered on a server and hydrated', async () => {
  const [server] = await bundle('react-server.js', react, { platform: 'node', logLevel: 'error' });
  const html = execFileSync(process.execPath, { input: server.contents, encoding: 'utf8' });
  assert.match(html, /<bot-automaton/);
  const visitor = await visit('react.jsx', react, html);
  // The listener must be there before any further render.
  await visitor.page.waitForFunction(() => window.rename);
  await visitor.chat.evaluate((element) => element.goto('bye').then(() => element.restart()));
  await visitor.page.locator('output').getByText('Ann:').waitFor();
  await assertSurvivesRendering(visitor);
});

test('Vue renders round a stream, and nothing is lost', async () => {
  await assertSurvivesRendering(await visit('vue.js', vue));
});

test('Vue may pass its reactive objects, and change them in place', async () => {
  const recipe = `import 'bot-automaton';
    import { h, reactive } from 'vue';
    import bot from './bot.json';
    const config = reactive({ ...bot, context: { user: { tags: ['new'] } } });
    export default ({ user }) => h('bot-automaton', { config, variables: user });`;
  const { page, chat, see, errors } = await visit('vue.js', recipe);
  await see('Hello, Ann');
  await page.evaluate(() => void window.rename('Bo'));
  await chat.evaluate((element) => element.goto('bye', element.variables));
  await see('Bye, Bo');
  assert.deepEqual([await problemsIn(page), errors], [[], []]);
});
