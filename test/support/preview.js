import { spawn } from 'node:child_process';

/** Starts a `serve` command on a free port, until the test ends. `output()` is what it has printed. */
export function startPreview(t, program, args, cwd) {
  const child = spawn(program, [...args, '--port', '0'], { cwd });
  t.after(() => child.kill());
  let output = '';
  return new Promise((resolve, reject) => {
    child.on('close', () => reject(new Error(output)));
    child.stderr.on('data', (data) => (output += data));
    child.stdout.on('data', (data) => {
      const url = /http:\/\/127\.0\.0\.1:\d+\//.exec((output += data))?.[0];
      if (url) resolve({ url, output: () => output });
    });
  });
}
