import { html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { plainText } from '../../common/spoken-text.ts';
import { replyActions } from '../../conversation/features.ts';
import { regenerableId } from '../../conversation/replies/regenerable.ts';
import { featureLabel } from '../../labels/en-features.ts';
import type { Message } from '../../machine/message.ts';
import { actInBrowser } from '../transcript/browser-actions.ts';
import { toggleSpeech } from '../transcript/speech.ts';
import { loadFor } from '../on-demand.ts';
import type { Widget } from '../widget.ts';
import { copyIcon, helpfulIcon, listenIcon, regenerateIcon } from './icons.ts';

type Vote = 'up' | 'down';

interface ActionButton {
  part: string;
  label: string;
  picture: unknown;
  /** Present if the button stays down. */
  isPressed?: boolean;
  press(button: Element): unknown;
}

function actionButton({ part, label, picture, isPressed, press }: ActionButton) {
  return html`<button
    type="button"
    class="icon ${part}"
    part="action ${part}"
    aria-label=${label}
    title=${label}
    aria-pressed=${ifDefined(isPressed)}
    @click=${(event: Event) => press(event.currentTarget as Element)}
  >
    ${picture}
  </button>`;
}

/** The buttons of `render.actions`. */
export class ReplyActions {
  readonly #widget: Widget;
  /** A vote shows at once, though its turn may wait, and though a message far up is not read again. */
  readonly #votes = new WeakMap<Message, Vote | null>();
  #isRegenerating = false;

  constructor(widget: Widget) {
    this.#widget = widget;
  }

  stateOf(message: Message): string {
    return `${this.#canRegenerate(message)} ${this.#voteOn(message)}`;
  }

  /** An action that is not on offer leaves its slot empty, so that the others keep their elements and the focus. */
  render(message: Message): unknown {
    const slots = [...new Set(message.actions)].map((action) => this.#buttonsFor(action, message));
    if (!slots.flat().length) return undefined;
    return html`<div class="actions" part="actions">
      ${slots.map((buttons) => (buttons.length ? buttons.map(actionButton) : nothing))}
    </div>`;
  }

  #buttonsFor(action: string, message: Message): ActionButton[] {
    const widget = this.#widget;
    const { labels } = widget;
    const { text } = message;
    if (action === 'copy' && text) {
      const press = () =>
        actInBrowser(widget, { label: featureLabel(labels, 'copy'), event: 'COPY', payload: { content: text } });
      return [{ part: 'copy', label: featureLabel(labels, 'copy'), picture: copyIcon, press }];
    }
    if (action === 'regenerate' && this.#canRegenerate(message)) {
      return [
        {
          part: 'regenerate',
          label: featureLabel(labels, 'regenerate'),
          picture: regenerateIcon,
          press: this.#regenerate,
        },
      ];
    }
    if (action === 'feedback') {
      return [
        { part: 'helpful', label: featureLabel(labels, 'helpful'), ...this.#voteButton(message, 'up') },
        { part: 'not-helpful', label: featureLabel(labels, 'notHelpful'), ...this.#voteButton(message, 'down') },
      ];
    }
    if (action === 'listen' && text && globalThis.speechSynthesis) {
      const press = (button: Element) => toggleSpeech(widget, plainText(text), button);
      return [{ part: 'listen', label: featureLabel(labels, 'listen'), picture: listenIcon, isPressed: false, press }];
    }
    return [];
  }

  #voteButton(message: Message, vote: Vote) {
    const isPressed = this.#voteOn(message) === vote;
    return { picture: helpfulIcon, isPressed, press: () => this.#rate(message, isPressed ? null : vote) };
  }

  #voteOn(message: Message): Vote | null | undefined {
    return this.#votes.has(message) ? this.#votes.get(message) : message.feedback;
  }

  #canRegenerate({ id }: Message): boolean {
    const { replay, messages, busy } = this.#widget.view;
    return replay?.messageId === id && !busy && regenerableId(replay, messages) === id;
  }

  // Both fetch their code before the turn, in which a failure to do so would be taken for the bot's.

  #regenerate = async (): Promise<void> => {
    const widget = this.#widget;
    // The button goes only with the next frame, and may be pressed again before that.
    if (this.#isRegenerating) return;
    this.#isRegenerating = true;
    try {
      if (await loadFor(widget, replyActions)) await widget.act({ type: 'regenerate' });
    } finally {
      this.#isRegenerating = false;
    }
  };

  async #rate(message: Message, value: Vote | null): Promise<void> {
    const widget = this.#widget;
    this.#votes.set(message, value);
    widget.redraw();
    if (await loadFor(widget, replyActions)) await widget.chat.act({ type: 'rate', message, value });
    else this.#votes.delete(message);
    widget.redraw();
  }
}
