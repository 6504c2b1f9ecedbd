/** An atom, how it repeats, and the plain character that must come next, if there is one. */
const PART = /(\\p\{.*?\}|\\.|\[(?:\\.|[^\]\\])*\]|\(\?|.)([*+]|\{.*?\})?(\?)?(?=\)*(\\\W|[\w@ ,:;=-])(?![*?{])|)/gis;

/**
 * Nothing can stop a native regex, so this accepts only those that take quadratic time at worst: no repeated group or
 * back-reference, few ways to choose, and at most one place before the last repeat where a match may resume anywhere.
 */
export function isTameRegex(source: string, flags = ''): boolean {
  let looseEnds = 0;
  let loose = !/^\^[^|]*(\(|$)/.test(source) || flags.includes('m');
  let ways = 1;
  let waysIn = 1;
  for (const [, atom = '', repeat, optional, next] of source.matchAll(PART)) {
    if (/^\\[1-9k]/.test(atom) || (repeat && atom === ')')) return false;
    if (atom[0] === '(') waysIn = ways;
    if (atom === '|') ways += waysIn;
    if (!repeat) ways *= optional ? 2 : 1;
    else if (/\d\}/.test(repeat)) ways *= +(/,(\d+)/.exec(repeat)?.[1] ?? 1);
    else {
      looseEnds += +loose;
      loose = !next || RegExp(atom, flags).test(next.at(-1)!);
    }
  }
  return looseEnds < 2 && ways < 999;
}
