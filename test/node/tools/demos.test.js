import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { visit } from 'jsonc-parser';
import { ROOT } from '../../../scripts/lib/run.js';
import { check } from '../../../src/tools/check/index.ts';
import { runCli } from '../../support/cli.js';

const FOLDER = path.join(ROOT, 'demo/bots');
const DEMOS = readdirSync(FOLDER).filter((name) => /^[^.]+\.json$/.test(name));
const read = (name) => readFileSync(path.join(FOLDER, name), 'utf8');

test('each demo has a script, which passes and takes every transition', async () => {
  const { code, stdout, stderr } = await runCli(['test', '--cover', 'transitions', ...DEMOS], { cwd: FOLDER });
  assert.equal(code, 0, stdout + stderr);
  assert.equal(stdout.match(/^Coverage of/gm).length, DEMOS.length);
});

/** Where a bot uses a target, an event or a variable. It goes by the text, so that it shares no fault with the checker. */
function namesIn(text) {
  const { states } = JSON.parse(text);
  const names = [];
  const onLiteralValue = (value, start, length, _line, _column, getPath) => {
    const keys = getPath().filter((key) => typeof key === 'string');
    const raw = text.slice(start, start + length);
    const add = (kind, pattern, from = 0, within = raw) => {
      for (const { 0: word, index } of within.matchAll(pattern))
        names.push({ kind, word, offset: start + from + index });
    };
    if (keys.at(-1) === 'target' || keys.at(-2) === 'transitions') add('target', /(?<=^")\w+(?="$)/g);
    if (keys.includes('on_click') && /^(on_click|event)$/.test(keys.at(-1))) add('event', /(?<=^")[\w.]+(?="$)/g);
    if (keys.at(-1) === 'button') add('event', /\w+/g);
    add('event', /(?<=(on_click|event): ')[\w.]+/g);

    const { inputs, outputs, tasks } = (keys[0] === 'states' && states[keys[1]]) || {};
    const locals = [
      ...Object.keys({ ...inputs, ...outputs }).filter((key) => !key.includes('.')),
      ...(tasks ? ['reply'] : []),
      'context',
      'payload',
      'host',
    ];
    const local = new RegExp(`(?<=^\\{\\{|[(!]|\\$\\{|[?+*] )(${locals.join('|')})\\b(?!:|\\) =>|\\(\\w)`, 'g');
    for (const { 0: expression, index } of raw.matchAll(/\{\{.*?\}\}(?!\})/g)) {
      add('variable', /(?<=\b(context|payload)\.)\w+/g, index, expression);
      add('variable', local, index, expression);
    }
  };
  visit(text, { onLiteralValue });
  return names;
}

const SLIPS = [
  (word, at) => word.slice(0, at) + word.slice(at + 1),
  (word, at) => word.slice(0, at + 1) + word.slice(at),
  (word, at) => `${word.slice(0, at)}q${word.slice(at + 1)}`,
  (word, at) => word.slice(0, at) + word.charAt(at + 1) + word[at] + word.slice(at + 2),
];

/** Whether some other word of the bot could as well have been meant, as `words` could for `wordq`. */
function isAmbiguous(typo, word, text) {
  const shortenings = (whole) => [whole, ...[...whole].map((_, at) => SLIPS[0](whole, at))];
  const near = new Set(shortenings(typo));
  const others = new Set(text.match(/(?<=["{.(])[a-z_]+/g)).add('in').add('do');
  return [...others].some((other) => other !== word && shortenings(other).some((short) => near.has(short)));
}

for (const demo of DEMOS) {
  const text = read(demo);

  test(`${demo} has no error and no warning`, () => assert.deepEqual(check(text), []));

  test(`each misspelt target, event and variable in ${demo} is caught, with the right suggestion`, (t) => {
    const names = namesIn(text);
    const draws = fc.sample(fc.array(fc.tuple(fc.constantFrom(...SLIPS), fc.nat()), { minLength: 8 }), {
      seed: Number(process.env.SEED ?? 7),
      numRuns: names.length,
    });
    let planted = 0;
    for (const [index, { kind, word, offset }] of names.entries()) {
      const typos = draws[index].map(([slip, at]) => slip(word, at % word.length));
      const typo = typos.find((item) => item !== word && !isAmbiguous(item, word, text));
      if (!typo) continue;
      const problems = check(text.slice(0, offset) + typo + text.slice(offset + word.length));
      const found = problems.find((problem) => problem.offset === offset && problem.length === typo.length);
      assert.equal(found?.suggestion, word, `the ${kind} "${typo}" at ${offset}: ${JSON.stringify(problems)}`);
      planted++;
    }
    t.diagnostic(`${planted} planted in ${names.length} places`);
    assert.ok(planted > 0.8 * names.length);
  });
}
