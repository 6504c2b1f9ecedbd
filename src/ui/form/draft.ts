import { asData, asList, asText, own, type Data } from '../../common/data.ts';
import type { Field } from '../../config/field.ts';

/** What the visitor has entered in a form or a page, and what is wrong with it. */
export interface Draft {
  /** Starts the ids of its elements, which share one shadow root with every other draft's. */
  id: string;
  values: Data;
  errors: [path: string, message: string][];
  /** Settles when every chosen file is in `values`. */
  reading?: Promise<unknown>;
  /** The code for uploads and nested fields could not be fetched. */
  lacksExtras?: boolean;
}

let drafts = 0;

export const newDraft = (fields: Field[]): Draft => ({ id: `f${drafts++}`, values: startValues(fields), errors: [] });

export const startValues = (fields: Field[], given?: Data): Data =>
  Object.fromEntries(fields.map((field) => [field.key, startValue(field, own(given, field.key))]));

/** A prefill in the shape that the field's control edits. Lists and objects are copies. */
export function startValue(field: Field, given?: unknown): unknown {
  const { type, choices, properties } = field;
  const value = given ?? field.value;
  if (choices) {
    const chosen = choices
      .map((choice) => choice.value)
      .filter((choice) => (type === 'array' ? asList(value) : [value]).some((item) => isSame(item, choice)));
    return type === 'array' ? chosen : chosen[0];
  }
  if (type === 'array')
    return asList(value ?? (field.required ? [null] : [])).map((item) => startValue(itemOf(field), item));
  if (properties) return startValues(properties, asData(value));
  return type === 'boolean' ? /^(true|1|yes|on)$/i.test(asText(value)) : (value ?? '');
}

export const itemOf = (list: Field): Field => list.items ?? { key: '', type: 'text', label: '', required: true };

/** Compares as text, since choices are made afresh for each drawing and `"2"` stands for `2`. */
export const isSame = (a: unknown, b: unknown): boolean => asText(a) === asText(b);

/** Whether `path` is `outer` or a part of it. */
export const isWithin = (path: string, outer: string): boolean =>
  path.startsWith(outer) && /^($|[.[])/.test(path.slice(outer.length));
