import { own } from '../common/data.ts';
import { BotError } from '../common/error.ts';
import type { Case, StateNode } from '../config/definition.ts';
import { limits } from '../config/limits.ts';
import { lineage } from '../config/targets.ts';
import { automataLeftFor, drop, enter, type Destination } from './enter.ts';
import { Halt } from './halt.ts';
import { fillList } from './list.ts';
import { drawState, isSet } from './render.ts';
import { valuesOf } from './scope.ts';
import { positionOf, type Move, type Snapshot } from './snapshot.ts';
import { inputsOf, Step } from './step.ts';
import { choose, refusalOf, targetOf, timersOf } from './transitions.ts';

/** Makes one move on the step's draft, and gives the move that follows from it, if any. */
export async function travel(step: Step): Promise<Move | undefined> {
  const { move, draft, world } = step;
  const before = { ...draft };
  const destination = move.case === undefined ? destinationOf(step) : await takeCase(step, caseOf(step));
  if (!destination) return undefined;

  depart(step, before);
  const announce = ({ path }: StateNode) => {
    if (move.event) step.raise('bot-transition', { from: before.state, to: path, event: move.event });
  };
  let detours = 0;
  for (let next: Destination | undefined = destination; next; next = await arrive(step, next, announce)) {
    if (++detours > limits.transitions) throw tooManyTransitions(next.target);
  }

  const next = step.current.states ? undefined : await runState(step);
  if (!next && !draft.done) rest(step, world.now());
  return next;
}

export const tooManyTransitions = ({ at }: StateNode): BotError =>
  new BotError(
    'too_many_transitions',
    `more than ${limits.transitions} transitions in a row. Does a loop lack a way out?`,
    {
      path: at,
    },
  );

/** Marks the machine as waiting for the visitor, and starts the state's timers. */
export function rest(step: Step, now: number): void {
  Object.assign(step.draft, { resting: true, timers: timersOf(step.scope()), since: now });
}

const republished = () => new BotError('unknown_target', 'the bot has changed, and this step is no longer in it.');

function destinationOf({ move, world }: Step): Destination {
  const target = world.definition.nodes.get(move.target ?? '');
  if (!target) throw republished();
  return { target, inputs: move.inputs ?? {} };
}

function caseOf({ move, world }: Step): Case {
  const taken = world.definition.cases.get(move.case ?? '');
  if (!taken) throw republished();
  return taken;
}

/** Does what the case itself does, and gives where it leads unless it stays. */
async function takeCase(step: Step, taken: Case): Promise<Destination | undefined> {
  const scope = step.caseScope();
  const { draft, move } = step;
  const ownLocals = draft.locals;
  await step.perform(taken, scope);
  if (taken.service) {
    draft.locals = ownLocals;
    return undefined;
  }
  // Running an idle page again would wipe what the visitor has entered.
  const target = taken.stay ? undefined : (targetOf(taken, scope) ?? (scope.node.states ? undefined : scope.node));
  if (target) return { target, inputs: inputsOf(taken, scope) };

  const stateScope = step.scope(scope.node);
  if (!scope.node.states && !draft.waiting) {
    fillList(stateScope, true);
    step.redraw(stateScope, move.messageId);
  }
  if (!draft.resting) rest(step, step.world.now());
  return undefined;
}

/** Notes the place for Back, and ends what belonged to it. */
function depart(step: Step, before: Snapshot): void {
  const { draft, world } = step;
  if (before.resting)
    draft.history = [...before.history, world.secrets.clean(positionOf(before))].slice(-limits.backSteps);
  leavePlace(step);
}

export function leavePlace(step: Step): void {
  const { draft, world } = step;
  for (const key of ['waiting', 'form', 'retry', 'shown', 'shownId', 'resting', 'done'] as const) delete draft[key];
  draft.timers = [];
  step.later(() => (draft.liveFrom = world.nextId));
}

async function arrive(step: Step, destination: Destination, announce: (node: StateNode) => void) {
  const left = automataLeftFor(step, destination.target);
  if (left.some((node) => node.onExit?.tasks.length)) {
    const detour = lookAhead(step, destination, left);
    if (detour) return detour;
  }
  step.rewind = undefined;
  for (const automata of left) await step.close(automata);
  drop(step, left);
  return enter(step, destination, announce);
}

/** A closing hook's tasks cannot be taken back, so they wait until no form can be cancelled and no guard objects. */
function lookAhead(step: Step, destination: Destination, left: StateNode[]): Destination | undefined {
  const trial = new Step(step.world, step.draft, step.move);
  try {
    drop(trial, left);
    return enter(trial, destination, () => {});
  } catch (thrown) {
    if (thrown instanceof Halt && !('chat' in thrown.need)) throw thrown;
    return undefined;
  }
}

async function runState(step: Step): Promise<Move | undefined> {
  const scope = step.scope();
  const { node } = scope;
  await step.runTasks(node, scope);
  scope.assign(node.outputs);

  const always = node.transitions.get('ALWAYS');
  const onward = choose(always, scope);
  step.hooks?.drawPages(step);
  if (!onward || isSet(node.render, 'keep', scope)) {
    fillList(scope, false);
    step.show(drawState(scope), isSet(node.render, 'replace', scope));
  }
  step.emit(node, scope);

  if (onward) return { event: 'ALWAYS', case: onward.at, message: step.move.message };
  step.say(refusalOf(always, scope));
  return node.properties.is_final && node.parent ? finish(step, node.parent) : undefined;
}

/** An automata has finished: its outputs go out, and it takes `DONE`, finishes its own parent, or ends it all. */
async function finish(step: Step, automata: StateNode): Promise<Move | undefined> {
  const scope = step.scope(automata);
  scope.assign(automata.outputs, step.scope(automata.parent ?? automata));
  const cases = automata.transitions.get('DONE');
  const onward = choose(cases, scope);
  if (onward) return { event: 'DONE', case: onward.at, from: automata.path, message: step.move.message };
  if (cases) return void step.say(refusalOf(cases, scope));
  if (!automata.parent) return void (await end(step));
  await step.close(automata);
  return automata.properties.is_final ? finish(step, automata.parent) : undefined;
}

/** Ends the conversation from wherever it stands. */
export async function end(step: Step): Promise<void> {
  const { draft, world } = step;
  const { root } = world.definition;
  for (const automata of lineage(step.current)) await step.close(automata);
  const { context } = step.scope(root);
  const locals = valuesOf(own(draft.locals, root.path));
  const outputs = root.outputs.map(({ key }) => [
    key,
    key.startsWith('context.') ? context[key.slice(8)] : locals[key],
  ]);
  Object.assign(draft, {
    done: true,
    resting: true,
    timers: [],
    waiting: undefined,
    form: undefined,
    retry: undefined,
  });
  step.raise('bot-done', { context, outputs: Object.fromEntries(outputs) });
}
