import { readName, watch, type Code, type Frame } from './run.ts';
import { readMember, spendOnCharacters } from './sandbox.ts';

/* What each kind of syntax does. The parser joins these closures, so there is no tree to walk afterwards. */

/** An item of a list, an object or a call's arguments. */
export type Item = [code: Code, spread?: boolean, key?: Code];

/** Passed along a chain such as `a?.b.c()` once a `?.` has found nothing. */
export const SKIPPED = {};

export const variable = (name: string, mayBeMissing?: boolean): Code =>
  Object.assign((frame: Frame) => readName(frame, name, mayBeMissing), { variable: name });

export const link =
  (before: Code, optional: boolean, follow: (value: unknown, frame: Frame) => unknown): Code =>
  (frame) => {
    const value = before(frame);
    return value === SKIPPED || (optional && value == null) ? SKIPPED : follow(value, frame);
  };

export const member = (object: Code, key: Code, optional: boolean): Code =>
  Object.assign(
    link(object, optional, (target, frame) => readMember(target, `${key(frame)}`)),
    { member: [object, key] as Code['member'] },
  );

export function values(items: Item[], frame: Frame): unknown[] {
  const list = [];
  for (const [code, spread] of items)
    if (spread) for (const value of code(frame) as unknown[]) list.push(watch(value, frame));
    else list.push(code(frame));
  return list;
}

export const call = (callee: Code, args: Item[], optional: boolean, name: string): Code =>
  link(callee, optional, (target, frame) => {
    if (typeof target !== 'function') throw new TypeError(`${name} is not a function`);
    return watch(target(...values(args, frame)), frame);
  });

export const isParameter = ({ variable, parts }: Code): unknown =>
  variable ?? parts?.every(([part, spread]) => !spread && isParameter(part));

/** Takes a value apart as a list or object literal says, and hands each piece to `write`. */
export function destructure(pattern: Code, value: unknown, frame: Frame, write: (to: Code, value: unknown) => void) {
  const { parts } = pattern;
  if (!parts) return write(pattern, value);
  // A list pattern takes from anything that can be iterated.
  const source = !parts[0] || parts[0][2] || Array.isArray(value) ? value : values([[() => value, true]], frame);
  parts.forEach(([part, , key], index) =>
    destructure(part, readMember(source, `${key ? key(frame) : index}`), frame, write),
  );
}

export const arrow =
  (parameters: Code, body: Code): Code =>
  (outer) =>
  (...args: unknown[]) => {
    const frame = { ...outer, locals: Object.create(outer.locals) };
    const given = args.map((value) => watch(value, frame));
    destructure(parameters, given, frame, (to, value) => (frame.locals[to.variable!] = [value]));
    return body(frame);
  };

export const list = (parts: Item[]): Code =>
  Object.assign((frame: Frame) => watch(values(parts, frame), frame), { parts });

export const object = (parts: Item[]): Code =>
  Object.assign(
    (frame: Frame) => {
      const entries = parts.flatMap(([code, , key]) =>
        key ? [[`${key(frame)}`, code(frame)]] : Object.entries(spendOnCharacters(code(frame)) ?? {}),
      );
      return watch(Object.fromEntries(entries), frame);
    },
    { parts },
  );
