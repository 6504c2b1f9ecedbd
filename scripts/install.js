// Installs the dependencies if any is missing, so that `npm start` and `npm test` work on a fresh clone.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fail, npm, ROOT } from './lib/run.js';

const { dependencies, devDependencies } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const isInstalled = (name) => existsSync(path.join(ROOT, 'node_modules', name, 'package.json'));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  if (!npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'])) fail('`npm ci` failed.');
}
