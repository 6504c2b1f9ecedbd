import type { Input } from '../config/definition.ts';
import type { Field } from '../config/field.ts';

export const MASK = '••••••';

/** The passwords given on this page, which the bot may use, but which stay out of the transcript and of storage. */
export interface Passwords {
  add(password: unknown): void;
  /** Notes the passwords among what was entered in a field. */
  note(field: Field | Input | undefined, value: unknown): void;
  /** Keeps these texts, in place of those given before, out of storage, though not off the screen. */
  doubt(texts: string[]): void;
  /** The value with every password in it masked. For `isSuspect`, see `Redactor.mask`. */
  mask<T>(value: T, mask?: string, isSuspect?: boolean): T;
  /** Whether the value holds a password, or what may be one. */
  areIn(value: unknown, isSuspect?: boolean): boolean;
  /** A snapshot, a position or a message without the passwords that are known. */
  clean<T>(record: T): T;
  /** A snapshot or a message as it may be stored. */
  storable<T>(record: T): T;
}

/** For a bot that asks for none. */
export const NO_PASSWORDS: Passwords = {
  add() {},
  note() {},
  doubt() {},
  mask: (value) => value,
  areIn: () => false,
  clean: (record) => record,
  storable: (record) => record,
};
