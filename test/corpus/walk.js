// Walks every bot in a folder: node --import tsx test/corpus/walk.js FOLDER
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { walk } from '../support/walk.js';

/** The mistakes that published bots are known to have. Any other error is ours. */
const MISTAKES = {
  // The root context reads `reply` and `user_prompt`, which only later states define.
  'cybernagle-debug.json': ['one', 'three', 'two'].map((key) => `expression_failed context.${key}`),
  'docs-integration-with-any-widget-2.jsonc': [
    'expression_failed states.chat_page_state.tasks[1].module_config.prompt_a',
  ],
  'docs-pepetalk-6.json': ['expression_failed states.new_scenario.tasks[0].module_config.user_prompt'],
};

const folder = process.argv[2];
if (!folder) throw new Error('Name the folder of bots to walk.');
const files = (await readdir(folder)).filter((name) => /\.jsonc?$/.test(name));
let failed = 0;
for (const file of files) {
  const { states, steps, errors } = await walk(await readFile(path.join(folder, file)));
  const found = errors.map((error) => `${error.code} ${error.path}`).sort();
  const isRight = String(found) === String(MISTAKES[file] ?? []);
  if (!isRight) failed++;
  console.log(`${isRight ? 'ok  ' : 'FAIL'} ${file}: ${states.size} states, ${steps} steps`);
  for (const { message } of errors) console.log(`       ${message}`);
}
console.log(`${files.length - failed} passed, ${failed} failed`);
process.exitCode = failed || !files.length ? 1 : 0;
