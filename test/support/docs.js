import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/run.js';

export const PAGES = ['README.md', ...readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md'),
);

export const readPage = (page) => readFileSync(path.join(ROOT, page), 'utf8');

/** The code blocks of a page in one language. */
export const blocksIn = (page, language) =>
  [...readPage(page).matchAll(RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, 'gm'))].map(([, code]) => code);
