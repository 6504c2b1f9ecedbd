import { BotError } from '../common/error.ts';
import { didYouMean } from '../common/suggest.ts';
import type { Definition, StateNode } from './definition.ts';

/** A node and the automata round it, innermost first. */
export const lineage = (node: StateNode | undefined): StateNode[] => (node ? [node, ...lineage(node.parent)] : []);

export const isWithin = (node: StateNode, outer: StateNode): boolean => lineage(node).includes(outer);

/** Reads `name`, `.child`, `a.b.c`, `#id` and `#id.child` as written on `owner`. */
export function findTarget({ nodes }: Definition, owner: StateNode, target: string): StateNode | undefined {
  const below = (node: StateNode | undefined, path: string) =>
    node && path ? nodes.get(node.path ? `${node.path}.${path}` : path) : undefined;
  if (target.startsWith('.')) return below(owner, target.slice(1));
  if (target.startsWith('#')) {
    const [id, ...rest] = target.slice(1).split('.');
    const node = [...nodes.values()].find((candidate) => candidate.id === id);
    return rest.length ? below(node, rest.join('.')) : node;
  }
  const fromRoot = target.includes('.') ? nodes.get(target) : undefined;
  return below(owner.parent, target) ?? below(owner, target) ?? fromRoot;
}

/** The spellings by which `owner` could name a state, to suggest one for a target that names none. */
export function targetsFrom({ nodes }: Definition, owner: StateNode): string[] {
  return [...nodes.values()].flatMap((node) =>
    lineage(node).flatMap((outer) => {
      const rest = node.path.slice(outer.path ? outer.path.length + 1 : 0);
      const byId = outer.id ? [rest ? `#${outer.id}.${rest}` : `#${outer.id}`] : [];
      if (rest && outer === owner) return [rest, `.${rest}`, ...byId];
      return rest && outer === owner.parent ? [rest, ...byId] : byId;
    }),
  );
}

export function resolveTarget(definition: Definition, owner: StateNode, target: string, at?: string): StateNode {
  const node = findTarget(definition, owner, target);
  if (node) return node;
  const advice = didYouMean(target, targetsFrom(definition, owner));
  throw new BotError('unknown_target', `no state "${target}".${advice}`, { path: at });
}
