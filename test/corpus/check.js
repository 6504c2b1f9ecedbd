// Checks every bot in a folder, and holds it against the schema: node --import tsx test/corpus/check.js FOLDER
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { decode, parseJson } from '../../src/config/json.ts';
import { check } from '../../src/tools/check/index.ts';
import { schemaErrors } from '../support/schema.js';

/** The mistakes that published bots are known to have, as the code and the marked name. Any other error is false. */
const MISTAKES = {
  // The root context reads locals that only later states have.
  'cybernagle-debug.json': ['reply', 'user_prompt', 'reply', 'user_prompt', 'reply'].map(
    (name) => `unknown_name ${name}`,
  ),
  'docs-integration-with-any-widget-2.jsonc': ['unknown_name prompt_a', 'unknown_name reply_voice'],
  'docs-pepetalk-6.json': ['unknown_name form_input', 'unhandled_event return'],
};

const folder = process.argv[2];
if (!folder) throw new Error('Name the folder of bots to check.');
const files = (await readdir(folder)).filter((name) => /\.jsonc?$/.test(name));
let failed = 0;
for (const file of files) {
  const bytes = await readFile(path.join(folder, file));
  const text = decode(bytes);
  const errors = check(bytes).filter(({ severity }) => severity === 'error');
  const found = errors.map(({ code, offset, length }) => `${code} ${text.slice(offset, offset + length)}`);
  const invalid = schemaErrors(parseJson(text));
  const isRight = String(found) === String(MISTAKES[file] ?? []) && !invalid.length;
  if (!isRight) failed++;
  console.log(`${isRight ? 'ok  ' : 'FAIL'} ${file}`);
  for (const line of [...errors.map(({ path, message }) => `${path}: ${message}`), ...invalid])
    console.log(`       ${line}`);
}
console.log(`${files.length - failed} passed, ${failed} failed`);
process.exitCode = failed || !files.length ? 1 : 0;
