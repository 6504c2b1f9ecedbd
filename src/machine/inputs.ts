import { asData, own, pathTo, type Data } from '../common/data.ts';
import { coerce, type Coercion } from '../config/coerce.ts';
import type { Input, Template } from '../config/definition.ts';
import { defaultOf, toField, type Field } from '../config/field.ts';
import { convertsGivenText } from '../config/value-types.ts';
import { references } from '../expression/index.ts';
import { answers } from './answers.ts';
import { attempt, Halt, type Need } from './halt.ts';
import { questions } from './features.ts';
import type { Scope } from './scope.ts';
import type { Bag, Move, Slot } from './snapshot.ts';
import type { Step } from './step.ts';
import { asPlainText, stringsIn } from './typed.ts';

/** Coerces and checks a value in a scope. What is wrong with it goes into `faults`. */
export function check(
  input: Input,
  raw: unknown,
  from: Coercion['from'],
  scope: Scope,
  faults: Coercion['faults'],
  reader = readerFor(from, scope),
): Slot {
  const { labels, lang, passwords } = scope.world;
  passwords.note(input, raw);
  const how = { from, faults, labels, reader, evaluate: scope.evaluate, lang: from === 'task' ? undefined : lang };
  const value = coerce(input, raw, input.key, how);
  passwords.note(input, value);
  const isTyped = from !== 'task' && !input.choices;
  return scope.slot(value, isTyped ? stringsIn(value) : []);
}

function readerFor(from: Coercion['from'], { world, evaluate }: Scope) {
  if (from === 'task' || !answers.loaded) return undefined;
  return new answers.loaded.AnswerReader(world, evaluate, from === 'chat');
}

/** A prefilled `1.125` that comes back untouched is that number, whatever the page's language makes of a dot. */
export function unlessPrefill(raw: unknown, prefill: unknown): unknown {
  const isUntouched = raw === undefined || (typeof prefill === 'number' && raw === String(prefill));
  return isUntouched ? prefill : raw;
}

/** A chat input's field has a label only if the author gave one, since it serves as the composer's hint. */
export function chatField(input: Input, scope: Scope): Field {
  const field = toField(input, scope.evaluateShown);
  return { ...field, label: input.label ? field.label : '' };
}

/** Reads an answer from the chat. If it will not do, `need` turns it down. */
export function readAnswer(input: Input, answer: unknown, scope: Scope): { slot: Slot; need?: Need } {
  const faults: Record<string, string> = {};
  const reader = readerFor('chat', scope);
  const slot = check(input, answer, 'chat', scope, faults, reader);
  const [fault] = Object.values(faults);
  if (!fault) return { slot };
  const { text, ...readings } = reader?.refusal(input, faults) ?? { text: fault };
  return { slot, need: { refusal: { ...asPlainText(text), ...readings } } };
}

/**
 * Fills a node's inputs, in written order, as locals, or halts for the visitor. `given` is what the transition brought.
 * It takes `move.message` if a chat input needs one, and notes in `move` what a second run must find the same.
 */
export function fillInputs(step: Step, scope: Scope, given: Bag): void {
  new InputFiller(step, scope, given).run();
}

