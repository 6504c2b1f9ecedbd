export const TIME_LIMIT = 1000;
/** The most steps in one expression, and the longest list that it may make. Four characters count as one. */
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
