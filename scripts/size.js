// Prints the gzipped size of each built script and fails if one is over its budget.
// With --files, also shows what each source file adds to the main script.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { fail, ROOT } from './lib/run.js';

const BUDGETS = { 'bot-automaton.js': 50_000, 'launcher.js': 2_500 };

const { values } = parseArgs({ options: { files: { type: 'boolean' } } });
const figure = (bytes) => bytes.toLocaleString('en');
const printRow = (gzipped, minified, name) => console.log(`${gzipped.padStart(8)} ${minified.padStart(9)}  ${name}`);

if (values.files) {
  const { breakdown } = await import('./lib/breakdown.js');
  printRow('gzipped', 'minified', 'in the main script (gzipped: what it would save to remove)');
  for (const { owner, minified, gzipped } of await breakdown()) printRow(figure(gzipped), figure(minified), owner);
  console.log();
}

const dist = path.join(ROOT, 'dist');
const scripts = readdirSync(dist)
  .filter((name) => name.endsWith('.js'))
  .map((name) => {
    const code = readFileSync(path.join(dist, name));
    return { name, minified: code.length, gzipped: gzipSync(code).length, budget: BUDGETS[name] };
  })
  .sort((a, b) => (b.budget ?? 0) - (a.budget ?? 0) || b.gzipped - a.gzipped);

printRow('gzipped', 'minified', 'in dist/');
for (const { name, minified, gzipped, budget } of scripts) {
  printRow(figure(gzipped), figure(minified), budget ? `${name} (budget ${figure(budget)})` : name);
}

if (scripts[0]?.name !== 'bot-automaton.js') fail('dist/bot-automaton.js is missing. Run `npm run build`.');
for (const { name, gzipped, budget } of scripts) {
  if (gzipped > budget)
    fail(`dist/${name} is ${figure(gzipped - budget)} bytes over budget. See \`npm run size -- --files\`.`);
}
