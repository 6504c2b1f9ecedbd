import { CONTROL } from '../focus.ts';

export function focusFirst(within: Element | null): void {
  within?.querySelector<HTMLElement>(CONTROL)?.focus();
}
