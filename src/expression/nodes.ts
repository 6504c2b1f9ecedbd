import { binaryOperators, isLogical } from './operators.ts';
import { readName, watch, writeName, type Code, type Frame, type Place } from './run.ts';
import { readMember, spendOnCharacters, writeMember } from './sandbox.ts';

/* What each kind of syntax does. The parser joins these closures, so there is no tree to walk afterwards. */

/** An item of a list, an object or a call's arguments. */
export type Item = [code: Code, spread?: boolean, key?: Code];

/** Passed along a chain such as `a?.b.c()` once a `?.` has found nothing. */
export const SKIPPED = {};

export const withPlace = (code: Code, place: Code['place']): Code => Object.assign(code, { place });

export const variable = (name: string, mayBeMissing?: boolean): Code =>
  withPlace(
    (frame) => readName(frame, name, mayBeMissing),
    (frame) => [() => readName(frame, name), (value) => writeName(frame, name, value)],
  );

export const link =
  (before: Code, optional: boolean, follow: (value: unknown, frame: Frame) => unknown): Code =>
  (frame) => {
    const value = before(frame);
    return value === SKIPPED || (optional && value == null) ? SKIPPED : follow(value, frame);
  };

export const member = (object: Code, key: Code, optional: boolean): Code =>
  withPlace(
    link(object, optional, (target, frame) => readMember(target, `${key(frame)}`)),
    (frame) => {
      const target = object(frame);
      const name = `${key(frame)}`;
      return [() => readMember(target, name), (value) => writeMember(target, name, value)];
    },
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

export function binary(token: string, left: Code, right: Code): Code {
  const apply = binaryOperators.get(token)![1] as (left: unknown, right?: unknown) => unknown;
  return isLogical(token)
    ? (frame) => {
        const value = left(frame);
        return apply(value) ? value : right(frame);
      }
    : (frame) => watch(apply(left(frame), right(frame)), frame);
}

/** `operator` is what stands before the `=`, if anything. */
export const assignment =
  (place: (frame: Frame) => Place, operator: string, right: Code): Code =>
  (frame) => {
    const [read, write] = place(frame);
    const assign: Code = () => {
      const value = (operator && !isLogical(operator) ? binary(operator, read, right) : right)(frame);
      write(value);
      return value;
    };
    return (isLogical(operator) ? binary(operator, read, assign) : assign)(frame);
  };

export const update =
  (place: (frame: Frame) => Place, token: string, prefix?: boolean): Code =>
  (frame) => {
    const [read, write] = place(frame);
    const before = +(read() as number);
    const after = before + (token === '++' ? 1 : -1);
    write(after);
    return prefix ? after : before;
  };

/** Lets a list or object literal be assigned to, if all its parts can be. */
const pattern = (code: Code, parts: Item[]): Code =>
  parts.every(([part, spread]) => part.place && !spread)
    ? withPlace(code, (frame) => [
        () => code(frame),
        (value) => {
          // A list pattern takes from anything that can be iterated.
          const source =
            !parts[0] || parts[0][2] || Array.isArray(value) ? value : values([[() => value, true]], frame);
          parts.forEach(([part, , key], index) =>
            part.place!(frame)[1](readMember(source, `${key ? key(frame) : index}`)),
          );
        },
      ])
    : code;

export const arrow =
  (names: string[], place: (frame: Frame) => Place, body: Code): Code =>
  (outer) =>
  (...args: unknown[]) => {
    const frame = { ...outer, locals: Object.create(outer.locals) };
    for (const name of names) frame.locals[name] = [];
    place(frame)[1](args.map((value) => watch(value, frame)));
    return body(frame);
  };

export const list = (items: Item[]): Code => pattern((frame) => watch(values(items, frame), frame), items);

export const object = (items: Item[]): Code =>
  pattern((frame) => {
    const entries = items.flatMap(([code, , key]) =>
      key ? [[`${key(frame)}`, code(frame)]] : Object.entries(spendOnCharacters(code(frame)) ?? {}),
    );
    return watch(Object.fromEntries(entries), frame);
  }, items);
