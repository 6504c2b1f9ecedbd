import { ATTRIBUTES, isFlag, propertyOf } from '../ui/attributes.ts';
import type { BotAutomaton } from '../ui/element.ts';
import { whenLeftOpen } from './stored.ts';
import { styles } from './styles.ts';
import { closedPopup } from './view.ts';

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** What the page and the visitor have done to an element before the main script came. */
export interface Early {
  element: BotAutomaton;
  /** The properties that were set, some perhaps before the tag was defined. They outrank attributes. */
  values: Record<string, unknown>;
  /** The calls on `element.bot`. There is no list once the element is the real one. */
  calls?: (() => unknown)[];
  pressed?: boolean;
  dismissed?: boolean;
}

const METHODS = 'start send trigger goto back restart stop erase transcript show close';

/** Gives an element members of its own that draw the launcher, note what is done to it, and call `load` in time. */
export function standIn(element: BotAutomaton, load: () => Promise<unknown>): Early {
  const members = element as unknown as Methods;
  const root = element.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  const values: Early['values'] = { ...members };
  const early: Early = { element, values, calls: [] };

  const wake = () => load().catch(() => (early.pressed = false));

  const define = (name: string, get: () => unknown) =>
    Object.defineProperty(element, name, {
      configurable: true,
      get,
      set(value) {
        values[name] = value;
        draw();
      },
    });

  /** Stands for `bot` or its `services`. A page may keep it, so in the end it passes calls straight on. */
  const recorder = (real: () => unknown): object =>
    new Proxy(real, {
      get: (_, name: string, proxy) =>
        name === 'services'
          ? recorder(() => element.bot.services)
          : (...args: unknown[]) => {
              const call = () => (real() as Methods)[name]!(...args);
              return early.calls?.push(call) ? proxy : call();
            },
    });

  async function draw() {
    // The page may be about to set more.
    await 0;
    if (!early.calls || !element.isConnected || element.manual) return;
    if (element.open || element.mode !== 'popup') return wake();
    const popup = closedPopup(element, early.dismissed);
    if (popup.isEqualNode(root.firstChild)) return;
    popup.addEventListener('focusin', (popup.onpointerover = wake));
    popup.onclick = ({ target }) => {
      early[(target as Element).closest('[part=teaser-close]') ? 'dismissed' : 'pressed'] = true;
      draw();
      wake();
    };
    root.replaceChildren(popup);
    whenLeftOpen(element.storageKey, wake).catch(wake);
  }

  for (const attribute of ATTRIBUTES) {
    const name = propertyOf(attribute);
    const read = isFlag(name) ? 'hasAttribute' : 'getAttribute';
    define(name, () => values[name] ?? element[read](attribute));
  }
  for (const name of METHODS.split(' ')) members[name] = (...args) => load().then(() => members[name]!(...args));
  define('ready', () => load().then(() => element.ready));
  define('bot', () => recorder(() => element.bot));
  define('context', () => ({}));
  members.connectedCallback = members.disconnectedCallback = members.attributeChangedCallback = draw;
  sheet.replaceSync(styles);
  root.adoptedStyleSheets = [sheet];
  return early;
}
