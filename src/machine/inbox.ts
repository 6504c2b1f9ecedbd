import { mapValues, own, pathTo, type Data } from '../common/data.ts';
import { BotError } from '../common/error.ts';
import type { FileKind } from '../common/file-kinds.ts';
import type { StateNode } from '../config/definition.ts';
import { findTarget, resolveTarget } from '../config/targets.ts';
import { fileKindOf } from '../config/value-types.ts';
import { hasLooseValue, loadAnswers } from './answers.ts';
import { back } from './back.ts';
import { redaction } from './features.ts';
import { forecast, type Forecast } from './forecast.ts';
import type { Machine } from './machine.ts';
import type { ChatWait, Move } from './snapshot.ts';
import { casesFor, choose, refusalOf } from './transitions.ts';

// What the visitor or the page can ask of the machine, each turned into moves.

export type EventMove = Move & { event: string };

/** Gives false if the event has cases, but none that moves the machine or says why not. */
export async function raise(machine: Machine, move: EventMove): Promise<boolean> {
  const scope = machine.step(move).caseScope();
  const cases = casesFor(scope.node, move.event);
  if (!cases) {
    takeByDefault(machine, scope.node, move.event);
    return true;
  }
  const taken = choose(cases, scope);
  if (taken) {
    await machine.run({ ...move, case: taken.at });
    return true;
  }
  const refusal = refusalOf(cases, scope);
  if (refusal) machine.world.say(refusal);
  return !!refusal;
}

/** What becomes of an event for which the bot has no case. */
function takeByDefault(machine: Machine, node: StateNode, event: string): void {
  if (event === 'BACK') return back(machine);
  // Most fields of a page have no listener, and need none.
  if (event.endsWith('.change')) return;
  const details = { path: pathTo(node.at, 'transitions'), cause: { name: event, state: node.path } };
  throw new BotError('unhandled_event', `nothing handles the event "${event}".`, details);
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
  if (snapshot.waiting?.chat) return true;
  return current.properties.is_chat_allowed !== false && !!casesFor(current, 'CHAT');
}

/** Gives false if the state has no use for the message. An input gets `message`, which may be a picked value. */
export async function chat(machine: Machine, text: string, message: unknown = text): Promise<boolean> {
  const { waiting } = machine.snapshot;
  if (!waiting?.chat) return listens(machine) && raise(machine, { ...chatMove(text), message });
  if (waiting.setAside) machine.update({ waiting: undefined, ...waiting.setAside });
  await machine.run(withAnswer(waiting.move, waiting.chat, message));
  return true;
}

/** The move that waits, with the message that it waited for. */
export const withAnswer = (move: Move, { at, question }: ChatWait, message: unknown): Move =>
  question ? { ...move, answers: { ...move.answers, [at]: message } } : { ...move, message };

/** Where the current state would send a chat message: this one, or with no `text`, whichever comes next. */
export function forecastChat(machine: Machine, text = ''): Forecast {
  const { waiting } = machine.snapshot;
  if (waiting?.chat) return { field: waiting.chat.field, isCertain: true };
  return forecast(machine, listens(machine) ? casesFor(machine.current, 'CHAT') : [], chatMove(text));
}

/** The kind of file that the next chat input asks for, if it asks for one. */
export function wantedFile(machine: Machine): FileKind | undefined {
  return fileKindOf(forecastChat(machine).field?.type);
}

export function goto(machine: Machine, path: string, inputs: Data = {}): Promise<void> {
  const { definition } = machine.world;
  const target =
    definition.nodes.get(path) ??
    findTarget(definition, machine.current, path) ??
    resolveTarget(definition, definition.root, path);
  redaction.loaded?.noteInputs(machine.world, target, inputs);
  const { scope } = machine;
  return machine.run({ event: 'GOTO', target: target.path, inputs: mapValues(inputs, (value) => scope.slot(value)) });
}

export async function submit(machine: Machine, values: Data): Promise<void> {
  const { form } = machine.snapshot;
  if (!form) return;
  if (hasLooseValue(form.fields, values, machine.world)) await loadAnswers();
  const answers = Object.entries(form.paths).map(([key, at]) => [at, own(values, key)]);
  await machine.run({ ...form.move, answers: { ...form.move.answers, ...Object.fromEntries(answers) } });
}

/** A form that `ALWAYS` led to is the only way on, so it stays to be opened again. */
export function cancel(machine: Machine): void {
  const { form, resting, waiting } = machine.snapshot;
  const isOnlyWayOn = form && !resting && !waiting;
  machine.update({ form: isOnlyWayOn ? { ...form, errors: undefined } : undefined });
}
