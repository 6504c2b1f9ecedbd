import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from '../../../src/tools/check/index.ts';
import { formatProblem } from '../../../src/tools/report.ts';
import { botOf } from '../../support/chat.js';
import { runCli } from '../../support/cli.js';
import { folderOf } from '../../support/folder.js';
import { saying } from '../../support/problems.js';

const FILES = {
  'bad.json': botOf({ a: saying('你好 {{nmae}}', { inputs: { name: 'x' } }) }),
  'odd.jsonc': botOf({ a: saying('Hi', { colour: 1 }) }),
  'odd.test.json': { tests: {} },
};

test('a problem is printed with its place, its line and a fix, and an error exits with 1', async (t) => {
  const { code, stdout } = await runCli(['check', 'bad.json'], { cwd: folderOf(t, FILES) });
  assert.equal(code, 1);
  assert.deepEqual(stdout.split('\n'), [
    'bad.json:9:23: error: Nothing defines "nmae" here. [unknown_name]',
    '  9 | "text": "你好 {{nmae}}"',
    '    |                 ^^^^',
    '  Did you mean "name"?',
    '',
    'Checked 1 file: 1 error, 0 warnings.',
    '',
  ]);
});

test('warnings alone exit with 0, unless --strict', async (t) => {
  const cwd = folderOf(t, FILES);
  assert.equal((await runCli(['check', 'odd.jsonc'], { cwd })).code, 0);
  assert.equal((await runCli(['check', '--strict', 'odd.jsonc'], { cwd })).code, 1);
});

test('--json lists the problems of a folder, and a missing file hides none', async (t) => {
  const { stdout } = await runCli(['check', '--json', 'gone.json', '.'], { cwd: folderOf(t, FILES) });
  assert.deepEqual(
    JSON.parse(stdout).map(({ file, code, line }) => `${file}:${line} ${code}`),
    ['gone.json:1 cannot_read', 'bad.json:9 unknown_name', 'odd.jsonc:11 unknown_field'],
  );
});

test('the line that is shown is short, and holds no key and no control character', () => {
  const text = JSON.stringify(
    botOf({ a: saying(`${'x '.repeat(500)}sk-${'a1B2'.repeat(20)} \u009b{{nope}}${' y'.repeat(500)}`) }),
  );
  const problems = check(text);
  assert.equal(problems.length, 2);
  for (const problem of problems) {
    const output = formatProblem('bot.json', text, problem);
    assert.ok(output.length < 450 && !/a1B2|\u009b/.test(output), output);
  }
});
