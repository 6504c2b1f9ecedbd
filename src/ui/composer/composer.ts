import { html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { countCharacters } from '../../common/characters.ts';
import { limits } from '../../config/limits.ts';
import { fill } from '../../labels/en.ts';
import { consume, isComposing } from '../dom.ts';
import { commandMenu, dictation, fileHandling } from '../features.ts';
import { iconButton, sendIcon, stopIcon } from '../icons.ts';
import { markdown } from '../markdown/index.ts';
import { OnDemand } from '../on-demand.ts';
import type { Widget } from '../widget.ts';
import { UnsentController } from './unsent.ts';

/** The field in which the visitor writes. No redraw writes to it, so none can lose the draft. */
export class ComposerBar {
  readonly #widget: Widget;
  readonly #menu;
  readonly #picker;
  readonly #dictation;
  #isDisabled = true;
  /** A turn that waits for a feature to draw it may end after the next message has been sent. */
  #lastSent = '';

  constructor(widget: Widget) {
    this.#widget = widget;
    this.#picker = new OnDemand(widget, fileHandling, ({ AttachmentPicker }) => new AttachmentPicker(widget));
    new UnsentController(widget, this.#write);
    const field = { write: this.#write, send: this.#send };
    this.#menu = new OnDemand(widget, commandMenu, ({ CommandMenu }) => new CommandMenu(widget, field));
    this.#dictation = new OnDemand(widget, dictation, ({ Dictation }) => new Dictation(widget, this.#write));
  }

  /** For `dragover`, `drop` and `paste`, anywhere in the window. */
  onFiles = (event: Event): void => this.#picker.current?.onFiles(event);

  render() {
    if (this.#widget.view.composer.accepts.length > 0) this.#picker.need();
    const picker = this.#picker.current;
    this.#updateDisabled();
    this.#updateMenu();
    const { notice, host } = this.#widget;
    const microphone = host.dictation ? this.#dictation.need()?.render(this.#isDisabled) : nothing;
    return html`<div class="footer" part="footer">
      ${this.#menu.current?.render()}
      ${notice ? html`<div class="note" part="notice" .textContent=${notice}></div>` : nothing} ${picker?.renderChip()}
      <div class="composer" part="composer">
        ${picker?.renderButton()}${this.#renderTextField()}${this.#renderPasswordField()}${microphone}${this.#renderButton()}
      </div>
      ${this.#renderFootnote()}
    </div>`;
  }

  #renderFootnote() {
    const { footnote } = this.#widget.host;
    if (!footnote) return nothing;
    return html`<div class="note markdown" part="footnote" dir="auto">
      ${markdown(footnote, { imageOrigins: new Set() })}
    </div>`;
  }

  /** It is hidden, not removed, while a password is asked for, so that it keeps its draft. */
  #renderTextField() {
    const menu = this.#menu.current?.aria;
    const wiring = { placeholder: this.#placeholder, menu, onInput: this.#onInput, onKeydown: this.#onKeydown };
    const line = this.#widget.controls.current?.renderField(wiring);
    if (line) return line;
    return html`<textarea
      class="input"
      part="composer-input"
      rows="1"
      dir="auto"
      enterkeyhint="send"
      aria-label=${this.#widget.labels.message}
      aria-controls=${ifDefined(menu?.controls)}
      aria-activedescendant=${ifDefined(menu?.activeDescendant)}
      aria-autocomplete=${ifDefined(menu?.autocomplete)}
      placeholder=${this.#placeholder}
      ?hidden=${this.#isMasked}
      ?disabled=${this.#isDisabled}
      @input=${this.#onInput}
      @keydown=${this.#onKeydown}
    ></textarea>`;
  }

  #renderPasswordField() {
    if (!this.#isMasked) return nothing;
    return html`<input
      class="input"
      part="composer-input"
      type="password"
      aria-label=${ifDefined(this.#widget.view.composer.field?.label)}
      placeholder=${this.#placeholder}
      @input=${this.#onInput}
      @keydown=${this.#onKeydown}
    />`;
  }

  #renderButton() {
    const { host, view, labels } = this.#widget;
    if (view.stoppable) return iconButton('stop', labels.stop, stopIcon, () => host.stop());
    return html`<button
      class="icon send"
      part="send"
      aria-label=${labels.send}
      aria-disabled=${!this.#canSend}
      @click=${this.#send}
    >
      ${sendIcon}
    </button>`;
  }

  /** A passing turn leaves the field as it was, and one that takes a while frees it for the next message. */
  #updateDisabled(): void {
    const { composer, busy, stoppable } = this.#widget.view;
    if (composer.enabled) this.#isDisabled = false;
    else if (!busy) this.#isDisabled = true;
    else if (stoppable) this.#isDisabled = false;
  }

  #updateMenu(): void {
    const typed = this.#isMasked ? '' : this.#draft;
    const hasCommands = this.#widget.view.composer.commands.length > 0;
    if (hasCommands && typed.startsWith('/')) this.#menu.need();
    this.#menu.current?.update(typed);
  }

  get #field(): HTMLTextAreaElement | HTMLInputElement | null {
    return this.#widget.find<HTMLTextAreaElement | HTMLInputElement>('.input:not([hidden])');
  }

  get #draft(): string {
    return this.#field?.value ?? '';
  }

  get #isMasked(): boolean {
    return this.#widget.view.composer.field?.format === 'password';
  }

  get #placeholder(): string {
    const { view, labels } = this.#widget;
    const newest = view.messages.at(-1);
    const hasChoices = view.offers.length > 0 || Boolean(newest?.buttons?.length || newest?.panel);
    const hasEnded = view.offers[0] === 'restart';
    const whyDisabled = hasEnded ? labels.ended : labels.typingOff;
    return view.composer.hint ?? (this.#isDisabled && hasChoices ? whyDisabled : labels.placeholder);
  }

  get #canSend(): boolean {
    const hasText = !this.#isDisabled && this.#draft.trim() !== '';
    return !this.#widget.view.busy && (hasText || !!this.#picker.current?.hasFile);
  }

  #write = (text: string): void => {
    const field = this.#field;
    if (field) field.value = text;
    this.#onInput();
  };

  #send = async (): Promise<void> => {
    if (!this.#canSend) return;
    const widget = this.#widget;
    const text = this.#draft;
    const limit = limits.messageLength;
    if (countCharacters(text) > limit) return widget.notify(fill(widget.labels.tooLong, { limit }));

    this.#lastSent = this.#isMasked ? '' : text;
    this.#write('');
    this.#field?.focus({ preventScroll: true });
    const file = this.#picker.current?.take();
    await widget.act(file ? { type: 'attach', file, text } : { type: 'send', text });
    // It comes back selected, to be mended or typed over.
    if (widget.view.composer.isRefused && !this.#isMasked && !this.#draft) {
      this.#write(this.#lastSent);
      this.#field?.select();
    }
  };

  #onInput = (): void => {
    this.#fitHeight();
    this.#widget.clearNotice();
  };

  #fitHeight(): void {
    const field = this.#field;
    if (!field) return;
    field.style.height = '';
    if (field.value) field.style.height = `${field.scrollHeight}px`;
  }

  #onKeydown = (event: KeyboardEvent): void => {
    if (isComposing(event)) return;
    if (this.#menu.current?.takesKey(event)) return;
    if (event.key === 'Enter' && !event.shiftKey) {
      consume(event);
      void this.#send();
    }
  };
}
