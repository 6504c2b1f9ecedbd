import type { Field } from '../../config/field.ts';
import type { Labels } from '../../labels/en.ts';
import type { Draft } from './draft.ts';

/** The form or page that fields are drawn in. */
export interface Owner {
  draft: Draft;
  labels: Labels;
  redraw(): void;
  /** The visitor has finished a change to the field at hand. */
  commit?(): void;
}

/** One field at one path, as its control sees it. */
export interface Slot {
  field: Field;
  value: unknown;
  path: string;
  id: string;
  owner: Owner;
  /** Keeps a value that is still being typed. */
  edit(value: unknown): void;
  /** Keeps a finished value. */
  set(value: unknown): void;
  /** For `aria-invalid`: `true`, or Lit's `nothing`. */
  invalid: unknown;
  /** For `aria-describedby`: the ids of the help and the error, or Lit's `nothing`. */
  notes: unknown;
}
