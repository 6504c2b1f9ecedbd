import { asText, mapValues, own, pathTo, type Data } from '../common/data.ts';
import { BotError } from '../common/error.ts';
import type { Field } from '../config/field.ts';
import { findTarget, resolveTarget } from '../config/targets.ts';
import { attempt } from './halt.ts';
import { chatField } from './inputs.ts';
import type { Machine } from './machine.ts';
import type { Move } from './snapshot.ts';
import { casesFor, choose, refusalOf } from './transitions.ts';

// What the visitor or the page can ask of the machine, each turned into moves.

export type EventMove = Move & { event: string };

/** Gives false if the event has cases, but none that moves the machine or says why not. */
export async function raise(machine: Machine, move: EventMove): Promise<boolean> {
  const { event } = move;
  const scope = machine.step(move).caseScope();
  const { node } = scope;
  const cases = casesFor(node, event);
  const taken = choose(cases, scope);
  const refusal = !taken && refusalOf(cases, scope);
  if (taken) await machine.run({ ...move, case: taken.at });
  else if (refusal) machine.world.say(refusal);
  else if (cases) return false;
  else if (event === 'BACK') (await import('./additions/index.ts')).back(machine);
  // Most fields of a page have no listener, and need none.
  else if (!event.endsWith('.change')) {
    const details = { path: pathTo(node.at, 'transitions'), cause: { name: event, state: node.path } };
    throw new BotError('unhandled_event', `nothing handles the event "${event}".`, details);
  }
  return true;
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

/** Gives false if the state has no use for the message. */
export async function chat(machine: Machine, message: string): Promise<boolean> {
  const { waiting } = machine.snapshot;
  if (!waiting?.chat) return listens(machine) && raise(machine, chatMove(message));
  await machine.run({ ...waiting.move, message });
  return true;
}

/** The chat input that the next message is likely to fill: one that waits, or the first where `CHAT` leads. */
export function nextChatField(machine: Machine): Field | undefined {
  const { snapshot, current, world } = machine;
  if (snapshot.waiting?.chat || !listens(machine)) return snapshot.waiting?.chat?.field;
  for (const { owner, target } of casesFor(current, 'CHAT') ?? []) {
    const node = target === undefined ? current : findTarget(world.definition, owner, asText(target));
    const input = node?.inputs.find(({ source }) => source === 'chat');
    if (input) return attempt(() => chatField(input, machine.step().scope(node)));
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
