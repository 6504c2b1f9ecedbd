import { asText, isData, mapValues, pathTo, type Data } from '../common/data.ts';
import type { Render, Template } from '../config/definition.ts';
import { toContent } from './content.ts';
import { listButtons } from './list.ts';
import type { Button, Content, Text } from './message.ts';
import type { Scope } from './scope.ts';
import { markTyped } from './typed.ts';

const PLAIN_FIELDS = ['image', 'audio', 'video', 'sender', 'suggested_reply', 'max_row', 'row_sizes'];

/** Evaluates a `render`. `ownRows` are the state's own controls: a list's arrows and Back. */
export function draw(render: Render | undefined, scope: Scope, ownRows?: Button[][]): Content | undefined {
  const { fields = {}, at = '' } = render ?? {};
  const values: Data = { buttons: evaluateButtons(fields.buttons, pathTo(at, 'buttons'), scope) };
  for (const key of PLAIN_FIELDS) values[key] = evaluateShown(fields[key], pathTo(at, key), scope);
  return toContent(values, drawText(fields.text, pathTo(at, 'text'), scope), ownRows);
}

/** The message of the state that `scope` is in. */
export function drawState(scope: Scope): Content | undefined {
  const content = draw(scope.node.render, scope, [...listButtons(scope), backRow(scope)]);
  return content && { ...content, state: scope.node.path };
}

/** The Back button, where the bot asks for one and there is a step to return to. */
export function backRow({ node, draft, world, evaluate }: Scope): Button[] {
  const label = draft.history.length && evaluate(node.backButton, pathTo(node.at, 'back_button'));
  return label ? [{ label: label === true ? world.labels.previous : asText(label), event: 'BACK' }] : [];
}

/** Only the text and the sender: for what is shown before a state has finished. */
export function drawPreview(render: Render | undefined, key: 'text' | 'pending', scope: Scope): Content | undefined {
  if (!render) return undefined;
  const sender = scope.evaluate(render.fields.sender, pathTo(render.at, 'sender'));
  return toContent({ sender }, drawText(render.fields[key], pathTo(render.at, key), scope));
}

export const isSet = (render: Render | undefined, key: 'keep' | 'replace', scope: Scope): boolean =>
  !!render && !!scope.evaluate(render.fields[key], pathTo(render.at, key));

function drawText(template: Template, at: string, scope: Scope): Text {
  const inner = scope.text(template, at);
  const { wrapper } = scope.node;
  if (!wrapper || !inner.text) return inner;
  const typed = inner.literal?.map((range) => inner.text.slice(...range));
  const wrapped = scope.with({ text: { value: inner.text, typed } }).text(wrapper.value, wrapper.at);
  return wrapped.literal || !typed ? wrapped : markTyped(wrapped.text, typed);
}

/** Evaluates something that will stand in the transcript, where no password may. */
export function evaluateShown(template: Template, at: string, scope: Scope): unknown {
  if (isData(template)) return mapValues(template, (item, key) => evaluateShown(item, pathTo(at, key), scope));
  const value = scope.evaluate(template, at);
  return value === template ? value : scope.world.secrets.mask(value);
}

/** `visible` goes first, since the rest of a hidden button may not make sense. */
export const isVisible = (json: Data, at: string, scope: Scope): boolean =>
  !('visible' in json) || !!scope.evaluate(json.visible, pathTo(at, 'visible'));

function evaluateButtons(json: unknown, at: string, scope: Scope): unknown {
  if (Array.isArray(json)) return json.map((item, index) => evaluateButtons(item, pathTo(at, index), scope));
  if (!isData(json)) return evaluateShown(json, at, scope);
  return isVisible(json, at, scope) && evaluateShown({ ...json, visible: true }, at, scope);
}
