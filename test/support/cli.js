import { execFile } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/run.js';

/** Node's arguments for running the command line from source. */
export const CLI = ['--import', import.meta.resolve('tsx'), path.join(ROOT, 'src/tools/cli.ts')];

/** Runs `bot-automaton` to its end, and gives its exit code and output. */
export const runCli = (args, options) =>
  new Promise((resolve) => {
    execFile(process.execPath, [...CLI, ...args], { timeout: 60_000, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
