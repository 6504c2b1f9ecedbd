/** Every node of one type in a tree from rollup's parser. */
export function nodesOfType(node, type, found = []) {
  if (node.type === type) found.push(node);
  for (const key in node) if (node[key] && typeof node[key] === 'object') nodesOfType(node[key], type, found);
  return found;
}

/** Replaces ranges, each `{ start, end, text }`, that do not overlap. */
export function applyEdits(code, edits) {
  const sorted = edits.toSorted((a, b) => a.start - b.start);
  const pieces = sorted.map(({ start, text }, index) => code.slice(sorted[index - 1]?.end ?? 0, start) + text);
  return pieces.join('') + code.slice(sorted.at(-1)?.end ?? 0);
}

/** Applies `[pattern, replacement]` pairs to a package's code. If a release changes an edited line, the build stops. */
export const patch = (source, edits, file) =>
  edits.reduce((text, [pattern, replacement]) => {
    if (text.search(pattern) < 0) throw new Error(`${file} no longer matches ${pattern}.`);
    return text.replace(pattern, replacement);
  }, source);

/** Few letters, and those most common in the rest of the script, suit gzip best. */
const LETTERS = 'etnrisoalcudhpfmgbyvwkxjqz';

export const shortName = (index, letters = LETTERS) =>
  letters[index % letters.length] +
  (index < letters.length ? '' : shortName(Math.floor(index / letters.length) - 1, letters));
