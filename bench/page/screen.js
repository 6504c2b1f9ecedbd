export const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));

/** Resolves once the next frame has been laid out and painted. */
export const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

export async function until(isTrue, what) {
  const deadline = performance.now() + 60_000;
  while (!isTrue()) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await painted();
  }
}

/** Whether some of an element is inside the widget's box. */
export function isOnScreen(element) {
  const box = document.querySelector('#box').getBoundingClientRect();
  const { top, bottom, height } = element?.getBoundingClientRect() ?? {};
  return height > 0 && bottom > box.top && top < box.bottom;
}

/** Elements, texts and comments, in shadow roots too. */
export function countNodes(node = document.querySelector('#box')) {
  let total = 1 + (node.shadowRoot ? countNodes(node.shadowRoot) : 0);
  for (let child = node.firstChild; child; child = child.nextSibling) total += countNodes(child);
  return total;
}
