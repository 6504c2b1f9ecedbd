import { isComposing } from '../dom.ts';

export const CONTROL = ':is(input, select, textarea, button)';
const INVALID = ':is([aria-invalid], [aria-invalid] *)';

export function focusError(within: Element): void {
  within.querySelector<HTMLElement>(`${CONTROL}${INVALID}`)?.focus();
}

/** Submits on Enter in a one-line field, without the `submit` event, which a sandboxed frame never fires. */
export function submitOnEnter(event: KeyboardEvent, submit: () => void): void {
  const isInOneLineField = (event.target as Element).matches('input:not([type=file])');
  if (event.key !== 'Enter' || !isInOneLineField) return;
  event.preventDefault();
  if (!isComposing(event)) submit();
}
