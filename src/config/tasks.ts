import { asText, own, type Data } from '../common/data.ts';
import type { Task } from './definition.ts';

export type TaskKind = 'llm' | 'tts' | 'image' | 'http' | 'code' | 'remote';

/** The module types that stand for each kind of work. Any other type is remote. */
export const MODULE_TYPES: Record<TaskKind, string[]> = {
  llm: ['LLMModule', 'LLMFunctionModule'],
  tts: ['TtsModule', 'TtsWidgetModule'],
  image: ['ImageModule'],
  http: ['HttpModule'],
  code: ['CodeModule'],
  remote: [],
};

/** An `AnyWidgetModule` is told apart by the page's list of widgets, then by its fields. */
export function kindOf(type: string, config: Data, widgets?: Record<string, string>, feedsAudio?: boolean): TaskKind {
  const kinds = Object.keys(MODULE_TYPES) as TaskKind[];
  if (type !== 'AnyWidgetModule') return kinds.find((kind) => MODULE_TYPES[kind].includes(type)) ?? 'remote';
  const listed = kinds.find((kind) => kind === own(widgets, asText(config.widget_id)));
  if (listed) return listed;
  if ('code' in config) return 'code';
  if ('user_prompt' in config) return 'llm';
  return feedsAudio && 'content' in config ? 'tts' : 'remote';
}

/** The local that takes a task's result. A function call has none unless it names one: its arguments are the locals. */
export const outputNameOf = (task: Task, kind: TaskKind): string | undefined =>
  task.outputName ?? (kind !== 'llm' ? 'result' : 'function_name' in task.config ? undefined : 'reply');
