import { asText, mapValues, own, pathTo, type Data } from '../common/data.ts';
import { BotError } from '../common/error.ts';
import { didYouMean } from '../common/suggest.ts';
import type { Field } from '../config/field.ts';
import { findTarget, lineage, resolveTarget } from '../config/targets.ts';
import { guard } from './enter.ts';
import { attempt, Halt } from './halt.ts';
import { chatField } from './inputs.ts';
import { turnList } from './list.ts';
import type { Machine } from './machine.ts';
import type { Move } from './snapshot.ts';
import { casesFor, choose, isSatisfied, refusalOf } from './transitions.ts';
import { leavePlace } from './travel.ts';

// What a visitor, the page or the clock can ask of the machine, each turned into moves.

export type EventMove = Move & { event: string };

/** Whether the event would move the machine, or at least get an answer. */
export function answers(machine: Machine, move: EventMove): boolean {
  const scope = machine.step(move).caseScope();
  const cases = casesFor(scope.node, move.event);
  return cases ? !!(choose(cases, scope) ?? refusalOf(cases, scope)) : move.event === 'BACK';
}

export async function raise(machine: Machine, move: EventMove): Promise<void> {
  const { event } = move;
  const scope = machine.step(move).caseScope();
  const cases = casesFor(scope.node, event);
  if (!cases) {
    if (event === 'BACK') return back(machine);
    const known = lineage(scope.node).flatMap((node) => [...node.transitions.keys()]);
    const problem = `nothing handles the event "${event}".${didYouMean(event, known)}`;
    throw new BotError('unhandled_event', problem, { path: pathTo(scope.node.at, 'transitions') });
  }
  const taken = choose(cases, scope);
  if (taken) return machine.run({ ...move, case: taken.at });
  const refusal = refusalOf(cases, scope);
  if (refusal) machine.world.say(refusal);
}

export const chatMove = (text: string): EventMove => ({
  event: 'CHAT',
  payload: { text },
  typed: [text],
  message: text,
});

/** Whether the current state listens to the chat at all. */
export function listens({ snapshot, current }: Machine): boolean {
  if (snapshot.done) return false;
  return !!snapshot.waiting?.chat || (current.properties.is_chat_allowed !== false && !!casesFor(current, 'CHAT'));
}

export const takesChat = (machine: Machine, text: string): boolean =>
  listens(machine) && (!!machine.snapshot.waiting?.chat || answers(machine, chatMove(text)));

export function chat(machine: Machine, message: string): Promise<void> {
  const { waiting } = machine.snapshot;
  return waiting?.chat ? machine.run({ ...waiting.move, message }) : raise(machine, chatMove(message));
}

/** The chat input that the next message is likely to fill: one that waits, or the first where `CHAT` leads. */
export function nextChatField(machine: Machine): Field | undefined {
  const { snapshot, current, world } = machine;
  if (snapshot.waiting?.chat || !listens(machine)) return snapshot.waiting?.chat?.field;
  for (const { owner, target } of casesFor(current, 'CHAT') ?? []) {
    const node = target === undefined ? current : findTarget(world.definition, owner, asText(target));
    const input = node?.inputs.find(({ source }) => source === 'chat');
    if (input) return attempt(() => chatField(input, machine.step().scope(node))) ?? undefined;
  }
  return undefined;
}

export function goto(machine: Machine, path: string, inputs: Data = {}): Promise<void> {
  const { definition } = machine.world;
  const target =
    definition.nodes.get(path) ??
    findTarget(definition, machine.current, path) ??
    resolveTarget(definition, definition.root, path);
  const { scope } = machine;
  return machine.run({ event: 'GOTO', target: target.path, inputs: mapValues(inputs, (value) => scope.slot(value)) });
}

export async function submit(machine: Machine, values: Data): Promise<void> {
  const { form } = machine.snapshot;
  if (!form) return;
  const answers = Object.entries(form.paths).map(([key, at]) => [at, own(values, key)]);
  await machine.run({ ...form.move, answers: { ...form.move.answers, ...Object.fromEntries(answers) } });
}

/** A form that `ALWAYS` led to is the only way on, so it stays to be opened again. */
export function cancel(machine: Machine): void {
  const { form, resting, waiting } = machine.snapshot;
  machine.update({ form: resting || waiting ? undefined : form && { ...form, errors: undefined } });
}

export function back(machine: Machine): void {
  const step = machine.step();
  const { draft, world, current } = step;
  const position = draft.history.at(-1);
  if (!position) return;
  const { state: from, shownId, panels } = draft;
  leavePlace(step);
  Object.assign(draft, position, { history: draft.history.slice(0, -1), resting: true, since: world.now() });
  draft.panels = Object.fromEntries(Object.entries(panels).filter(([path]) => own(draft.contexts, path)));
  step.raise('bot-transition', { from, to: draft.state, event: 'BACK' });
  machine.pages?.draw(step);
  step.show(position.shown, current.render?.fields.replace ? (shownId ?? false) : false);
  machine.commit(step);
}

export function turnTo(machine: Machine, index: number, { from, messageId }: Move): void {
  const step = machine.step();
  const scope = step.scope(from === undefined ? undefined : step.nodeAt(from));
  turnList(scope, index);
  step.redraw(scope, messageId);
  machine.commit(step);
}

/** Checks the guards round the current state, outermost first. Gives false if one has turned the visitor away. */
export async function passGuards(machine: Machine): Promise<boolean> {
  const step = machine.step();
  try {
    for (const node of lineage(step.current).reverse()) {
      const detour = guard(node, step.current, step.scope(node));
      if (!detour) continue;
      await machine.run({ event: 'GUARD', target: detour.target.path, inputs: detour.inputs });
      return false;
    }
    return true;
  } catch (thrown) {
    if (!(thrown instanceof Halt && 'refusal' in thrown.need)) throw thrown;
    if (thrown.need.refusal) machine.world.say(thrown.need.refusal);
    return false;
  }
}

/** When the next timer is due. Timers wait while a form does. */
export function nextTimer({ snapshot: { timers, since, form } }: Machine): number {
  return since + ((form ? undefined : timers[0]?.delay) ?? Infinity);
}

/** Fires the soonest timer if it is due. */
export async function tick(machine: Machine): Promise<void> {
  const [timer, ...timers] = machine.snapshot.timers;
  if (!timer || nextTimer(machine) > machine.world.now()) return;
  machine.update({ timers });
  const due = machine.world.definition.cases.get(timer.case);
  if (due && isSatisfied(due, machine.step().caseScope())) await machine.run({ event: 'AFTER', case: due.at });
}
