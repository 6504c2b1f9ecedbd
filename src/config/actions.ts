import { asData, asList, asText, isData, isText, pathTo, type Data } from '../common/data.ts';
import type { Action, Case, Handler, StateNode, Task } from './definition.ts';
import { readEntries, toAssignment, toShape } from './variables.ts';

export function toAction(json: Data, at: string, renderDefaults: Data): Action {
  const fields = isText(json.render) ? { text: json.render } : json.render;
  return {
    at,
    tasks: toTasks(json.tasks, pathTo(at, 'tasks')),
    outputs: readEntries(json.outputs, pathTo(at, 'outputs'), toAssignment),
    render: isData(fields) ? { at: pathTo(at, 'render'), fields: { ...renderDefaults, ...fields } } : undefined,
    emit: json.emit,
  };
}

export function toCase(json: unknown, at: string, owner: StateNode, renderDefaults: Data = {}): Case {
  const fields = isData(json) ? json : { target: json };
  return {
    ...toAction(fields, at, renderDefaults),
    owner,
    target: fields.target ?? undefined,
    targetAt: isData(json) ? pathTo(at, 'target') : at,
    condition: fields.condition,
    inputs: asData(fields.target_inputs),
    errorMessage: fields.error_message,
    stay: fields.stay === true,
    delay: fields.delay,
  };
}

export const toTransitions = (json: unknown, at: string, owner: StateNode): Map<string, Case[]> =>
  new Map(
    readEntries(json, at, (cases, event, eventAt) => [
      event,
      asList(cases).map((item, index) => toCase(item, Array.isArray(cases) ? pathTo(eventAt, index) : eventAt, owner)),
    ]),
  );

export const toHandlers = (json: unknown, at: string, owner: StateNode, renderDefaults: Data): Handler[] =>
  asList(json).map((item, index) => {
    const match = asData(item);
    return { ...toCase(match, pathTo(at, index), owner, renderDefaults), match, service: match.target == null };
  });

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
