import { isData, isText, type Data } from '../common/data.ts';
import { checkSize, spend } from './limits.ts';

/*
 * An expression that calls or assigns never holds the scope's objects, only drafts: proxies over shallow copies, made
 * as it reaches them. The objects that it makes are proxied too. Every read then counts as a step, even one made deep
 * inside a native `join` or `JSON.stringify`, so those can be stopped as well.
 */

interface Draft {
  copy: Data;
  /** The scope's object, or nothing if the expression made this one. */
  original?: Data;
}

const drafts = new WeakMap<object, Draft>();

/** The built-in behind each stand-in that an expression was given. */
export const natives = new WeakMap<object, unknown>();

const isContainer = (value: unknown): value is Data => Array.isArray(value) || isData(value);
const shallowCopy = (value: Data) => (Array.isArray(value) ? value.slice() : { ...value }) as Data;

/** `seen` holds the drafts of one evaluation, so that an object reached twice is equal to itself. */
export function draft(value: unknown, seen: Map<unknown, object>, fromScope?: boolean): unknown {
  if (typeof value !== 'object' || !value || drafts.has(value) || natives.has(value)) return value;
  let result = seen.get(value);
  if (!result) {
    const original = fromScope ? (value as Data) : undefined;
    let copy = value as Data;
    if (isContainer(value)) {
      if (original) copy = shallowCopy(original);
      result = new Proxy(copy, {
        get(_, key: string) {
          const child = copy[key];
          spend();
          if (Array.isArray(copy)) checkSize(copy.length);
          return typeof child === 'object' && Object.hasOwn(copy, key)
            ? (copy[key] = draft(child, seen, original && child === original[key]))
            : child;
        },
      });
    } else result = copy = original ? structuredClone(original) : copy;
    seen.set(value, result);
    drafts.set(result, { copy, original });
  }
  return result;
}

/** Turns a draft back into plain data, in which whatever did not change is the scope's own object. */
export function settle(value: unknown): unknown {
  spend(isText(value) ? value.length / 8 : 1);
  if (Object(value) !== value) return value;
  const { copy, original } = drafts.get(value as object) ?? { copy: value as Data };
  if (copy instanceof Date) return original && Object.is(+copy, +original) ? original : new Date(copy);
  if (!isContainer(copy) || natives.has(copy)) return original ?? refuseResult();

  const result = shallowCopy(copy);
  const keys = Object.keys(copy);
  spend(Array.isArray(copy) ? copy.length : keys.length);
  let same = original && copy.length === original.length && keys.length === Object.keys(original).length;
  for (const key of keys) {
    const existed = original && Object.hasOwn(original, key);
    if (!existed || copy[key] !== original[key]) result[key] = settle(copy[key]);
    same &&= existed && Object.is(result[key], original[key]);
  }
  return same ? original : result;
}

export function refuseResult(): never {
  throw new TypeError('the result must be data, not a function, regex, Set or Map');
}
