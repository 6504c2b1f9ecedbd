/*
 * Values cross into QuickJS and back as JSON, tagged so that `undefined`, NaN and dates survive. Each object carries
 * its number in a table of originals, so that what comes back unchanged is the very object that went in.
 *
 * This file runs in the worker too, so it imports nothing: a shared import could drag the whole widget in.
 */

type Data = Record<string, unknown>;

export type Wire =
  | null
  | boolean
  | number
  | string
  | ['undefined']
  | ['number', string]
  | ['again', number]
  | ['date', number, number | null]
  | ['list', number, Wire[]]
  | ['object', number, [string, Wire][]];

/** Gives each object in `value` a number in `ids`. */
export function encode(value: unknown, ids: Map<unknown, number>): Wire {
  if (typeof value === 'number')
    return Object.is(value, -0) ? ['number', '-0'] : Number.isFinite(value) ? value : ['number', String(value)];
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value !== 'object') return ['undefined'];
  if (ids.has(value)) return ['again', ids.get(value)!];
  const id = ids.size;
  ids.set(value, id);
  if (value instanceof Date) return ['date', id, +value];
  if (Array.isArray(value)) return ['list', id, Array.from(value, (item) => encode(item, ids))];
  return ['object', id, Object.entries(value).map(([key, item]) => [key, encode(item, ids)])];
}

export function decode(wire: Wire, originals: unknown[]): unknown {
  if (!Array.isArray(wire)) return wire;
  if (wire[0] === 'undefined') return undefined;
  if (wire[0] === 'number') return Number(wire[1]);
  const original = originals[wire[1]];
  if (wire[0] === 'again') return original;
  if (wire[0] === 'date') {
    const time = wire[2] ?? NaN;
    return original instanceof Date && Object.is(+original, time) ? original : new Date(time);
  }
  if (wire[0] === 'list') {
    const items = wire[2].map((item) => decode(item, originals));
    const same = Array.isArray(original) && original.length === items.length;
    return same && items.every((item, index) => Object.is(item, original[index])) ? original : items;
  }
  const entries = wire[2].map(([key, item]) => [key, decode(item, originals)] as const);
  const keys = original ? Object.keys(original) : undefined;
  const same =
    keys?.length === entries.length &&
    entries.every(([key, item], index) => key === keys[index] && Object.is(item, (original as Data)[key]));
  return same ? original : Object.fromEntries(entries);
}

/** The same two functions, as source for the inside of QuickJS. They keep hold of built-ins that a script may replace. */
export const GUEST_WIRE = `
  const { parse, stringify } = JSON, { entries, defineProperty, is } = Object, { isArray } = Array;
  const DateType = Date, kindOf = Function.prototype.call.bind(Object.prototype.toString);
  const objects = [], ids = new Map();
  const put = (object, key, value) =>
    defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  const decode = (wire) => {
    if (!isArray(wire)) return wire;
    const kind = wire[0], id = wire[1], content = wire[2];
    if (kind === 'undefined') return undefined;
    if (kind === 'number') return +id;
    if (kind === 'again') return objects[id];
    const value = objects[id] = kind === 'date' ? new DateType(content ?? NaN) : kind === 'list' ? [] : {};
    ids.set(value, id);
    if (kind === 'list') for (const item of content) value.push(decode(item));
    if (kind === 'object') for (const entry of content) put(value, entry[0], decode(entry[1]));
    return value;
  };
  const encode = (value) => {
    if (typeof value === 'number') return is(value, -0) ? ['number', '-0'] : value - value === 0 ? value : ['number', '' + value];
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['undefined'];
    const id = ids.get(value) ?? -1, kind = kindOf(value), content = [];
    if (kind === '[object Date]') return ['date', id, +value];
    if (isArray(value)) {
      for (let index = 0; index < value.length; index++) content[index] = encode(value[index]);
      return ['list', id, content];
    }
    if (kind !== '[object Object]') throw new TypeError('the result must be data, not ' + kind.slice(8, -1));
    for (const entry of entries(value)) content[content.length] = [entry[0], encode(entry[1])];
    return ['object', id, content];
  };
`;
