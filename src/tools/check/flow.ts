// States that cannot be reached, cannot be left, or go round for ever.
import { asList } from '../../common/data.ts';
import type { Definition, StateNode } from '../../config/definition.ts';
import { lineage } from '../../config/targets.ts';
import { casesFor } from '../../machine/transitions.ts';
import { landingOf, returns, type Link } from '../links.ts';
import { error, warning, type Finding } from './problem.ts';
import { hidesRender, isUnconditional } from './survey.ts';
import { lazily } from './words.ts';

type Links = Map<StateNode, Link[]>;

export function* flowFindings(definition: Definition, links: Links): Generator<Finding> {
  const reached = reachable(definition, links);
  const leadsOn = lazily((node: StateNode) => !!node.layout || node.handlers.length > 0);
  for (const node of definition.nodes.values()) {
    const { at, name, parent, render, states } = node;
    if (!reached.has(node) && reached.has(parent!)) {
      yield warning('unreachable_state', at, `Nothing leads to "${name}".`, {
        fix: 'Add a transition to it, or remove it.',
      });
    } else if (
      reached.has(node) &&
      !states &&
      !node.fault &&
      !lineage(node).some(leadsOn) &&
      isDeadEnd(node, definition)
    ) {
      const fix =
        'Add a button or a CHAT transition. If the conversation is over, set "properties": {"is_final": true}.';
      yield warning('dead_end', at, `In "${name}" the visitor has nothing to press or type.`, { fix });
    }
    if (
      render &&
      !states &&
      hidesRender(node) &&
      ['text', 'image', 'audio', 'video', 'buttons'].some((key) => asList(render.fields[key]).some(Boolean))
    ) {
      const fix = 'Add "keep": true to show it, or remove it.';
      yield warning('hidden_render', render.at, 'This message is never shown, because ALWAYS moves on first.', {
        fix,
        inKey: true,
      });
    }
  }
  yield* endlessLoops(links);
}

function reachable({ root, nodes }: Definition, links: Links): Set<StateNode> {
  const reached = new Set<StateNode>();
  const enter = (target: StateNode) => lineage(landingOf(target)).forEach((node) => reached.add(node));
  enter(root);
  // A set's iterator also visits what is added on the way.
  for (const node of reached) {
    for (const { targets, isOpen } of links.get(node)!) {
      if (isOpen) return new Set(nodes.values());
      targets.forEach(enter);
    }
  }
  return reached;
}

/** The automata that takes `DONE` when this state has run, or the root if that ends the conversation. */
function finishes({ parent, properties }: StateNode): StateNode | undefined {
  if (!parent || !properties.is_final) return undefined;
  return parent.transitions.has('DONE') || !parent.parent ? parent : finishes(parent);
}

function isDeadEnd(node: StateNode, { keepsButtons }: Definition): boolean {
  const { transitions, render, backButton, properties } = node;
  const listens = properties.is_chat_allowed !== false && casesFor(node, 'CHAT');
  const hasButtons = asList(render?.fields.buttons).length > 0 || backButton || keepsButtons;
  return !(listens || hasButtons || transitions.has('ALWAYS') || casesFor(node, 'AFTER') || finishes(node));
}

/** The states of which one follows this one at once. Nothing, if the conversation may rest or be turned aside. */
function forcedFrom(node: StateNode, links: Links): { next: StateNode[]; at: string } | undefined {
  const mayStop = (entered: StateNode) =>
    entered.guard ||
    entered.inputs.some(
      ({ source, value, key }) => value === undefined && source && (source === 'form' || entered.reads(key)),
    );
  const on = (owner: StateNode | undefined, event: string) =>
    links.get(owner!)?.filter((link) => link.kind === 'transition' && link.event === event) ?? [];
  const cases = [...on(node, 'ALWAYS'), ...on(finishes(node), 'DONE')];
  const possible = cases.slice(0, cases.findIndex((link) => isUnconditional(link.case)) + 1);
  if (node.states || !possible.length || mayStop(node)) return undefined;

  const next: StateNode[] = [];
  for (const link of possible) {
    const targets = returns(link) && link.event === 'ALWAYS' && !link.case.stay ? [node] : link.targets;
    if (link.isOpen || !targets.length) return undefined;
    for (const target of targets) {
      const open = lineage(node).filter((outer) => !lineage(outer).includes(target));
      if (lineage(landingOf(target)).some((entered) => (open.includes(entered) ? entered.guard : mayStop(entered))))
        return undefined;
      next.push(landingOf(target));
    }
  }
  return { next, at: possible[0]!.case.targetAt };
}

function* endlessLoops(links: Links): Generator<Finding> {
  const trapped = new Map([...links.keys()].map((node) => [node, forcedFrom(node, links)]));
  const sources = lazily<StateNode, StateNode[]>(() => []);
  for (const [node, forced] of trapped) for (const next of forced?.next ?? []) sources(next).push(node);

  // Whatever may lead to a way out is no trap either.
  const free = new Set([...trapped.keys()].filter((node) => !trapped.get(node)));
  for (const node of free) for (const source of sources(node)) free.add(source);

  const seen = new Set(free);
  for (let node of trapped.keys()) {
    const walk: StateNode[] = [];
    while (!seen.has(node)) {
      seen.add(node);
      walk.push(node);
      node = trapped.get(node)!.next[0]!;
    }
    if (!walk.includes(node)) continue;
    const names = walk.slice(walk.indexOf(node)).map(({ name }) => name);
    const loop = [...names.slice(0, 6), ...(names.length > 6 ? ['…'] : []), node.name].join(' → ');
    const fix = 'Give one of these transitions a "condition", or a case that leads elsewhere.';
    yield error('endless_loop', trapped.get(node)!.at, `ALWAYS goes round with no way out: ${loop}.`, { fix });
  }
}
