import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../../scripts/lib/run.js';
import { PAGES, readPage } from '../../support/docs.js';

const CODE = /(?:new BotError\(\s*|toBotError\(\w+, |\.fail\(\s*|code: )'([a-z_]+)'/g;
/** The widget deals with these itself, and raises no `bot-error` for them. */
const INTERNAL = ['file_too_large', 'stopped'];

test('every error code that a page can get is in the docs', () => {
  const manual = PAGES.map(readPage).join('\n');
  const codes = readdirSync(path.join(ROOT, 'src'), { recursive: true })
    .filter((file) => file.endsWith('.ts') && !/^(tools|relay)\b/.test(file))
    .flatMap((file) => [...readFileSync(path.join(ROOT, 'src', file), 'utf8').matchAll(CODE)].map(([, code]) => code));
  assert.ok(codes.includes('no_config'));
  assert.deepEqual(
    codes.filter((code) => !INTERNAL.includes(code) && !manual.includes(`\`${code}\``)),
    [],
  );
});
