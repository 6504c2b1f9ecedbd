import { BotError } from '../../common/error.ts';
import { isLimit } from '../limits.ts';
import type { Outcome } from './engine.ts';
import { decode, encode } from './wire.ts';

type TaskModule = typeof import('./task.ts');

/** How long a worker may take to load before the page's own thread does the job. */
const START_LIMIT = 10_000;
/** Time for a worker to stop itself and say why, before it is ended from outside. */
const GRACE = 500;

/** Gives nothing if no worker can be had: under Node, or where the page's policy forbids one. */
function runInWorker(task: TaskModule, input: string, signal: AbortSignal): Promise<Outcome | undefined> {
  if (typeof Worker === 'undefined' || !task.TASK_URL) return Promise.resolve(undefined);
  // A worker's script must be of the page's origin, but it may import from a CDN.
  const url = URL.createObjectURL(new Blob([`import ${JSON.stringify(task.TASK_URL)}`], { type: 'text/javascript' }));
  return new Promise((resolve) => {
    let worker: Worker | undefined;
    const giveUp = () => finish();
    let timer = setTimeout(giveUp, START_LIMIT);
    function finish(outcome?: Outcome) {
      clearTimeout(timer);
      signal.removeEventListener('abort', giveUp);
      worker?.terminate();
      URL.revokeObjectURL(url);
      resolve(outcome);
    }
    signal.addEventListener('abort', giveUp);
    try {
      worker = new Worker(url, { type: 'module', name: task.WORKER_NAME });
    } catch {
      return giveUp();
    }
    worker.onerror = (event) => {
      event.preventDefault();
      giveUp();
    };
    worker.onmessage = ({ data }: MessageEvent<Outcome | 'started' | 'unable'>) => {
      if (data !== 'started') return finish(data === 'unable' ? undefined : data);
      const message = `over the limit of ${task.TASK_TIME_LIMIT / 1000} s`;
      clearTimeout(timer);
      timer = setTimeout(() => finish({ name: 'RangeError', message }), task.TASK_TIME_LIMIT + GRACE);
    };
    worker.postMessage(input);
  });
}

/** Runs a code task in QuickJS and gives what its function returns. An abort rejects with the signal's reason. */
export async function runCode(
  code: string,
  functionName: string,
  params: unknown,
  signal: AbortSignal,
): Promise<unknown> {
  signal.throwIfAborted();
  if (!/^[\p{IDS}$_][\p{IDC}$]*$/u.test(functionName))
    throw new BotError('code_failed', `"${functionName}" is not a function's name. Give one such as "main".`);
  const input = JSON.stringify({ code, functionName, params: encode(params, new Map()) });

  let outcome: Outcome;
  try {
    const task = await import('./task.ts');
    signal.throwIfAborted();
    const fromWorker = await runInWorker(task, input, signal);
    signal.throwIfAborted();
    outcome = fromWorker ?? (await task.runTask(input, () => signal.throwIfAborted()));
  } catch (cause) {
    signal.throwIfAborted();
    const advice = "The page's policy must allow 'wasm-unsafe-eval'.";
    throw new BotError('code_failed', `QuickJS did not load (${cause}). ${advice}`, { cause });
  }
  if ('output' in outcome) return decode(JSON.parse(outcome.output), []);
  const fault = `${outcome.name}: ${outcome.message}`;
  throw isLimit(fault)
    ? new BotError('code_limit', `The code was stopped: ${outcome.message}. It may take 5 s and 64 MB.`)
    : new BotError('code_failed', `The code failed with ${fault}`);
}
