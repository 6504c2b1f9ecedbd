/** One `{{ }}` in a string. `start` and `end` are the offsets of `source`, inside the braces. */
export interface Span {
  source: string;
  start: number;
  end: number;
}

const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?(\*\/|$)|0[box]\w+|(\d[\d_]*\.?|\.\d)[\d_]*(e[+-]?\d+)?|[\p{IDC}$]+|\.\.\.|\?\.(?!\d)|=>|\+\+|--|[=!]==|(\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^<>=!])=?|[^]/iuy;
const QUOTED = /"[^"\\]*(\\[^][^"\\]*)*"?|'[^'\\]*(\\[^][^'\\]*)*'?|[`}][^`$\\]*((\\[^]|\$(?!\{))[^`$\\]*)*(`|\$\{)?/y;
// The bound keeps a long line of stray slashes from taking quadratic time.
const REGEX = /\/(?![*/])(\\.|\[(\\.|[^\]\\\n]){0,200}\]|[^/\\[\n]){1,999}\/\w*/y;
const BEFORE_REGEX = /^(return|typeof|case|[-+!*%&|^<>=?]*[!*%&|^<>=?]|[-+/([{,;:]|.*\$\{|)$/s;

/**
 * Splits JavaScript into tokens, spaces and comments included, up to the end or to a `}}` that closes nothing.
 * A template literal gives one token for each stretch of text: "`a${", `x`, "}b`".
 */
export function tokenize(text: string, at = 0): string[] {
  const tokens: string[] = [];
  const open: string[] = [];
  const match = (pattern: RegExp) => ((pattern.lastIndex = at), pattern.exec(text)?.[0]);
  let previous = '';
  while (at < text.length && (open.length || !text.startsWith('}}', at))) {
    const first = text[at];
    const quoted = /["'`]/.test(first!) || (first === '}' && open.pop()?.endsWith('${'));
    const token =
      (quoted ? match(QUOTED) : first === '/' && BEFORE_REGEX.test(previous) && match(REGEX)) || match(TOKEN)!;
    if (token.endsWith('{') && isCode(token)) open.push(token);
    if (isCode(token)) previous = token;
    tokens.push(token);
    at += token.length;
  }
  return tokens;
}

export const isCode = (token: string): boolean => !/^(\s|\/[/*])/.test(token);

export const isName = (token = ''): boolean => /^[\p{IDS}$_]/u.test(token);

export const isDot = (token?: string): boolean => token === '.' || token === '?.';

/** The name at a place, with its first member if that is written out. */
export const referenceAt = (tokens: string[], at: number): string =>
  isDot(tokens[at + 1]) && isName(tokens[at + 2]) ? `${tokens[at]}.${tokens[at + 2]}` : tokens[at]!;

/** Finds the expressions in a string. A `{{` that is never closed is plain text. */
export function scan(text: string): Span[] {
  const spans: Span[] = [];
  let balanced = true;
  for (let start, end = 0; (start = text.indexOf('{{', end) + 2) > 1;) {
    if (balanced) end = start + tokenize(text, start).join('').length;
    // After an open quote or brace, the nearest `}}` has to do: the author gets a syntax error, and time stays linear.
    balanced &&= end < text.length;
    if (!balanced) end = text.indexOf('}}', start);
    if (end < 0) break;
    spans.push({ source: text.slice(start, end), start, end });
  }
  return spans;
}
