import { asText, pathTo } from '../common/data.ts';
import { BotError } from '../common/error.ts';
import type { Case, StateNode } from '../config/definition.ts';
import { readDelay } from '../config/scalars.ts';
import { isWithin, lineage, resolveTarget } from '../config/targets.ts';
import type { Text } from './message.ts';
import type { Scope } from './scope.ts';
import type { Position } from './snapshot.ts';

/** The cases for an event: the state's own, else those of the nearest automata that has some. */
export function casesFor(node: StateNode, event: string): Case[] | undefined {
  const names = [event];
  for (const owner of lineage(node)) {
    if (owner.layout) names.unshift(`${owner.name}:${event}`);
    const cases = names.map((name) => owner.transitions.get(name)).find(Boolean);
    if (cases) return cases;
  }
  return undefined;
}

export function isSatisfied({ condition, at }: Case, scope: Scope): boolean {
  if (condition === undefined) return true;
  const result = scope.evaluate(condition, pathTo(at, 'condition'));
  // Authors write `"condition": "false"` to switch a case off.
  return condition !== 'false' && !!result;
}

export const choose = (cases: Case[] | undefined, scope: Scope): Case | undefined =>
  cases?.find((item) => isSatisfied(item, scope));

/** What to say when none of the cases is satisfied. */
export function refusalOf(cases: Case[] | undefined, scope: Scope): Text | undefined {
  const refusing = cases?.find((item) => item.errorMessage);
  return refusing && scope.text(refusing.errorMessage, pathTo(refusing.at, 'error_message'));
}

export function targetOf({ owner, target, targetAt }: Case, scope: Scope): StateNode | undefined {
  if (target === undefined) return undefined;
  return resolveTarget(scope.world.definition, owner, asText(scope.evaluate(target, targetAt)), targetAt);
}

/** Whether a guard turns away somebody bound for `destination`. Its own target is always open. */
export function turnsAway(guard: Case, destination: StateNode, scope: Scope): boolean {
  if (isSatisfied(guard, scope)) return false;
  const target = targetOf(guard, scope);
  return !(target && target !== guard.owner && isWithin(target, guard.owner) && isWithin(destination, target));
}

export function timersOf(scope: Scope): Position['timers'] {
  const timers = (casesFor(scope.node, 'AFTER') ?? []).map(({ at, delay: template }) => {
    const path = pathTo(at, 'delay');
    const text = asText(scope.evaluate(template, path));
    const delay = readDelay(text.trim());
    if (delay !== undefined) return { case: at, delay };
    throw new BotError('bad_field', `"${text}" is no delay. Give seconds, or a duration such as PT5M.`, { path });
  });
  return timers.sort((a, b) => a.delay - b.delay);
}
