import { asText, copyOf, type Data } from '../../common/data.ts';
import type { BotError } from '../../common/error.ts';
import type { Action, Definition } from '../../config/definition.ts';
import type { Field } from '../../config/field.ts';
import type { Labels } from '../../labels/en.ts';
import { redaction } from '../../machine/features.ts';
import { textsIn, type Content, type Message } from '../../machine/message.ts';
import { MASK, NO_PASSWORDS, type Passwords } from '../../machine/passwords.ts';
import type { Scope } from '../../machine/scope.ts';
import type { Step } from '../../machine/step.ts';
import type { Amendment, TaskRun, World } from '../../machine/world.ts';
import type { Courier } from '../delivery/courier.ts';
import { errorDetail, type EventDetails, type EventName } from '../events.ts';
import { chatPasswords, taskRunner } from '../features.ts';
import { labelsOf } from '../options.ts';
import type { Surroundings } from '../surroundings.ts';
import { Transcript } from '../transcript.ts';
import { summarise } from './form-summary.ts';
import type { HeldMessages } from './held-messages.ts';

/** What the world needs of the turn that is running. */
interface TurnControl {
  signal(): AbortSignal;
  checkpoint(): Promise<void>;
}

interface HeldEvent {
  name: EventName;
  detail: EventDetails[EventName];
}

/** The world that the machine acts on: it puts messages in the transcript and holds events until they are stored. */
export class ChatWorld implements World {
  readonly definition: Definition;
  readonly passwords: Passwords;
  /** Present if the bot takes passwords in the chat. */
  readonly held: HeldMessages | undefined;
  readonly transcript: Transcript;
  /** The form that the visitor has opened on this page. Any other waits behind Continue. */
  openFormId: string | undefined;
  /** Another tab has taken the conversation on to a later version of the bot. */
  isOutdated = false;
  /** Present if the bot delivers, the page collects results, or the outbox is not empty. */
  courier: Courier | undefined;
  /** The world in which a reply is being regenerated. Meanwhile the visitor sees its messages in place of these. */
  understudy: ChatWorld | undefined;
  readonly surroundings: Surroundings;
  readonly #turn: TurnControl;
  #events: HeldEvent[] = [];
  /** `isReply` tells an answer, which is worth keeping if it breaks off, from waiting text. */
  #preview: { message: Message; isReply: boolean } | undefined;
  #heard: { content: Content; pressedId?: number } | undefined;
  /** Those of this turn that have not met their message yet. */
  readonly #amendments = new Set<Amendment>();
  #variables: { given?: unknown; copy?: unknown } = {};

  constructor(definition: Definition, surroundings: Surroundings, turn: TurnControl) {
    this.definition = definition;
    this.transcript = new Transcript(surroundings.clock);
    this.passwords = definition.hasPasswords ? new (redaction.get().KnownPasswords)(definition.json) : NO_PASSWORDS;
    if (definition.hasChatPasswords) {
      const { HeldMessages } = chatPasswords.get();
      this.held = new HeldMessages(this.passwords, this.transcript);
    }
    this.surroundings = surroundings;
    this.#turn = turn;
  }

