import type { ReactiveController } from 'lit';
import { toBotError, type BotError } from '../../common/error.ts';
import type { Definition } from '../../config/definition.ts';
import { LiveConversation } from '../../conversation/conversation.ts';
import { EVENT_NAMES } from '../../conversation/events.ts';
import type { Intent } from '../../conversation/intent.ts';
import { wakeStorage } from '../../conversation/persistence/safe-store.ts';
import { emptyView, type View } from '../../conversation/view.ts';
import { emit } from '../dom.ts';
import type { BotAutomaton } from '../element.ts';
import { pacing } from '../features.ts';
import { BotIdentity, documentParsed, readSource } from './bot-source.ts';
import { SettingsReader, type LiveSettings } from './settings.ts';

/** The longest that the window waits for the bot before it is first drawn, in milliseconds. */
const HEAD_START = 200;

/** The promise behind `ready`. It outlasts a load that is given up, so whoever waits is served by the next. */
class Readiness {
  isSettled = false;
  readonly promise: Promise<void>;
  #resolve!: () => void;
  #reject!: (error: BotError) => void;

  constructor() {
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    // A page may ignore `ready`.
    this.promise.catch(() => {});
  }

  settle(failure?: BotError): void {
    this.isSettled = true;
    if (failure) this.#reject(failure);
    else this.#resolve();
  }
}

/** Without pacing, a bot still works: its bubbles come at once. */
const prepare = ({ hasQuestions }: Definition) => hasQuestions && pacing.load().catch(() => {});

/** Gives the element one conversation for as long as its bot stays the same. */
export class ConversationController implements ReactiveController {
  status: 'waiting' | 'loading' | 'ready' | 'failed' = 'waiting';
  conversation: LiveConversation | undefined;
  /** The bot as it was given. */
  source: string | object | undefined;

  readonly #host: BotAutomaton;
  readonly #drawAtOnce: () => void;
  readonly #reader: SettingsReader;
  readonly #identity = new BotIdentity();
  #readiness = new Readiness();
  /** Aborting it gives up the load, and stops listening to the conversation. */
  #opening: AbortController | undefined;
  /** Settles when the features that drawing has asked for have come, or have failed to. */
  #features: Promise<unknown> | undefined;
  #hasStarted = false;
  #isHeadStartOver = false;
  #isSuspended = false;
  #dueFrame: number | undefined;

  constructor(host: BotAutomaton, drawAtOnce: () => void) {
    this.#host = host;
    this.#drawAtOnce = drawAtOnce;
    this.#reader = new SettingsReader(host);
    host.addController(this);
  }

  get settings(): LiveSettings {
    return this.#reader.settings;
  }

  get view(): View {
    if (!this.conversation || this.status === 'failed') return emptyView;
    return this.conversation.view;
  }

  /** Most bots load so soon that the window can wait, and be drawn with the greeting in it. A popup does not wait. */
  get hasHeadStart(): boolean {
    return !this.#isHeadStartOver && this.status === 'loading' && this.#host.mode !== 'popup';
  }

  endHeadStart = (): void => {
    if (this.hasHeadStart) this.#host.requestUpdate();
    this.#isHeadStartOver = true;
  };

