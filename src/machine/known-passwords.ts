// The feature of passwords, which only a bot that has one fetches.
import { asData, asText } from '../common/data.ts';
import type { Input } from '../config/definition.ts';
import type { Field } from '../config/field.ts';
import { MASK, type Passwords } from './passwords.ts';
import { Redactor } from './redactor.ts';

export { noteByName, noteCase, noteEvent, noteInputs } from './handed-passwords.ts';

export class KnownPasswords implements Passwords {
  readonly #bot: unknown;
  readonly #known = new Set<string | number>();
  /** Absent until a password has been typed. */
  #redactor: Redactor | undefined;
  /** For the chat messages that may yet turn out to be passwords. */
  #doubted: Redactor | undefined;

  /** `bot` is the bot's JSON. */
  constructor(bot: unknown) {
    this.#bot = bot;
  }

  add(password: unknown): void {
    const given = typeof password === 'number' ? password : asText(password);
    if (this.#known.has(given) || !asText(given).trim()) return;
    this.#known.add(given);
    this.#redactor = new Redactor([...this.#known], this.#bot);
  }

  note(field: Field | Input | undefined, value: unknown): void {
    if (Array.isArray(value)) {
      for (const item of value) this.note(field?.format === 'password' ? field : field?.items, item);
    } else if (field?.format === 'password') {
      this.add(value);
    } else {
      for (const part of field?.properties ?? []) this.note(part, asData(value)[part.key]);
    }
  }

  doubt(texts: string[]): void {
    this.#doubted = texts.length ? new Redactor(texts, this.#bot) : undefined;
  }

  mask<T>(value: T, mask = MASK, isSuspect = true): T {
    return this.#redactor ? this.#redactor.mask(value, mask, isSuspect) : value;
  }

  areIn(value: unknown, isSuspect = true): boolean {
    return [this.#redactor, this.#doubted].some((redactor) => redactor?.finds(value, isSuspect));
  }

  clean<T>(record: T): T {
    return this.#redactor ? this.#redactor.clean(record) : record;
  }

  storable<T>(record: T): T {
    const cleaned = this.clean(record);
    return this.#doubted ? this.#doubted.clean(cleaned) : cleaned;
  }
}
