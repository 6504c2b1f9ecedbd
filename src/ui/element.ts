import { LitElement } from 'lit';
import type { Data } from '../common/data.ts';
import type { Labels } from '../labels/en.ts';
import type { Message } from '../machine/message.ts';
import type { Endpoints } from '../modules/call.ts';
import { Bot } from '../routing/bot.ts';
import { ConversationController } from './controllers/conversation.ts';
import { Layout } from './layout.ts';
import { defineAccessors, properties } from './properties.ts';
import { styles } from './styles/index.ts';
import { Widget } from './widget.ts';

/**
 * A chat that runs a bot written as a JSON state machine.
 *
 * @tag bot-automaton
 *
 * @fires bot-ready - The conversation has started or been restored: `{restored}`.
 * @fires bot-message - A message is complete. The detail is the message.
 * @fires bot-transition - The machine has moved: `{from, to, event}`.
 * @fires bot-answer - A question in the chat has been answered or skipped: `{state, name, value}`.
 * @fires bot-submit - The visitor has submitted a form, or answered a state's last question: `{state, values}`.
 * @fires bot-event - The bot's `emit` has run: `{name, detail}`.
 * @fires bot-unanswered - Only a fallback, or nothing, took a typed message: `{text}`.
 * @fires bot-done - The conversation has ended: `{context, outputs}`.
 * @fires bot-feedback - The visitor has rated a reply: `{id, value}`, with `up`, `down`, or `null` if taken back.
 * @fires bot-delivery - A lead is `queued`, `sent` or `failed`: `{id, name, status}`.
 * @fires bot-error - Something has failed: `{code, message, path?}`.
 * @fires bot-open - The popup has opened.
 * @fires bot-close - The popup has closed.
 *
 * @cssproperty --bot-accent - The brand colour: launcher, send button, main buttons, the visitor's bubbles.
 * @cssproperty --bot-on-accent - Text on the accent.
 * @cssproperty --bot-link - Links, button labels, focus rings.
 * @cssproperty --bot-surface - The background of the window, menus and forms.
 * @cssproperty --bot-bubble - The background of the bot's bubbles.
 * @cssproperty --bot-text - Text.
 * @cssproperty --bot-muted - Hints and notes.
 * @cssproperty --bot-border - Lines.
 * @cssproperty --bot-code-background - The background of a block of code.
 * @cssproperty --bot-code-keyword - Keywords and tags in code.
 * @cssproperty --bot-code-string - Strings in code.
 * @cssproperty --bot-code-number - Numbers, constants and attributes in code.
 * @cssproperty --bot-code-name - The names of functions and types in code.
 * @cssproperty --bot-code-comment - Comments in code.
 * @cssproperty --bot-danger - Errors and the unread badge.
 * @cssproperty --bot-header - The header's background.
 * @cssproperty --bot-header-text - The header's text and icons.
 * @cssproperty --bot-shadow - The shadow of whatever floats.
 * @cssproperty --bot-backdrop - What dims the page, or a popup's window, behind a form.
 * @cssproperty --bot-font - The font family.
 * @cssproperty --bot-font-size - The text size, which most spacing follows.
 * @cssproperty --bot-radius - Corners of the window, bubbles and forms.
 * @cssproperty --bot-control-radius - Corners of buttons, fields and media.
 * @cssproperty --bot-control-size - The height of buttons.
 * @cssproperty --bot-avatar-size - The bot's picture.
 * @cssproperty --bot-spacing - Space at the edges and between speakers.
 * @cssproperty --bot-width - The window's width.
 * @cssproperty --bot-height - The window's height.
 * @cssproperty --bot-content-width - The widest that the conversation gets in a wide window.
 * @cssproperty --bot-form-width - The width of a form's dialog.
 * @cssproperty --bot-bubble-width - The widest that a bubble gets.
 * @cssproperty --bot-media-height - The tallest that a picture or video gets.
 * @cssproperty --bot-launcher-size - The launcher's diameter.
 * @cssproperty --bot-side - The popup's corner.
 * @cssproperty --bot-offset-x - The popup's distance from the side.
 * @cssproperty --bot-offset-y - The popup's distance from the bottom.
 * @cssproperty --bot-z-index - The layer of the popup and of the full screen.
 *
 * @csspart window - The whole chat.
 * @csspart header - The bar at the top.
 * @csspart avatar - The bot's picture, in the header and beside messages.
 * @csspart heading - The header's text.
 * @csspart subheading - The line under it.
 * @csspart menu-button - Opens the menu.
 * @csspart menu - The header's menu.
 * @csspart menu-item - One of its items.
 * @csspart close - The popup's close button.
 * @csspart launcher - Opens and closes the popup.
 * @csspart badge - The count of unread messages.
 * @csspart teaser - The line by the launcher.
 * @csspart teaser-close - Dismisses it.
 * @csspart transcript - The scrolling area.
 * @csspart message - Any message.
 * @csspart bot-message - A message of the bot.
 * @csspart user-message - A message of the visitor.
 * @csspart bubble - Any bubble.
 * @csspart bot-bubble - A bubble of the bot.
 * @csspart user-bubble - A bubble of the visitor.
 * @csspart error - The bubble of a failure.
 * @csspart time - The date and time, where a conversation resumes after a gap.
 * @csspart sender - A sender's name.
 * @csspart note - The note under an incomplete reply, the progress of a tool, or the status of a delivery.
 * @csspart reasoning - A model's reasoning, folded.
 * @csspart actions - The row of small buttons under a reply.
 * @csspart action - One of them.
 * @csspart copy - Copies the reply.
 * @csspart regenerate - Asks for another reply.
 * @csspart helpful - Rates the reply as helpful.
 * @csspart not-helpful - Rates it as not helpful.
 * @csspart listen - Has the browser read it aloud.
 * @csspart media - A picture, sound or video.
 * @csspart attachment - A file, sent or waiting to be.
 * @csspart sources - The list of sources under a message.
 * @csspart source - One of them.
 * @csspart code - A block of code.
 * @csspart code-header - The bar above it, with its language.
 * @csspart code-copy - Its Copy button.
 * @csspart table - A table, in a message with code, maths, notes or a wide table.
 * @csspart formula - A formula.
 * @csspart citation - The number of a citation or a footnote, in the text.
 * @csspart reference - The source or the note that it leads to.
 * @csspart buttons - A row of buttons.
 * @csspart button - Any button with a text.
 * @csspart primary - Start, Continue, Retry, Restart, a page's submit button, and a button with `primary`.
 * @csspart suggestion - A suggested reply.
 * @csspart speak - Has the browser read a reply aloud.
 * @csspart progress - The bar of how far the questions have come.
 * @csspart progress-value - The filled part of that bar.
 * @csspart typing - The typing indicator.
 * @csspart jump - Scrolls to the newest message.
 * @csspart problems - The list that `debug` shows.
 * @csspart footer - The area under the transcript.
 * @csspart notice - A short note, such as why a file was refused.
 * @csspart composer - The box around the field and its buttons.
 * @csspart composer-input - The field.
 * @csspart footnote - The line under the composer.
 * @csspart send - The send button.
 * @csspart stop - Takes its place while a task runs.
 * @csspart dictate - The microphone.
 * @csspart attach - Picks a file.
 * @csspart detach - Removes the picked file.
 * @csspart commands - The command menu.
 * @csspart command - One command.
 * @csspart control - All that is offered for a chat input.
 * @csspart chip - One of several choices to tick.
 * @csspart done - Sends what is ticked or picked.
 * @csspart picked - A chip, card, star or number that is chosen.
 * @csspart choice-cards - A row of cards.
 * @csspart choice-card - One of them.
 * @csspart choice-image - Its picture.
 * @csspart choice-title - Its label.
 * @csspart choice-description - Its description.
 * @csspart choice-arrow - Scrolls the row, for a mouse.
 * @csspart rating - A row of stars or numbers.
 * @csspart star - One star.
 * @csspart score - One number.
 * @csspart picker - The picker of a date or a time.
 * @csspart day - One of the first days on offer.
 * @csspart sign - The minus key, on a touch screen.
 * @csspart form - The dialog.
 * @csspart form-title - Its title.
 * @csspart fields - Its list of fields.
 * @csspart form-actions - Its row of buttons.
 * @csspart submit - Its submit button.
 * @csspart cancel - Its cancel button.
 * @csspart field - A field with its label and notes.
 * @csspart label - A field's label.
 * @csspart optional - The mark on an optional field.
 * @csspart help - A field's description.
 * @csspart field-error - What is wrong in a field.
 * @csspart input - A text box or drop-down list.
 * @csspart choice - A checkbox or radio button with its label.
 * @csspart check - The checkbox or radio button itself.
 * @csspart group - The members of an object or a list.
 * @csspart item - One member of a list.
 * @csspart add - Adds a member.
 * @csspart remove - Removes a member or a file.
 * @csspart upload - The place to pick or drop a file.
 * @csspart file - The chosen file.
 * @csspart preview - Its picture, player or name.
 * @csspart page - A page's panel.
 * @csspart frozen - A page that has been left.
 * @csspart page-row - A row.
 * @csspart page-column - A column.
 * @csspart page-text - A text.
 * @csspart page-image - An image.
 * @csspart page-audio - A sound.
 * @csspart page-field - A field.
 * @csspart cards - What `each` repeats.
 * @csspart card - One of them.
 */