class InputFiller {
  readonly #step: Step;
  readonly #move: Move;
  readonly #scope: Scope;
  readonly #given: Bag;
  /** The node's form, as far as its inputs have been met. */
  readonly #form = {
    fields: [] as Field[],
    paths: {} as Record<string, string>,
    values: {} as Data,
    errors: {} as Record<string, string>,
    isUnanswered: false,
  };
  /** What the first chat input that is not settled needs. */
  #chatNeed: Need | undefined;

  constructor(step: Step, scope: Scope, given: Bag) {
    this.#step = step;
    this.#move = step.move;
    this.#scope = scope;
    this.#given = given;
  }

  run(): void {
    const { node } = this.#scope;
    for (const input of node.inputs) this.#scope.write(input.key, this.#fill(input) ?? { value: undefined });

    // A chat message waits while a form is filled in, and then goes on.
    if (this.#step.isForecast) return;
    if (this.#chatNeed && 'refusal' in this.#chatNeed) throw new Halt(this.#chatNeed);
    const { fields, paths, errors, isUnanswered } = this.#form;
    if (isUnanswered || this.#hasFormErrors) {
      const form = { state: node.path, title: node.title, fields, paths };
      throw new Halt({ form: { ...form, errors: this.#hasFormErrors ? errors : undefined } });
    }
    if (fields.length) this.#acceptForm();
    if (this.#chatNeed) throw new Halt(this.#chatNeed);
  }

  get #hasFormErrors(): boolean {
    return Object.keys(this.#form.errors).length > 0;
  }

  get #lacksAnswers(): boolean {
    return this.#form.isUnanswered || !!this.#chatNeed || this.#hasFormErrors;
  }

  #fill(input: Input): Slot | undefined {
    const { buttonId } = this.#move;
    if (input.key === 'button_id' && buttonId !== undefined) return { value: buttonId };
    const brought = own(this.#given, input.key);
    if (input.ask) return this.#askQuestion(input, brought);
    // A bare value is only what the input has when the transition brings nothing.
    const isOverridden = brought && input.isBare;
    if (input.value !== undefined && !isOverridden) return this.#workOut(input, input.value, 'value');
    if (input.source === 'form') return this.#askInForm(input, brought);
    if (brought) return this.#takeBrought(input, brought);
    if (input.source === 'chat') return this.#askInChat(input);
    return this.#workOut(input, input.defaultValue, 'default_value');
  }

  /** A transition may hand the chat message, or a part of it, to an input. */
  #takeBrought(input: Input, brought: Slot): Slot {
    const scope = this.#scope;
    const isPassword = input.format === 'password';
    if (this.#step.isForecast) {
      const isMessage = brought.value === asData(this.#move.payload).text;
      if (isMessage && (isPassword || input.source)) throw new Halt(this.#needFor(input));
      if (isPassword) throw new Halt({ refusal: undefined });
      return brought;
    }
    scope.world.passwords.note(input, brought.value);
    return asDeclared(input, isPassword ? scope.slot(brought.value, brought.typed) : brought, scope);
  }

  #needFor(input: Input): Need {
    return { chat: { at: input.at, field: chatField(input, this.#scope) } };
  }

  #workOut(input: Input, template: Template, key: string): Slot | undefined {
    const move = this.#move;
    const known = own(move.results, input.at) as Slot | undefined;
    if (known) return known;
    // An input may be made of answers that have not come yet.
    if (this.#lacksAnswers) return attempt(() => this.#scope.evaluateSlot(template, input.at));

    const scope = this.#scope;
    let slot = scope.evaluateSlot(template, input.isBare ? input.at : pathTo(input.at, key));
    const isPassword = input.format === 'password' && !this.#step.isForecast;
    if (isPassword) {
      scope.world.passwords.note(input, slot.value);
      slot = scope.slot(slot.value, slot.typed);
    }
    // A password may be random, and Retry must go on with the same one.
    if (isPassword || !slot.secret) move.results = { ...move.results, [input.at]: slot };
    return slot;
  }

  #askInForm(input: Input, brought: Slot | undefined): Slot | undefined {
    const form = this.#form;
    const scope = this.#scope;
    const { answers: given = {} } = this.#move;
    if (!this.#step.isForecast) scope.world.passwords.note(input, brought?.value);
    const prefill = brought?.value ?? defaultOf(input, scope.evaluate);
    const isSuspect = brought ? !!brought.secret : scope.readsSecret(references(input.defaultValue));
    form.fields.push(toField(input, scope.evaluateShown, scope.world.passwords.mask(prefill, '', isSuspect)));
    form.paths = { ...form.paths, [input.key]: input.at };
    if (!Object.hasOwn(given, input.at)) {
      form.isUnanswered = true;
      return undefined;
    }
    const slot = check(input, unlessPrefill(given[input.at], prefill), 'form', scope, form.errors);
    form.values[input.key] = slot.value;
    return slot;
  }

  #askQuestion(input: Input, brought: Slot | undefined): Slot | undefined {
    if (this.#lacksAnswers) return undefined;
    const outcome = questions.get().settle(this.#step, this.#scope, input, brought);
    if ('value' in outcome) return outcome;
    this.#chatNeed = outcome;
    return undefined;
  }

  #askInChat(input: Input): Slot | undefined {
    if (this.#step.isForecast) throw new Halt(this.#needFor(input));
    if (this.#chatNeed && this.#move.message === undefined) return undefined;
    const scope = this.#scope;
    const answer = this.#takeAnswer(input);
    if (answer === undefined) {
      if (!scope.node.reads(input.key)) return this.#workOut(input, input.defaultValue, 'default_value');
      this.#chatNeed = this.#needFor(input);
      return undefined;
    }
    const { slot, need } = readAnswer(input, answer, scope);
    if (need) this.#chatNeed = need;
    // The move may be run again on another day, when "tomorrow" must still be this date.
    else if (input.type === 'date') this.#move.answers = { ...this.#move.answers, [input.at]: slot.value };
    return slot;
  }

  /** The answer from an earlier run of the move, or else the chat message that no input has taken yet. */
  #takeAnswer(input: Input): unknown {
    const move = this.#move;
    const earlier = own(move.answers, input.at);
    if (earlier !== undefined) return earlier;
    const { message } = move;
    if (message === undefined) return undefined;
    if (!this.#step.isTrial) this.#step.world.noteTaken(message, input.format === 'password');
    move.message = undefined;
    move.answers = { ...move.answers, [input.at]: message };
    return message;
  }

  /** A move may be run again, but its form was submitted once. */
  #acceptForm(): void {
    const move = this.#move;
    const { node, world } = this.#scope;
    if (this.#step.isTrial || own(move.results, node.at)) return;
    const { fields, values } = this.#form;
    move.results = { ...move.results, [node.at]: true };
    this.#step.machine.update({ form: undefined });
    world.echo(fields, values);
    world.raise('bot-submit', { state: node.path, values });
  }
}

/** A pattern's `"3"` is the number 3 to an input of that type. What does not fit the type passes as it is. */
function asDeclared(input: Input, brought: Slot, scope: Scope): Slot {
  if (!convertsGivenText(input.type)) return brought;
  const faults: Record<string, string> = {};
  const slot = check(input, brought.value, 'task', scope, faults);
  return faults[input.key] ? brought : slot;
}
