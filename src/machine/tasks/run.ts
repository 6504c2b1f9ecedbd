import { asData, asList, asText, isText, own, pathTo, type Data } from '../../common/data.ts';
import { digest } from '../../common/digest.ts';
import { BotError, toBotError } from '../../common/error.ts';
import { Feature } from '../../common/feature.ts';
import type { ReplyNote } from '../../common/reply-note.ts';
import type { Thread, ThreadAccess } from '../../common/thread.ts';
import type { ToolRound } from '../../common/tool-protocol.ts';
import type { Action, Task, Template } from '../../config/definition.ts';
import { limits } from '../../config/limits.ts';
import { kindOf, MODULE_KINDS, outputNameOf, type ModuleKind } from '../../config/module-kinds.ts';
import { pieces, references } from '../../expression/index.ts';
import { attempt, Halt } from '../halt.ts';
import { check } from '../inputs.ts';
import { fillList } from '../lists/index.ts';
import type { Machine } from '../machine.ts';
import type { Content } from '../message.ts';
import type { Scope } from '../scope.ts';
import type { Step } from '../step.ts';
import { markOfTask } from './mark.ts';
import { rememberExchange } from './memory.ts';
import { lastingNote, withNote } from './notes.ts';
import { fork, Preview } from './preview.ts';
import { Recorder } from './recorder.ts';

export const toolUse = new Feature('Tools', () => import('../tools/index.ts'));

/** Runs an action's tasks in order, making each result a local. The move keeps the results, so that no task runs twice. */
export async function runTasks(action: Action, scope: Scope, step: Step): Promise<void> {
  const preview = new Preview(action, scope);
  let isListOpen = false;
  for (const task of action.tasks) {
    try {
      if (action === scope.node && !isListOpen) isListOpen = openListFor(task, scope);
      await runTask(task, action, scope, step, preview);
    } catch (thrown) {
      const { code } = Object(thrown) as { code?: unknown };
      throw thrown instanceof Halt ? thrown : toBotError(thrown, isText(code) ? code : 'task_failed', task.at);
    }
  }
}

/** Opens the state's list early for a task that reads it. Its items may come from the tasks before. */
function openListFor(task: Task, scope: Scope): boolean {
  const { lists } = scope.draft;
  const readsList = references(task.config).some((read) => read.split('.')[0] === 'list');
  if (readsList) attempt(() => fillList(scope, false));
  return scope.draft.lists !== lists;
}

/** A task with its config evaluated. */
export interface ReadyTask {
  task: Task;
  kind: ModuleKind;
  config: Data;
  /** The local that takes the result. */
  name: string | undefined;
  /** Its earlier exchanges, if it keeps them. */
  history: Data[] | undefined;
  /** Present if its result is cached. */
  cacheKey: string | undefined;
  /** Of its config, if Regenerate must be able to tell that this has changed. */
  digest: string | undefined;
}

/** A result in a box, since a task may give `undefined`. */
export interface Finished extends ReplyNote {
  result: unknown;
  /** As an agent's reply has left it. */
  thread?: Thread;
  digest?: string;
}

async function runTask(task: Task, action: Action, scope: Scope, step: Step, preview: Preview): Promise<void> {
  const { move } = step;
  const ready = evaluateTask(task, action, scope, step);
  const rounds = hasTools(task) ? new (await toolUse.load()).ToolRounds(ready, action, scope, step) : undefined;
  const finished = earlierResult(ready, step) ?? (await (rounds?.run(preview) ?? call(ready, scope, step, preview)));
  const { result } = finished;

  const results = { ...move.results, [task.at]: { ...finished, digest: ready.digest, task: markOfTask(task) } };
  // A result of the wrong type is worth asking for again, unless asking changes something.
  if (MODULE_KINDS[ready.kind].hasSideEffects?.(ready.config)) move.results = results;
  const value = asOutputType(task, result, scope);
  move.results = results;

  if (rounds) rounds.remember(asText(result));
  else remember(ready, finished, step);
  passOnNote(ready, finished, action, step, preview);
  if (MODULE_KINDS[ready.kind].isModel) recordCall(ready, finished, action, step);
  writeLocals(ready, value, scope);
  if (task !== action.tasks.at(-1)) preview.follow(undefined)('');
}

