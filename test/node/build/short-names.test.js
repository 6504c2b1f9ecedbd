import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { transformSync } from 'esbuild';
import { shortenNames } from '../../../scripts/build/names/index.js';

const file = path.join(import.meta.dirname, 'fixtures/names.ts');
const { names, sources } = shortenNames([file]);

test('internal names are shortened, and none that others could see or supply', () => {
  assert.deepEqual(new Set(names.keys()), new Set([...readFileSync(file, 'utf8').match(/\binner\w+/g), 'size']));
});

test('the sample does the same with short names', async () => {
  const { code } = transformSync(sources.get(file), { loader: 'ts' });
  const [short, source] = await Promise.all([import(`data:text/javascript,${encodeURIComponent(code)}`), import(file)]);
  assert.doesNotMatch(code, /\.inner/);
  assert.deepEqual(await short.run({ given: 1 }), await source.run({ given: 1 }));
});
