import type { Input } from '../config/definition.ts';
import type { Field } from '../config/field.ts';
import type { Position, Snapshot } from './snapshot.ts';

/** Keeps the passwords typed on this page out of the transcript and out of storage. The bot may use them. */
export interface Secrets {
  /** Notes the passwords among what was entered in a field. */
  note(field: Field | Input | undefined, value: unknown): void;
  /** The value with every password in it masked; the very same value if it holds none. */
  mask<T>(value: T, mask?: string): T;
  /** A snapshot or a position as it may be stored. */
  clean<T extends Position | Snapshot>(position: T): T;
}

const same = <T>(value: T) => value;

/** For a bot that asks for no password. */
export const noSecrets: Secrets = { note() {}, mask: same, clean: same };

export const holdsSecret = (secrets: Secrets, value: unknown): boolean => !Object.is(secrets.mask(value), value);
