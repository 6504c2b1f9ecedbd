import { html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import type { EventDetails } from '../conversation/events.ts';
import { useButtons } from './buttons.ts';
import { downIcon, iconButton } from './icons.ts';
import { useMessage } from './message.ts';
import { onDemand } from './on-demand.ts';
import { originsIn } from './origins.ts';
import { useScroll } from './scroll.ts';
import { watcher } from './watcher.ts';
import type { Widget } from './widget.ts';

/** The scrolling list of messages, and below it what the visitor is offered next. */
export function useTranscript(widget: Widget) {
  const { host, session } = widget;
  const scroll = useScroll(widget);
  const button = useButtons(widget);
  const drawMessage = useMessage(widget, button);
  const panel = onDemand(widget, async () => (await import('./extras/panel.ts')).usePanel(widget, button));
  const problems = onDemand(widget, async () => (await import('./extras/problems.ts')).useProblems(widget, errors));
  const errors: EventDetails['bot-error'][] = [];
  const originsChanged = watcher();
  let imageOrigins: Set<string>;

  host.addEventListener('bot-error', ({ detail }) => {
    if (host.debug) errors.push(detail);
    widget.redraw();
  });

  function offers() {
    const { view, labels, act } = widget;
    const lastId = view.messages.at(-1)?.id;
    const offer = (label: string, part: string, press: () => unknown) =>
      button({ label, event: label }, lastId, true, press, part);

    if (session.status === 'failed') return [offer(labels.retry, 'primary', session.start)];
    if (widget.notice && view.messages.at(-1)?.panel && !panel()) {
      return [offer(labels.retry, 'primary', widget.notify)];
    }
    return [
      ...view.composer.suggestions.map((text) =>
        offer(text, 'suggestion', () => act((conversation) => conversation.send(text))),
      ),
      ...view.offers.map((name) =>
        offer(labels[name], 'primary', () => act((conversation) => conversation.accept(name))),
      ),
    ];
  }

  function render() {
    const { view, labels } = widget;
    const json = session.conversation?.definition?.json;
    if (originsChanged(json, host.imageOrigins)) imageOrigins = originsIn(JSON.stringify([json, host.imageOrigins]));
    const draft = view.draft?.text ? view.draft : undefined;
    const messages = scroll.messages().filter((message) => message !== view.draft || draft);
    const working = (view.busy || session.status === 'loading') && !view.form;

    // The log is silent because the announcer speaks for it: a live log would read out every piece of a stream.
    return html`<div class="transcript">
      <div
        class="log"
        part="transcript"
        role="log"
        aria-live="off"
        aria-label=${labels.messages}
        tabindex="0"
        @scroll=${scroll.onScroll}
      >
        <div class="messages">
          ${repeat(
            messages,
            ({ id }) => id,
            (message) => {
              const streaming = message === draft;
              const live = !!(message.buttons || message.panel) && view.isLive(message);
              const drawing = { streaming, live, imageOrigins, panel: panel(message.panel) };
              return guard([message, labels, host.avatar, ...Object.values(drawing)], () =>
                drawMessage(message, drawing),
              );
            },
          )}${
            working && !draft
              ? html`<div class="bubble typing" part="typing" role="img" aria-label=${labels.typing}>
                  <i></i><i></i><i></i>
                </div>`
              : nothing
          }${
            session.status === 'failed'
              ? html`<div class="bubble failure" part="bubble error">${labels.unavailable}</div>`
              : nothing
          }${host.debug ? problems(true)?.() : nothing}
          <div class="row offers" part="buttons">${working ? nothing : offers()}</div>
        </div>
      </div>
      ${scroll.isFollowing() ? nothing : iconButton('jump', labels.jumpToLatest, downIcon, scroll.follow)}
    </div>`;
  }

  return { render, follow: scroll.follow };
}
