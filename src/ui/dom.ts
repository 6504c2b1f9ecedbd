export const emit = (host: Element, type: string, detail?: unknown): boolean =>
  host.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));

/** Safari reports the Enter that confirms an input method's candidate after composition has ended, as key code 229. */
export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

/** Keeps a key from also reaching the browser, the layers below and the page. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}
