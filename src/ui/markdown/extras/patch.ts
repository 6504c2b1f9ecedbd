import { toNode, type Branch, type Child } from '../tree.ts';

/** What each element was made from. The DOM itself cannot tell: a visitor who opens `<details>` changes it. */
const origins = new WeakMap<Node, string>();

/**
 * Makes `parent` hold `nodes`, keeping every node that still fits, and with it selection, focus and scroll position.
 * `settled` gives, for some elements, a number of leading children that `nodes` leaves out and that stay as they are.
 */
export function patch(parent: Node, nodes: Child[], settled?: Map<Node, number>): void {
  let old: ChildNode | null | undefined = parent.childNodes[settled?.get(parent) ?? 0];
  for (const node of nodes) {
    const drawn: ChildNode = typeof node === 'string' ? drawText(node, old) : drawElement(node, old, settled);
    if (!old) parent.appendChild(drawn);
    else if (drawn !== old) old.replaceWith(drawn);
    old = drawn.nextSibling;
  }
  while (old?.parentNode) parent.lastChild!.remove();
}

function drawText(text: string, old?: Node | null): Text {
  if (!(old instanceof Text && text.startsWith(old.data))) return new Text(text);
  if (text.length > old.length) old.appendData(text.slice(old.length));
  return old;
}

function drawElement({ tag, attributes, children }: Branch, old?: Node | null, settled?: Map<Node, number>): Element {
  const origin = tag + JSON.stringify(attributes);
  let element = old as Element;
  if (origins.get(element) !== origin && !settled?.has(element)) {
    element = toNode({ tag, attributes, children: [] }) as Element;
    origins.set(element, origin);
  }
  patch(element, children, settled);
  return element;
}
