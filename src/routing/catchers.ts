import { asText, isText } from '../common/data.ts';
import { BotError } from '../common/error.ts';
import type { Bot, Registration } from './bot.ts';
import type { Catcher, GroupOptions } from './context.ts';
import { compilePattern } from './pattern.ts';
import { cached } from './takers.ts';

/** A `catch` that fits an error. */
interface Catch {
  run: Catcher<unknown>;
  /** The link of the cause chain that it asked for. */
  error: unknown;
  params: Record<string, string>;
  /** Compared from the left; the highest wins. */
  score: number[];
}

/**
 * A pattern beats a class, a subclass its parent, and any of them a bare `catch`. Between equals the inner group wins,
 * then the deeper cause, then the first written. A group's `catch` serves only the handlers in that group.
 */
export function findCatch(bot: Bot, thrown: unknown, scopes: GroupOptions[]): Catch | undefined {
  const chain = causesOf(thrown);
  const fitting = bot.registrations
    .filter(({ method, groups }) => method === 'catch' && groups.every((group) => scopes.includes(group)))
    .flatMap((registration) => fit(registration, chain) ?? []);
  return fitting.sort((a, b) => b.score.map((value, index) => value - a.score[index]!).find(Boolean) ?? 0)[0];
}

/** The compiled pattern of a `catch`, if it has one. */
export const catchPatterns = cached(({ method, args: [wanted] }: Registration) =>
  method === 'catch' && typeof wanted !== 'function'
    ? [false, true].map((anywhere) => compilePattern(wanted, { path: 'bot.catch()', anywhere }))
    : [],
);

function fit(registration: Registration, chain: unknown[]): Catch | undefined {
  const { args, groups } = registration;
  const [wanted] = args;
  const found = (error: unknown, specificity: number, params = {}): Catch => ({
    run: args.at(-1) as Catch['run'],
    error,
    params,
    score: [specificity, groups.length, chain.indexOf(error)],
  });

  if (args.length === 1) return found(chain[0], 0);
  if (typeof wanted === 'function') {
    const error = chain.findLast((link) => link instanceof wanted);
    return error ? found(error, depthOf(wanted.prototype)) : undefined;
  }
  const error = chain.findLast(isRemote);
  if (!error) return;
  const [whole, anywhere] = catchPatterns(registration);
  const message = error.path ? error.message.slice(error.path.length + 2) : error.message;
  // A pattern such as `5\d\d` is about the status, not about any number in the server's words.
  const hasWords = /\p{L}/u.test((isText(wanted) ? wanted : ((wanted as RegExp).source ?? '')).replace(/\\d/g, ''));
  const params =
    whole!.match(asText(error.status)) ??
    whole!.match(error.code) ??
    (hasWords ? (whole!.match(message) ?? anywhere!.match(message)) : undefined);
  return params && found(error, Number.MAX_SAFE_INTEGER, params);
}

/** The ways in which a remote call fails without an HTTP status. */
const REMOTE_CODE = /^(timeout|network_error|provider_error|quota_exceeded|refused|bad_function_call)$|reply/;

const isRemote = (error: unknown): error is BotError =>
  error instanceof BotError && (error.status !== undefined || REMOTE_CODE.test(error.code));

const depthOf = (prototype: unknown): number => (prototype ? 1 + depthOf(Object.getPrototypeOf(prototype)) : 0);

/** The error and its causes, outermost first. */
function causesOf(thrown: unknown): unknown[] {
  const chain = new Set([thrown]);
  for (const link of chain) if (link instanceof Error && link.cause != null) chain.add(link.cause);
  return [...chain];
}
