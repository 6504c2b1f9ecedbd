import { randomId } from '../common/digest.ts';
import { BotError } from '../common/error.ts';
import type { StateNode } from '../config/definition.ts';
import { limits } from '../config/limits.ts';
import { hasExpression } from '../expression/index.ts';
import { Halt, type Need } from './halt.ts';
import { draw, drawPreview } from './render.ts';
import type { Scope } from './scope.ts';
import type { Move, Snapshot } from './snapshot.ts';
import { Step } from './step.ts';
import { rest, travel } from './travel.ts';
import type { World } from './world.ts';

/** Runs moves until the conversation rests. Each commits whole or not at all. */
export class Machine {
  readonly world: World;
  snapshot: Snapshot;
  /** Nobody has asked for anything, so no form may open and no remote call be made. */
  unasked = true;
  /** The step that failed last, until another commits. */
  failed: Step | undefined;
  /** Since the visitor's last action. */
  remoteCalls = 0;
  #transitions = 0;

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
    this.#transitions = this.remoteCalls = 0;
    this.update({ since: now, actedAt: now });
  }

  countTransition({ at }: StateNode): void {
    if (++this.#transitions <= limits.transitions) return;
    throw new BotError('too_many_transitions', `a loop made over ${limits.transitions} transitions.`, { path: at });
  }

  update(changes: Partial<Snapshot>): void {
    this.snapshot = { ...this.snapshot, ...changes };
  }

  step(move?: Move): Step {
    return new Step(this, move);
  }

  commit(step: Step): void {
    this.world.additions?.drawPages(step);
    for (const effect of step.effects) effect();
    this.snapshot = step.draft;
    this.failed = undefined;
  }

  /** Rejects with the error of the step that failed; the steps before it stand. */
  async run(first: Move): Promise<void> {
    for (let move: Move | undefined = first; move;) {
      const step = this.step(move);
      try {
        if (move.event) this.countTransition(step.current);
        move = await travel(step);
        this.commit(step);
      } catch (thrown) {
        this.failed = step;
        if (!(thrown instanceof Halt)) throw thrown;
        this.halt(step, thrown.need);
        this.failed = move = undefined;
      }
    }
  }

  halt(step: Step, need: Need): void {
    const { move, rewind, draft } = step;
    if ('refusal' in need) {
      if (need.refusal) this.world.say(need.refusal);
    } else if ('form' in need && !this.unasked) {
      const id = (need.form.errors && this.snapshot.form?.id) ?? randomId();
      this.update({ form: { ...need.form, id, move } });
    } else if (!rewind) {
      this.update({ waiting: { move } });
    } else {
      // The machine stops at the door of the state, until a chat message or a press on Start.
      const chat = 'chat' in need ? need.chat : undefined;
      const onward = rewind();
      const scope = step.scope();
      const { render } = scope.node;
      const greets = this.unasked && !hasExpression(render?.fields.text);
      draft.waiting = { move: onward, chat };
      step.show(
        greets
          ? drawPreview(render, 'text', scope)
          : draw(undefined, scope, [this.world.additions?.backRow(scope) ?? []]),
      );
      if (chat) rest(step);
      this.commit(step);
    }
  }
}