  get host(): unknown {
    const { variables } = this.surroundings.options;
    if (variables !== this.#variables.given) this.#variables = { given: variables, copy: copyOf(variables) };
    return this.#variables.copy;
  }

  get lang(): string | undefined {
    return this.surroundings.options.lang || undefined;
  }

  get labels(): Labels {
    return labelsOf(this.surroundings.options);
  }

  get widgets(): Record<string, string> | undefined {
    return this.surroundings.options.modules?.widgets;
  }

  get nextId(): number {
    return this.transcript.nextId;
  }

  /** Aborts when the running turn is stopped or cut short. */
  get signal(): AbortSignal {
    return this.#turn.signal();
  }

  /** Waiting text, or a reply that is still arriving. */
  get draft(): Message | undefined {
    return this.#preview?.message;
  }

  now(): number {
    return this.surroundings.clock.now();
  }

  beginWork(): void {
    // The page may have changed its variables in place, as Vue does.
    this.#variables = {};
  }

  endWork(): void {
    this.#amendments.clear();
    this.#preview = undefined;
    this.showHeard();
  }

  /** Forgets what a turn had begun, when another tab has got in first. */
  discard(): void {
    this.held?.clear();
    this.#events = [];
    this.#heard = undefined;
    this.#preview = undefined;
  }

  /** The events that have waited for their turn to be stored. */
  takeEvents(): HeldEvent[] {
    // A message may have turned out to be a password, or not to be one, since its event was noted.
    return this.#events.splice(0).map(({ name, detail }) => {
      if (name === 'bot-error') return { name, detail: this.passwords.clean(detail) };
      if (name !== 'bot-message') return { name, detail };
      const { role, id } = detail as Message;
      const revised = role === 'user' ? this.transcript.get(id) : undefined;
      return { name, detail: revised ?? this.passwords.clean(detail) };
    });
  }

  /**
   * Notes the visitor's message, to be shown ahead of the bot's answer. It waits for that answer because only then
   * is it known whether the text was a password, and whether a pressed button only redraws its own message.
   */
  hear(content: Content, pressedId?: number): void {
    this.showHeard();
    this.#heard = { content, pressedId };
  }

  /** Puts the message that was heard in the transcript, without waiting for the answer. */
  showHeard(): void {
    if (!this.#heard) return;
    const { content, pressedId } = this.#heard;
    // A button's label is the author's, and was masked when it was drawn.
    const text = this.passwords.mask(content.text, MASK, pressedId === undefined);
    this.#heard = undefined;
    this.#noteMessage(this.transcript.append('user', { ...content, text }));
  }

  noteTaken(message: unknown, isPassword: boolean): void {
    this.held?.noteTaken(asText(message), isPassword);
  }

  echo(fields: Field[], values: Data): void {
    this.hear(summarise(fields, values, this));
  }

  say(content: Content): number {
    this.showHeard();
    this.#preview = undefined;
    const message = this.transcript.append('bot', this.passwords.clean(this.#amended(content)));
    this.#noteMessage(message);
    return message.id;
  }

  rewrite(content: Content, id?: number): number {
    const target = id ?? this.transcript.recent.findLast(isReplaceable)?.id;
    if (target === undefined) return this.say(content);
    if (this.#heard?.pressedId === target) this.#heard = undefined;
    this.showHeard();
    if (!content.panel) this.#preview = undefined;
    const old = this.transcript.get(target);
    const drawn = this.passwords.clean(this.#amended(content));
    const isSameReply = old && wordsOf(old) === wordsOf(drawn);
    const message = this.transcript.rewrite(target, isSameReply ? withNotesOf(old, drawn) : drawn);
    // A redraw is the same message still; only one that replaces another is news.
    if (message && id === undefined) this.#noteMessage(message);
    this.surroundings.changed();
    return target;
  }

  preview(content: Content | undefined, isReply = false): void {
    this.showHeard();
    const time = this.draft?.time ?? this.now();
    this.#preview = content && { message: { ...content, id: this.nextId, role: 'bot', time }, isReply };
    this.surroundings.changed();
  }

  amend(change: Amendment): void {
    this.#amendments.add(change);
  }

  /** Makes a message of a reply that has broken off. Gives false if none was arriving. */
  keepPartialReply(): boolean {
    if (!this.#preview?.isReply) return false;
    const { text, literal, sender, reasoning, sources } = this.#preview.message;
    this.say({ text, literal, sender, reasoning, sources, incomplete: true });
    return true;
  }

  raise<Name extends EventName>(name: Name, detail: EventDetails[Name]): void {
    this.#showHeardUnlessPress();
    this.#events.push({ name, detail });
    this.courier?.note(name, detail);
  }

  report(error: BotError): void {
    this.raise('bot-error', { ...errorDetail(error), message: this.passwords.mask(error.message) });
  }

  checkpoint(): Promise<void> {
    this.#showHeardUnlessPress();
    return this.#turn.checkpoint();
  }

  async runTasks(action: Action, scope: Scope, step: Step): Promise<void> {
    const { runTasks } = await taskRunner.load();
    await runTasks(action, scope, step);
  }

  runTask(run: TaskRun): Promise<unknown> {
    const { bot, options, runTask: standIn } = this.surroundings;
    const runForReal = () => taskRunner.get().runTask(run, bot, options.modules ?? {}, this.signal);
    return standIn ? standIn(run, runForReal) : runForReal();
  }

  #amended(drawn: Content): Content {
    let content = drawn;
    for (const change of this.#amendments) {
      const changed = change(content);
      if (changed) this.#amendments.delete(change);
      content = changed ?? content;
    }
    return content;
  }

  /** The echo of a press may yet be dropped, so it waits for the bot's answer. */
  #showHeardUnlessPress(): void {
    if (this.#heard?.pressedId === undefined) this.showHeard();
  }

  #noteMessage(message: Message): void {
    if (!message.incomplete) this.#events.push({ name: 'bot-message', detail: message });
    this.surroundings.changed();
  }
}

const wordsOf = (content: Content) =>
  textsIn(content)
    .map(({ text }) => text)
    .join();

/** What came with a reply stays with its words when they are drawn again. */
function withNotesOf(old: Content, drawn: Content): Content {
  const { truncated, reasoning, feedback, regenerated, cited, sources = [] } = old;
  // Twice, since a message is known to be unchanged by its JSON, and so by the order of its keys.
  const kept = { ...drawn, truncated, reasoning, feedback, regenerated, ...drawn };
  if (!cited || drawn.cited) return kept;
  return { ...kept, sources: [...(drawn.sources ?? []), ...sources.slice(-cited)], cited };
}

const isReplaceable = ({ role, panel, error }: Message) => role === 'bot' && !panel && !error;
