import { asText, isData, isText, mapValues, pathTo } from '../common/data.ts';
import { BotError } from '../common/error.ts';
import { compile, compileExpression, type Expression } from './compile.ts';
import { isLimit } from './limits.ts';
import { run, type Scope } from './run.ts';

export type { Scope };

type FullEngine = (source: string, reads: string[], scope: Scope) => unknown;

let fullEngine: FullEngine = () => {
  throw new SyntaxError('not valid, or not prepared');
};

const found = new WeakMap<object, Expression[]>();
const foundReads = new WeakMap<Expression[], string[]>();

function expressionsIn(value: unknown): Expression[] {
  if (isText(value)) return compile(value).filter((part) => !isText(part)) as Expression[];
  if (!isData(value) && !Array.isArray(value)) return [];
  if (!found.has(value)) found.set(value, []).set(value, Object.values(value).flatMap(expressionsIn));
  return found.get(value)!;
}

function resultOf({ source, code, onlyReads, reads }: Expression, scope: Scope, path: string): unknown {
  try {
    return code ? run(code, onlyReads, scope) : fullEngine(source, reads, scope);
  } catch (cause) {
    if (scope.forgives?.(reads)) return undefined;
    const kind = isLimit(cause) ? 'limit' : !code && cause instanceof SyntaxError ? 'syntax' : 'failed';
    throw new BotError(`expression_${kind}`, `${(cause as Error).message} in {{${source.slice(0, 200)}}}`, {
      path,
      cause,
    });
  }
}

export const hasExpression = (value: unknown): boolean => expressionsIn(value).length > 0;

/** The free names that a value's expressions read, each with its first member if that is written out. */
export function references(value: unknown): string[] {
  const expressions = expressionsIn(value);
  if (!foundReads.has(expressions))
    foundReads.set(expressions, [...new Set(expressions.flatMap(({ reads }) => reads))]);
  return foundReads.get(expressions)!;
}

/** Evaluates a string as text, keeping the author's words (no `reads`) apart from each expression's result. */
export const pieces = (text: string, scope: Scope, path: string): { text: string; reads?: string[] }[] =>
  compile(text).map((part) =>
    isText(part) ? { text: part } : { text: asText(resultOf(part, scope, path)), reads: part.reads },
  );

/** Expands `{{ }}` in every string of a value. Parts that hold no expression are returned as they are. */
export function evaluate(value: unknown, scope: Scope, path: string): unknown {
  if (!hasExpression(value)) return value;
  if (Array.isArray(value)) return value.map((item, index) => evaluate(item, scope, pathTo(path, index)));
  if (isData(value)) return mapValues(value, (item, key) => evaluate(item, scope, pathTo(path, key)));
  const results = compile(value as string).map((part) => (isText(part) ? part : resultOf(part, scope, path)));
  return results.length > 1 ? results.map(asText).join('') : results[0];
}

/**
 * Loads what the value's expressions need, so that `evaluate` can be synchronous: first the rare syntax, and QuickJS if
 * that is not enough. Never rejects.
 */
export async function prepare(value: unknown): Promise<void> {
  const unparsed = expressionsIn(value).filter(({ code }) => !code);
  if (!unparsed.length) return;
  let part = 'rare syntax';
  try {
    (await import('./rare/index.ts')).addRareSyntax();
    for (const expression of unparsed) Object.assign(expression, compileExpression(expression.source));
    part = 'QuickJS';
    if (unparsed.some(({ code }) => !code))
      fullEngine = await (await import('./quickjs/expression.ts')).loadFullEngine();
  } catch (error) {
    fullEngine = () => {
      throw new Error(`${part} did not load (${error})`);
    };
  }
}
