import variant from '@jitl/quickjs-singlefile-browser-release-sync';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  Scope as Handles,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSSyncVariant,
  type QuickJSWASMModule,
} from 'quickjs-emscripten-core';
import { answer } from './locale.ts';

export type Engine = QuickJSWASMModule;

/** How a script ended. `broken` means that the engine itself was thrown out, and must not be used again. */
export type Outcome = { output: string } | { name: string; message: string; broken?: boolean };

const MEMORY_LIMIT = 64 * 2 ** 20;
const PAGE_SIZE = 2 ** 16;
/** What the build needs before any script runs: its stack and its static data, with a first stretch of heap. */
const INITIAL_MEMORY = 16 * 2 ** 20;
/** Small enough that QuickJS notices deep recursion before the browser's own stack runs out. */
const STACK_LIMIT = 160 * 2 ** 10;

export function loadEngine(): Promise<Engine> {
  // QuickJS cannot add up its allocations in this build, so the size of its memory is what holds the limit.
  const wasmMemory = new WebAssembly.Memory({
    initial: INITIAL_MEMORY / PAGE_SIZE,
    maximum: (INITIAL_MEMORY / 2 + MEMORY_LIMIT) / PAGE_SIZE,
  });
  return newQuickJSWASMModuleFromVariant(newVariant(variant as unknown as QuickJSSyncVariant, { wasmMemory }));
}

function failureOf(context: QuickJSContext, error: QuickJSHandle): Outcome {
  const thrown: unknown = context.dump(error);
  // With no memory left even for an error, QuickJS throws null.
  if (thrown === null || thrown === '') return { name: 'InternalError', message: 'out of memory' };
  if (Object(thrown).message === 'string too long') return { name: 'RangeError', message: 'over the limit of size' };
  const { name = 'Error', message = typeof thrown === 'string' ? thrown : JSON.stringify(thrown) } = Object(thrown);
  return { name: String(name), message: String(message) };
}

/**
 * Runs `program`, the source of a function from text to text or to a promise of text, in a realm of its own.
 * It is also handed a function that asks the host about languages, and one that writes to the console.
 */
export function execute(engine: Engine, program: string, input: string, timeLimit: number): Outcome {
  const deadline = Date.now() + timeLimit;
  let late = false;
  const isLate = () => (late ||= Date.now() > deadline);
  try {
    const outcome = Handles.withScope((handles): Outcome => {
      const runtime = handles.manage(engine.newRuntime());
      runtime.setMaxStackSize(STACK_LIMIT);
      runtime.setInterruptHandler(isLate);
      const context = handles.manage(runtime.newContext());
      const log = handles.manage(context.newFunction('log', (line) => console.log(context.getString(line))));
      // Thousands of slow questions would fit between two interrupts.
      const ask = (question: QuickJSHandle) => context.newString(isLate() ? '' : answer(context.getString(question)));
      const askHost = handles.manage(context.newFunction('askHost', ask));
      const main = handles.manage(context.unwrapResult(context.evalCode(program, 'bot', { type: 'global' })));
      const called = context.callFunction(
        main,
        context.undefined,
        handles.manage(context.newString(input)),
        askHost,
        log,
      );
      if (called.error) return failureOf(context, handles.manage(called.error));

      const returned = handles.manage(called.value);
      if (context.typeof(returned) === 'string') return { output: context.getString(returned) };
      while (runtime.hasPendingJob() && !isLate()) runtime.executePendingJobs(100).dispose();
      const state = context.getPromiseState(returned);
      if (state.type === 'pending') return { name: 'Error', message: 'it waits for a promise that never settles' };
      if (state.type === 'rejected') return failureOf(context, handles.manage(state.error));
      return { output: context.getString(handles.manage(state.value)) };
    });
    return late ? { name: 'RangeError', message: `over the limit of ${timeLimit / 1000} s` } : outcome;
  } catch (error) {
    return { name: 'RangeError', message: `over the limit of memory or depth (${error})`, broken: true };
  }
}
