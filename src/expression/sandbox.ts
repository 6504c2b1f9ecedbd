import { isText, type Data } from '../common/data.ts';
import { natives } from './drafts.ts';
import { rare } from './hooks.ts';
import { checkSize, spend } from './limits.ts';

/*
 * An expression never holds a built-in, only a frozen stand-in, and a method stays bound to the value it was read from.
 * Every key, written or computed, passes through `readMember` or `writeMember`.
 */

type Callable = (...args: unknown[]) => unknown;

const OBJECT_METHODS = /^(keys|values|entries|fromEntries|assign|hasOwn|is|groupBy)$/;
const READABLE_KINDS = / (String|Number|Boolean|Array|Object|Date|RegExp|Set|Map|.*Iterator.*)\]/;

function standIn(native: unknown, self?: unknown, key = ''): unknown {
  if (Object(native) !== native) return native;
  const result = Object.freeze(
    typeof native === 'function'
      ? (...args: unknown[]) => {
          const [first] = args;
          if (self === Object) args.forEach(spendOnCharacters);
          if (isText(self)) {
            // A search may compare every pair of characters, and these three methods read text as a regex.
            for (const other of args) if (isText(other)) checkSize((self.length * other.length) / 100);
            if (
              /^(match|search)/.test(key) &&
              !(first instanceof RegExp) &&
              !rare.isTameRegex?.((args[0] = `${first}`))
            )
              checkSize(Infinity);
          }
          const made = (native as Callable).apply(self, args);
          spend(isText(made) ? made.length / 4 : Array.isArray(made) && made !== self ? made.length / 2 : 1);
          return made;
        }
      : {},
  );
  natives.set(result, native);
  return result;
}

/** Taking a string apart into properties costs far more than its size suggests. */
export const spendOnCharacters = (value: unknown): unknown => (isText(value) && spend(value.length * 20), value);

export const builtIns = new Map(
  'undefined NaN Infinity Math JSON Object Array String Number Boolean Date Set Map parseInt parseFloat isNaN isFinite encodeURI decodeURI encodeURIComponent decodeURIComponent'
    .split(' ')
    .map((name) => [name, standIn((globalThis as Data)[name])]),
);

export function forbid(what: string): never {
  throw new TypeError(`${what} is out of an expression's reach`);
}

export function readMember(target: unknown, key: string): unknown {
  if (target == null) throw new TypeError(`cannot read "${key}" of ${target}`);
  const native = natives.get(target) as Data | undefined;
  if (native) {
    const allowed = native === (Object as unknown) ? OBJECT_METHODS.test(key) : key !== 'prototype';
    return allowed && Object.hasOwn(native, key) ? standIn(native[key], native) : forbid(key);
  }
  if (!READABLE_KINDS.test({}.toString.call(target))) forbid(key);
  const member = (target as Data)[key];
  if (Object.hasOwn(target, key) || Object(member) !== member) return member;
  // What the page's own scripts have added to a prototype could lead anywhere.
  const allowed = /\[native code/.test(member as string) && !/^(constructor|compile|__.*)$/.test(key);
  return allowed ? standIn(member, target, key) : forbid(key);
}

export const construct = (callee: unknown, args: unknown[]): unknown =>
  Reflect.construct(natives.get(callee as object) as Callable, args);
