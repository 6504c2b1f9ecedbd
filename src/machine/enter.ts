import { own } from '../common/data.ts';
import { toBotError } from '../common/error.ts';
import type { StateNode } from '../config/definition.ts';
import { isWithin, lineage } from '../config/targets.ts';
import { Halt } from './halt.ts';
import { fillInputs } from './inputs.ts';
import type { Scope } from './scope.ts';
import type { Bag } from './snapshot.ts';
import { inputsOf, type Step } from './step.ts';
import { refusalOf, targetOf, turnsAway } from './transitions.ts';

/** Where a move is bound, and what it brings. */
export interface Destination {
  target: StateNode;
  inputs: Bag;
}

/** The automata that the way to `target` leads out of, innermost first. A target that is open is entered afresh. */
export function automataLeftFor(step: Step, target: StateNode): StateNode[] {
  const isKept = (node: StateNode) => node !== target && isWithin(target, node);
  return lineage(step.current).filter((node) => own(step.draft.contexts, node.path) && !isKept(node));
}

export function drop({ draft }: Step, automata: StateNode[]): void {
  const isKept = (path: string) => !automata.some((node) => node.path === path);
  const without = <T>(record: Record<string, T>) =>
    Object.fromEntries(Object.entries(record).filter(([path]) => isKept(path)));
  draft.contexts = without(draft.contexts);
  draft.panels = without(draft.panels);
  draft.closed = draft.closed?.filter(isKept);
}

/**
 * Enters the automata down to the target, and on through their initial states, filling inputs on the way.
 * It ends on the node that is to run or to idle, unless a guard names another destination.
 */
export function enter(
  step: Step,
  destination: Destination,
  announce: (node: StateNode) => void,
): Destination | undefined {
  const { target, inputs } = destination;
  const way = lineage(target).filter((node) => !own(step.draft.contexts, node.path));
  for (let node = way.pop(); node; node = way.pop() ?? initialOf(node)) {
    const reached = node;
    const goal = isWithin(node, target) ? node : target;
    step.draft.state = node.path;
    const undo = step.mark();
    step.rewind = () => {
      undo();
      announce(reached);
      const { answers, results, message, buttonId, error } = step.move;
      return { target: goal.path, inputs, answers, results, message, buttonId, error };
    };
    const detour = enterNode(step, node, goal, destination);
    if (!detour) continue;
    undo();
    return detour;
  }
  announce(step.current);
  return undefined;
}

const initialOf = ({ states, initial = '', properties }: StateNode) =>
  properties.use_idle_state ? undefined : states?.get(initial);

function enterNode(
  step: Step,
  node: StateNode,
  goal: StateNode,
  { target, inputs }: Destination,
): Destination | undefined {
  if (node.fault) throw node.fault;
  const { draft, move, world } = step;
  const scope = step.scope(node);
  // An automata's guard may read its context, which may read its inputs. A state's guard comes before its form.
  const early = node.states ? undefined : guard(node, goal, scope);
  if (early) return early;

  const brought = {
    ...(move.error && !node.states && { error: { value: move.error } }),
    ...(node === target && inputs),
  };
  draft.locals = { ...draft.locals, [node.path]: brought };
  fillInputs(scope, inputs, move, step.hooks?.onSubmit);
  if (!node.states) return undefined;

  scope.openContext(node.parent ? undefined : (error) => step.later(() => world.report(toBotError(error, 'failed'))));
  const heading = goal === node ? (initialOf(node) ?? node) : goal;
  return guard(node, heading, scope);
}

/** Where a node's guard sends somebody bound for `goal`, if it turns them away. */
export function guard({ guard: check }: StateNode, goal: StateNode, scope: Scope): Destination | undefined {
  if (!check || !turnsAway(check, goal, scope)) return undefined;
  const target = targetOf(check, scope);
  if (!target) throw new Halt({ refusal: refusalOf([check], scope) });
  return { target, inputs: inputsOf(check, scope) };
}
