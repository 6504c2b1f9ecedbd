import { spawnSync } from 'node:child_process';
import path from 'node:path';

export const ROOT = path.join(import.meta.dirname, '../..');

/** Runs a program at the project's root, on this terminal, and says whether it succeeded. */
export const run = (program, args, options) =>
  spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;

export const node = (args, options) => run(process.execPath, args, options);

/** On Windows npm is a batch file, which only a shell can start. */
export const npm = (args, options) => run('npm', args, { shell: process.platform === 'win32', ...options });

export function fail(message) {
  console.error(message);
  process.exit(1);
}
