// Targets and initial states that name nothing.
import { pathTo } from '../../common/data.ts';
import type { Definition, StateNode } from '../../config/definition.ts';
import { lineage } from '../../config/targets.ts';
import { landingOf, targetFinder, type Link } from '../links.ts';
import { error, rangeOf, warning, type Finding } from './problem.ts';
import { lazily, suggest, Words } from './words.ts';

/** Points each misspelt link at the state that was meant, so that one slip is one problem. */
export function* targetFindings(definition: Definition, links: Link[]): Generator<Finding> {
  const { root, nodes, names } = definition;
  const pathsBelow = lazily<StateNode | undefined, Words>(() => new Words());
  const ids = new Map<string, StateNode>();
  for (const node of nodes.values()) {
    for (const outer of lineage(node.parent))
      pathsBelow(outer).add(node.path.slice(outer.path ? outer.path.length + 1 : 0));
    if (node.id && !ids.has(node.id)) ids.set(node.id, node);
  }
  const find = targetFinder(definition);
  const idWords = new Words(ids.keys());

  function meant(owner: StateNode, target: string): string | undefined {
    const [, sign, id = '', rest] = /^(#|\.|)((?<=#)[^.]*)?\.?(.*)$/s.exec(target) as string[];
    const spelt = (prefix: string, name: string | undefined, suffix = '') => name && prefix + name + suffix;
    if (sign === '.') return spelt('.', suggest(rest!, pathsBelow(owner)));
    if (sign && ids.has(id)) return spelt(`#${id}.`, suggest(rest!, pathsBelow(ids.get(id))));
    if (sign) return spelt('#', suggest(id, idWords), rest && `.${rest}`);
    const near = suggest(
      target,
      pathsBelow(owner.parent),
      pathsBelow(owner),
      target.includes('.') ? pathsBelow(root) : [],
    );
    const elsewhere = names.get(target);
    if (!elsewhere) return near;
    // The name is right, but the state stands in another automata.
    if (elsewhere.id) return `#${elsewhere.id}`;
    return elsewhere.path.includes('.') ? elsewhere.path : spelt('#', root.id, `.${target}`);
  }

  for (const link of links) {
    const { owner, targetAt } = link.case;
    for (const literal of link.unknown) {
      const suggestion = meant(owner, literal.text);
      const target = suggestion && find(owner, suggestion);
      if (target) link.targets.push(target);
      const fix = names.has(literal.text)
        ? `That state is in another automata. Give it an "id", and write "#" and the id here.`
        : 'Add the state, or name one that exists.';
      yield error('unknown_target', targetAt, `There is no state "${literal.text}" here.`, {
        range: rangeOf(literal),
        suggestion,
        fix,
      });
    }
    yield* strayInputs(link);
  }
}

/** An undeclared key is a local of the target, so only one that is nearly an input that is left unfilled is suspect. */
function* strayInputs({ case: { inputs, at }, targets }: Link): Generator<Finding> {
  const declared = targets
    .flatMap((target) => lineage(landingOf(target)))
    .flatMap((node) => node.inputs.map(({ key }) => key));
  const unfilled = declared.filter((key) => !Object.hasOwn(inputs, key));
  for (const key of Object.keys(inputs)) {
    const suggestion =
      !declared.includes(key) && !targets.some((target) => target.reads(key)) && suggest(key, unfilled);
    if (!suggestion) continue;
    const path = pathTo(pathTo(at, 'target_inputs'), key);
    yield warning('unknown_input', path, `The target has no input "${key}".`, { inKey: true, suggestion });
  }
}

export function initialFinding(at: string, initial: string, states: string[]): Finding {
  const message = initial
    ? `There is no state "${initial}" to start in.`
    : 'This automata does not say where it starts.';
  const fix = states.length ? `Set "initial" to one of its states, such as "${states[0]}".` : 'Add a state.';
  return error('unknown_initial', pathTo(at, 'initial'), message, {
    fix,
    suggestion: initial && suggest(initial, states),
  });
}

/** A state with no name, or whose dotted name is also the path of another. */
export function* clashFindings(automata: StateNode, paths: Set<string>): Generator<Finding> {
  for (const node of automata.states?.values() ?? []) {
    if (node.name && !paths.has(node.path)) {
      yield* clashFindings(node, paths.add(node.path));
    } else {
      const message = node.name ? `Another state has the path "${node.path}" too.` : 'This state has no name.';
      yield error('bad_name', node.at, message, { inKey: true, fix: 'Give it a name of its own, with no dot in it.' });
    }
  }
}
