/**
 * Runs a pattern as a graph of steps. It backtracks as a regular expression does, but takes each fork at most once for
 * each position in the text, so that its time is in proportion to the text whatever the pattern is.
 */
export type Step = { test: RegExp; next: Step } | { mark: string; next: Step } | Fork | 'matched';

interface Fork {
  first: Step;
  second: Step;
}

/** A part of a pattern: given what follows it, it gives its own first step. */
export type Piece = (next: Step) => Step;

/** The edges of the captures that a path has passed, newest first. */
interface Marks {
  name: string;
  position: number;
  earlier?: Marks;
}

/** One character or assertion, which the engine's own regular expressions test. */
export function atom(source: string): Piece {
  let test: RegExp;
  try {
    test = new RegExp(source, 'isuy');
  } catch {
    // Unicode mode refuses common spellings such as `[\w-.]`.
    test = new RegExp(source, 'isy');
  }
  return (next) => ({ test, next });
}

export const sequence =
  (pieces: Piece[]): Piece =>
  (next) =>
    pieces.reduceRight((step, piece) => piece(step), next);

export const choice =
  (pieces: Piece[]): Piece =>
  (next) =>
    pieces.map((piece) => piece(next)).reduceRight((second, first) => ({ first, second }));

export const capture =
  (mark: string, piece: Piece): Piece =>
  (next) => ({ mark, next: piece({ mark, next }) });

export const repeat =
  (piece: Piece, min: number, max: number, lazy = false): Piece =>
  (next) => {
    const optional = (more: Step): Fork => (lazy ? { first: next, second: more } : { first: more, second: next });
    let step = next;
    if (max === Infinity) {
      const loop = optional(next);
      step = Object.assign(loop, optional(piece(loop)));
    } else {
      for (let count = min; count < max; count++) step = optional(piece(step));
    }
    for (let count = 0; count < min; count++) step = piece(step);
    return step;
  };

/** The captures of the first path from `start` that matches, if one does. */
export function search(start: Step, text: string): Map<string, string> | undefined {
  const taken = new Map<Fork, Uint8Array>();
  const isFirstVisit = (fork: Fork, position: number) => {
    let bits = taken.get(fork);
    if (!bits) taken.set(fork, (bits = new Uint8Array((text.length >> 3) + 1)));
    const before = bits[position >> 3]!;
    return (bits[position >> 3] = before | (1 << (position & 7))) !== before;
  };

  const untried: [Step, number, Marks?][] = [[start, 0]];
  for (let path; (path = untried.pop());) {
    let [step, position, marks] = path;
    for (;;) {
      if (step === 'matched') return captures(marks, text);
      if ('test' in step) {
        step.test.lastIndex = position;
        if (!step.test.test(text)) break;
        position = step.test.lastIndex;
        step = step.next;
      } else if ('mark' in step) {
        marks = { name: step.mark, position, earlier: marks };
        step = step.next;
      } else {
        if (!isFirstVisit(step, position)) break;
        untried.push([step.second, position, marks]);
        step = step.first;
      }
    }
  }
}

/** A capture that was repeated keeps its last round. */
function captures(marks: Marks | undefined, text: string): Map<string, string> {
  const ends = new Map<string, number>();
  const found = new Map<string, string>();
  for (; marks; marks = marks.earlier) {
    const { name, position } = marks;
    if (!ends.has(name)) ends.set(name, position);
    else if (!found.has(name)) found.set(name, text.slice(position, ends.get(name)));
  }
  return found;
}
