import { asData, asText, isText, mapValues, own, pathTo } from '../common/data.ts';
import type { Action, Case, StateNode } from '../config/definition.ts';
import type { TaskKind } from '../config/tasks.ts';
import type { Submission } from './inputs.ts';
import type { Content } from './message.ts';
import { draw, drawState } from './render.ts';
import { Scope } from './scope.ts';
import type { Bag, Move, Snapshot } from './snapshot.ts';
import type { MachineEvents, World } from './world.ts';

export interface StepHooks {
  beforeTask(kind: TaskKind, step: Step): Promise<void>;
  onSubmit(form: Submission): void;
  drawPages(step: Step): void;
}

/**
 * One attempt at a move. It works on a draft of the snapshot and holds back all that the visitor or the page would
 * see, so that dropping it leaves no trace.
 */
export class Step {
  readonly world: World;
  readonly draft: Snapshot;
  /** A copy, which gathers answers and results. */
  readonly move: Move;
  readonly hooks: StepHooks | undefined;
  /** Once a node has been reached: takes the step back to that moment, and gives the move that goes on from there. */
  rewind: (() => Move) | undefined;
  #effects: (() => void)[] = [];

  constructor(world: World, snapshot: Snapshot, move: Move = {}, hooks?: StepHooks) {
    this.world = world;
    this.draft = { ...snapshot };
    this.move = { ...move };
    this.hooks = hooks;
  }

  get current(): StateNode {
    return this.nodeAt(this.draft.state);
  }

  nodeAt(path: string): StateNode {
    const { nodes, root } = this.world.definition;
    return nodes.get(path) ?? root;
  }

  scope(node = this.current): Scope {
    return new Scope(this.world, this.draft, node);
  }

  /** The scope in which the move's case is read: that of the state it came from, with `payload` and `error`. */
  caseScope(): Scope {
    const { from = this.draft.state, payload = {}, typed, error } = this.move;
    const scope = this.scope(this.nodeAt(from));
    return scope.with({ payload: { value: payload, typed }, ...(error && { error: { value: error } }) });
  }

  /** Holds something back until the step commits. */
  later(effect: () => void): void {
    this.#effects.push(effect);
  }

  commit(): Snapshot {
    for (const effect of this.#effects.splice(0)) effect();
    return this.draft;
  }

  /** Notes how far the step has come, and gives a function that takes it back there. */
  mark(): () => void {
    const [draft, effects] = [{ ...this.draft }, this.#effects.length];
    return () => {
      Object.assign(
        this.draft,
        mapValues({ ...this.draft }, () => undefined),
        draft,
      );
      this.#effects.length = effects;
    };
  }

  raise<Name extends keyof MachineEvents>(name: Name, detail: MachineEvents[Name]): void {
    this.later(() => this.world.raise(name, detail));
  }

  say(content: Content | undefined): void {
    if (content) this.later(() => this.world.say(content));
  }

  /** Makes `content` the current state's message: a new one, or in place of the last or of the one with that id. */
  show(content: Content | undefined, place: boolean | number = false): void {
    const { draft, world } = this;
    draft.shown = content;
    this.later(() => {
      const id = place === true || place === false ? undefined : place;
      draft.shownId = content && (place === false ? world.say(content) : world.rewrite(content, id));
      draft.liveFrom = Math.min(draft.liveFrom, draft.shownId ?? Infinity);
    });
  }

  /** Draws a state's message again where it stands. */
  redraw(scope: Scope, id = this.draft.shownId): void {
    const content = drawState(scope);
    if (id === undefined || id === this.draft.shownId) this.show(content, id ?? false);
    else if (content) this.later(() => this.world.rewrite(content, id));
  }

  async runTasks(action: Action, scope: Scope): Promise<void> {
    if (action.tasks.length) await (await import('./tasks.ts')).runTasks(action, scope, this);
  }

  /** Runs what a case, a handler or a closing hook does, and shows its message. */
  async perform(action: Action, scope: Scope): Promise<void> {
    await this.runTasks(action, scope);
    scope.assign(action.outputs);
    const content = action.render && draw(action.render, scope);
    if (content)
      this.later(() => (action.render?.fields.replace ? this.world.rewrite(content) : this.world.say(content)));
    this.emit(action, scope);
  }

  emit({ emit, at }: Action, scope: Scope): void {
    for (const event of [scope.evaluate(emit, pathTo(at, 'emit'))].flat()) {
      const { name, detail } = isText(event) ? { name: event, detail: undefined } : asData(event);
      if (name) this.raise('bot-event', { name: asText(name), detail });
    }
  }

  /** Runs an automata's closing hook, unless it has run already. */
  async close(automata: StateNode): Promise<void> {
    const { closed = [], contexts } = this.draft;
    if (!automata.onExit || closed.includes(automata.path) || !own(contexts, automata.path)) return;
    this.draft.closed = [...closed, automata.path];
    await this.perform(automata.onExit, this.scope(automata));
  }
}

/** A case's `target_inputs`, evaluated. */
export const inputsOf = ({ inputs, at }: Case, scope: Scope): Bag =>
  mapValues(inputs, (template, key) => scope.evaluateSlot(template, pathTo(pathTo(at, 'target_inputs'), key)));