export class BotAutomaton extends LitElement {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override properties = properties;

  static {
    defineAccessors(this.prototype);
  }

  /**
   * The bot, as JSON text or an object. Setting an equal one again does nothing.
   * @attr config
   */
  declare config?: string | object;
  /**
   * The address of the bot's file, used when there is no `config` and no child script.
   * @attr src
   */
  declare src?: string;
  /**
   * Data from the page, which the bot reads as `host`.
   * @attr variables
   */
  declare variables?: string | Data;
  /**
   * Where remote calls go. With an `agent` here and no bot, the element is a plain chat with that agent.
   * @attr modules
   */
  declare modules?: string | Endpoints;
  /**
   * In the page's flow, behind a launcher in a corner, or over the whole viewport.
   * @attr mode
   */
  declare mode: 'inline' | 'popup' | 'fullscreen';
  /**
   * Whether the popup is open.
   * @attr open
   */
  declare open: boolean;
  /**
   * Show, fetch and store nothing until `start()`.
   * @attr manual
   */
  declare manual: boolean;
  /**
   * The header's text.
   * @attr heading
   */
  declare heading?: string;
  /**
   * A second line in the header.
   * @attr subheading
   */
  declare subheading?: string;
  /**
   * A line of Markdown under the composer.
   * @attr footnote
   */
  declare footnote?: string;
  /**
   * The address of the bot's picture.
   * @attr avatar
   */
  declare avatar?: string;
  /**
   * A line shown by the closed launcher.
   * @attr teaser
   */
  declare teaser?: string;
  /**
   * Light or dark colours; `auto` follows the visitor's system.
   * @attr theme
   */
  declare theme: 'auto' | 'light' | 'dark';
  /**
   * The language of the built-in labels. By default, the page's.
   * @attr lang
   */
  declare lang: string;
  /**
   * Replacements for any of the built-in labels.
   * @attr labels
   */
  declare labels?: string | Partial<Labels>;
  /**
   * Where the conversation is kept.
   * @attr storage
   */
  declare storage: 'indexeddb' | 'memory';
  /**
   * The name under which it is kept. By default the bot's `id`, else one derived from the bot.
   * @attr storage-key
   */
  declare storageKey?: string;
  /**
   * The idle time after which it is erased: seconds, or an ISO 8601 duration.
   * @attr expires
   */
  declare expires?: string | number;
  /**
   * More origins allowed for pictures in Markdown, with spaces between them.
   * @attr image-origins
   */
  declare imageOrigins?: string;
  /**
   * Add a microphone that fills the composer, where the browser has speech recognition.
   * @attr dictation
   */
  declare dictation: boolean;
  /**
   * Run the checker, and show the author's errors in the chat.
   * @attr debug
   */
  declare debug: boolean;

