import { asData, asText, copyOf, isText, type Data } from '../../common/data.ts';
import type { BotError } from '../../common/error.ts';
import type { Handler } from '../../config/definition.ts';
import { lineage } from '../../config/targets.ts';
import { encodeAddresses, RENDER_ADDRESSES } from '../../machine/addresses.ts';
import { toContent } from '../../machine/content.ts';
import { forecast, type Forecast } from '../../machine/forecast.ts';
import { attempt } from '../../machine/halt.ts';
import { chatMove, goto, listens, raise, wantedFile, type EventMove } from '../../machine/inbox.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Content } from '../../machine/message.ts';
import { questions, redaction } from '../../machine/features.ts';
import { casesFor, choose as chooseCase, isSatisfied, refusalOf } from '../../machine/transitions.ts';
import { end } from '../../machine/travel.ts';
import { markTyped, stringsIn } from '../../machine/typed.ts';
import type { Bot } from '../../routing/bot.ts';
import { choose, type Offered } from '../../routing/choice.ts';
import { candidatesAt } from '../../routing/meaning.ts';
import * as router from '../../routing/router.ts';
import { payloadFor } from '../../routing/takers.ts';
import type { Turn, Update } from '../../routing/turn.ts';
import type { ChatWorld } from '../world/world.ts';
import { TurnUnderstanding } from './understanding.ts';
import { offer, turnDown, type Incoming } from './updates.ts';

/** A bot may be shared by many conversations, and each of its bad patterns is reported once. */
const reported = new WeakSet<BotError>();

/** How long training waits, so that what the bot has just said is drawn first. In milliseconds. */
const TRAINING_DELAY = 200;

/** Joins the router to a conversation. Only bots that have handlers or middleware fetch it. */
export class Routing {
  readonly #bot: Bot;
  readonly #machine: Machine;
  readonly #world: ChatWorld;
  #isTrainingDue = false;

  constructor(bot: Bot, machine: Machine, world: ChatWorld) {
    this.#bot = bot;
    this.#machine = machine;
    this.#world = world;
  }

