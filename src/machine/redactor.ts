import { asData, asText, isData, isText, own, type Data } from '../common/data.ts';
import { MASK } from './passwords.ts';
import type { Job, Move } from './snapshot.ts';

/** A shorter word turns up inside other text by chance, so it is hidden only where it stands alone. */
const SEARCHABLE_LENGTH = 4;

/** Any word turns up in the bytes of a file, too. */
const FILE = /^data:[^\s,]*;base64,\S*$/;

/** The fields of a record whose text is the interpreter's own: names, paths and codes. */
const STRUCTURE =
  'at awaited case caseMark code digest error event format from id key kind path role state target type'.split(' ');
const STRUCTURE_GROUPS = ['closed', 'edition', 'paths', 'taskMarks'];
/** The fields of an agent's thread that hold its messages' own structure: lists to go into, and names to leave alone. */
const THREAD_LISTS = ['messages', 'parts', 'toolCalls', 'function', 'interrupts'];
const THREAD_NAMES = ['protocol', 'role', 'type', 'state', 'id', 'toolCallId', 'name', 'toolName'];

/** The fields of a record that hold a bot's data, in which no key means anything to us. */
const CONTENTS = ['value', 'payload', 'result', 'values', 'errors'];

/** The fields of a record that a model has read or written, and that may so hold whatever its prompt did. */
const MODEL_TEXTS = ['content', 'arguments', 'reasoning_content'];

/** The fields of a record that hold variables or lists, and how many keys down those are. */
const VARIABLE_DEPTHS: Record<string, number> = { contexts: 2, locals: 2, lasting: 2, inputs: 1, lists: 1 };

const inJson = (text: string) => JSON.stringify(text).slice(1, -1);

/** A word as it is, trimmed, and as it is spelt in JSON, in JSON within JSON, in an address and in a query. */
function spellingsOf(word: string | number): string[] {
  const text = asText(word);
  const inQuery = new URLSearchParams({ '': text }).toString().slice(1);
  // Half an emoji would make `encodeURIComponent` throw.
  const inAddress = encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd'));
  return [text, text.trim(), inJson(text), inJson(inJson(text)), inAddress, inQuery];
}

/** Maps the entries of an object or a list, and gives the very same one if none changes. */
function mapEntries<T extends object>(value: T, change: (key: string, item: unknown) => [string, unknown] | []): T {
  const before = Object.entries(value);
  const after = before.map(([key, item]) => change(key, item));
  const isSame = before.every(([key, item], index) => after[index]?.[0] === key && Object.is(after[index][1], item));
  if (isSame) return value;
  if (Array.isArray(value)) return after.map(([, item]) => item) as T;
  return Object.fromEntries(after.filter((entry) => entry.length)) as T;
}

const hasEntries = (value: unknown): value is object => Array.isArray(value) || isData(value);

/** Takes some words out of values and records. Whatever holds none stays the same object, which storage relies on. */
export class Redactor {
  readonly #numbers: unknown[];
  /** Longest first. */
  readonly #words: string[];
  /** The words that the bot's own JSON does not have, so that wherever one stands, it came from the visitor. */
  readonly #foreignWords: string[];
  readonly #cleaned = new WeakMap<object, unknown>();

  constructor(words: (string | number)[], bot: unknown) {
    const authors = JSON.stringify(bot);
    this.#numbers = words.filter((word) => !isText(word));
    this.#words = [...new Set(words.flatMap(spellingsOf))].sort((a, b) => b.length - a.length);
    this.#foreignWords = this.#words.filter((word) => !authors.includes(word));
  }

