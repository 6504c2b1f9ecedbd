/** Every node of one type in a tree from rollup's parser. */
export function nodesOfType(node, type, found = []) {
  if (node.type === type) found.push(node);
  for (const child of Object.values(node).flat()) if (child?.type) nodesOfType(child, type, found);
  return found;
}

/** Replaces ranges, each `{ start, end, text }`, that do not overlap. */
export function applyEdits(code, edits) {
  const sorted = edits.toSorted((a, b) => a.start - b.start);
  const pieces = sorted.map(({ start, text }, index) => code.slice(sorted[index - 1]?.end ?? 0, start) + text);
  return pieces.join('') + code.slice(sorted.at(-1)?.end ?? 0);
}
