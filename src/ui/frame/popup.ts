import { html, nothing, type ReactiveController } from 'lit';
import { fill } from '../../labels/en.ts';
import { emit } from '../dom.ts';
import { chatIcon, closeIcon, downIcon, iconButton } from '../icons.ts';
import type { Widget } from '../widget.ts';

/** The highest count that the badge has room for. */
const MOST_UNREAD = 9;

/** The launcher with its teaser and unread badge, and what happens when the popup opens or closes. */
export class PopupController implements ReactiveController {
  readonly #widget: Widget;
  /** As of the last drawing, or of when the first was due. */
  #wasOpen: boolean | undefined;
  #hasEverToggled = false;
  #isTeaserSpent = false;
  #unread = 0;

  constructor(widget: Widget) {
    const { host, chat } = widget;
    this.#widget = widget;
    host.addController(this);
    host.addEventListener('bot-message', ({ detail: message }) => {
      if (message.role === 'bot' && !host.open) this.#unread++;
    });
    host.addEventListener('bot-ready', () => {
      const wasLeftOpen = host.mode === 'popup' && chat.conversation?.wasOpen;
      if (wasLeftOpen && !this.#hasEverToggled) host.open = true;
    });
  }

  hostConnected(): void {
    // The first drawing may wait for the bot, and an opening meanwhile still counts.
    queueMicrotask(() => {
      this.#wasOpen ??= this.#widget.host.open;
    });
    visualViewport?.addEventListener('resize', this.#fitViewport);
    visualViewport?.addEventListener('scroll', this.#fitViewport);
  }

  hostDisconnected(): void {
    visualViewport?.removeEventListener('resize', this.#fitViewport);
    visualViewport?.removeEventListener('scroll', this.#fitViewport);
  }

  hostUpdated(): void {
    const { host, chat } = this.#widget;
    const { open } = host;
    const hasToggled = this.#wasOpen !== undefined && open !== this.#wasOpen;
    this.#wasOpen = open;
    if (hasToggled && host.mode === 'popup') {
      this.#hasEverToggled = true;
      void chat.rememberOpen(open);
      emit(host, open ? 'bot-open' : 'bot-close');
    }
  }

  render() {
    if (this.#widget.host.open) {
      this.#isTeaserSpent = true;
      this.#unread = 0;
    }
    return html`${this.#renderTeaser()}${this.#renderLauncher()}`;
  }

  #renderTeaser() {
    const { host, labels } = this.#widget;
    if (!host.teaser || this.#isTeaserSpent) return nothing;
    return html`<div class="teaser" part="teaser">
      <button dir="auto" @click=${this.#open} .textContent=${host.teaser}></button>
      ${iconButton('teaser-close', labels.dismiss, closeIcon, this.#dismissTeaser)}
    </div>`;
  }

  #renderLauncher() {
    const { host, labels } = this.#widget;
    const action = host.open ? labels.closeChat : labels.openChat;
    const label = this.#unread > 0 ? `${action}. ${fill(labels.unread, { count: this.#unread })}` : action;
    return html`<button
      class="icon launcher"
      part="launcher"
      aria-label=${label}
      aria-expanded=${host.open}
      @click=${host.open ? this.#close : this.#open}
    >
      ${host.open ? downIcon : chatIcon}${this.#renderBadge()}
    </button>`;
  }

  #renderBadge() {
    if (this.#unread === 0) return nothing;
    const count = this.#unread > MOST_UNREAD ? `${MOST_UNREAD}+` : this.#unread;
    return html`<span class="badge" part="badge" .textContent=${count}></span>`;
  }

  #open = (): void => {
    this.#widget.host.open = true;
    this.#widget.focus.enter();
  };

  #close = (): void => this.#widget.host.close();

  #dismissTeaser = (): void => {
    this.#isTeaserSpent = true;
    this.#widget.redraw();
  };

  /** A phone's keyboard shrinks only the visual viewport. Zooming does too, and then the layout must stay. */
  #fitViewport = (): void => {
    const root = this.#widget.find('.root');
    if (!root || !visualViewport) return;
    const { height, offsetTop, scale } = visualViewport;
    const isZoomed = scale > 1.01;
    root.style.setProperty('--viewport-height', isZoomed ? '' : `${height}px`);
    root.style.setProperty('--viewport-top', isZoomed ? '' : `${offsetTop}px`);
  };
}
