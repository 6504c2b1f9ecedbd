import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { runCli } from '../../support/cli.js';

test('every command that --help lists has a --help of its own', async () => {
  const { stdout } = await runCli(['--help']);
  const names = stdout.match(/(?<=^ {2})[a-z]+/gm);
  assert.ok(names.includes('relay'));
  for (const name of names) {
    const help = await runCli([name, '--help']);
    assert.equal(help.code, 0);
    assert.ok(help.stdout.startsWith(`Usage: bot-automaton ${name} `), help.stdout);
  }
});

test("--version gives the package's version", async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url)));
  assert.equal((await runCli(['--version'])).stdout, `${version}\n`);
});

test('an unknown command or option exits with 2 and says where to look', async () => {
  const command = await runCli(['constructor']);
  assert.equal(command.code, 2);
  assert.match(command.stderr, /no command "constructor".*relay/);
  const option = await runCli(['relay', '--colour']);
  assert.equal(option.code, 2);
  assert.match(option.stderr, /--colour[^]*bot-automaton relay --help/);
});
