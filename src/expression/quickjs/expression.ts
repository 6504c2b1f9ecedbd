import { isData, type Data } from '../../common/data.ts';
import { TIME_LIMIT } from '../limits.ts';
import type { Scope } from '../run.ts';
import { builtIns } from '../sandbox.ts';
import { tokenize } from '../scan.ts';
import { execute, loadEngine, type Engine } from './engine.ts';
import { guestGuards } from './guards.ts';
import { GUEST_LOCALE } from './locale.ts';
import { decode, encode, GUEST_WIRE, type Wire } from './wire.ts';

/*
 * The scope's names become globals of a new realm. A direct `eval` gives the value of the last statement and keeps
 * `var` local; it stands outside the closure, and forgets `eval` and its arguments before the script starts.
 */
const PROGRAM = `((run) => (input, askHost) => {
  ${GUEST_WIRE}
  const { source, names } = parse(input), global = globalThis, evaluate = eval;
  const compiles = (text) => {
    try { run(evaluate, 'throw 0;' + text); } catch (error) { return error === 0 || error; }
  };
  let script = '(' + source + '\\n)';
  if (compiles(script) !== true) {
    const verdict = compiles(script = source);
    if (verdict !== true && verdict.name !== 'SyntaxError') throw verdict;
    if (verdict !== true) return stringify({ invalid: verdict.message });
  }

  ${GUEST_LOCALE}
  ${guestGuards(TIME_LIMIT)}
  const { getPrototypeOf, freeze } = Object;
  for (const sample of [{}, [], '', 0, true, () => {}, async () => {}, function* () {}, async function* () {}])
    delete getPrototypeOf(sample).constructor;
  for (const key of ['__proto__', '__defineGetter__', '__defineSetter__', '__lookupGetter__', '__lookupSetter__'])
    delete Object.prototype[key];
  // Were these frozen as values, no object could be given a toString of its own by assignment.
  for (const key of Object.getOwnPropertyNames(Object.prototype)) {
    const method = Object.prototype[key];
    defineProperty(Object.prototype, key, { get: () => method, set(value) { put(this, key, value); } });
  }
  for (const builtIn of [Math, JSON, Object, Array, String, Number, Boolean, Date, RegExp, Set, Map])
    freeze(freeze(builtIn).prototype);
  for (const key of ['eval', 'Function', 'globalThis']) delete global[key];

  for (const [name, wire] of names) put(global, name, decode(wire));
  const result = encode(run.call(freeze({}), evaluate, script));
  return stringify({ result, names: entries(global).map((entry) => [entry[0], encode(entry[1])]) });
})(function (eval) { return eval([arguments[1], arguments[1] = eval = undefined][0]); })`;

let engine: Engine | undefined;
let loading: Promise<void> | undefined;
/** Takes over at once if a script wrecks the engine, since `evaluate` cannot wait for a new one. */
let spare: Engine | undefined;

/** A bot's JSON turns `\n` into a real line break, which JavaScript does not allow between quotes. */
const escapeLineBreaks = (source: string) =>
  tokenize(source)
    .map((token) =>
      /^["']/.test(token)
        ? token.replace(/\\[^]|[\n\r]/g, (found) => (found[1] ? found : JSON.stringify(found).slice(1, -1)))
        : token,
    )
    .join('');

/** The value of a name, cut down to the members that are read if all of them are written out. */
function neededPart(name: string, value: unknown, reads: string[]): unknown {
  const members = reads.filter((read) => read.startsWith(`${name}.`)).map((read) => read.slice(name.length + 1));
  if (!isData(value) || !members.length || reads.includes(name) || members.some((key) => key in {})) return value;
  return Object.fromEntries(Object.entries(value).filter(([key]) => members.includes(key)));
}

function withChanges(whole: Data, part: Data, changed: Data): Data {
  const result = { ...whole, ...changed };
  for (const key of Object.keys(part)) if (!Object.hasOwn(changed, key)) delete result[key];
  return result;
}

function evaluateFully(source: string, reads: string[], scope: Scope): unknown {
  if (!engine) throw new Error('QuickJS is starting again after a fault');
  // `reads` leaves out the names of built-ins, which the scope may hide.
  const hidden = tokenize(source).filter((token) => builtIns.has(token));
  const names = new Set([...reads.map((read) => read.split('.')[0]!), ...hidden].filter((name) => scope.has(name)));
  const wholes = new Map([...names].map((name) => [name, scope.get(name)]));
  const parts = new Map([...wholes].map(([name, value]) => [name, neededPart(name, value, reads)]));
  const ids = new Map<unknown, number>();
  const input = {
    source: escapeLineBreaks(source),
    names: [...parts].map(([name, part]) => [name, encode(part, ids)]),
  };

  const outcome = execute(engine, PROGRAM, JSON.stringify(input), TIME_LIMIT);
  if (!('output' in outcome)) {
    if (outcome.broken) replaceEngine();
    throw Object.assign(new Error(outcome.message), { name: outcome.name });
  }
  const output = JSON.parse(outcome.output) as { invalid?: string; result: Wire; names: [string, Wire][] };
  if (output.invalid) throw new SyntaxError(output.invalid);

  const originals = [...ids.keys()];
  const result = decode(output.result, originals);
  for (const [name, value] of output.names.map(([name, wire]) => [name, decode(wire, originals)] as const)) {
    const [whole, part] = [wholes.get(name), parts.get(name)];
    if (parts.has(name) && Object.is(value, part)) continue;
    scope.set(name, Object.is(part, whole) ? value : withChanges(whole as Data, part as Data, value as Data));
  }
  return result;
}

function replaceEngine(): void {
  engine = spare;
  spare = undefined;
  // If this fails, the next `prepare` tries again and reports it.
  fill().catch(() => {});
}

function fill(): Promise<void> {
  return (loading ??= (async () => {
    while (!engine || !spare) {
      const loaded = await loadEngine();
      if (engine) spare = loaded;
      else engine = loaded;
    }
  })().finally(() => (loading = undefined)));
}

export async function loadFullEngine(): Promise<typeof evaluateFully> {
  await fill();
  return evaluateFully;
}
