// dist/hand-over.js: it turns the launcher's stand-ins into real elements, and is fetched beside the main script.
import type { BotAutomaton } from '../ui/element.ts';
import type { Early } from './stand-in.ts';

export type HandOver = typeof handOver;

/**
 * Runs the constructor of `Real`, fields and all, on an element that exists already. A constructor works on whatever
 * `super()` returns, so for one call the class at the foot of the chain extends one that returns the element.
 */
function construct(element: HTMLElement, Real: typeof BotAutomaton) {
  let Base = Real;
  while (Object.getPrototypeOf(Base) !== HTMLElement) Base = Object.getPrototypeOf(Base);
  class Existing {
    constructor() {
      Object.setPrototypeOf(Base, HTMLElement);
      return element;
    }
  }
  Object.setPrototypeOf(Base, Existing);
  new Real();
}

function deleteMembers(target: object, Real: typeof BotAutomaton) {
  for (const name of Object.getOwnPropertyNames(target)) {
    if (name in Real.prototype) Reflect.deleteProperty(target, name);
  }
}

/** Does to the real element what was done to its stand-in. It is over before the next frame, so nothing flickers. */
async function replay(early: Early, Real: typeof BotAutomaton) {
  const { element, values, calls } = early;
  const root = element.shadowRoot!;
  const find = (selector: string) => root.querySelector<HTMLElement>(selector);
  const focused = ['[part=launcher]', '[part=teaser-close]', '[part=teaser] button'].find((it) => find(`${it}:focus`));
  const wasDrawn = root.hasChildNodes();
  root.replaceChildren();
  root.adoptedStyleSheets = [];

  early.calls = undefined;
  deleteMembers(element, Real);
  Reflect.deleteProperty(element, 'bot');
  construct(element, Real);
  for (const { name, value } of [...element.attributes]) {
    if (Real.observedAttributes.includes(name)) element.attributeChangedCallback(name, null, value);
  }
  for (const name in values) if (name in Real.prototype) Reflect.set(element, name, values[name]);
  for (const call of calls!) {
    try {
      call();
    } catch (error) {
      reportError(error);
    }
  }
  if (!element.isConnected) return;

  // A popup that has been seen closed opens as a second step, which raises `bot-open`.
  const { open } = element;
  if (wasDrawn) element.open = false;
  element.connectedCallback();
  await element.updateComplete;
  // The teaser is on the screen already, and must not rise again.
  if (wasDrawn) for (const animation of find('[part=teaser]')?.getAnimations() ?? []) animation.finish();
  if (focused) find(focused)?.focus();
  if (early.dismissed) find('[part=teaser-close]')?.click();
  if (early.pressed) find('[part=launcher]')?.click();
  if (open) element.open = true;
}

/** Makes `Shell` a subclass of `Real` in all but name. `useForNew` takes what to do with each element made later. */
export async function handOver(
  Shell: CustomElementConstructor,
  Real: typeof BotAutomaton,
  waiting: WeakRef<Early>[],
  useForNew: (setUp: (element: HTMLElement) => void) => void,
): Promise<void> {
  const standIns = () => waiting.flatMap((early) => early.deref() ?? []);
  // A button that is replaced while it is held down is never clicked.
  while (standIns().some(({ element }) => element.shadowRoot!.querySelector(':active'))) {
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
  deleteMembers(Shell.prototype, Real);
  Object.setPrototypeOf(Shell.prototype, Real.prototype);
  useForNew((element) => construct(element, Real));
  await Promise.all(standIns().map((early) => replay(early, Real)));
}
