import { html } from 'lit/html.js';

const icon = (path: string) => html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg>`;

export const chatIcon = icon('M7 4h10a4 4 0 0 1 4 4v6a4 4 0 0 1-4 4H9l-6 3V8a4 4 0 0 1 4-4M8 9h8M8 13h5');
export const closeIcon = icon('M6 6l12 12M18 6 6 18');
export const downIcon = icon('M6 9l6 6 6-6');
export const menuIcon = icon('M4.5 12h1m6 0h1m6 0h1');
export const sendIcon = icon('M12 19V5m-6 6 6-6 6 6');
export const stopIcon = icon('M8 8h8v8H8zm2 2h4v4h-4zm2 2h0');
export const attachIcon = icon('M17 8v8a5 5 0 0 1-10 0V6a3 3 0 0 1 6 0v10a1 1 0 0 1-2 0V8');

/** A round button that shows only an icon. `part` is its part name. */
export const iconButton = (part: string, label: string, picture: unknown, press: () => unknown) =>
  html`<button type="button" class="icon ${part}" part=${part} aria-label=${label} title=${label} @click=${press}>
    ${picture}
  </button>`;
