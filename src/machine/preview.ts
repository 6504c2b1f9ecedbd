import type { Action } from '../config/definition.ts';
import { hasExpression } from '../expression/index.ts';
import { attempt } from './halt.ts';
import type { Content } from './message.ts';
import { drawPreview, isSet } from './render.ts';
import { Scope } from './scope.ts';
import { choose } from './transitions.ts';

/** Stands for the reply while the message round it is worked out. */
const MARK = '\uffff';

/** A scope whose writes go nowhere. */
export const fork = ({ world, draft, node, extras }: Scope): Scope => new Scope(world, { ...draft }, node, extras);

/**
 * Gives a function that shows the action's text before the action has finished: with the local `name` as far as
 * it has arrived, or with no name, as the finished tasks leave it. The text round the reply is evaluated only once.
 */
export function previewer(action: Action, name: string | undefined, scope: Scope): (text: string) => void {
  let frame: Content | null | undefined;
  return (text) => {
    if (frame === undefined) frame = attempt(() => frameOf(action, name, fork(scope))) ?? null;
    if (!frame) return;
    const at = frame.text.indexOf(MARK);
    if (at < 0) return name ? undefined : scope.world.preview(frame, true);
    const shift = (offset: number) => (offset > at ? offset + text.length - 1 : offset);
    const literal = frame.literal?.map(([start, end]): [number, number] => [shift(start), shift(end)]);
    const whole = frame.text.slice(0, at) + scope.world.secrets.mask(text) + frame.text.slice(at + 1);
    scope.world.preview({ ...frame, text: whole, literal }, true);
  };
}

function frameOf(action: Action, name: string | undefined, scope: Scope): Content | undefined {
  if (!hasExpression(action.render?.fields.text)) return undefined;
  if (name) scope.write(name, { value: MARK });
  const unknown = action.outputs.filter((output) => !attempt(() => (scope.assign([output]), true)));
  // An output that needs a later task would leave its old value in the text.
  for (const { key, at } of unknown) scope.assign([{ key, at, value: MARK + MARK }]);
  const always = action === scope.node ? scope.node.transitions.get('ALWAYS') : undefined;
  if (choose(always, scope) && !isSet(action.render, 'keep', scope)) return undefined;
  const frame = drawPreview(action.render, 'text', scope);
  return frame && frame.text.split(MARK).length <= 2 ? frame : undefined;
}
