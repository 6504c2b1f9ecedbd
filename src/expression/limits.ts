export const TIME_LIMIT = 1000;
/** The most steps in one expression, and the longest string or list that it may make. */
const SIZE_LIMIT = 1e7;

let steps = 0;
let deadline = 0;

export function startClock(): void {
  steps = 0;
  deadline = Date.now() + TIME_LIMIT;
}

export function checkSize(size: number): void {
  if (size > SIZE_LIMIT) throw new RangeError('over the limit of time or size');
}

export function spend(cost = 1): void {
  checkSize(Date.now() > deadline ? Infinity : (steps += cost));
}

/** Tells a limit, ours or the engine's (which each browser words differently), from a mistake. */
export const isLimit = (error: unknown): boolean =>
  /^(Range|Internal)Error.*(limit|stack|recursion|length|size|memory|interrupted)/.test(String(error));

/**
 * Nothing can stop a native regex, so this accepts only those that take quadratic time at worst: no repeated group or
 * back-reference, few choices, and at most one place, the start included, where matching can resume at any character.
 */
export function isTameRegex(source: string, flags = ''): boolean {
  let looseEnds = source[0] === '^' && !flags.includes('m') ? 0 : 1;
  let choices = 1;
  for (const [, atom, repeat, next] of source.matchAll(
    /(\\p\{.*?\}|\\.|\[(?:\\.|[^\]\\])*\]|\(\?|.)([*+?]|\{\d+,\d*\})?\??(?=\)*(\\\W(?![*?{])|[\w@ ,:;=<>"'-](?![*?{])|\$?$)?)/gis,
  )) {
    if (/^\\[1-9k]/.test(atom!)) return false;
    if (atom === '|') choices++;
    if (repeat === '?') choices *= 2;
    else if (repeat && atom === ')') return false;
    else if (repeat && next !== '' && next !== '$' && (!next || RegExp(atom!, flags).test(next.at(-1)!))) {
      const most = /(\d+)\}/.exec(repeat);
      if (most) choices *= +most[1]!;
      else looseEnds++;
    }
  }
  return looseEnds < 2 && choices < 500 && !/\)\{|(\|.*\(.*){5}/.test(source);
}