  /** Handlers, middleware, modules and services. */
  readonly bot = new Bot();

  readonly #chat = new ConversationController(this, () => this.performUpdate());
  readonly #widget = new Widget(this, this.#chat);
  readonly #layout = new Layout(this.#widget);
  #hasConnected = false;

  constructor() {
    super();
    // A page may read `shadowRoot` before the element is connected. The launcher script may have made it already.
    if (!this.shadowRoot) this.attachShadow(LitElement.shadowRootOptions);
  }

  /** Resolves when the changes so far have been drawn. */
  override get updateComplete(): Promise<boolean> {
    // Lit's own promise would wait for an element that may never be put in the page.
    if (!this.#hasConnected) return Promise.resolve(true);
    // Whoever asks wants the window now, and may add listeners or modules before the bot has loaded.
    this.#chat.endHeadStart();
    return super.updateComplete;
  }

  /** Resolves when the conversation is started or restored, and rejects if the bot cannot load. */
  get ready(): Promise<void> {
    return this.#chat.ready();
  }

  /** The dotted path of the current state, such as `quiz.ask`. */
  get state(): string | undefined {
    return this.#chat.conversation?.state;
  }

  /** The conversation's random id, which Restart renews. */
  get conversationId(): string | undefined {
    return this.#chat.conversation?.conversationId;
  }

  /** A copy of the context that the current state sees. */
  get context(): Data {
    return this.#chat.conversation?.context ?? {};
  }

  /** Begins a `manual` bot, or tries again to load one that failed. */
  start(): Promise<void> {
    return this.#chat.start();
  }

  /** Sends a message as the visitor. */
  send(text: string): Promise<void> {
    return this.#chat.act({ type: 'send', text });
  }

  /** Raises an event in the machine, as a button would. */
  trigger(event: string, payload?: unknown): Promise<void> {
    return this.#chat.act({ type: 'trigger', event, payload });
  }

  /** Goes to the state with this dotted path. */
  goto(path: string, inputs?: Data): Promise<void> {
    return this.#chat.act({ type: 'goto', path, inputs });
  }

  /** Undoes a step, back to where the machine last waited. */
  back(): Promise<void> {
    return this.#chat.act({ type: 'trigger', event: 'BACK' });
  }

  /** Clears the transcript and begins again. */
  restart(): Promise<void> {
    return this.#chat.act({ type: 'restart' });
  }

  /** Aborts the running task. */
  stop(): void {
    this.#chat.conversation?.stop();
  }

  /** Deletes everything stored for this bot. */
  erase(): Promise<void> {
    return this.#chat.erase();
  }

  /** All messages, oldest first. */
  async transcript(): Promise<Message[]> {
    if (this.isConnected && !this.manual) await this.ready.catch(() => {});
    return this.#chat.conversation?.transcript() ?? [];
  }

  /** Opens the popup. It takes the focus only when the visitor has just pressed something. */
  show(): void {
    this.open = true;
    if (navigator.userActivation?.isActive) this.#widget.focus.enter();
  }

  /** Closes the popup. */
  close(): void {
    this.open = false;
  }

  /** @internal */
  override connectedCallback(): void {
    // Lit holds back properties that were set before the script loaded until its first update. The page may call a
    // method sooner, and `manual` must hold by then, so an update that draws nothing brings them in now.
    if (!this.#hasConnected) this.performUpdate();
    this.#hasConnected = true;
    super.connectedCallback();
    this.requestUpdate();
  }

  /** @internal */
  protected override shouldUpdate(): boolean {
    if (!this.#hasConnected) return false;
    // The conversation follows every change, also while nothing is drawn.
    this.#chat.followHost();
    return !this.#chat.hasHeadStart;
  }

  /** @internal */
  protected override render(): unknown {
    return this.#layout.render();
  }
}
