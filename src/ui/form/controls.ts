import { html, nothing } from 'lit/html.js';
import { asText } from '../../common/data.ts';
import { isSame } from './draft.ts';
import { live } from './live.ts';
import type { Slot } from './slot.ts';

export type InputEvent = Event & { target: HTMLInputElement };

/** An iPhone has no minus key on either. */
const KEYPADS: Partial<Record<string, string>> = { number: 'decimal', integer: 'numeric' };

/** A prefill may be Unix seconds, or have a time of day. */
const dayOf = (date: string) => (/^-?\d{1,11}$/.test(date) ? new Date(+date * 1000).toJSON() : date).split(/[T ]/)[0];

export function textBox({ field, value, path, id, owner, edit, invalid, notes }: Slot) {
  const { type, format, required, isUnsigned, placeholder = type === 'duration' ? 'PT30M' : nothing } = field;
  const text = asText(value);
  const onInput = (event: InputEvent) => edit(event.target.value);
  // A one-line field would drop the line breaks of a prefill. An object with no named properties is typed as JSON.
  return format === 'multiline' || type === 'object' || /\n/.test(asText(field.value))
    ? html`<textarea
        part="input"
        id=${id}
        name=${path}
        aria-invalid=${invalid}
        aria-describedby=${notes}
        aria-required=${required}
        dir="auto"
        placeholder=${placeholder}
        .value=${live(text)}
        @input=${onInput}
        @change=${owner.commit}
      ></textarea>`
    : html`<input
        part="input"
        id=${id}
        name=${path}
        aria-invalid=${invalid}
        aria-describedby=${notes}
        aria-required=${required}
        dir="auto"
        placeholder=${placeholder}
        type=${type === 'date' ? type : (format ?? 'text')}
        inputmode=${(isUnsigned && KEYPADS[type]) || nothing}
        .value=${live(type === 'date' ? dayOf(text) : text)}
        @input=${onInput}
        @change=${owner.commit}
      />`;
}

export const select = ({ field: { choices, required, placeholder }, value, path, id, set, invalid, notes }: Slot) =>
  html`<select
    part="input"
    id=${id}
    name=${path}
    aria-invalid=${invalid}
    aria-describedby=${notes}
    aria-required=${required}
    @change=${(event: Event) => set(choices![(event.target as HTMLSelectElement).selectedIndex - 1]?.value)}
  >
    ${[{ label: placeholder, value: '' }, ...choices!].map(
      (choice) =>
        html`<option value=${asText(choice.value)} .selected=${live(isSame(choice.value, value))}>
          ${choice.label}
        </option>`,
    )}
  </select>`;

export const checkbox = ({ value, path, set, invalid, notes }: Slot, label: unknown, type = 'checkbox') =>
  html`<label part="choice">
    <input
      part="check"
      name=${path}
      aria-invalid=${invalid}
      aria-describedby=${notes}
      type=${type}
      .checked=${live(value)}
      @change=${(event: InputEvent) => set(event.target.checked)}
    />
    <span>${label}</span>
  </label>`;

/** Radios, or checkboxes for a list. */
export function options(slot: Slot) {
  const { field, value, set } = slot;
  const many = field.type === 'array';
  const all = field.choices!.map((choice) => choice.value);
  const isChosen = (choice: unknown) => (many ? (value as unknown[]) : [value]).some((item) => isSame(item, choice));
  return field.choices!.map(({ label, value: choice }) => {
    const tick = (on: unknown) => set(many ? all.filter((other) => (other === choice ? on : isChosen(other))) : choice);
    return checkbox(
      { ...slot, value: isChosen(choice), set: tick },
      html`<bdi>${label}</bdi>`,
      many ? 'checkbox' : 'radio',
    );
  });
}
