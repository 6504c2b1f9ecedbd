import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { prepare } from '../../../src/expression/index.ts';
import { expressionMaker, sampleNames } from './generate.js';
import { deepFreeze, engines, isSmall, scopeOf } from './helpers.js';

const FAILED = Symbol('failed');

/** A gap in a list comes out of an expression as `undefined`. */
function fillGaps(value) {
  if (typeof value !== 'object' || !value) return value;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) value[key] = fillGaps(value[key]);
  return value;
}

function byJavaScript(source) {
  const names = sampleNames();
  // A sloppy assignment to an unknown name makes a global.
  const takeFresh = () => {
    if ('fresh' in globalThis) names.fresh = globalThis.fresh;
    delete globalThis.fresh;
    return names;
  };
  try {
    const value = new Function('names', `with (names) return (${source})`)(names);
    JSON.stringify([value, takeFresh()]); // A value that holds itself is not data.
    return fillGaps({ value, names });
  } catch (error) {
    assert.ok(!(error instanceof SyntaxError), `the generator made bad syntax: ${source}`);
    takeFresh();
    return { value: FAILED, names: sampleNames() };
  }
}

function byEngine(run, source) {
  const scope = scopeOf(deepFreeze(sampleNames()));
  let value = FAILED;
  try {
    value = run(source, scope);
  } catch (error) {
    assert.match(error.code, /^expression_(failed|limit)$/, source);
  }
  return { value, names: Object.fromEntries(scope) };
}

function compare(run, seed, count, check = () => {}) {
  const next = expressionMaker(seed);
  let succeeded = 0;
  for (let index = 0; index < count; index++) {
    const source = next();
    const expected = byJavaScript(source);
    check(source);
    assert.deepEqual({ source, ...byEngine(run, source) }, { source, ...expected });
    if (expected.value !== FAILED) succeeded++;
  }
  assert.ok(succeeded > count * 0.7, `only ${succeeded} of ${count} had a value`);
}

before(() => prepare('{{;}}'));

test('10,000 generated expressions give the value, changes or failure that JavaScript gives', () =>
  compare(engines['the small evaluator'], 1, 10_000, (source) => assert.ok(isSmall(source), source)));

test('500 do so in QuickJS', () => compare(engines.QuickJS, 2, 500));
