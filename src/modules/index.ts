import type { TaskKind } from '../config/tasks.ts';
import type { ModuleCall } from './call.ts';

// Each kind is a file of its own, so that a bot downloads only what its tasks use.
const MODULES: Record<TaskKind, () => Promise<{ run(call: ModuleCall): unknown }>> = {
  llm: () => import('./llm/llm.ts'),
  tts: () => import('./speech/speech.ts'),
  image: () => import('./image.ts'),
  http: () => import('./http/http.ts'),
  code: () => import('./code.ts'),
  remote: () => import('./remote.ts'),
};

/** Runs a built-in module. A language model's reply comes as an async iterable of text, which throws if it breaks off. */
export async function runModule(call: ModuleCall): Promise<unknown> {
  const module = await MODULES[call.kind]();
  call.signal.throwIfAborted();
  return module.run(call);
}
