// What the page hands over may be stored before an input has taken it, so the passwords in it are noted at once.
import { asData, own, type Data } from '../common/data.ts';
import type { Case, Input, StateNode } from '../config/definition.ts';
import { lineage } from '../config/targets.ts';
import { attempt } from './halt.ts';
import type { Machine } from './machine.ts';
import type { Move } from './snapshot.ts';
import { casesFor, choose, targetOf } from './transitions.ts';
import type { World } from './world.ts';

/** Notes the passwords among the values that are on their way to a state. */
export function noteInputs({ passwords }: World, target: StateNode, values: Data): void {
  for (const input of inputsOnWayTo(target)) passwords.note(input, own(values, input.key));
}

/** Notes the passwords that the current state would make of an event's payload. */
export function noteEvent(machine: Machine, event: string, payload: unknown): void {
  if (payload === undefined || !machine.world.definition.hasPasswords) return;
  const move = { event, payload };
  const cases = casesFor(machine.current, event) ?? [];
  // If a condition fails, the event is kept for Retry, and may then take any case.
  const candidates = attempt(() => [choose(cases, machine.step(move).caseScope())]) ?? cases;
  for (const taken of candidates) if (taken) noteCase(machine, taken, move);
}

/** Notes the passwords among a case's `target_inputs`, as far as those can be worked out without its tasks. */
export function noteCase(machine: Machine, taken: Case, move: Move): void {
  const { definition, passwords } = machine.world;
  const scope = machine.step(move).caseScope();
  for (const output of taken.outputs) attempt(() => scope.assign([output]));
  const inputs = attempt(() => inputsOnWayTo(targetOf(taken, scope) ?? scope.node)) ?? definition.inputs;
  for (const input of inputs) {
    const template = own(taken.inputs, input.key);
    attempt(() => passwords.note(input, scope.evaluate(template, taken.at)));
  }
}

/** Code may take a payload anywhere, so only names can tell. One that an ordinary input has too tells nothing. */
export function noteByName({ definition: { inputs }, passwords }: World, payload: unknown): void {
  const isOrdinary = (key: string) => inputs.some((input) => input.key === key && input.format !== 'password');
  for (const input of inputs) if (!isOrdinary(input.key)) passwords.note(input, own(asData(payload), input.key));
}

/** The automata round a target and the initial states inside it all see what a transition brings. */
function inputsOnWayTo(target: StateNode): Input[] {
  const initial = target.states?.get(target.initial ?? '');
  return initial ? inputsOnWayTo(initial) : lineage(target).flatMap(({ inputs }) => inputs);
}
