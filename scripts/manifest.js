// Writes custom-elements.json from the element's source. With --check, only fails if that file is stale.
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { fail, node, ROOT } from './lib/run.js';

const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
const scratch = 'node_modules/.cache/manifest';
const fresh = path.join(ROOT, scratch, 'custom-elements.json');
const committed = path.join(ROOT, 'custom-elements.json');

const analyzer = 'node_modules/@custom-elements-manifest/analyzer/cem.js';
if (!node([analyzer, 'analyze', '--quiet', '--outdir', scratch])) fail('The manifest could not be made.');

if (!values.check) copyFileSync(fresh, committed);
else if (!existsSync(committed) || !readFileSync(committed).equals(readFileSync(fresh))) {
  fail('custom-elements.json is stale. Run `npm run manifest` and commit the result.');
}
