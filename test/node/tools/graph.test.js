import assert from 'node:assert/strict';
import { test } from 'node:test';
import { toDefinition } from '../../../src/config/nodes.ts';
import { graphOf } from '../../../src/tools/graph.ts';
import { botOf } from '../../support/chat.js';
import { runCli } from '../../support/cli.js';
import { folderOf } from '../../support/folder.js';

const BOT = botOf(
  {
    menu: { transitions: { play: "{{host.x ? 'quiz' : 'end'}}", CHAT: [{}, 'menu'], lost: 'nowhere' } },
    quiz: botOf(
      { 'say "<b>"': { properties: { is_final: true } } },
      { guard: { target: 'menu' }, transitions: { DONE: 'end' } },
    ),
    end: { properties: { is_final: true } },
  },
  { handlers: [{ command: 'help' }, { command: 'quit', target: 'end' }] },
);

test('the model has every node, and an edge for each place that a case may lead to', () => {
  const { nodes, edges } = graphOf(toDefinition(BOT));
  assert.deepEqual(
    nodes.map(({ path, parent, initial, final }) => [path, parent, initial, final]),
    [
      ['', undefined, false, false],
      ['menu', '', true, false],
      ['quiz', '', false, false],
      ['quiz.say "<b>"', 'quiz', true, true],
      ['end', '', false, true],
    ],
  );
  assert.deepEqual(
    edges.map(({ from, event, to }) => `${from} ${event} ${to}`),
    [' /quit end', 'menu play quiz', 'menu play end', 'menu CHAT menu', 'quiz DONE end', 'quiz GUARD menu'],
  );
});

test('the command prints Mermaid, in which no name has a meaning', async (t) => {
  const cwd = folderOf(t, { 'bot.json': BOT, 'broken.json': '{\n"a" 1}' });
  const { stdout } = await runCli(['graph', 'bot.json'], { cwd });
  assert.deepEqual(stdout.split('\n').slice(0, 10), [
    'flowchart TD',
    '  s1("menu")',
    '  to_s1((" ")) --> s1',
    '  subgraph s2 ["quiz"]',
    '    s3((("say #34;#60;b#62;#34;")))',
    '    to_s3((" ")) --> s3',
    '  end',
    '  s4((("end")))',
    '  any{{"any state"}}',
    '  any -.->|"/quit"| s4',
  ]);
  const broken = await runCli(['graph', 'broken.json'], { cwd });
  assert.equal(broken.code, 2);
  assert.match(broken.stderr, /^broken\.json: expected a colon.*line 2, column 5/);
});
