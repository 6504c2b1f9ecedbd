import { adopt } from './css.ts';

/** Gives the styles of a part that came on demand to the shadow root that it is drawn in, before the next paint. */
export function adoptAround(node: Node, styles: string): void {
  // By then Lit has put the node in its place.
  queueMicrotask(() => {
    const root = node.getRootNode();
    if (root instanceof ShadowRoot) adopt(root, styles);
  });
}
