import { BotError } from '../../common/error.ts';
import { isLimit } from '../limits.ts';
import type { Outcome } from './engine.ts';
import { decode, encode } from './wire.ts';
import { runInWorker } from './worker.ts';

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
    const advice = "The page's policy must allow 'wasm-unsafe-eval', and its files must be reachable.";
    throw new BotError('code_failed', `QuickJS did not load (${cause}). ${advice}`, { cause });
  }
  if ('output' in outcome) return decode(JSON.parse(outcome.output), []);
  const fault = `${outcome.name}: ${outcome.message}`;
  throw isLimit(fault)
    ? new BotError('code_limit', `The code was stopped: ${outcome.message}. It may take 5 s and 64 MB.`)
    : new BotError('code_failed', `The code failed with ${fault}`);
}
