import type { PanelNode } from '../../machine/message.ts';

export const leavesOf = (nodes: PanelNode[]): PanelNode[] =>
  nodes.flatMap((node) => ('children' in node ? leavesOf(node.children) : node));

/** Names each sibling after the control in it, so that it keeps its elements, and the focus, as others come and go. */
export function keysOf(siblings: PanelNode[]): string[] {
  const counts = new Map<string, number>();
  return siblings.map((node) => {
    const leaves = leavesOf([node]);
    const field = leaves.find((leaf) => leaf.kind === 'field')?.field.key;
    const name = `${node.kind} ${field ?? leaves.find((leaf) => leaf.kind === 'button')?.button.event}`;
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return `${name} ${count}`;
  });
}
