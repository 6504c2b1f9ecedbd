import { asData, asText, isData, isText, mapValues, type Data } from '../common/data.ts';
import type { Field } from '../config/field.ts';
import type { Bag, Job, Move, Position, Snapshot } from './snapshot.ts';

const MASK = '••••••';
/** A shorter password turns up inside other text by chance, so it is hidden only where it stands alone. */
const SEARCHABLE_LENGTH = 4;

/** The passwords typed on this page. The bot may use them; the transcript and storage must not get them. */
export class Secrets {
  #passwords = new Set<string>();

  add(password: string): void {
    if (password.trim()) this.#passwords.add(password).add(JSON.stringify(password).slice(1, -1));
  }

  /** Notes the passwords among what was entered in a form. */
  addFrom(fields: Field[], values: unknown): void {
    const visit = (field: Field | undefined, value: unknown): void => {
      if (field?.format === 'password') this.add(asText(value));
      else if (Array.isArray(value)) for (const item of value) visit(field?.items, item);
      else this.addFrom(field?.properties ?? [], value);
    };
    for (const field of fields) visit(field, asData(values)[field.key]);
  }

  /** The value with every password in it masked; the very same value if it holds none. */
  mask<T>(value: T, mask = MASK): T {
    if (!this.#passwords.size) return value;
    if (Array.isArray(value) || isData(value)) {
      const entries = Object.entries(value).map(([key, item]) => [key, this.mask(item, mask)] as const);
      if (entries.every(([key, item]) => Object.is(item, (value as Data)[key]))) return value;
      return (isData(value) ? Object.fromEntries(entries) : entries.map(([, item]) => item)) as T;
    }
    if (!isText(value)) return value;
    if (this.#passwords.has(value)) return mask as T;
    const longestFirst = [...this.#passwords].sort((a, b) => b.length - a.length);
    const hide = (text: string, word: string) => (word.length < SEARCHABLE_LENGTH ? text : text.replaceAll(word, mask));
    return longestFirst.reduce<string>(hide, value) as T;
  }

  holds(value: unknown): boolean {
    return !Object.is(this.mask(value), value);
  }

  /** A position as it may be stored. */
  clean<T extends Position>(position: T): T {
    if (!this.#passwords.size) return position;
    const { contexts, locals, waiting } = position;
    return {
      ...position,
      contexts: mapValues(contexts, this.#cleanBag),
      locals: mapValues(locals, this.#cleanBag),
      waiting: waiting && this.#cleanJob(waiting),
    };
  }

  /** A snapshot as it may be stored: with no password, and none of the variables that last only for this page. */
  storable(snapshot: Snapshot): Snapshot {
    const { lasting, form, running, retry, cache, memory } = snapshot;
    return {
      ...this.clean(snapshot),
      lasting: { page: {}, visitor: this.#cleanBag(lasting.visitor), site: this.#cleanBag(lasting.site) },
      form: form && this.#cleanJob(form),
      running: running && this.#cleanJob(running),
      retry: retry && this.#cleanJob(retry),
      cache: this.#without(cache),
      memory: this.mask(memory),
    };
  }

  #cleanBag = (bag: Bag): Bag =>
    Object.values(bag).some((slot) => slot.secret)
      ? mapValues(bag, (slot) => (slot.secret ? { value: this.mask(slot.value, '') } : slot))
      : bag;

  #without<T>(record: Record<string, T> = {}): Record<string, T> {
    return this.#passwords.size
      ? Object.fromEntries(Object.entries(record).filter(([, item]) => !this.holds(item)))
      : record;
  }

  /** A move loses the answers that were passwords, so after a reload it asks for them again. */
  #cleanJob<T extends Job>(job: T): T {
    const { move, update } = job;
    const { payload, typed, error, results } = move ?? {};
    const cleaned: Move | undefined = move && {
      ...move,
      ...this.mask({ payload, typed, error, results }, ''),
      inputs: move.inputs && this.#cleanBag(move.inputs),
      answers: this.#without(move.answers),
      message: this.holds(asText(move.message)) ? undefined : move.message,
    };
    return { ...job, move: cleaned, update: this.mask(update, '') };
  }
}
