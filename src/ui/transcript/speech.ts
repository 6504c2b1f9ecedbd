import { html, type ReactiveController } from 'lit';
import { splitSentences } from '../../common/split-speech.ts';
import { featureLabel } from '../../labels/en-features.ts';
import type { Widget } from '../widget.ts';

/** About ten seconds of speech. Some of Chrome's voices fall silent after fourteen. */
const MAX_UTTERANCE_TOKENS = 50;

/** The browser has one voice, however many widgets the page has. */
let speaking: SpeechController | undefined;

/** The button for a `speech:` address. It is drawn with its code at hand, since iOS speaks only inside the press itself. */
export function speakButton(widget: Widget, address: string) {
  function toggle({ currentTarget }: Event) {
    if (!globalThis.speechSynthesis) return widget.notify(widget.labels.failed);
    toggleSpeech(widget, decodeURIComponent(address.replace('speech:', '')), currentTarget as Element);
  }
  return html`<button type="button" class="button" part="button speak" aria-pressed="false" @click=${toggle}>
    ${featureLabel(widget.labels, 'listen')}
  </button>`;
}

/** Speaks a text, or stops if this button is already speaking. */
export function toggleSpeech(widget: Widget, text: string, button: Element): void {
  const wasSpeaking = speaking?.button === button;
  speaking?.stop();
  if (wasSpeaking) return;
  const sentences = splitSentences(text, MAX_UTTERANCE_TOKENS);
  if (!sentences.length) return;
  speaking = new SpeechController(widget, button);
  speaking.speak(sentences);
}

/** One reading aloud. It ends early when its button or the element leaves the page. */
class SpeechController implements ReactiveController {
  readonly button: Element;
  readonly #widget: Widget;
  /** Held, since a browser may drop the events of an utterance that nothing refers to. */
  #utterances: SpeechSynthesisUtterance[] = [];

  constructor(widget: Widget, button: Element) {
    this.#widget = widget;
    this.button = button;
  }

  hostUpdated(): void {
    if (!this.button.isConnected) this.stop();
  }

  hostDisconnected(): void {
    // The element may only be moving.
    setTimeout(() => {
      if (!this.#widget.host.isConnected) this.stop();
    });
  }

  /** All sentences are queued at once, while the press that allows speech on iOS still counts. */
  speak(sentences: string[]): void {
    this.#widget.host.addController(this);
    this.button.setAttribute('aria-pressed', 'true');
    this.#utterances = sentences.map((sentence) => this.#utteranceOf(sentence));
    for (const utterance of this.#utterances) {
      if (speaking === this) speechSynthesis.speak(utterance);
    }
  }

  #utteranceOf(text: string): SpeechSynthesisUtterance {
    const widget = this.#widget;
    const utterance = new SpeechSynthesisUtterance(text);
    utterance.lang = widget.chat.settings.lang ?? '';
    utterance.onend = () => {
      if (utterance === this.#utterances.at(-1)) this.stop();
    };
    utterance.onerror = () => {
      // Being stopped is reported as an error too.
      if (speaking === this) widget.notify(widget.labels.failed);
      this.stop();
    };
    return utterance;
  }

  stop(): void {
    if (speaking !== this) return;
    speaking = undefined;
    this.#widget.host.removeController(this);
    this.button.setAttribute('aria-pressed', 'false');
    speechSynthesis.cancel();
  }
}