  async route(incoming: Incoming): Promise<void> {
    this.#notePasswords(incoming);
    if (this.#bot.routes) {
      // Code may do anything, so it must not run twice: not in two tabs, and not again unasked after a reload.
      this.#machine.update({ running: { update: incoming } });
      await this.#world.checkpoint();
    }
    const turn = this.#turn(incoming);
    const update = turn.understanding.receive(incoming);
    try {
      await router.route(this.#bot, turn, update);
    } finally {
      if (update.type === 'text') turn.understanding.withdrawSuggestions();
    }
    if (this.#machine.failed) this.#world.keepPartialReply();
  }

  /** Offers `bot.catch` the failure of work that no update began. Rejects if none takes it. */
  async recover(error: unknown): Promise<void> {
    await router.recover(this.#bot, this.#turn(), error);
    this.#world.keepPartialReply();
  }

  /** Trains on the examples that are within reach, so that the visitor's next message need not wait for it. */
  prepare(): void {
    const turn = this.#turn();
    const candidates = () => candidatesAt(this.#bot, turn);
    if (this.#isTrainingDue || !turn.understanding.hasExamples(candidates())) return;
    this.#isTrainingDue = true;
    setTimeout(() => {
      this.#isTrainingDue = false;
      turn.understanding.prepare(candidates()).catch(() => {});
    }, TRAINING_DELAY);
  }

  offered(): Offered {
    return router.offered(this.#bot, this.#turn());
  }

  get runsCode(): boolean {
    return !!this.#bot.routes;
  }

  /** Where a handler would send a chat message. Nothing if the message is for the current state. */
  forecast(text: string): (Forecast & { isCommand?: boolean }) | undefined {
    const update: Update = { type: 'text', text };
    const choice = attempt(() => choose(this.#bot, this.#turn(), update));
    if (!choice?.taker) return undefined;
    const { taker, params } = choice;
    const isPassedOn = 'handler' in taker && answerIn(update, taker.handler) !== undefined;
    if (!isPassedOn) return { isCertain: false, isCommand: !!taker.command };
    return forecast(this.#machine, [taker.handler], { payload: payloadFor(update, params), message: text });
  }

  /** The bad patterns that the page has not been told of. */
  newFaults(): BotError[] {
    const faults = [...router.patternFaults(this.#world.definition.handlers), ...router.codeFaults(this.#bot)];
    const fresh = [...new Set(faults)].filter((fault) => !reported.has(fault));
    for (const fault of fresh) reported.add(fault);
    return fresh;
  }

  /** Notes the passwords that a handler would make of an event from the page. A button's payload is the author's. */
  #notePasswords({ update, press }: Incoming): void {
    if (!this.#world.definition.hasPasswords || update.type !== 'event' || press) return;
    const { noteByName, noteCase } = redaction.get();
    const choice = attempt(() => choose(this.#bot, this.#turn(), update));
    if (choice?.taker && 'handler' in choice.taker) {
      noteCase(this.#machine, choice.taker.handler, { payload: payloadFor(update, choice.params) });
    } else if (this.runsCode && (choice?.taker || !casesFor(this.#machine.current, update.event))) {
      noteByName(this.#world, update.payload);
    }
  }

  #turn(incoming?: Incoming): RoutedTurn {
    const understanding = new TurnUnderstanding(this.#bot, this.#machine, this.#world);
    return new RoutedTurn(this.#machine, this.#world, understanding, incoming);
  }
}

/** The conversation as the router sees it, for one turn. */
class RoutedTurn implements Turn {
  readonly signal: AbortSignal;
  readonly understanding: TurnUnderstanding;
  readonly #machine: Machine;
  readonly #world: ChatWorld;
  /** The update before any middleware. */
  readonly #original: Update | undefined;
  /** The step that this turn's code waits for. It outlasts the moves of this turn, and no later one. */
  #awaited: string | undefined;

  constructor(machine: Machine, world: ChatWorld, understanding: TurnUnderstanding, incoming?: Incoming) {
    this.signal = world.signal;
    this.#machine = machine;
    this.#world = world;
    this.understanding = understanding;
    this.#original = incoming?.update;
  }

  get state(): string {
    return this.#machine.snapshot.state;
  }

  get context(): Data {
    return copyOf(this.#machine.scope.context);
  }

  get host(): Data {
    return copyOf(asData(this.#world.host));
  }

  get hasEnded(): boolean {
    return !!this.#machine.snapshot.done;
  }

  get isAsking(): boolean {
    return !!this.#machine.snapshot.waiting?.chat;
  }

  get awaited(): string | undefined {
    return this.#machine.snapshot.awaited;
  }

  get handlers(): Handler[] {
    const { snapshot, current } = this.#machine;
    const handlers = lineage(current).flatMap((node) => node.handlers);
    // Only a handler with a target can open a conversation that has ended.
    return snapshot.done ? handlers.filter(({ service }) => !service) : handlers;
  }

  get skipsHandlers(): boolean {
    return !!this.#machine.current.properties.skip_handlers;
  }

  get skipsMiddleware(): boolean {
    return !!this.#machine.current.properties.skip_middleware;
  }

  allows(handler: Handler, payload: Data): boolean {
    return isSatisfied(handler, this.#machine.step({ payload }).caseScope());
  }

  async runHandler(handler: Handler, payload: Data, update: Update): Promise<void> {
    this.#noteWording(update);
    const isEvent = update.type === 'event';
    await this.#step(() =>
      this.#machine.run({
        event: isEvent ? update.event : 'CHAT',
        case: handler.at,
        payload,
        typed: isEvent ? [] : stringsIn(payload),
        message: answerIn(update, handler),
        buttonId: this.understanding.press?.buttonId,
      }),
    );
    if (handler.service) questions.loaded?.askAgain(this.#machine);
  }

  wouldTake(update: Update): boolean {
    const machine = this.#machine;
    const { done, waiting, form } = machine.snapshot;
    if (done) return false;
    switch (update.type) {
      case 'text':
        return !!waiting?.chat || (listens(machine) && wouldAnswer(machine, chatMove(update.text)));
      case 'file':
        return !!wantedFile(machine);
      case 'form':
        return !!form;
      case 'event': {
        const { event, payload } = update;
        // A field's change needs no answer, so it is none of a fallback's business.
        return event.endsWith('.change') || wouldAnswer(machine, { ...this.understanding.press, event, payload });
      }
    }
  }

  take(update: Update): Promise<void> {
    this.#noteWording(update);
    return this.#step(() => giveToState(this.#machine, { update, press: this.understanding.press }));
  }

  reply(render: string | Data, typed?: string[]): void {
    this.#keepBrokenReply();
    const content = this.#contentOf(render, typed);
    if (content) this.#world.say(content);
  }

  edit(render: string | Data, typed?: string[]): void {
    this.#keepBrokenReply();
    const content = this.#contentOf(render, typed);
    if (content) this.#world.rewrite(content);
  }

  set(key: string, value: unknown, typed?: string[]): void {
    const step = this.#machine.step();
    const scope = step.scope();
    const [name = '', ...inner] = asText(key).split('.');
    scope.writeInContext(name, inner, scope.slot(value, [...(typed ?? []), ...scope.allTyped()]));
    this.#keepBrokenReply();
    this.#machine.commit(step);
  }

  wait(name: string): void {
    this.#awaited = name;
    this.#machine.update({ awaited: name });
  }

  endWait(): void {
    this.#machine.update({ awaited: this.#awaited });
  }

  goto(path: string, inputs?: Data): Promise<void> {
    return this.#step(() => goto(this.#machine, path, copyOf(inputs)));
  }

  trigger(event: string, payload?: unknown): Promise<void> {
    redaction.loaded?.noteEvent(this.#machine, event, payload);
    return this.#step(() => raise(this.#machine, { event, payload: copyOf(payload) }));
  }

  async end(): Promise<void> {
    this.#keepBrokenReply();
    const step = this.#machine.step();
    await end(step);
    this.#machine.commit(step);
  }

  /** A handler may go on for long after a step, and a reload meanwhile must not offer that step's tasks again. */
  async #step(work: () => Promise<unknown>): Promise<void> {
    this.#keepBrokenReply();
    await work();
    if (this.#awaited !== undefined) this.wait(this.#awaited);
    const hasRunTasks = this.#machine.snapshot.running?.move;
    if (!hasRunTasks) return;
    this.#machine.update({ running: {} });
    await this.#world.checkpoint();
  }

  /** A password that middleware has reworded is a password still. */
  #noteWording(update: Update): void {
    const original = this.#original;
    if (original?.type === 'text' && update.type === 'text') this.#world.held?.noteWording(original.text, update.text);
  }

  /** Code that goes on after a failed step must not wipe out the reply that broke off. */
  #keepBrokenReply(): void {
    if (this.#machine.failed) this.#world.keepPartialReply();
  }

  #contentOf(render: string | Data, typed: string[] = []): Content | undefined {
    const fields = isText(render) ? { text: render } : copyOf(render);
    const text = markTyped(this.#world.passwords.mask(asText(fields.text)), typed);
    return toContent(encodeAddresses(fields, typed, RENDER_ADDRESSES), text);
  }
}

/** What a chat input may take of an update. The text that a command, a pattern or examples have matched is no answer. */
function answerIn(update: Update, { match }: Handler): unknown {
  if ('command' in match || 'text' in match || 'examples' in match) return undefined;
  if (update.type === 'text') return update.value ?? update.text;
  return update.type === 'file' ? update.url : undefined;
}

/** Gives the current state an update that no handler has taken. If it has no use for it, the visitor gets a hint. */
async function giveToState(machine: Machine, incoming: Incoming): Promise<void> {
  const isTaken = await offer(machine, incoming);
  if (!isTaken) turnDown(machine, incoming.update);
}

/** Whether the event would move the machine, or at least get an answer. */
function wouldAnswer(machine: Machine, move: EventMove): boolean {
  const scope = machine.step(move).caseScope();
  const cases = casesFor(scope.node, move.event);
  if (!cases) return move.event === 'BACK';
  return !!(chooseCase(cases, scope) ?? refusalOf(cases, scope));
}
