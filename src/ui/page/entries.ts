import { asText, own, pathTo, type Data } from '../../common/data.ts';
import type { Field } from '../../config/field.ts';
import { isWithin, newDraft, startValue, startValues } from '../form/draft.ts';

/** The values in a page's fields, which both the visitor and the bot may change. */
export class Entries {
  readonly draft = newDraft([]);
  #fields: Field[] = [];
  /** By key and as text: the bot's value at the last drawing. */
  #drawn = new Map<string, string>();
  /** By key and as text: what the bot was handed and has not answered yet. */
  #sent = new Map<string, string>();
  #wasPressed = false;

  /** Takes in a new drawing of the panel. */
  follow(fields: Field[], errors: Record<string, string> = {}): void {
    const drawn = new Map<string, string>();
    for (const field of fields) {
      const { key } = field;
      const value = startValue(field);
      const text = asText(value);
      const sent = this.#sent.get(key);
      const isEcho = text === sent;
      const wasAccepted = this.#wasPressed && !Object.keys(errors).some((at) => isWithin(at, pathTo('', key)));
      // A bot that takes an answer and clears the field in one turn shows the same value as before.
      const isSpent = wasAccepted && sent === asText(own(this.draft.values, key)) && field.format !== 'password';
      const botWins = !this.#drawn.has(key) || (!isEcho && (isSpent || text !== this.#drawn.get(key)));
      if (botWins) this.draft.values[key] = value;
      if (botWins || isEcho) this.#sent.delete(key);
      drawn.set(key, text);
    }
    this.draft.errors = Object.entries(errors);
    this.#fields = fields;
    this.#drawn = drawn;
    this.#wasPressed = false;
  }

  /** Drops all that the bot did not keep, passwords above all. */
  freeze(fields: Field[]): void {
    this.draft.values = startValues(fields);
    this.draft.errors = [];
    this.#drawn.clear();
    this.#sent.clear();
  }

  /** Whether a field holds something that the bot has not seen. */
  isNews(key: string): boolean {
    return asText(this.draft.values[key]) !== (this.#sent.get(key) ?? this.#drawn.get(key));
  }

  /** A field's value, to hand to the bot. */
  send(key: string): unknown {
    const value = this.draft.values[key];
    this.#sent.set(key, asText(value));
    return structuredClone(value);
  }

  /** Every field's value, to hand to the bot with a press. */
  sendAll(): Data {
    this.#wasPressed = true;
    return Object.fromEntries(this.#fields.map(({ key }) => [key, this.send(key)]));
  }
}