function evaluateTask(task: Task, action: Action, scope: Scope, step: Step): ReadyTask {
  if (!task.type) throw new BotError('bad_field', 'a task needs a "module_type".');
  const written = asData(scope.evaluate(task.config, pathTo(task.at, 'module_config')));
  const kind = kindOfTask(task, action, written, scope.world.widgets);
  const keepsHistory = MODULE_KINDS[kind].keepsHistory?.(written);
  const history = keepsHistory ? (own(scope.draft.memory, task.at) ?? []) : undefined;
  const config = history ? { ...written, memory: history } : written;
  // An agent's answer depends on its thread, and a tool's on the world. Neither is part of the config.
  const isCached = kind !== 'agent' && !hasTools(task) && (task.cache ?? scope.node.properties.cache);
  // The key is a digest because a config may hold header values, which are never stored.
  const cacheKey = isCached ? digest(JSON.stringify(config)) : undefined;
  return {
    task,
    kind,
    config,
    name: outputNameOf(task, kind),
    history,
    cacheKey,
    digest: digestOf(kind, config, step),
  };
}

function digestOf(kind: ModuleKind, config: Data, { machine, world }: Step): string | undefined {
  const mayReadReply = MODULE_KINDS[kind].isDerived && machine.recorder;
  if (!mayReadReply) return undefined;
  return digest(JSON.stringify(world.passwords.storable({ result: config })));
}

function recordCall({ task, name = '' }: ReadyTask, { result }: Finished, action: Action, step: Step): void {
  step.machine.recorder ??= new Recorder();
  step.machine.recorder.noteCall(step, { at: task.at, reply: asText(result).trim(), isShown: feedsText(name, action) });
}

export const hasTools = ({ tools }: Task): boolean => Object.keys(asData(tools)).length > 0;

export function kindOfTask(task: Task, action: Action, config: Data, widgets?: Record<string, string>): ModuleKind {
  return kindOf(task.type, config, widgets, feedsAudio(task, action));
}

/** From an earlier run of this move, or from the cache. */
function earlierResult({ task, cacheKey, digest }: ReadyTask, { move, draft }: Step): Finished | undefined {
  const finished = own(move.results, task.at) as Finished | undefined;
  const isOutdated = move.again && finished?.digest && digest && finished.digest !== digest;
  if (finished && !isOutdated) return finished;
  if (move.again?.at === task.at) return undefined;
  const cached = own(draft.cache, task.at);
  if (!cacheKey || cached?.key !== cacheKey) return undefined;
  return { result: cached.result, ...lastingNote(cached) };
}

export async function call(
  ready: ReadyTask,
  scope: Scope,
  step: Step,
  preview: Preview,
  tools?: ToolRound,
): Promise<Finished> {
  const { task, kind, config, name } = ready;
  const { machine, move, world } = step;
  const { isRemote, encodesUrl } = MODULE_KINDS[kind];
  if (isRemote) {
    if (machine.unasked && !step.current.properties.skip_idle_state) throw new Halt({ start: true });
    countRemoteCall(machine);
  }
  // In case the page is closed, store how far the move has come.
  machine.update({ running: { move: { ...move } } });
  await world.checkpoint();

  const { url } = task.config;
  const urlPieces = encodesUrl && isText(url) ? pieces(url, fork(scope), pathTo(task.at, 'module_config')) : [];
  const onText = preview.follow(name);
  let note: ReplyNote = {};
  let isRunning = true;
  const onNote = (news: ReplyNote) => {
    note = { ...note, ...world.passwords.mask(news) };
    // A module may go on after Stop.
    if (isRunning) preview.note(note);
  };
  const thread: ThreadAccess = { id: step.draft.id, past: step.draft.thread };
  try {
    const isRegeneration = move.again?.at === task.at;
    const result = await world.runTask({
      task,
      kind,
      config,
      urlPieces,
      onText,
      onNote,
      thread,
      tools,
      isRegeneration,
    });
    return { result, ...lastingNote(note), ...(thread.next && { thread: thread.next }) };
  } catch (thrown) {
    throw withSafeCode(thrown, task, scope);
  } finally {
    isRunning = false;
  }
}

