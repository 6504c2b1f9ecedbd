// Writes lib/: the source as ES modules with types, for bundlers and Node. `npm run lint` is what checks the types.
import { chmodSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fail, node, ROOT } from './lib/run.js';

rmSync(path.join(ROOT, 'lib'), { recursive: true, force: true });
if (!node(['node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json'])) fail('lib/ was not built.');
chmodSync(path.join(ROOT, 'lib/tools/cli.js'), 0o755);
