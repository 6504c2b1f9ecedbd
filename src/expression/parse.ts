import { own } from '../common/data.ts';
import {
  arrow,
  assignment,
  binary,
  call,
  list,
  member,
  object,
  SKIPPED,
  update,
  values,
  variable,
  type Item,
} from './nodes.ts';
import { binaryOperators, unaryOperators } from './operators.ts';
import { isTameRegex } from './regex.ts';
import { watch, type Code } from './run.ts';
import { construct } from './sandbox.ts';
import { isName, referenceAt } from './scan.ts';

const LEFT_TO_QUICKJS = /^(function|this|delete|throw|return|if|for|while|switch|RegExp|Symbol|BigInt|Reflect)$/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0', '\n': '' };

const constant =
  (value: unknown): Code =>
  () =>
    value;

/** Whatever this parser does not take, valid or not, is left for QuickJS to judge. */
function giveUp(): never {
  throw new SyntaxError();
}

const unescape = (text: string) =>
  text.replace(/\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|(0?[1-9]|00|[ux]|$)|([^]))/g, (_, wide, four, two, odd, other) =>
    odd != null ? giveUp() : other ? (ESCAPES[other] ?? other) : String.fromCodePoint(+`0x${wide ?? four ?? two}`),
  );

/** A Pratt parser. It adds the free names that it meets to `reads`, each with its first member if that is written out. */
export function parse(tokens: string[], reads: string[]): Code {
  let at = 0;
  const next = () => tokens[at++] ?? giveUp();
  const eat = (token: string) => tokens[at] === token && !!++at;
  const closedBy = <T>(parsed: T, token: string) => (eat(token) ? parsed : giveUp());
  const placeOf = (code: Code) => code.place ?? giveUp();

  function items(closer: string, item = (): Item => [expression()]): Item[] {
    const found: Item[] = [];
    while (!eat(closer)) {
      found.push(eat('...') ? [expression(), true] : item());
      if (tokens[at] !== closer) closedBy(0, ',');
    }
    return found;
  }

  function sequence(): Code {
    const first = expression();
    if (!eat(',')) return first;
    const rest = sequence();
    return (frame) => (first(frame), rest(frame));
  }

  function expression(): Code {
    const left = operation(0);
    if (eat('?')) {
      const yes = closedBy(expression(), ':');
      const no = expression();
      return (frame) => (left(frame) ? yes : no)(frame);
    }
    return /^(\*\*|&&|\|\||\?\?|[-+*/%]?)=$/.test(tokens[at]!)
      ? assignment(placeOf(left), next().slice(0, -1), expression())
      : left;
  }

  function operation(above: number): Code {
    let left = unary();
    for (let level; (level = binaryOperators.get(tokens[at]!)?.[0] ?? 0) > above;) {
      const token = next();
      left = binary(token, left, operation(token === '**' ? level - 1 : level));
    }
    return left;
  }

  function unary(): Code {
    const token = tokens[at]!;
    const apply = own(unaryOperators, token);
    if (eat('++') || eat('--')) return update(placeOf(unary()), token, true);
    if (!apply) {
      const operand = chain();
      return eat('++') || eat('--') ? update(placeOf(operand), tokens[at - 1]!) : operand;
    }
    const start = ++at;
    let operand = unary();
    const [name, ...more] = tokens.slice(start, at).filter((part) => part !== '(' && part !== ')');
    if (token === 'typeof' && operand.place && !more.length) operand = variable(name!, true);
    if (eat('**')) giveUp();
    return (frame) => apply(operand(frame) as number);
  }

  function chain(): Code {
    let code = primary();
    let maySkip = false;
    for (;;) {
      const name = tokens[at - 1]!;
      const optional = eat('?.');
      maySkip ||= optional;
      if (eat('(')) code = /^(call|apply|bind)$/.test(name) ? giveUp() : call(code, items(')'), optional, name);
      else if (eat('[')) code = member(code, closedBy(sequence(), ']'), optional);
      else if (optional || eat('.')) code = member(code, constant(isName(tokens[at]) ? next() : giveUp()), optional);
      else break;
    }
    if (!maySkip) return code;
    return (frame) => {
      const value = code(frame);
      return value === SKIPPED ? undefined : value;
    };
  }

  function primary(): Code {
    const token = next();
    const firstRead = reads.length;
    if (/^\.?\d/.test(token)) return constant(/^0[0-7]+$/.test(token) ? parseInt(token, 8) : +token.replace(/_/g, ''));
    if (/^(["']).*\1$/s.test(token)) return constant(unescape(token.slice(1, -1)));
    if (token[0] === '`') return template(token);
    if (token === '[') return list(items(']'));
    if (token === '{') return object(items('}', property));
    if (/^(true|false|null)$/.test(token)) return constant(JSON.parse(token));
    if (token === 'new') {
      const callee = variable(/^(Date|Set|Map|Array)$/.test(tokens[at]!) ? next() : giveUp());
      const args = eat('(') ? items(')') : tokens[at] === '.' ? giveUp() : [];
      return (frame) => watch(construct(callee(frame), values(args, frame)), frame);
    }
    const [, source, flags] = /^\/(.+)\/(\w*)$/.exec(token) ?? [];
    if (source) {
      const regex = RegExp(source, flags);
      return isTameRegex(source, flags) ? () => RegExp(regex) : giveUp();
    }

    const parts: Item[] = token === '(' ? items(')') : [[name(token)]];
    if (eat('=>')) {
      const names = reads.splice(firstRead);
      const body = tokens[at] === '{' ? giveUp() : expression();
      reads.push(...reads.splice(firstRead).filter((read) => !names.includes(read.split('.')[0]!)));
      return arrow(names, placeOf(list(parts)), body);
    }
    if (!parts.length || parts.some(([, spread]) => spread)) giveUp();
    return parts[1] ? (frame) => values(parts, frame).pop() : parts[0]![0];
  }

  function name(token: string): Code {
    if (!isName(token) || LEFT_TO_QUICKJS.test(token)) giveUp();
    reads.push(referenceAt(tokens, at - 1));
    return variable(token);
  }

  function template(token: string): Code {
    if (/^.+`$/s.test(token)) return constant(unescape(token.slice(1, -1)));
    const text = unescape(token.slice(1, -2));
    const value = sequence();
    const rest = tokens[at]?.[0] === '}' ? template(next()) : giveUp();
    return (frame) => watch(`${text}${value(frame)}${rest(frame)}`, frame);
  }

  function property(): Item {
    const token = tokens[at]!;
    const key = eat('[') ? closedBy(expression(), ']') : isName(token) ? constant(next()) : primary();
    return [eat(':') ? expression() : name(token), false, key];
  }

  const code = tokens.length ? sequence() : constant('');
  return at < tokens.length ? giveUp() : code;
}
