import { html } from 'lit/html.js';
import { fill } from '../../../labels/en.ts';
import type { Owner } from '../slot.ts';

export const removeButton = ({ labels }: Owner, name: string, remove: (button: Element) => void) =>
  html`<button
    type="button"
    part="remove"
    aria-label=${fill(labels.remove, { name })}
    @click=${(event: Event) => remove(event.target as Element)}
  >
    ×
  </button>`;