  hostConnected(): void {
    this.#resume();
    addEventListener('pagehide', this.#suspend);
    addEventListener('pageshow', this.#resume);
  }

  hostDisconnected(): void {
    removeEventListener('pagehide', this.#suspend);
    removeEventListener('pageshow', this.#resume);
    // A framework that moves the element takes it out and puts it back in one go.
    setTimeout(() => {
      if (!this.#host.isConnected) this.#suspend();
    });
  }

  /** Takes up the element's properties as they are now, and begins to load its bot if that is due. */
  followHost(): void {
    const hasNewBot = this.#identity.update(this.#host);
    if (hasNewBot) this.#close();
    if (!this.#host.isConnected || this.#isHeldBack) return;
    this.#hasStarted = true;
    this.#reader.refresh();
    this.conversation?.setExpiry(this.#host.expires);
    if (this.#opening) return;
    this.status = 'loading';
    this.#opening = new AbortController();
    void this.#open(this.#opening.signal);
    setTimeout(this.endHeadStart, HEAD_START);
  }

  ready(): Promise<void> {
    // The page may have set another bot since the last drawing.
    this.followHost();
    return this.#readiness.promise;
  }

  start(): Promise<void> {
    this.#hasStarted = true;
    if (this.status === 'failed') this.#close();
    this.#host.requestUpdate();
    return this.ready();
  }

  /** Runs a turn once the bot has loaded, and resolves when its outcome is drawn. */
  async act(intent: Intent): Promise<void> {
    const conversation = await this.#loaded();
    await conversation?.act(intent);
    await this.#drawWhole();
  }

  async erase(): Promise<void> {
    if (this.#isHeldBack) return this.#eraseUnstarted();
    const conversation = await this.#loaded();
    await conversation?.erase();
    await this.#drawWhole();
  }

  async rememberOpen(open: boolean): Promise<void> {
    if (this.status === 'waiting') return;
    const conversation = await this.#loaded();
    conversation?.rememberOpen(open);
  }

  /** Has `ready` and turns wait for a feature that the drawing lacks. */
  drawAfter(fetching: Promise<void>): void {
    this.#features = Promise.all([this.#features, fetching]);
  }

  get #isHeldBack(): boolean {
    return this.#host.manual && !this.#hasStarted;
  }

  /** The conversation once it has loaded, or nothing if it could not. */
  async #loaded(): Promise<LiveConversation | undefined> {
    await this.ready().catch(() => {});
    return this.status === 'ready' ? this.conversation : undefined;
  }

  /** Consent can be withdrawn on a page where the bot never starts. */
  async #eraseUnstarted(): Promise<void> {
    const unseen = this.#create(await readSource(this.#host));
    await unseen.erase();
    unseen.dispose();
  }

  async #open(signal: AbortSignal): Promise<void> {
    let failure: BotError | undefined;
    try {
      await this.#load(signal);
    } catch (thrown) {
      failure = toBotError(thrown, 'load_failed');
      // A conversation reports its own failure.
      const needsReport = !signal.aborted && !this.conversation;
      if (needsReport) this.#raise('bot-error', { code: failure.code, message: failure.message });
    }
    if (signal.aborted) return;
    this.status = failure ? 'failed' : 'ready';
    await this.#drawWhole();
    if (!signal.aborted) this.#readiness.settle(failure);
  }

  async #load(signal: AbortSignal): Promise<void> {
    if (this.#host.storage === 'indexeddb') wakeStorage();
    await documentParsed();
    signal.throwIfAborted();
    this.#reader.refresh();
    const [source] = await Promise.all([readSource(this.#host, signal), this.#reader.translated]);
    signal.throwIfAborted();
    this.#reader.refresh();

    this.source = source;
    this.conversation = this.#create(source);
    for (const name of EVENT_NAMES) this.conversation.addEventListener(name, this.#passOn, { signal });
    this.conversation.addEventListener('change', this.#redraw, { signal });
    await this.conversation.start();
  }

  #create(source: string | object): LiveConversation {
    const { bot, storage, storageKey, expires } = this.#host;
    // The conversation must get the settings object itself, and no copy.
    const options = Object.assign(this.settings, { bot, storage, storageKey, expires });
    return new LiveConversation(source, options, { prepare });
  }

  #close(): void {
    this.#opening?.abort();
    this.#opening = undefined;
    this.conversation?.dispose();
    this.conversation = undefined;
    this.source = undefined;
    this.status = 'waiting';
    this.#isSuspended = false;
    if (this.#readiness.isSettled) this.#readiness = new Readiness();
  }

  #suspend = (): void => {
    if (this.#isSuspended) return;
    // A load that is under way is given up, and begins again when the element is back.
    if (!this.conversation) return this.#close();
    this.#isSuspended = true;
    this.conversation.suspend();
  };

  #resume = (): void => {
    this.#host.requestUpdate();
    if (!this.#isSuspended) return;
    this.#isSuspended = false;
    this.conversation?.resume();
  };

  #passOn = (event: Event): void => {
    this.#raise(event.type, (event as CustomEvent).detail);
    this.#redraw();
  };

  /** A listener may look for the window. */
  #raise(type: string, detail: unknown): void {
    if (this.hasHeadStart) {
      this.endHeadStart();
      this.#drawAtOnce();
    }
    emit(this.#host, type, detail);
  }

  /** A running turn is drawn once a frame, however fast it streams or sends messages. */
  #redraw = (): void => {
    const { busy, draft } = this.conversation?.view ?? emptyView;
    if (busy || draft) this.#dueFrame ??= requestAnimationFrame(this.#drawNow);
    else this.#drawNow();
  };

  #drawNow = (): void => {
    cancelAnimationFrame(this.#dueFrame ?? 0);
    this.#dueFrame = undefined;
    this.#host.requestUpdate();
  };

  /** The first drawing may find that it needs a feature, and is done again when that has come. */
  async #drawWhole(): Promise<void> {
    this.#host.requestUpdate();
    await this.#host.updateComplete;
    await this.#features;
    await this.#host.updateComplete;
  }
}
