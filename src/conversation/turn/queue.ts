import { toBotError } from '../../common/error.ts';
import { sleep } from '../../common/sleep.ts';
import { loadDefinition, type BotSource } from '../../config/load.ts';
import { loadFeatures } from '../../machine/features.ts';
import { errorDetail } from '../events.ts';
import { chatPasswords, scheduling } from '../features.ts';
import { SafeStore } from '../persistence/safe-store.ts';
import type { Saved, Surroundings } from '../surroundings.ts';
import { Runner, type TurnCause } from './runner.ts';
import type { Scheduler } from './scheduler.ts';

/** How long a start waits to learn that a stored turn was cut short, and is not running in another tab. */
const RECOVERY_WAIT = 250;

/**
 * The one line in which all work on a conversation waits: the visitor's turns, and what comes unasked, such as the
 * start, another tab's news and timers.
 */
export class TurnQueue {
  readonly store: SafeStore;
  readonly #source: BotSource;
  readonly #surroundings: Surroundings;
  /** Present if the bot has timers, or the conversation expires. */
  #scheduler: Scheduler | undefined;
  #runner: Runner | undefined;
  #loading: Promise<Runner> | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #hasOpened = false;
  #isSuspended = false;
  #isRefreshDue = false;

  constructor(source: BotSource, surroundings: Surroundings) {
    this.#source = source;
    this.#surroundings = surroundings;
    this.store = new SafeStore((error) => surroundings.announce('bot-error', errorDetail(error)));
  }

  /** Present once the bot has loaded. */
  get runner(): Runner | undefined {
    return this.#runner;
  }

  /** Restores the conversation or begins one, and gives whether it was restored. Rejects if the bot cannot load. */
  async open(): Promise<boolean> {
    const opening = this.#add((runner) => this.#open(runner));
    const recovery = this.#add((runner) => runner.recover());
    const [runner, isRestored] = await Promise.all([this.#load(), opening]);
    if (runner.snapshot.running) await Promise.race([recovery, sleep(RECOVERY_WAIT)]);
    return isRestored ?? false;
  }

  turn(cause: TurnCause): Promise<void> {
    return this.#add((runner) => runner.turn(cause));
  }

  /** Resolves when all that is queued now has run. */
  settled(): Promise<void> {
    return this.#add(async () => {});
  }

  /** To be called when `expires` has changed. All work ends with a new plan. */
  followExpiry(): void {
    void this.#add(async () => {
      const fault = await this.#loadScheduler().then(
        (scheduler) => scheduler.settingFault(),
        (error) => toBotError(error, 'part_failed'),
      );
      if (fault) this.#surroundings.announce('bot-error', errorDetail(fault));
    });
  }

  save(): Promise<Saved | undefined> {
    return this.#add((runner) => runner.save());
  }

  /** Deletes what is stored. A conversation that has begun begins afresh. */
  erase(withOutbox?: boolean): Promise<void> {
    return this.#add(async (runner) => {
      if (withOutbox) await runner.courier?.erase();
      await this.store.erase(withOutbox);
      if (this.#hasOpened) await runner.forget();
    });
  }

  /** The widget is off the page: turns still run, but no task or timer does, and other tabs go unheard. */
  suspend(): void {
    this.#isSuspended = true;
    this.#surroundings.bot.watchers.delete(this.#onRegistration);
    this.#scheduler?.cancel();
    this.#runner?.suspend();
    this.#runner?.courier?.suspend();
    this.store.stopListening();
  }

  resume(): void {
    this.#isSuspended = false;
    if (this.#runner) this.#listen(this.#runner);
    this.#refresh();
  }

  /** Runs work once all before it has settled. If the bot cannot load, it does not run. */
  #add<T>(work: (runner: Runner) => Promise<T>): Promise<T | undefined> {
    const done = this.#last.then(async () => {
      const runner = await this.#load().catch(() => undefined);
      if (!runner) return undefined;
      // If the file cannot be fetched the chat goes on, and the next work tries again.
      if (this.store.parcels || this.#surroundings.options.modules?.results) {
        await runner.loadCourier(this).catch(() => {});
      }
      const result = await work(runner);
      if (!this.#isSuspended) {
        this.#scheduler?.plan(runner.snapshot);
        await runner.courier?.follow();
      }
      return result;
    });
    this.#last = done.catch(() => {});
    return done;
  }

  #load(): Promise<Runner> {
    this.#loading ??= this.#makeRunner();
    return this.#loading;
  }

  async #makeRunner(): Promise<Runner> {
    const definition = await loadDefinition(this.#source);
    const { storage, storageKey, expires } = this.#surroundings.options;
    await Promise.all([
      loadFeatures(definition),
      (definition.hasTimers || expires) && this.#loadScheduler(),
      definition.hasChatPasswords && chatPasswords.load(),
      this.#surroundings.prepare?.(definition),
    ]);
    if (storage === 'indexeddb') this.store.connect(storageKey || definition.key, () => this.#refresh());
    const runner = new Runner(definition, this.store, this.#surroundings);
    const fault = this.#scheduler?.settingFault();
    if (fault) runner.report(fault);
    await runner.loadRouting();
    // A bot that could not deliver must not take a lead.
    if (definition.actions.some(({ deliver }) => deliver)) await runner.loadCourier(this);
    this.#runner = runner;
    return runner;
  }

  async #loadScheduler(): Promise<Scheduler> {
    const { Scheduler } = await scheduling.load();
    this.#scheduler ??= new Scheduler(this.#surroundings, () => this.#wake());
    return this.#scheduler;
  }

  async #open(runner: Runner): Promise<boolean> {
    this.#hasOpened = true;
    if (this.#isSuspended) runner.suspend();
    else this.#listen(runner);
    let stored = await this.store.read();
    if (stored?.head && this.#scheduler?.hasExpired(stored.head.snapshot)) {
      await this.store.erase();
      stored = await this.store.read();
    }
    if (this.#scheduler?.hasExpired({ actedAt: this.store.unsent.time })) this.store.unsent.keep('');
    this.store.isPopupOpen ||= !!stored?.open;
    return runner.open(stored);
  }

  #listen(runner: Runner): void {
    runner.resume();
    this.store.listen();
    this.#surroundings.bot.watchers.add(this.#onRegistration);
  }

  /** A handler that is added late may open the composer. If routing fails to load, the next turn says so. */
  readonly #onRegistration = (): void => {
    this.#runner?.loadRouting().then(this.#surroundings.changed, () => {});
  };

  #wake(): Promise<void> {
    if (this.#runner && this.#scheduler?.hasExpired(this.#runner.snapshot)) return this.erase();
    return this.#add((runner) => runner.turn({ type: 'timer' }));
  }

  /** Shows what another tab has stored, or erased. */
  #refresh(): void {
    if (this.#isRefreshDue) return;
    this.#isRefreshDue = true;
    void this.#add(async (runner) => {
      this.#isRefreshDue = false;
      await runner.refresh();
      await runner.recover();
    });
  }
}
