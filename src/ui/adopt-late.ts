import type { CSSResult } from 'lit';

/** Gives the styles of a part that came on demand to the shadow root that it is drawn in, before the next paint. */
export function adoptAround(node: Node, { styleSheet }: CSSResult): void {
  // By then Lit has put the node in its place.
  queueMicrotask(() => {
    const root = node.getRootNode();
    if (root instanceof ShadowRoot && !root.adoptedStyleSheets.includes(styleSheet!))
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, styleSheet!];
  });
}
