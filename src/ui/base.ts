import { render } from 'lit/html.js';
import type { Data } from '../common/data.ts';
import { ATTRIBUTES, isFlag, propertyOf } from './attributes.ts';

/** A piece of the interface that follows the element's life. */
export interface Controller {
  /** The signal ends when the element leaves the document, so that no listener holds on to it. */
  onConnect?(options: { signal: AbortSignal }): void;
  onDisconnect?(): void;
  beforeDraw?(): void;
  afterDraw?(): void;
}

const DEFAULTS: Data = { mode: 'inline', theme: 'auto', lang: '', storage: 'indexeddb' };
/** These properties write their attribute, which the styles and the page read. */
const REFLECTED = /^(mode|open|theme|lang)$/;

/**
 * Properties that follow attributes, and a Lit template that is drawn once after any number of changes. This much of
 * LitElement is a quarter of its weight, and adds next to nothing to the element's public members.
 */
export abstract class Base extends (globalThis.HTMLElement ?? Object) {
  static observedAttributes = ATTRIBUTES;

  static {
    for (const name of ATTRIBUTES.map(propertyOf)) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: Base) {
          return isFlag(name) ? !!this.#values[name] : (this.#values[name] ?? DEFAULTS[name]);
        },
        set(this: Base, value: unknown) {
          this.#set(name, value);
          if (!REFLECTED.test(name)) return;
          if (value) this.setAttribute(name, isFlag(name) ? '' : `${value}`);
          else this.removeAttribute(name);
        },
      });
    }
  }

  /** Resolves when the changes so far have been drawn. */
  updateComplete: Promise<void> = Promise.resolve();
  /** @internal */
  readonly controllers = new Set<Controller>();
  #values: Data = {};
  #connection: AbortController | undefined;
  #isDue = false;

  /** @internal */
  protected abstract template(): unknown;

  /** @internal */
  redraw(): void {
    if (this.#isDue || !this.#connection) return;
    this.#isDue = true;
    this.updateComplete = Promise.resolve().then(() => {
      try {
        for (const controller of this.controllers) controller.beforeDraw?.();
        render(this.template(), this.shadowRoot!);
      } finally {
        this.#isDue = false;
      }
      for (const controller of this.controllers) controller.afterDraw?.();
    });
  }

  /** @internal */
  attributeChangedCallback(attribute: string, _old: unknown, value: string | null): void {
    this.#set(propertyOf(attribute), isFlag(attribute) ? value !== null : value);
  }

  /** @internal */
  connectedCallback(): void {
    // A property that was set before the script loaded hides the accessor.
    for (const [name, value] of Object.entries(this)) {
      if (name in Base.prototype && Reflect.deleteProperty(this, name)) Reflect.set(this, name, value);
    }
    const { signal } = (this.#connection = new AbortController());
    for (const controller of this.controllers) controller.onConnect?.({ signal });
    this.redraw();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#connection?.abort();
    for (const controller of this.controllers) controller.onDisconnect?.();
  }

  #set(name: string, value: unknown): void {
    if (value !== this.#values[name]) this.redraw();
    this.#values[name] = value;
  }
}
