import { variable } from './nodes.ts';
import type { Parser } from './parse.ts';
import { watch, type Code } from './run.ts';

/* The parser's tables of operators. rare.ts adds to them. */

// JavaScript's own operators do the converting, so operands may be anything; `number` only satisfies the compiler.
type Apply = (left: number, right: number) => unknown;
export type Join = (left: Code, right: Code) => Code;

/** How tightly operators bind. The gaps are for the rare ones. */
export const Level = { comma: 1, choice: 2, or: 3, and: 4, equal: 8, compare: 9, sum: 11, product: 12, power: 13 };

export const prefixes = new Map<string, (parser: Parser) => Code>();
export const infixes = new Map<string, [level: number, parseRest: (left: Code, parser: Parser) => Code, join?: Join]>();

/** Whatever this parser does not take, valid or not, is left for QuickJS to judge. */
export function giveUp(): never {
  throw new SyntaxError();
}

function addJoin(token: string, level: number, join: Join): void {
  infixes.set(token, [level, (left, { expression }) => join(left, expression(level - +(token === '**'))), join]);
}

export function addBinary(level: number, operators: Record<string, Apply>): void {
  for (const [token, apply] of Object.entries(operators))
    addJoin(
      token,
      level,
      (left, right) => (frame) => watch(apply(left(frame) as number, right(frame) as number), frame),
    );
}

export function addUnary(token: string, apply: (value: number) => unknown): void {
  prefixes.set(token, ({ expression, eat }) => {
    let operand = expression(Level.power);
    if (token === 'typeof' && operand.variable) operand = variable(operand.variable, true);
    return eat('**') ? giveUp() : (frame) => apply(operand(frame) as number);
  });
}

infixes.set('?', [
  Level.choice,
  (test, { expression, eat }) => {
    const yes = expression();
    const no = eat(':') ? expression() : giveUp();
    return (frame) => (test(frame) ? yes : no)(frame);
  },
]);
addJoin('??', Level.or, (left, right) => (frame) => left(frame) ?? right(frame));
addJoin('||', Level.or, (left, right) => (frame) => left(frame) || right(frame));
addJoin('&&', Level.and, (left, right) => (frame) => left(frame) && right(frame));
// eslint-disable-next-line eqeqeq -- these are the loose operators themselves
addBinary(Level.equal, { '==': (a, b) => a == b, '!=': (a, b) => a != b });
addBinary(Level.equal, { '===': (a, b) => a === b, '!==': (a, b) => a !== b });
addBinary(Level.compare, {
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
});
addBinary(Level.sum, { '+': (a, b) => a + b, '-': (a, b) => a - b });
addBinary(Level.product, { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b });
addBinary(Level.power, { '**': (a, b) => a ** b });
addUnary('!', (a) => !a);
addUnary('-', (a) => -a);
addUnary('+', (a) => +a);
addUnary('typeof', (a) => typeof a);
