/*
 * What the visitor typed never meets the lexer. Each such stretch is swapped for its number between two Unicode
 * noncharacters, which Markdown reads as part of a word wherever they stand, and is swapped back on output.
 */

export type Range = [start: number, end: number];

export const PLACEHOLDER = /\ufdd0(\d+)\ufdd1/g;

/** Also set aside: stray marks, which could forge a placeholder, and embedded files, which overflow the lexer. */
const UNFIT_TO_LEX = /\ufdd0|;base64,[\w+/=]+/g;

export function setAside(text: string, ranges: Range[]): [source: string, literals: string[]] {
  const literals: string[] = [];
  const hold = (literal: string) => literal && `\ufdd0${literals.push(literal) - 1}\ufdd1`;
  let source = '';
  let done = 0;
  for (const [start, end] of [...ranges, [text.length, text.length] as Range].sort((a, b) => a[0] - b[0])) {
    source += text.slice(done, start).replace(UNFIT_TO_LEX, hold) + hold(text.slice(Math.max(done, start), end));
    done = Math.max(done, end);
  }
  return [source, literals];
}
