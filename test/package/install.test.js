import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { ROOT } from '../../scripts/lib/run.js';
import { useBrowser } from '../support/browser.js';
import { pressEnter } from '../support/keyboard.js';
import { startPreview } from '../support/preview.js';
import { serve } from '../support/server.js';

const TRANSCRIPT = ['Say something.', 'hi', 'You said HI.'];

const scratch = mkdtempSync(path.join(tmpdir(), 'bot-automaton-'));
after(() => rmSync(scratch, { recursive: true }));

function run(cwd, program, ...args) {
  try {
    return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe', timeout: 240_000 }).trim();
  } catch (error) {
    assert.fail(`${program} ${args.join(' ')}\n${error.stdout}${error.stderr}`);
  }
}

function packed() {
  const tarball = () => readdirSync(scratch).find((name) => name.endsWith('.tgz'));
  if (!tarball()) run(ROOT, 'npm', 'pack', '--pack-destination', scratch);
  return path.join(scratch, tarball());
}

/** A new repository of the working files, so that changes are tested before they are committed. */
function gitUrl() {
  const repository = path.join(scratch, 'repository');
  const unwanted = ['.git', 'node_modules', 'dist', 'lib'].map((name) => path.join(ROOT, name));
  cpSync(ROOT, repository, { recursive: true, filter: (file) => !unwanted.includes(file) });
  const git = (...args) => run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args);
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '--message', 'Everything');
  return `git+${pathToFileURL(repository)}`;
}

for (const [name, source] of Object.entries({ 'npm pack': packed, 'a git URL': gitUrl })) {
  describe(`installed in an empty folder from ${name}`, () => {
    const folder = path.join(scratch, source.name);
    const open = useBrowser();

    before(() => {
      mkdirSync(folder);
      writeFileSync(path.join(folder, 'package.json'), '{}');
      run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source());
      cpSync(path.join(import.meta.dirname, 'fixtures'), folder, { recursive: true });
    });

    async function playInPage(t, tag) {
      const server = await serve({ '/': `${tag}<bot-automaton src="bot.json"></bot-automaton>` }, { root: folder });
      t.after(server.close);
      const { page, errors } = await open(server.url);
      await page.getByText(TRANSCRIPT[0]).first().waitFor();
      await page.getByRole('textbox').fill('hi');
      await pressEnter(page);
      await page.getByRole('log').getByText(TRANSCRIPT[2]).waitFor();
      assert.deepEqual(errors, []);
    }

    test('a bot runs in a page, from a script tag', (t) =>
      playInPage(t, '<script src="node_modules/bot-automaton/dist/bot-automaton.js" defer></script>'));

    test('a bot runs in a page, through a bundler', (t) => {
      writeFileSync(path.join(folder, 'app.js'), "import 'bot-automaton';");
      buildSync({
        absWorkingDir: folder,
        entryPoints: ['app.js'],
        outdir: 'out',
        bundle: true,
        splitting: true,
        format: 'esm',
      });
      return playInPage(t, '<script type="module" src="out/app.js"></script>');
    });

    test('a bot runs under Node, where the element is safe to import', () => {
      assert.deepEqual(JSON.parse(run(folder, process.execPath, 'chat.mjs')), TRANSCRIPT);
    });

    test('a stack from lib/ names the line of the source, which the map holds', () => {
      const script = "import { Conversation } from 'bot-automaton/core'; await new Conversation('{}').start();";
      const args = ['--enable-source-maps', '--input-type=module', '--eval', script];
      const { stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
      const [, file, line] = /^ +at .*bot-automaton\/src\/(.+)\.ts:(\d+):/m.exec(stderr) ?? assert.fail(stderr);
      const map = JSON.parse(readFileSync(path.join(folder, `node_modules/bot-automaton/lib/${file}.js.map`), 'utf8'));
      assert.equal(map.sourcesContent[0], readFileSync(path.join(ROOT, `src/${file}.ts`), 'utf8'));
      assert.match(map.sourcesContent[0].split('\n')[line - 1], /new \w*Error\(/);
    });

    test('the relay answers', () => assert.equal(run(folder, process.execPath, 'relay.mjs'), 'origin_not_allowed'));

    test('no database driver comes with it, and the results command says how to get one', () => {
      const installed = readdirSync(path.join(folder, 'node_modules'));
      assert.deepEqual(
        installed.filter((name) => /sqlite|kysely|^pg/.test(name)),
        [],
      );
      const bin = path.join(folder, 'node_modules/.bin/bot-automaton');
      const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, RESULTS_PASSWORD: 'secret' } };
      const advice = (database) =>
        spawnSync(bin, ['results', '--origin', 'https://shop.example', '--database', database], options).stderr;
      assert.match(advice('results.db'), /^ {2}npm install kysely@0.28 better-sqlite3@12$/m);
      assert.match(advice(`postgres:///results?host=${folder}`), /^ {2}npm install kysely@0.28 pg@8$/m);
    });

    test('every command loads', () => {
      const bin = path.join(folder, 'node_modules/.bin/bot-automaton');
      for (const command of run(folder, bin, '--help').match(/(?<=^ {2})[a-z]+/gm)) {
        assert.ok(run(folder, bin, command, '--help').startsWith(`Usage: bot-automaton ${command} `));
      }
    });

    test('check, test and graph work on a bot, and the schema is there', () => {
      const bin = path.join(folder, 'node_modules/.bin/bot-automaton');
      assert.equal(run(folder, bin, 'check', 'bot.json'), 'Checked 1 file: no problems.');
      assert.match(run(folder, bin, 'test', 'bot.json'), /states: 2 of 2[^]*1 passed, 0 failed/);
      assert.match(run(folder, bin, 'graph', 'bot.json'), /^flowchart TD[^]*"CHAT"/);
      assert.equal(run(folder, process.execPath, '-p', "require('bot-automaton/schema.json').title"), 'bot-automaton');
    });

    test('serve shows a bot', async (t) => {
      const bin = path.join(folder, 'node_modules/.bin/bot-automaton');
      const { page, errors } = await open((await startPreview(t, bin, ['serve', 'bot.json'], folder)).url);
      await page.getByRole('log').getByText(TRANSCRIPT[0]).waitFor();
      assert.deepEqual(errors, []);
    });

    test('a strict TypeScript project compiles against the types', () => {
      const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
      const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
      assert.equal(run(folder, process.execPath, tsc, ...options, 'consumer.mts'), '');
    });
  });
}

test('it installs beside other versions of the drivers, and the results command names the one that it cannot use', () => {
  const folder = path.join(scratch, 'with-drivers');
  const drivers = ['./kysely', './better-sqlite3', './pg'];
  for (const driver of drivers) {
    const manifest = { name: path.basename(driver), version: '99.0.0' };
    mkdirSync(path.join(folder, driver), { recursive: true });
    writeFileSync(path.join(folder, driver, 'package.json'), JSON.stringify(manifest));
    writeFileSync(path.join(folder, driver, 'index.js'), '');
  }
  writeFileSync(path.join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...drivers, packed());
  const bin = path.join(folder, 'node_modules/.bin/bot-automaton');
  const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, RESULTS_PASSWORD: 'secret' } };
  const { stderr } = spawnSync(bin, ['results', '--origin', 'https://shop.example'], options);
  assert.match(stderr, /^ {2}npm install kysely@0.28$/m);
});
