import { isData, isText, type Data } from '../common/data.ts';
import { checkSize, spend } from './limits.ts';

/*
 * An expression that calls or assigns never holds the scope's objects, only drafts: proxies over shallow copies, made
 * as it reaches them. The objects that it makes are proxied too. Every read then counts as a step, even one made deep
 * inside a native `join` or `JSON.stringify`, so those can be stopped as well.
 */

interface Draft {
  /** What the expression holds. */
  face: object;
  copy: Data;
  /** The scope's object, or nothing if the expression made this one. */
  original?: Data;
}

/** The drafts of one evaluation, by face and by source, so that an object reached twice is equal to itself. */
export type Drafts = Map<unknown, Draft>;

/** The built-in behind each stand-in that an expression was given. */
export const natives = new WeakMap<object, unknown>();

const isContainer = (value: unknown): value is Data => Array.isArray(value) || isData(value);
const shallowCopy = (value: Data) => (Array.isArray(value) ? value.slice() : { ...value }) as Data;
const keysOf = (value: Data) =>
  Array.isArray(value) ? (spend(value.length / 4), [...value.keys()]) : Object.keys(value);

export function draft(value: unknown, drafts: Drafts, fromScope?: boolean): unknown {
  if (typeof value !== 'object' || !value || natives.has(value)) return value;
  if (!drafts.has(value)) {
    const original = fromScope ? (value as Data) : undefined;
    const copy = !original ? (value as Data) : isContainer(value) ? shallowCopy(original) : structuredClone(original);
    const get = (_: Data, key: string) => {
      const child = copy[key];
      if (Array.isArray(copy)) checkSize(copy.length);
      // Long texts in a list are charged for, since `join` would add them all up.
      spend(Array.isArray(copy) && isText(child) ? 1 + child.length / 32 : 1);
      return typeof child === 'object' && Object.hasOwn(copy, key)
        ? (copy[key] = draft(child, drafts, original && child === original[key]))
        : child;
    };
    const made = { copy, original, face: isContainer(copy) ? new Proxy(copy, { get }) : copy };
    drafts.set(value, made).set(made.face, made);
  }
  return drafts.get(value)!.face;
}

/** Turns a draft back into plain data, in which whatever did not change is the scope's own object. */
export function settle(value: unknown, drafts: Drafts): unknown {
  spend(isText(value) ? value.length / 8 : 1);
  if (Object(value) !== value) return value;
  const { copy, original } = drafts.get(value) ?? { copy: value as Data };
  if (copy instanceof Date) return original && Object.is(+copy, +original) ? original : new Date(copy);
  if (!isContainer(copy) || natives.has(copy)) return original ?? refuseResult();

  const result = shallowCopy(copy);
  const keys = keysOf(copy);
  let same = original && keys.length === keysOf(original).length;
  for (const key of keys) {
    const existed = original && Object.hasOwn(original, key);
    if (!existed || copy[key] !== original[key]) result[key] = settle(copy[key], drafts);
    same &&= existed && Object.is(result[key], original[key]);
  }
  return same ? original : result;
}

export function refuseResult(): never {
  throw new TypeError('the result must be data, not a function, regex, Set or Map');
}
