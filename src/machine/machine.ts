import { randomId } from '../common/digest.ts';
import { BotError } from '../common/error.ts';
import type { StateNode } from '../config/definition.ts';
import { limits } from '../config/limits.ts';
import { hasExpression } from '../expression/index.ts';
import { attempt, Halt, type Need } from './halt.ts';
import type { Pages } from './pages.ts';
import { backRow, draw, drawPreview } from './render.ts';
import type { Scope } from './scope.ts';
import type { Move, Snapshot } from './snapshot.ts';
import { Step, type StepHooks } from './step.ts';
import { casesFor, choose } from './transitions.ts';
import { rest, tooManyTransitions, travel } from './travel.ts';
import type { World } from './world.ts';

/** Runs moves until the conversation rests. Each commits whole or not at all. */
export class Machine {
  readonly world: World;
  snapshot: Snapshot;
  /** Present when the bot has pages. */
  pages: Pages | undefined;
  /** Nobody has asked for anything, so no form may open and no remote call be made. */
  unasked = true;
  /** The step that failed last, until another commits. */
  failed: Step | undefined;
  #transitions = 0;
  #remoteCalls = 0;

  constructor(world: World, snapshot: Snapshot) {
    this.world = world;
    this.snapshot = snapshot;
  }

  get current(): StateNode {
    return this.step().current;
  }

  /** For reading: what is written to it goes nowhere. */
  get scope(): Scope {
    return this.step().scope();
  }

  /** The visitor has acted: the limits count from here, and so do the timers. */
  noteAction(): void {
    const now = this.world.now();
    this.unasked = false;
    this.failed = undefined;
    this.#transitions = this.#remoteCalls = 0;
    this.update({ since: now, actedAt: now });
  }

  update(changes: Partial<Snapshot>): void {
    this.snapshot = { ...this.snapshot, ...changes };
  }

  step(move?: Move): Step {
    return new Step(this.world, this.snapshot, move, this.#hooks);
  }

  commit(step: Step): void {
    this.#hooks.drawPages(step);
    this.snapshot = step.commit();
    this.failed = undefined;
  }

  /** Rejects with the error of the step that failed; the steps before it stand. */
  async run(first: Move): Promise<void> {
    for (let move: Move | undefined = first; move;) {
      const step = this.step(move);
      try {
        if (move.event && ++this.#transitions > limits.transitions) throw tooManyTransitions(step.current);
        move = await travel(step);
        this.commit(step);
      } catch (thrown) {
        this.failed = step;
        if (!(thrown instanceof Halt)) throw thrown;
        this.#halt(step, thrown.need);
        this.failed = move = undefined;
      }
    }
  }

  /** Takes an `ERROR` case for the failure, if the bot has one. */
  async handle({ code, message, status }: BotError, beforeTaking: () => void): Promise<boolean> {
    const step = this.failed ?? this.step();
    // A limit must end the loop that reached it, and a handler that itself fails must not start one.
    if (code.startsWith('too_many_') || step.move.error) return false;
    const error = this.world.secrets.mask({ code, message, status });
    const { move } = step;
    const standing = step.rewind ? (step.rewind(), step) : this.step();
    const taken = attempt(() =>
      choose(casesFor(standing.current, 'ERROR'), standing.scope().with({ error: { value: error } })),
    );
    if (!taken) return false;
    beforeTaking();
    this.commit(standing);
    await this.run({ event: 'ERROR', case: taken.at, error, payload: move.payload });
    return true;
  }

  #halt(step: Step, need: Need): void {
    if ('refusal' in need) {
      if (need.refusal) this.world.say(need.refusal);
    } else if ('form' in need && !this.unasked) {
      this.update({
        form: {
          ...need.form,
          id: need.form.errors && this.snapshot.form ? this.snapshot.form.id : randomId(),
          move: step.move,
        },
      });
    } else if (step.rewind) {
      this.#wait(step, step.rewind(), 'chat' in need ? need.chat : undefined);
    } else {
      this.update({ waiting: { move: step.move } });
    }
  }

  /** Stops at the door of a state, until a chat message or a press on Start. */
  #wait(step: Step, move: Move, chat: NonNullable<Snapshot['waiting']>['chat']): void {
    const scope = step.scope();
    const { render } = scope.node;
    const greets = this.unasked && !hasExpression(render?.fields.text);
    step.draft.waiting = { move, chat };
    if (greets) step.show(attempt(() => drawPreview(render, 'text', scope)));
    else step.show(draw(undefined, scope, [backRow(scope)]));
    if (chat) rest(step, this.world.now());
    this.commit(step);
  }

  #hooks: StepHooks = {
    drawPages: (step) => this.pages?.draw(step),
    onSubmit: (form) => {
      this.update({ form: undefined });
      this.world.echo(form);
      this.world.raise('bot-submit', { state: form.state, values: form.values });
    },
    beforeTask: async (kind, { move, current }) => {
      if (kind !== 'code') {
        if (this.unasked && !current.properties.skip_idle_state) throw new Halt({ start: true });
        if (++this.#remoteCalls > limits.remoteCalls) {
          throw new BotError('too_many_calls', `more than ${limits.remoteCalls} remote calls for one action.`);
        }
      }
      this.update({ running: { move: { ...move } } });
      await this.world.checkpoint();
    },
  };
}
