import { asData, asText, isData, own, pathTo, type Data } from '../common/data.ts';
import type { Action, Task } from './definition.ts';
import { toShape } from './variables.ts';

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

const read = new WeakMap<Action, Task[]>();

export function tasksOf(action: Action): Task[] {
  if (!read.has(action)) read.set(action, toTasks(action.writtenTasks, pathTo(action.at, 'tasks')));
  return read.get(action)!;
}

/** Tasks come as a list, as nested lists, or as the old `name → task` object. */
function toTasks(json: unknown, at: string): Task[] {
  if (Array.isArray(json)) return json.flatMap((item, index) => toTasks(item, pathTo(at, index)));
  if (!isData(json)) return [];
  if (isTask(json)) return [toTask(json, at)];
  return Object.entries(json).flatMap(([name, item]) => toTasks(item, pathTo(at, name)));
}

export const isTask = (json: Data): boolean =>
  'module_type' in json || 'module_config' in json || Object.values(json).some((value) => typeof value !== 'object');

function toTask(json: Data, at: string): Task {
  const {
    output_name: name = json.output_name,
    output_type: type = json.output_type,
    ...config
  } = asData(json.module_config);
  const outputName = asText(isData(name) ? name.name : name) || undefined;
  const typeAt = pathTo(json.output_type ? at : pathTo(at, 'module_config'), 'output_type');
  if (typeof config.widget_id === 'number') config.widget_id = String(config.widget_id);
  return {
    at,
    type: asText(json.module_type),
    config,
    outputName,
    outputType: type ? toShape(type, outputName ?? 'result', typeAt) : undefined,
    cache: asData(json.properties).cache as boolean | undefined,
  };
}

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
