import { html, nothing, type TemplateResult } from 'lit';
import { pathTo, type Data } from '../../common/data.ts';
import type { Field } from '../../config/field.ts';
import { checkbox, options, removeButton, select, textBox, upload } from './controls.ts';
import { isWithin, itemOf, startValue } from './draft.ts';
import { focusFirst } from './focus.ts';
import type { Owner, Slot } from './slot.ts';

const MOST_RADIOS = 5;

/** Draws the field whose value is `holder[key]`, with its label, help and error. */
export function drawField(
  owner: Owner,
  field: Field,
  holder: Data | unknown[] = owner.draft.values,
  outerPath = '',
  key: string | number = field.key,
): TemplateResult {
  const { draft, labels } = owner;
  const { type, choices, properties, required, description } = field;
  const path = pathTo(outerPath, key);
  const id = `${draft.id}-${encodeURI(path)}`;
  const parts = !choices && (type === 'array' ? rows : properties && members);
  const error = draft.errors.find(([at]) => (parts ? at === path : isWithin(at, path)))?.[1];
  const slot: Slot = {
    field,
    value: (holder as Data)[key],
    path,
    id,
    owner,
    edit(value) {
      (holder as Data)[key] = value;
      draft.errors = draft.errors.filter(([at]) => !isWithin(at, path));
      owner.redraw();
    },
    set(value) {
      slot.edit(value);
      owner.commit?.();
    },
    invalid: !!error || nothing,
    notes: error || description ? `${id}:error ${id}:help` : nothing,
  };

  // A radio cannot be unticked, so an optional choice is a select.
  const group = parts || (choices && (type === 'array' || (required && choices.length <= MOST_RADIOS)) && options);
  const isCheckbox = type === 'boolean' && !choices;
  const control = choices ? select : /image|audio|video|file/.test(type) ? upload : textBox;
  const label = html`<bdi>${field.label}</bdi
    >${required || isCheckbox ? '' : html` <small part="optional">${labels.optional}</small>`}`;
  const notes = html`<p part="field-error" id="${id}:error" dir="auto">${error}</p>
    <p part="help" id="${id}:help" dir="auto">${description}</p>`;

  if (group) {
    return html`<fieldset part="field" aria-invalid=${slot.invalid} aria-describedby=${slot.notes}>
      <legend part="label">${label}</legend>
      ${group(slot)}${notes}
    </fieldset>`;
  }
  const body = isCheckbox
    ? checkbox(slot, label)
    : html`<label part="label" for=${id}>${label}</label>${control(slot)}`;
  return html`<div part="field">${body}${notes}</div>`;
}

const members = ({ field, value, path, owner }: Slot) =>
  html`<div part="group">${field.properties!.map((member) => drawField(owner, member, value as Data, path))}</div>`;

function rows({ field, value, path, owner, set }: Slot) {
  const list = value as unknown[];
  const item = itemOf(field);
  const row = (_: unknown, index: number) => {
    const label = `${field.label} ${index + 1}`;
    const remove = (button: Element) => {
      (button.parentElement!.parentElement!.lastElementChild as HTMLElement).focus();
      list.splice(index, 1);
      set(list);
    };
    return html`<div part="item">
      ${drawField(owner, { ...item, label }, list, path, index)}${removeButton(owner, label, remove)}
    </div>`;
  };
  const add = (event: Event) => {
    list.push(startValue(item));
    set(list);
    focusFirst((event.target as Element).previousElementSibling);
  };
  return html`<div part="group">
    ${list.map(row)}<button type="button" class="button" part="button add" @click=${add}>${owner.labels.add}</button>
  </div>`;
}
