import { asText } from '../common/data.ts';
import { BotError } from '../common/error.ts';
import { loadDefinition, type BotSource } from '../config/load.ts';
import { readDelay } from '../config/scalars.ts';
import { begin } from '../machine/fit.ts';
import { adopt, forget, hasVanished } from './catch-up.ts';
import { Runner, type RunnerOwner } from './runner.ts';

/** The longest that `setTimeout` can wait. */
const LONGEST_WAIT = 2 ** 31 - 1;
/** How long a start waits to learn that a stored turn was cut short, and is not running in another tab. */
const RECOVERY_WAIT = 250;

/** The queue of turns, and all that joins it unasked: the start, other tabs' news, timers and expiry. */
export class Lifecycle {
  /** Present once the bot has loaded. */
  runner: Runner | undefined;
  /** Restores a conversation that was kept elsewhere than in storage. */
  restore: ((runner: Runner) => Promise<void>) | undefined;
  #source: BotSource;
  #owner: RunnerOwner;
  #loading: Promise<Runner> | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isOpen = false;
  #isSuspended = false;
  #isRefreshDue = false;

  constructor(source: BotSource, owner: RunnerOwner) {
    this.#source = source;
    this.#owner = owner;
  }

  /** Runs work once all before it has settled. If the bot cannot load, it does not run. */
  enqueue(work: (runner: Runner) => Promise<unknown>): Promise<void> {
    const done = this.#queue.then(async () => {
      const runner = await this.#load().catch(() => undefined);
      if (!runner) return;
      await work(runner);
      this.#schedule(runner);
    });
    this.#queue = done.catch(() => {});
    return done;
  }

  /** Restores the conversation or begins one, and gives whether it was restored. */
  async open(): Promise<boolean> {
    let restored = false;
    const opened = this.enqueue(async (runner) => {
      const { archive, stage } = runner;
      this.#isOpen = true;
      this.#listen(runner);
      const { expires } = runner.options;
      const problem = `expires is "${expires}". Give seconds, or a duration such as P7D.`;
      if (expires && this.#lifespan === Infinity) stage.report(new BotError('bad_attribute', problem));

      let stored = await archive.read();
      if (Date.now() >= (stored?.head?.snapshot.actedAt ?? Infinity) + this.#lifespan) {
        await archive.erase();
        stored = await archive.read();
      }
      archive.open ||= !!stored?.open;
      restored = !!(stored?.head ?? this.restore);
      await runner.perform(async () => {
        await adopt(runner, stored);
        await (restored ? this.restore?.(runner) : begin(runner.machine));
        return stage.transcript.unsaved.size > 0;
      });
    });
    const recovered = this.enqueue(recover);
    const [runner] = await Promise.all([this.#load(), opened]);
    if (runner.machine.snapshot.running)
      await Promise.race([recovered, new Promise((end) => setTimeout(end, RECOVERY_WAIT))]);
    return restored;
  }

  /** Deletes what is stored. A conversation that has begun begins afresh. */
  erase(): Promise<void> {
    return this.enqueue((runner) => this.#erase(runner));
  }

  suspend(): void {
    const { runner } = this;
    this.#isSuspended = true;
    clearTimeout(this.#timer);
    this.#owner.bot.watchers.delete(this.#onRegistration);
    if (!runner) return;
    runner.isSuspended = true;
    runner.stop('interrupted');
    runner.archive.tabs?.close();
  }

  resume(): void {
    this.#isSuspended = false;
    if (this.runner) this.#listen(this.runner);
    this.#refresh();
  }

  #load(): Promise<Runner> {
    return (this.#loading ??= loadDefinition(this.#source).then(async (definition) => {
      const additions = definition.hasAdditions ? await import('../machine/additions/index.ts') : undefined;
      const runner = new Runner(definition, additions, this.#owner);
      const { storage, storageKey } = runner.options;
      if (storage === 'indexeddb') runner.archive.connect(storageKey || definition.key, this.#refresh);
      await runner.loadRouting();
      return (this.runner = runner);
    }));
  }

  #listen(runner: Runner): void {
    runner.isSuspended = this.#isSuspended;
    if (this.#isSuspended) return;
    runner.archive.tabs?.listen();
    runner.bot.watchers.add(this.#onRegistration);
  }

  /** A handler that is added late may open the composer. If routing fails to load, the next turn says so. */
  #onRegistration = (): void => void this.runner?.loadRouting().then(this.#owner.changed, () => {});

  /** Shows what another tab has stored, or erased. */
  #refresh = (): void => {
    if (this.#isRefreshDue) return;
    this.#isRefreshDue = true;
    void this.enqueue(async (runner) => {
      this.#isRefreshDue = false;
      const stored = await runner.archive.read();
      const isErased = hasVanished(runner, stored);
      await runner.perform(async () => {
        await adopt(runner, stored);
        if (isErased) await forget(runner);
        return false;
      });
      await recover(runner);
    });
  };

  async #erase(runner: Runner): Promise<void> {
    await runner.archive.erase();
    if (this.#isOpen) await runner.perform(() => forget(runner));
  }

  get #lifespan(): number {
    return readDelay(asText(this.#owner.options.expires).trim()) ?? Infinity;
  }

  #schedule(runner: Runner): void {
    const { machine } = runner;
    const { additions } = machine.world;
    const expiry = () => (machine.snapshot.actedAt ?? Infinity) + this.#lifespan;
    const due = Math.min(additions?.nextTimer(machine) ?? Infinity, expiry());
    const wake = () => (Date.now() >= expiry() ? this.#erase(runner) : runner.turn(() => additions?.tick(machine)));
    clearTimeout(this.#timer);
    if (due === Infinity || this.#isSuspended) return;
    this.#timer = setTimeout(() => this.enqueue(wake), Math.min(due - Date.now(), LONGEST_WAIT));
  }
}

/** A turn with nothing to do still catches up, which settles a turn that is stored as running. */
async function recover(runner: Runner): Promise<void> {
  if (runner.machine.snapshot.running && !runner.isSuspended) await runner.turn(() => false);
}