  /** A password such as "menu" is also a word of the author's, so it is hidden only in a value that `isSuspect`. */
  mask<T>(value: T, mask: string, isSuspect: boolean): T {
    if (isText(value)) return maskText(value, isSuspect ? this.#words : this.#foreignWords, mask) as T;
    if (isSuspect && this.#numbers.includes(value)) return mask as T;
    if (!hasEntries(value)) return value;
    const maskKey = (key: string) => (Array.isArray(value) ? key : this.mask(key, mask, false));
    return mapEntries(value, (key, item) => [maskKey(key), this.mask(item, mask, isSuspect)]);
  }

  finds(value: unknown, isSuspect = true): boolean {
    return !Object.is(this.mask(value, MASK, isSuspect), value);
  }

  /** Goes through the whole of a record, so a field that nobody has thought of is cleaned as well. */
  clean<T>(record: T): T {
    if (!hasEntries(record)) return this.mask(record, MASK, false);
    return this.#once(record, () => mapEntries(record, (key, item) => [key, this.#cleanField(key, item)]));
  }

  /** So that a large value with a password in it is the same object at every write. */
  #once<T extends object>(record: T, clean: () => T): T {
    if (!this.#cleaned.has(record)) this.#cleaned.set(record, clean());
    return this.#cleaned.get(record) as T;
  }

  /** One that is not `secret` is older than the password, or has none, so a catalogue is not even read. */
  #cleanVariables(record: Data, depth: number): Data {
    if (!depth) return record.secret ? this.#once(record, () => this.#blank(record)) : record;
    return this.#once(record, () =>
      mapEntries(record, (key, item) => {
        // A bot can name a variable after a password.
        const isNamedAfterWord = depth === 1 && this.finds(key, false);
        return isNamedAfterWord ? [] : [key, isData(item) ? this.#cleanVariables(item, depth - 1) : item];
      }),
    );
  }

  #cleanField(key: string, item: unknown): unknown {
    if (STRUCTURE_GROUPS.includes(key) || (isText(item) && STRUCTURE.includes(key))) return item;
    const depth = own(VARIABLE_DEPTHS, key);
    if (depth && isData(item)) return this.#cleanVariables(item, depth);
    if (CONTENTS.includes(key)) return this.mask(item, key === 'errors' ? MASK : '', key === 'result');
    if (MODEL_TEXTS.includes(key)) return this.mask(item, MASK, true);
    if (key === 'thread' && isData(item)) return this.#once(item, () => this.#maskThread(item));
    if (key === 'move' && isData(item)) return this.clean(this.#withoutAnswers(item));
    if (key === 'cache') return this.#without(item, isSecret);
    // What the visitor sent cannot be tried again without its password.
    if (key === 'update' && this.finds(item)) return undefined;
    if (key === 'retry' && this.finds((item as Job | undefined)?.update)) return undefined;
    return this.clean(item);
  }

  /** An agent's tools name their own fields, so within their data no key means anything to us. */
  #maskThread<T extends object>(record: T): T {
    return mapEntries(record, (key, item) => {
      if (isText(item) && THREAD_NAMES.includes(key)) return [key, item];
      const isStructure = hasEntries(item) && (Array.isArray(record) || THREAD_LISTS.includes(key));
      return [key, isStructure ? this.#maskThread(item) : this.mask(item, MASK, true)];
    });
  }

  #blank(marked: Data): Data {
    return mapEntries(marked, (key, item) => {
      if (key === 'typed') return [key, (item as string[] | undefined)?.filter((text) => !this.finds(text))];
      return [key, key === 'value' || key === 'items' ? this.mask(item, '', true) : item];
    });
  }

  /** A move loses the answers that were passwords, so after a reload it asks for them again. */
  #withoutAnswers(move: Move): Move {
    const { payload, typed, inputs, answers, results, message, messageId, event } = move;
    const isTyped = !!typed?.length || !!event?.endsWith('.change');
    // The payload of a message's button is the author's. Any other may hold a password that the page has supplied.
    const given = messageId === undefined ? this.#blankExact(payload) : payload;
    const cleaned = {
      ...move,
      payload: this.mask(given, '', isTyped),
      typed: this.mask(typed, '', true),
      // The page may hand an input its password, which is known as one only once it has got there.
      inputs: inputs && this.#without(inputs, (slot) => this.finds(asData(slot).value, false)),
      answers: answers && this.#without(answers, (answer) => this.finds(answer)),
      results: results && this.#without(results, isSecret),
      message: this.finds(message) ? undefined : message,
    };
    return mapEntries(move, (key) => [key, cleaned[key as keyof Move]]);
  }

  /** Blanks the values that are a password and nothing else. */
  #blankExact(value: unknown): unknown {
    if (hasEntries(value)) return mapEntries(value, (key, item) => [key, this.#blankExact(item)]);
    return [...this.#words, ...this.#numbers].includes(value) ? '' : value;
  }

  #without(record: unknown, isUnwanted: (item: unknown) => boolean): Data {
    return mapEntries(asData(record), (key, item) => (isUnwanted(item) ? [] : [key, item]));
  }
}

const isSecret = (marked: unknown) => !!asData(marked).secret;

function maskText(text: string, words: string[], mask: string): string {
  if (words.includes(text)) return mask;
  const found = words.filter((word) => word.length >= SEARCHABLE_LENGTH && text.includes(word));
  if (!found.length || FILE.test(text)) return text;
  return found.reduce((masked, word) => masked.replaceAll(word, mask), text);
}
