import { html } from 'lit/html.js';
import type { Data } from '../../../common/data.ts';
import { itemOf, startValue } from '../draft.ts';
import { drawField } from '../field.ts';
import { focusFirst } from '../focus.ts';
import type { Slot } from '../slot.ts';
import { removeButton } from './remove.ts';
import { styled } from './styles.ts';

/** The fields of an object, or the rows of a list. */
export const drawParts = (slot: Slot) =>
  html`<div part="group" ${styled()}>${slot.field.type === 'array' ? rows(slot) : members(slot)}</div>`;

const members = ({ field, value, path, owner }: Slot) =>
  field.properties!.map((member) => drawField(owner, member, value as Data, path));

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
  return html`${list.map(row)}<button type="button" class="button" part="button add" @click=${add}>
      ${owner.labels.add}
    </button>`;
}
