import { isText, type Data } from '../common/data.ts';
import { draft, natives, refuseResult, settle, type Drafts } from './drafts.ts';
import { checkSize, spend, startClock } from './limits.ts';
import type { Item } from './nodes.ts';
import { builtIns } from './sandbox.ts';

/** The names that an expression sees. Their values are never changed in place: a change arrives through `set`. */
export interface Scope {
  has(name: string): boolean;
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  /** Whether an expression that reads these names gives nothing, instead of failing. */
  forgives?(reads: string[]): boolean;
}

/** What one evaluation knows. `locals` are the parameters of the arrows round the code that is running. */
export interface Frame {
  scope: Scope;
  locals: Data;
  /** The scope's names that were used so far: the value now, and the value at first. */
  names: Map<string, [now: unknown, before?: unknown]>;
  /** Absent when the expression can only read. */
  drafts?: Drafts;
}

/** A parsed piece of an expression: call it for its value. One that can be given a value says what it is made of. */
export interface Code {
  (frame: Frame): unknown;
  variable?: string;
  member?: [object: Code, key: Code];
  /** Of a list or object literal. */
  parts?: Item[];
}

/** Counts a step, and puts what it made under watch. */
export function watch(value: unknown, { drafts }: Frame): unknown {
  spend();
  if (isText(value)) checkSize(value.length / 4);
  return drafts ? draft(value, drafts) : value;
}

export function readName({ scope, locals, names, drafts }: Frame, name: string, mayBeMissing?: boolean): unknown {
  if (name in locals) return (locals[name] as unknown[])[0];
  if (!names.has(name)) {
    if (!scope.has(name)) {
      if (mayBeMissing || builtIns.has(name)) return builtIns.get(name);
      throw new ReferenceError(`${name} is not defined`);
    }
    const value = scope.get(name);
    names.set(name, [drafts ? draft(value, drafts, true) : value, value]);
  }
  return names.get(name)![0];
}

/** Runs parsed code, and changes the scope only when all of it has succeeded. */
export function run(code: Code, onlyReads: boolean, scope: Scope): unknown {
  startClock();
  const names: Frame['names'] = new Map();
  const drafts = onlyReads ? undefined : new Map();
  const value = code({ scope, names, drafts, locals: Object.create(null) });
  if (!drafts) return typeof value === 'function' || natives.has(value as object) ? refuseResult() : value;
  const result = settle(value, drafts);
  for (const cell of names.values()) cell[0] = settle(cell[0], drafts);
  for (const [name, [now, before]] of names) if (!Object.is(now, before)) scope.set(name, now);
  return result;
}
