import { randomId } from '../common/digest.ts';
import { BotError } from '../common/error.ts';
import type { StateNode } from '../config/definition.ts';
import { limits } from '../config/limits.ts';
import { hasExpression } from '../expression/index.ts';
import { backRow } from './back-button.ts';
import { attempt, Halt, type Need } from './halt.ts';
import { drawPages } from './pages/index.ts';
import { questions } from './features.ts';
import { draw, drawPreview } from './render.ts';
import type { Scope } from './scope.ts';
import type { Move, Snapshot } from './snapshot.ts';
import { Step } from './step.ts';
import type { Recorder } from './tasks/recorder.ts';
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
  /** A chat input has turned down the last thing that the visitor did. */
  hasRefused = false;
  /** Present once a model has been called. */
  recorder: Recorder | undefined;
  /** Since the visitor's last action. */
  remoteCalls = 0;
  #transitions = 0;
  readonly #onCommit: ((step: Step) => void) | undefined;

  constructor(world: World, snapshot: Snapshot, onCommit?: (step: Step) => void) {
    this.#onCommit = onCommit;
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
    this.hasRefused = false;
    this.#transitions = 0;
    this.remoteCalls = 0;
    this.update({ since: now, actedAt: now });
  }

  countTransition({ at }: StateNode): void {
    this.#transitions++;
    if (this.#transitions <= limits.transitions) return;
    throw new BotError('too_many_transitions', `a loop made over ${limits.transitions} transitions.`, { path: at });
  }

  update(changes: Partial<Snapshot>): void {
    this.snapshot = { ...this.snapshot, ...changes };
  }

  step(move?: Move): Step {
    return new Step(this, move);
  }

  commit(step: Step): void {
    this.#onCommit?.(step);
    drawPages(step);
    step.draft.replay = undefined;
    this.recorder?.follow(step);
    for (const effect of step.effects) effect();
    this.snapshot = step.draft;
    this.failed = undefined;
  }

  /** Rejects with the error of the step that failed; the steps before it stand. */
  async run(first: Move): Promise<void> {
    let move: Move | undefined = first;
    while (move) {
      const step = this.step(move);
      try {
        if (move.event) this.countTransition(step.current);
        move = await travel(step);
        this.commit(step);
      } catch (thrown) {
        this.failed = step;
        if (!(thrown instanceof Halt)) throw thrown;
        move = this.halt(step, thrown.need);
        this.failed = undefined;
      }
    }
  }

  /** Drops a step that needs the visitor, and keeps its move for when they have answered. */
  halt(step: Step, need: Need): Move | undefined {
    const { move, rewind } = step;
    if ('takeOver' in need) return need.takeOver();
    if ('refusal' in need) {
      this.hasRefused = true;
      if (need.refusal) this.world.say(need.refusal);
    } else if ('form' in need && !this.unasked) {
      // A form that comes back with errors is still the same form.
      const sameId = need.form.errors ? this.snapshot.form?.id : undefined;
      this.update({ form: { ...need.form, id: sameId ?? randomId(), move } });
    } else if (rewind) {
      this.#waitAtDoor(step, rewind(), need);
    } else {
      this.update({ waiting: { move } });
    }
    return undefined;
  }

  /** Stops in a state that has been reached but has not run, until a chat message or a press on Start. */
  #waitAtDoor(step: Step, onward: Move, need: Need): void {
    const { chat, filled } = 'chat' in need ? need : {};
    step.draft.waiting = { move: onward, chat };
    if (chat?.question) questions.get().pose(step, filled);
    else this.#greet(step);
    if (chat) rest(step);
    this.commit(step);
  }

  #greet(step: Step): void {
    const scope = step.scope();
    const { render } = scope.node;
    const canGreet = this.unasked && !hasExpression(render?.fields.text);
    // The defaults, and the label of Back, may read the very input that is still to come.
    step.show(
      attempt(() => (canGreet ? drawPreview(render, 'text', scope) : draw(undefined, scope, [backRow(scope)]))),
    );
  }
}
