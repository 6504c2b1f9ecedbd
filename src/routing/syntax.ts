import { atom, capture, choice, repeat, sequence, type Piece } from './matcher.ts';

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
export const PARAMETER = new RegExp(String.raw`\{(${NAME})\}`, 'u');

const TOKEN = new RegExp(
  [
    String.raw`\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]\w\w\\u\w{4}|u\w{4}|x\w\w|c\w|.)`, // an escape
    String.raw`\[(?:\\.|[^\]\\])*\]`, // a set of characters
    String.raw`\((?:\?(?::|<?[=!]|<${NAME}>))?`, // the start of a group
    String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??`, // a repeat
    String.raw`\{${NAME}\}`,
    '.',
  ].join('|'),
  'gsu',
);
const REPEAT = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)$/;
const LOOKAROUND = /^\(\?<?[=!]/;

/** Counted repeats are written out, so this bounds what one character of the text can cost. */
const MAX_STEPS = 10_000;

/** Case folding alone keeps the Turkish dotted and dotless i apart from their other case. */
const character = (char: string): Piece =>
  atom(/[iIİı]/.test(char) ? '[iİı]' : char.replace(/[\\^$.*+?()[\]{}|]/, '\\$&'));

const spaces = repeat(atom('\\s'), 1, Infinity);

/** Text in which no character has a meaning. A space stands for any run of white space. */
export const literal = (text: string): Piece =>
  sequence((text.match(/\s+|./gsu) ?? []).map((part) => (part.trim() ? character(part) : spaces)));

/** What a pattern's groups and parameters become. A `where` has none: it only limits. */
export interface Captures {
  parameter(name: string): Piece;
  /** The key under which a group is captured. */
  group(name?: string): string;
}

/** Reads a regular expression. Throws a SyntaxError for one that is broken, or could take more than linear time. */
export function parse(source: string, captures?: Captures): Piece {
  const tokens = source.match(TOKEN) ?? [];
  let index = 0;
  let steps = 0;

  function alternatives(): Piece {
    const options: Piece[][] = [[]];
    while (index < tokens.length && tokens[index] !== ')') {
      const token = tokens[index++]!;
      if (token === '|') options.push([]);
      else options.at(-1)!.push(repeated(single(token)));
    }
    return choice(options.map(sequence));
  }

  function repeated(piece: Piece): Piece {
    const [found, sign, from, comma, to, lazy] = REPEAT.exec(tokens[index] ?? '') ?? [];
    const counted: Piece = (next) => {
      if (++steps > MAX_STEPS) throw new SyntaxError('it is too large. Use + in place of a high count');
      return piece(next);
    };
    if (!found) return counted;
    index++;
    const min = Number(from ?? sign === '+');
    const max = sign === '?' ? 1 : sign || (comma && !to) ? Infinity : Number(to || from);
    if (min > max) throw new SyntaxError(`the counts in ${found} are out of order`);
    return repeat(counted, min, max, !!lazy);
  }

  function single(token: string): Piece {
    if (REPEAT.test(token)) throw stray(token, 'has nothing to repeat');
    if (token === '[') throw stray(token, 'is never closed');
    if (token === '\\') throw stray(token, 'ends the pattern');
    if (/^\\[1-9k]/.test(token)) throw new SyntaxError(`the back-reference ${token} is not supported`);
    if (token[0] === '(') return group(token);
    // A `where` always covers its whole parameter, wherever that stands in the text.
    if (token === '^' || token === '$') return captures ? atom(token) : sequence([]);
    if (/^(\.|\[|\\[a-z0])/i.test(token)) return atom(token);
    const name = PARAMETER.exec(token)?.[1];
    if (name && captures) return captures.parameter(name);
    if (token === ' ' && captures && !REPEAT.test(tokens[index] ?? ''))
      return tokens[index] === ' ' ? sequence([]) : spaces;
    return sequence([...token.replace(/^\\/, '')].map(character));
  }

  function group(opening: string): Piece {
    const start = index - 1;
    const looksAround = LOOKAROUND.test(opening);
    const key = looksAround || opening === '(?:' ? undefined : captures?.group(opening.slice(3, -1) || undefined);
    const inside = alternatives();
    if (tokens[index++] !== ')') throw stray('(', 'is never closed');
    if (!looksAround) return key ? capture(key, inside) : inside;
    const whole = tokens.slice(start, index);
    if (whole.some((token) => /^([*+]|\{\d+,\})/.test(token))) {
      throw new SyntaxError(`${opening}…) holds an endless repeat. Give it a count, such as {0,20}`);
    }
    return atom(whole.join(''));
  }

  const piece = alternatives();
  if (index < tokens.length) throw stray(')', 'closes nothing');
  return piece;
}

const stray = (token: string, problem: string) =>
  new SyntaxError(`"${token}" ${problem}. Put a backslash before it to mean the character itself`);
