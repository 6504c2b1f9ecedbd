import { html, nothing } from 'lit/html.js';
import { asText } from '../../common/data.ts';
import { fill } from '../../labels/en.ts';
import { isSame } from './draft.ts';
import { focusFirst } from './focus.ts';
import { live } from './live.ts';
import { readFile, whyUnread } from './read-file.ts';
import type { Owner, Slot } from './slot.ts';

type InputEvent = Event & { target: HTMLInputElement };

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

export const removeButton = ({ labels }: Owner, name: string, remove: (button: Element) => void) =>
  html`<button
    type="button"
    part="remove"
    aria-label=${fill(labels.remove, { name })}
    @click=${(event: Event) => remove(event.target as Element)}
  >
    ×
  </button>`;

export function upload({ field: { type, label, placeholder }, value, path, id, owner, set, invalid, notes }: Slot) {
  const { draft, labels } = owner;
  const refuse = (error: unknown) => {
    draft.errors.unshift([path, whyUnread(error, labels)]);
    owner.redraw();
  };
  const take = (event: InputEvent & Partial<DragEvent>) => {
    event.preventDefault();
    const file = (event.dataTransfer ?? event.target).files![0];
    if (file) draft.reading = Promise.all([draft.reading, readFile(file).then(({ url }) => set(url), refuse)]);
    event.target.value = '';
  };
  const remove = (button: Element) => {
    focusFirst(button.closest('[part=field]'));
    set('');
  };
  return html`<div part="upload">
      <input
        id=${id}
        name=${path}
        aria-invalid=${invalid}
        aria-describedby=${notes}
        type="file"
        title=""
        accept=${/file/.test(type) ? nothing : `${type}/*`}
        @change=${take}
        @drop=${take}
        @dragover=${(event: Event) => event.preventDefault()}
      />${placeholder ?? labels.chooseFile}
    </div>
    ${value ? html`<div part="file">${preview(asText(value), type, label)}${removeButton(owner, label, remove)}</div>` : ''}`;
}

function preview(url: string, type: string, label: string) {
  const [, kind = type, name] = /^data:(\w*)[^;,]*;?(name=[^;]*)?/.exec(url) ?? [];
  if (kind === 'image') return html`<img part="preview" src=${url} alt=${label} />`;
  if (kind === 'audio') return html`<audio part="preview" src=${url} controls></audio>`;
  if (kind === 'video') return html`<video part="preview" src=${url} controls></video>`;
  return html`<bdi part="preview">${new URLSearchParams(name).get('name') ?? label}</bdi>`;
}
