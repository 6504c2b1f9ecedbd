import { html, render } from 'lit/html.js';
import { Directive, directive } from 'lit/directive.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Data } from '../../common/data.ts';
import type { Field } from '../../config/field.ts';
import type { Labels } from '../../labels/en.ts';
import type { Button, Message, PanelNode, Text } from '../../machine/message.ts';
import { drawField } from '../form/field.ts';
import { focusError, submitOnEnter } from '../form/focus.ts';
import { Entries } from './entries.ts';
import { keysOf, leavesOf } from './nodes.ts';

export { pageStyles } from './styles.ts';

export interface PageHost {
  labels: Labels;
  live: boolean;
  markdown(text: Text): unknown;
  button(button: Button, press: () => void): unknown;
  media(kind: 'image' | 'audio', url: string, alt?: string): unknown;
  press(button: Button, values: Data): void;
  change(key: string, value: unknown): void;
}

class PagePanel extends Directive {
  /** A form, so that radios group by panel and password managers see a sign-in. */
  readonly #form = Object.assign(document.createElement('form'), {
    noValidate: true,
    onkeydown: (event: KeyboardEvent) => submitOnEnter(event, () => this.#submit()),
    onsubmit: (event: Event) => event.preventDefault(),
  });
  #entries = new Entries();
  #message?: Message;
  #host!: PageHost;
  /** Errors take the focus only in answer to a press, never while the visitor moves from field to field. */
  #awaitsErrors = false;

  render(message: Message, host: PageHost) {
    const isNew = message !== this.#message || host.live !== this.#host.live;
    if (message.id !== this.#message?.id) this.#entries = new Entries();
    this.#message = message;
    this.#host = host;

    if (isNew) {
      const fields = leavesOf(this.#nodes).flatMap((node) => (node.kind === 'field' ? node.field : []));
      if (host.live) this.#entries.follow(fields, message.panel?.errors);
      else this.#entries.freeze(fields);
    }
    this.#draw();
    if (isNew && this.#awaitsErrors && this.#entries.draft.errors.length) {
      this.#awaitsErrors = false;
      focusError(this.#form);
    }
    return this.#form;
  }

  get #nodes(): PanelNode[] {
    return this.#message?.panel?.nodes ?? [];
  }

  #draw() {
    this.#form.setAttribute('part', this.#host.live ? 'page' : 'page frozen');
    render(this.#drawAll(this.#nodes), this.#form);
  }

  #drawAll(nodes: PanelNode[], wrap = (drawn: unknown) => drawn): unknown {
    const keys = keysOf(nodes);
    return repeat(
      nodes,
      (_, index) => keys[index],
      (node) => wrap(this.#drawNode(node)),
    );
  }

  #drawNode(node: PanelNode): unknown {
    const host = this.#host;
    switch (node.kind) {
      case 'row':
      case 'column':
        return html`<div part="page-${node.kind}">${this.#drawAll(node.children)}</div>`;
      case 'cards':
        return html`<div part="cards">
          ${this.#drawAll(node.children, (card) => html`<div part="card">${card}</div>`)}
        </div>`;
      case 'text':
        return html`<div part="page-text" dir="auto">${host.markdown(node)}</div>`;
      case 'image':
      case 'audio':
        return html`<div part="page-${node.kind}">${host.media(node.kind, node.url, node.alt)}</div>`;
      case 'field':
        return this.#drawField(node.field);
      case 'button':
        return host.button(host.live ? node.button : { ...node.button, disabled: true }, () =>
          this.#press(node.button),
        );
    }
  }

  #drawField(field: Field) {
    const owner = {
      draft: this.#entries.draft,
      labels: this.#host.labels,
      redraw: () => {
        this.#awaitsErrors = false;
        this.#draw();
      },
      commit: () => this.#commit(field.key),
    };
    return html`<fieldset part="page-field" role="none" ?disabled=${!this.#host.live}>
      ${drawField(owner, field)}
    </fieldset>`;
  }

  #commit(key: string) {
    if (this.#host.live && this.#entries.isNews(key)) this.#host.change(key, this.#entries.send(key));
  }

  #submit() {
    const buttons = leavesOf(this.#nodes).flatMap((node) => (node.kind === 'button' ? node.button : []));
    const button = buttons.find(({ submit, disabled }) => submit && !disabled);
    if (button) this.#press(button);
    // With nothing to press, Enter commits the field, as it would have without us.
    else this.#form.querySelector('[part=input]:focus')?.dispatchEvent(new Event('change'));
  }

  async #press(button: Button) {
    const { reading } = this.#entries.draft;
    if (reading) await reading;
    if (!this.#host.live) return;
    this.#awaitsErrors = true;
    this.#host.press(button, this.#entries.sendAll());
  }
}

/** The panel of a page. It keeps what the visitor enters from one drawing of its message to the next. */
export const pagePanel = directive(PagePanel);
