import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../../scripts/lib/run.js';
import { schemaFiles } from '../../../scripts/lib/schema.js';
import { defineBot } from '../../../src/core.ts';
import { botOf } from '../../support/chat.js';
import { schemaErrors } from '../../support/schema.js';

const read = (name) => readFileSync(path.join(ROOT, name), 'utf8');

test('the generated files are up to date', () => {
  for (const [name, text] of Object.entries(schemaFiles())) {
    assert.ok(read(name) === text, `${name} is stale. Run: npm run schema`);
  }
});

test('every field has a description for the editor to show', () => {
  const { definitions, properties } = JSON.parse(read('schema.json'));
  for (const [type, shape] of Object.entries({ ...definitions, BotConfig: { properties } })) {
    for (const [name, field] of Object.entries(shape.properties ?? {})) assert.ok(field.description, `${type}.${name}`);
  }
});

test('the demos, and a bot that uses everything, are valid', () => {
  const demos = readdirSync(path.join(ROOT, 'demo/bots')).filter((name) => /^[^.]+\.json$/.test(name));
  for (const file of ['test/fixtures/everything.json', ...demos.map((name) => `demo/bots/${name}`)]) {
    assert.deepEqual(schemaErrors(JSON.parse(read(file))), [], file);
  }
});

test('fields of the wrong type are not valid', () => {
  for (const state of [5, { render: { text: 5 } }, { tasks: [{ name: 'x' }] }, { properties: { is_final: 'yes' } }]) {
    assert.notDeepEqual(schemaErrors(botOf({ state })), [], JSON.stringify(state));
  }
  assert.notDeepEqual(schemaErrors({ initial: 'a' }), []);
});

test('defineBot gives back the same object', () => {
  const bot = botOf({ a: {} });
  assert.equal(defineBot(bot), bot);
});
