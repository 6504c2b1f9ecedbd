import { html, nothing } from 'lit/html.js';
import { Directive, directive, type ElementPart } from 'lit/directive.js';
import { asData, asText, own } from '../common/data.ts';
import type { Button } from '../machine/message.ts';
import { openLink } from './dom.ts';
import { opensNewTab, safeUrl } from './markdown/index.ts';
import type { Widget } from './widget.ts';

/** Gives a button its author's colours. A style attribute would break a strict content security policy. */
const colours = directive(
  class extends Directive {
    render(_button: Button) {}
    override update({ element }: ElementPart, [{ color, background = '' }]: [Button]) {
      const readable = background && `lch(from ${background} calc((49.5 - l) * 999) 0 0)`;
      Object.assign((element as HTMLElement).style, { color: color ?? readable, backgroundColor: background });
    }
  },
);

export type DrawButton = ReturnType<typeof useButtons>;

/** Returns the function that draws a button of the message with a given id. */
export function useButtons(widget: Widget) {
  let lastPressed: string;

  async function copy(text: string) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A plain-http page has no clipboard API.
      const write = (event: ClipboardEvent) => {
        event.preventDefault();
        event.clipboardData!.setData('text/plain', text);
      };
      addEventListener('copy', write, true);
      const copied = document.execCommand('copy');
      removeEventListener('copy', write, true);
      if (!copied) return widget.notify(widget.labels.failed);
    }
    widget.notify(widget.labels.copied);
  }

  function visit(url: unknown, saving?: { download: string }) {
    const href = safeUrl(asText(url), saving ? 'media' : 'link');
    if (href) openLink({ href, target: opensNewTab(href) ? '_blank' : '', ...saving });
    else widget.notify(widget.labels.failed);
  }

  const inBrowser: Record<string, (payload: Record<string, unknown>) => void> = {
    COPY: ({ content }) => copy(asText(content)),
    OPEN: ({ url }) => visit(url),
    DOWNLOAD: ({ url }) => visit(url, { download: '' }),
  };

  return (button: Button, messageId: number | undefined, live: boolean, press: () => unknown, kind = '') => {
    const action = own(inBrowser, button.event);

    function onClick({ detail: clicks }: MouseEvent) {
      // The second half of a double click counts only on a button that the first redrew in place, such as "+".
      const pressed = `${[messageId, button.event, widget.view.messages.at(-1)?.id]}`;
      if (clicks > 1 && pressed !== lastPressed) return;
      lastPressed = pressed;
      if (action) action(asData(button.payload));
      else press();
    }

    return html`<button
      type="button"
      class="button ${kind}"
      part="button ${kind}"
      dir="auto"
      title=${button.description ?? nothing}
      ?disabled=${button.disabled || !(live || action)}
      ${colours(button)}
      @click=${onClick}
    >
      ${button.label}
    </button>`;
  };
}
