import { rare } from './hooks.ts';
import { arrow, call, isParameter, list, member, object, SKIPPED, values, variable, type Item } from './nodes.ts';
import { giveUp, infixes, Level, prefixes } from './operators.ts';
import { watch, type Code } from './run.ts';
import { construct } from './sandbox.ts';
import { isName, referenceAt } from './scan.ts';

/** What an operator needs in order to parse its operands. */
export interface Parser {
  /** Parses up to the first operator that binds no tighter than `above`, which by default is a comma. */
  expression(above?: number): Code;
  eat(token: string): boolean;
}

const LEFT_TO_QUICKJS = /^(function|this|delete|throw|return|if|for|while|switch|RegExp|Symbol|BigInt|Intl|Reflect)$/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', '\n': '' };

const constant =
  (value: unknown): Code =>
  () =>
    value;

/** These read text as a regex, and a computed key may name one of them. */
const MAY_MAKE_REGEX = /^(match|matchAll|search|\])$/;

const mayCall = (name: string) => !/^(call|apply|bind)$/.test(name) && (rare.isTameRegex || !MAY_MAKE_REGEX.test(name));

const unescape = (text: string) =>
  text.replace(/\\(?:u\{\w+\}|u\w{4}|x\w\w|[ux]|\d+|$|([^]))/g, (escape, plain) =>
    plain ? (ESCAPES[plain] ?? plain) : (rare.decodeEscape ?? giveUp)(escape),
  );

/** A Pratt parser. It adds the free names that it meets to `reads`, each with its first member if that is written out. */
export function parse(tokens: string[], reads: string[]): Code {
  let at = 0;
  const next = () => tokens[at++] ?? giveUp();
  const eat = (token: string) => tokens[at] === token && !!++at;
  const closedBy = <T>(parsed: T, token: string) => (eat(token) ? parsed : giveUp());
  const parser = { expression, eat };

  function items(closer: string, item = (): Item => [expression()]): Item[] {
    const found: Item[] = [];
    while (!eat(closer)) {
      found.push(eat('...') ? [expression(), true] : item());
      if (tokens[at] !== closer) closedBy(0, ',');
    }
    return found;
  }

  function expression(above = Level.comma): Code {
    const prefix = prefixes.get(tokens[at]!);
    let left = prefix ? (at++, prefix(parser)) : chain();
    for (;;) {
      const [level = 0, parseRest] = infixes.get(tokens[at]!) ?? [];
      if (level <= above) return left;
      at++;
      left = parseRest!(left, parser);
    }
  }

  function chain(): Code {
    let code = primary();
    let maySkip = false;
    for (;;) {
      const name = tokens[at - 1]!;
      const optional = eat('?.');
      maySkip ||= optional;
      if (eat('(')) code = mayCall(name) ? call(code, items(')'), optional, name) : giveUp();
      else if (eat('[')) code = member(code, closedBy(expression(0), ']'), optional);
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
    const regex = rare.regexLiteral?.(token);
    if (regex) return regex;

    const parts: Item[] = token === '(' ? items(')') : [[name(token)]];
    if (eat('=>')) {
      const names = reads.splice(firstRead);
      const body = tokens[at] === '{' ? giveUp() : expression();
      reads.push(...reads.splice(firstRead).filter((read) => !names.includes(read.split('.')[0]!)));
      return isParameter(list(parts)) ? arrow(list(parts), body) : giveUp();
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
    const value = expression(0);
    const rest = tokens[at]?.[0] === '}' ? template(next()) : giveUp();
    return (frame) => watch(`${text}${value(frame)}${rest(frame)}`, frame);
  }

  function property(): Item {
    const token = tokens[at]!;
    const key = eat('[') ? closedBy(expression(), ']') : isName(token) ? constant(next()) : primary();
    return [eat(':') ? expression() : name(token), false, key];
  }

  const code = tokens.length ? expression(0) : constant('');
  return at < tokens.length ? giveUp() : code;
}