/** An error's code is stored unmasked, so one that a module has made of a password gives way to the general one. */
function withSafeCode(thrown: unknown, task: Task, scope: Scope): unknown {
  const { code, message = '', status } = Object(thrown) as Partial<BotError>;
  const holdsPassword = isText(code) && scope.world.passwords.areIn(code, scope.readsSecret(references(task.config)));
  return holdsPassword ? new BotError('task_failed', message, { status, cause: thrown }) : thrown;
}

/** A note goes on the action's own message if that reads the reply, and else on the next that quotes it. */
function passOnNote({ name = '' }: ReadyTask, finished: Finished, action: Action, step: Step, preview: Preview): void {
  const { world } = step;
  const note = lastingNote(finished);
  const hasNote = Object.keys(note).length > 0;
  const isShownHere = hasNote && feedsText(name, action);
  preview.settle(isShownHere ? note : {});
  if (!hasNote) return;

  const quote = JSON.stringify(world.passwords.mask(asText(finished.result).trim())).slice(1, -1);
  // As JSON, so that the texts of a page are searched too.
  const quotesReply = ({ text, panel }: Content) => !!quote && JSON.stringify([text, panel]).includes(quote);
  // A bubble that leads up to the action's own message is not that message.
  const isOfState = action === step.current;
  const isOwn = ({ state, leads }: Content) => (isOfState ? state !== undefined : !leads);
  const showsReply = (content: Content) => (isShownHere && isOwn(content)) || quotesReply(content);
  step.later(() => world.amend((content) => (showsReply(content) ? withNote(content, note) : undefined)));
}

function remember(ready: ReadyTask, finished: Finished, { draft, world }: Step): void {
  const { task, config, cacheKey } = ready;
  rememberExchange(ready, [{ role: 'assistant', content: asText(finished.result) }], draft);
  if (finished.thread) draft.thread = finished.thread;
  if (!cacheKey) return;
  // Guesses at a password could be tried against the digest of a config that holds it.
  const secret = world.passwords.areIn([config, finished]) || undefined;
  draft.cache = { ...draft.cache, [task.at]: { key: cacheKey, ...finished, secret } };
  draft.taskMarks = { ...draft.taskMarks, [task.at]: markOfTask(task) };
}

function writeLocals({ task, kind, config, name, history }: ReadyTask, value: unknown, scope: Scope): void {
  const isSuspect = !!history || kind === 'agent' || scope.readsSecret(references(task.config));
  const properties = MODULE_KINDS[kind].spreadsResult?.(config) ? asData(value) : {};
  for (const [key, item] of Object.entries(properties)) scope.write(key, scope.slot(item, [], isSuspect));
  if (name) scope.write(name, scope.slot(value, plainTextsIn(value, kind), isSuspect));
}

/** A passage is not Markdown, so its words are marked like the visitor's. Its address stays one that can be linked. */
function plainTextsIn(result: unknown, kind: ModuleKind): string[] {
  if (kind !== 'search') return [];
  const passages = asList(result).map(asData);
  return passages.flatMap(({ title, text }) => [title, text]).filter(isText);
}

/** Whether the action's text reads a local or any part of it, itself or through an output. */
function feedsText(name: string, { render, outputs }: Action): boolean {
  const reads = (template: Template, holder: string) =>
    references(template).some((read) => read === holder || read.startsWith(`${holder}.`));
  const holders = [name, ...outputs.filter(({ value }) => reads(value, name)).map(({ key }) => key)];
  return holders.some((holder) => reads(render?.fields.text, holder));
}

function feedsAudio({ outputName = 'result' }: Task, { render, outputs }: Action): boolean {
  const holders = [
    outputName,
    ...outputs.filter(({ value }) => references(value).includes(outputName)).map(({ key }) => key),
  ];
  return references(render?.fields.audio).some((read) => holders.includes(read));
}

function asOutputType({ outputType }: Task, result: unknown, scope: Scope): unknown {
  if (!outputType) return result;
  const faults: Record<string, string> = {};
  const { value } = check(outputType, result, 'task', scope, faults);
  const lines = Object.entries(faults).map(([path, fault]) => `${path}: ${fault}`);
  if (lines.length) throw new BotError('bad_result', `the result does not fit output_type. ${lines.join(' ')}`);
  return value;
}

function countRemoteCall(machine: Machine): void {
  machine.remoteCalls++;
  if (machine.remoteCalls <= limits.remoteCalls) return;
  throw new BotError('too_many_calls', `more than ${limits.remoteCalls} remote calls for one action.`);
}
