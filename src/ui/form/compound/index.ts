// The fields that are more than one control: objects, lists and uploads. Only forms that have one fetch them.
import { html, nothing, type TemplateResult } from 'lit';
import type { Field } from '../../../config/field.ts';
import { fileKindOf } from '../../../config/value-types.ts';
import { featureLabel } from '../../../labels/en-features.ts';
import { consume } from '../../dom.ts';
import { FieldBinding } from '../binding.ts';
import { startValue } from '../draft.ts';
import { draw, grouped, labelled } from '../field.ts';
import { focusFirst } from './focus-first.ts';
import { removeButton } from './remove-button.ts';
import { receiveFiles, upload } from './upload.ts';
import { itemOf } from './values.ts';

export { compoundStyles } from './styles.ts';
export { partsWithoutPasswords, startParts } from './values.ts';

export function drawCompound(binding: FieldBinding): TemplateResult {
  const { type, properties } = binding.field;
  if (type === 'array') return listField(binding);
  return properties ? objectField(binding, properties) : labelled(binding, upload(binding));
}

function objectField(object: FieldBinding, properties: Field[]) {
  const members = properties.map((property) => draw(new FieldBinding(object.owner, property, object)));
  return grouped(object, html`<div part="group">${members}</div>`);
}

function listField(list: FieldBinding) {
  const items = list.value as unknown[];

  function add(event: Event) {
    items.push(startValue(itemOf(list.field)));
    list.set(items);
    const newRow = (event.target as Element).previousElementSibling;
    focusFirst(newRow);
  }

  const rows = items.map((_, index) => listRow(list, index));
  const addButton = html`<button type="button" class="button" part="button add" @click=${add}>
    ${featureLabel(list.owner.labels, 'add')}
  </button>`;
  const takesFiles = !!fileKindOf(itemOf(list.field).type);
  const onDrop = takesFiles ? (event: Event) => receiveFiles(list, event) : nothing;
  const onDragover = takesFiles ? consume : nothing;
  return grouped(list, html`<div part="group" @drop=${onDrop} @dragover=${onDragover}>${rows}${addButton}</div>`);
}

function listRow(list: FieldBinding, index: number) {
  const { owner, field } = list;
  const items = list.value as unknown[];
  const label = `${field.label} ${index + 1}`;
  const item = new FieldBinding(owner, { ...itemOf(field), label }, list, index);

  function remove(button: Element) {
    const addButton = button.closest('[part=group]')?.querySelector<HTMLElement>(':scope > [part~=add]');
    addButton?.focus();
    items.splice(index, 1);
    list.set(items);
  }

  return html`<div part="item">${draw(item)}${removeButton(owner.labels, label, remove)}</div>`;
}
