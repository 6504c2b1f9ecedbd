import type { Outcome } from './engine.ts';

type TaskModule = typeof import('./task.ts');

interface Policy {
  createScriptURL(url: string): string;
}

/** How long a worker may take to load before the page's own thread does the job. */
const START_LIMIT = 15_000;
/** Time for a worker to stop itself and say why, before it is ended from outside. */
const GRACE = 500;

/**
 * A worker's script must be of the page's origin, so this one is a blob that imports task.ts from wherever it is.
 * That is a plain module, or in the built widget a chunk in the shape that scripts/build/loader.js describes.
 */
const bootstrap = (taskUrl: string) => `
  const base = ${JSON.stringify(taskUrl)}, loaded = {};
  const load = (id) => loaded[id] ??= open(new URL(id + '.js', base));
  async function open(url) {
    const exports = {}, given = { require: load, exports, module: {} };
    const define = async (ids, factory) => factory(...await Promise.all(ids.map((id) => given[id] ?? load(id))));
    await (await import(url)).default?.(define);
    return exports;
  }
  const report = () => postMessage(self.onmessage ? 'ready' : 'unable');
  open(base).then(report, report);
`;

let policy: Policy | undefined;

function startWorker(url: string, name: string): Worker {
  const { trustedTypes } = globalThis as { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } };
  policy ??= trustedTypes?.createPolicy('bot-automaton', { createScriptURL: (ours) => ours });
  return new Worker(policy?.createScriptURL(url) ?? url, { type: 'module', name });
}

/** Gives nothing if aborted, or if no worker can be had: under Node, or where the page's policy forbids one. */
export async function runInWorker(task: TaskModule, input: string, signal: AbortSignal): Promise<Outcome | undefined> {
  if (typeof Worker === 'undefined' || !task.TASK_URL) return undefined;
  const url = URL.createObjectURL(new Blob([bootstrap(task.TASK_URL)], { type: 'text/javascript' }));
  const finished = new AbortController();
  let worker: Worker | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const started = (worker = startWorker(url, task.WORKER_NAME));
      timer = setTimeout(reject, START_LIMIT);
      signal.addEventListener('abort', reject, { signal: finished.signal });
      started.onerror = (event) => {
        event.preventDefault();
        reject(event);
      };
      started.onmessage = ({ data }: MessageEvent<'ready' | 'started' | 'unable' | Outcome>) => {
        if (data === 'ready') return started.postMessage(input);
        if (data !== 'started') return resolve(data === 'unable' ? undefined : data);
        const message = `over the limit of ${task.TASK_TIME_LIMIT / 1000} s`;
        clearTimeout(timer);
        timer = setTimeout(() => resolve({ name: 'RangeError', message }), task.TASK_TIME_LIMIT + GRACE);
      };
    });
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
    finished.abort();
    worker?.terminate();
    URL.revokeObjectURL(url);
  }
}
