import type { Graph, GraphNode } from './graph.ts';

/** Mermaid reads Markdown and HTML in a label, so everything but plain characters goes by number. */
const label = (text: string) =>
  `"${text.replace(/[^\p{L}\p{M}\p{N} ,./_-]|(?<![\p{L}\p{N}])_|^-|(?<=^\d+)\./gu, (char) => `#${char.codePointAt(0)};`) || ' '}"`;

/** A flowchart, since Mermaid's state diagrams cannot draw a transition from one automata into another. */
export function toMermaid({ nodes, edges }: Graph): string {
  const ids = new Map(nodes.map(({ path }, index) => [path, path ? `s${index}` : 'any']));
  const children = new Map(nodes.map(({ path }): [string | undefined, GraphNode[]] => [path, []]));
  for (const node of nodes) if (node.path) children.get(node.parent)?.push(node);

  function draw({ path, name, final, initial }: GraphNode): string[] {
    const id = ids.get(path);
    const inner = children.get(path)!.flatMap(draw);
    const shape = inner.length
      ? [`subgraph ${id} [${label(name)}]`, ...inner.map((line) => `  ${line}`), 'end']
      : [final ? `${id}(((${label(name)})))` : `${id}(${label(name)})`];
    return initial ? [...shape, `to_${id}((" ")) --> ${id}`] : shape;
  }

  const lines = [
    ...children.get('')!.flatMap(draw),
    ...(edges.some(({ from, to }) => !from || !to) ? ['any{{"any state"}}'] : []),
    ...edges.map(({ from, to, event }) => `${ids.get(from)} ${from ? '-->' : '-.->'}|${label(event)}| ${ids.get(to)}`),
  ];
  return ['flowchart TD', ...lines].join('\n  ');
}
