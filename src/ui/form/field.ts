import { html, nothing, type TemplateResult } from 'lit/html.js';
import { pathTo, type Data } from '../../common/data.ts';
import type { Field } from '../../config/field.ts';
import { checkbox, options, select, textBox } from './controls.ts';
import { isWithin } from './draft.ts';
import type { Owner, Slot } from './slot.ts';

const MOST_RADIOS = 5;

type Extras = typeof import('./extras/index.ts');

let extras: Extras | undefined;

/** Fetches the controls that few forms have. It never rejects. */
export const loadControls = (): Promise<unknown> =>
  import('./extras/index.ts').then(
    (part) => (extras = part),
    () => {},
  );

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
  const parts = !choices && (type === 'array' || properties) && nested;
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

const nested = (slot: Slot) => extras?.drawParts(slot) ?? fetchExtras(slot.owner);
const upload = (slot: Slot) => extras?.upload(slot) ?? fetchExtras(slot.owner);

/** Draws nothing while the rarer controls are fetched, and Retry if they cannot be. */
function fetchExtras({ draft, labels, redraw }: Owner) {
  const fetchThem = () => loadControls().then(() => ((draft.lacksExtras = !extras), redraw()));
  if (!draft.lacksExtras) return void fetchThem();
  return html`<button type="button" class="button" part="button" @click=${fetchThem}>${labels.retry}</button>`;
}
