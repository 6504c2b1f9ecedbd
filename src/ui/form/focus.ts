const CONTROL = ':is(input,select,textarea,button)';

export const focusFirst = (within: Element | null, condition = ''): void =>
  within?.querySelector<HTMLElement>(CONTROL + condition)?.focus();

export const focusError = (within: Element): void => focusFirst(within, ':is([aria-invalid],[aria-invalid] *)');

/** Submits on Enter in a one-line field, without the `submit` event, which a sandboxed frame never fires. */
export function submitOnEnter(event: KeyboardEvent, submit: () => void): void {
  if (event.key !== 'Enter' || !(event.target as Element).matches('input:not([type=file])')) return;
  event.preventDefault();
  // Safari ends a composition before the Enter that confirms it, and tells only by the key code.
  if (!event.isComposing && event.keyCode !== 229) submit();
}
