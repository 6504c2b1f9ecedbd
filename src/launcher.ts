// dist/launcher.js: it draws a popup's launcher, and fetches the main script only when that is needed.
import type { HandOver } from './launcher/hand-over.ts';
import { standIn, type Early } from './launcher/stand-in.ts';
import { ATTRIBUTES } from './ui/attributes.ts';
import type { BotAutomaton } from './ui/element.ts';

// A page can shadow `currentScript` with a named image. In a module it is null, and a relative import works as it is.
const script = document.currentScript;
const folder = script instanceof HTMLScriptElement ? new URL('.', script.src) : './';
const waiting: WeakRef<Early>[] = [];
let Real: typeof BotAutomaton | undefined;
let loading: Promise<unknown> | undefined;
let query = '';
let setUp = (element: HTMLElement): unknown => waiting.push(new WeakRef(standIn(element as BotAutomaton, load)));

/** An import needs no script element, so it passes Trusted Types. */
const run = (name: string) => import(`${folder}${name}.js${query}`);

/** Resolves once every element is the real one. */
const load = (): Promise<unknown> =>
  (loading ??= Promise.all([run('hand-over'), Real ?? run('bot-automaton')]).then(
    ([{ handOver }]) => (handOver as HandOver)(Shell, Real!, waiting, (construct) => (setUp = construct)),
    (error) => {
      // Browsers remember a failed import, so the next try needs another address.
      query += '?';
      loading = undefined;
      throw error;
    },
  ));

/**
 * A tag cannot be defined twice, so the browser calls this constructor and these callbacks for good. They only pass the
 * call on: first to the members that `standIn` puts on the element, and later to those of the real class.
 */
class Shell extends HTMLElement {
  static observedAttributes = ATTRIBUTES;

  /** The main script calls this in place of `customElements.define`, also when the page has included it. */
  static define? = (_tag: string, real: typeof BotAutomaton) => {
    delete Shell.define;
    Real = real;
    load();
  };

  constructor() {
    super();
    setUp(this);
  }

  connectedCallback() {
    this.connectedCallback();
  }

  disconnectedCallback() {
    this.disconnectedCallback();
  }

  attributeChangedCallback(...change: unknown[]) {
    this.attributeChangedCallback(...change);
  }
}

if (!customElements.get('bot-automaton')) customElements.define('bot-automaton', Shell);
