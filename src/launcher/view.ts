import type { Labels } from '../labels/en.ts';
import type { BotAutomaton } from '../ui/element.ts';

/** Builds an element without parsing HTML, which Trusted Types would refuse. */
function make(tag: string, attributes: Record<string, string>, ...children: (Node | string)[]) {
  const space = /svg|path/.test(tag) ? '2000/svg' : '1999/xhtml';
  const element = document.createElementNS(`http://www.w3.org/${space}`, tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]!);
  element.append(...children);
  return element as HTMLElement;
}

const iconButton = (part: string, label: string, d: string) =>
  make('button', { part, 'aria-label': label }, make('svg', { viewBox: '0 0 24 24' }, make('path', { d })));

/** The closed popup, with the same parts as ui/popup.ts gives it. */
export function closedPopup({ labels, teaser, theme }: BotAutomaton, dismissed?: boolean): HTMLElement {
  try {
    labels = JSON.parse(labels as string);
  } catch {
    // They are an object already, or a mistake that the main script will report.
  }
  const { openChat = 'Open chat', dismiss = 'Dismiss' } = (labels ?? {}) as Partial<Labels>;
  return make(
    'div',
    { class: `root ${theme}` },
    teaser && !dismissed
      ? make(
          'div',
          { part: 'teaser' },
          make('button', { dir: 'auto' }, teaser),
          iconButton('teaser-close', dismiss, 'M6 6l12 12M18 6 6 18'),
        )
      : '',
    iconButton('launcher', openChat, 'M7 4h10a4 4 0 0 1 4 4v6a4 4 0 0 1-4 4H9l-6 3V8a4 4 0 0 1 4-4M8 9h8M8 13h5'),
  );
}
