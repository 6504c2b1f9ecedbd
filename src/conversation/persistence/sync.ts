import { randomId } from '../../common/digest.ts';
import { BotError } from '../../common/error.ts';
import { begin, fit, renderMarkOf } from '../../machine/fit.ts';
import type { Machine } from '../../machine/machine.ts';
import { freshSnapshot, type Snapshot } from '../../machine/snapshot.ts';
import type { Stored } from '../../storage/store.ts';
import type { Saved } from '../surroundings.ts';
import { RECENT } from '../transcript.ts';
import { giveUp } from '../turn/failure.ts';
import type { ChatWorld } from '../world/world.ts';
import type { SafeStore } from './safe-store.ts';

/** Makes the conversation in this tab follow the one in storage. */
export class Sync {
  readonly #machine: Machine;
  readonly #world: ChatWorld;
  readonly #store: SafeStore;
  /** When this tab loaded its bot. Of two tabs with different bots, the later one has the conversation. */
  #loadedAt: number;

  constructor(machine: Machine, world: ChatWorld, store: SafeStore) {
    this.#machine = machine;
    this.#world = world;
    this.#store = store;
    this.#loadedAt = world.now();
  }

  /** What tells other tabs, and later visits, which bot this tab has. */
  get edition(): Snapshot['edition'] {
    return { loadedAt: this.#loadedAt, render: renderMarkOf(this.#machine.current) };
  }

  /** Takes over what is stored at the start. This tab's bot is then the latest, even if the clock has been set back. */
  open(stored: Stored | undefined): Promise<void> {
    this.#outrank(stored?.head?.snapshot, 1);
    return this.adopt(stored);
  }

  /** Before a turn: waits for a turn that another tab is running, and offers Retry for one that was cut short. */
  async catchUp(): Promise<void> {
    const machine = this.#machine;
    const { transcript } = this.#world;
    do {
      const stored = await this.#store.read();
      // The browser has cleared its storage, which is no reason to take the chat from under the visitor.
      if (this.#hasVanished(stored)) transcript.markUnsaved(transcript.recent);
      await this.adopt(stored);
    } while (machine.snapshot.running && (await this.#store.isAnotherTabWorking()));

    const cutShort = machine.snapshot.running;
    if (cutShort) giveUp(machine, this.#world, 'interrupted', cutShort);
  }

  /** After news from another tab, which may have erased the conversation. */
  async follow(stored: Stored | undefined): Promise<void> {
    const isErased = this.#hasVanished(stored);
    await this.adopt(stored);
    if (isErased) await this.forget();
  }

  async adopt(stored: Stored | undefined): Promise<void> {
    if (!stored) return;
    const { lasting } = this.#machine.snapshot;
    this.#machine.update({ lasting: { ...lasting, site: { ...lasting.site, ...stored.site } } });
    this.#store.revision = stored.revision;
    if (!stored.head) return;
    const { digest, edition } = stored.head.snapshot;
    const isOtherBot = digest !== this.#world.definition.digest;
    if (isOtherBot && edition && edition.loadedAt >= this.#loadedAt) return this.#stepAside();
    this.#outrank(stored.head.snapshot, 0);
    this.#world.isOutdated = false;
    this.#world.transcript.load(stored.head.firstId, stored.head.nextId, stored.messages);
    await this.#restore(stored.head.snapshot);
  }

  async adoptSaved({ snapshot, messages, nextId }: Saved): Promise<void> {
    this.#world.transcript.load(nextId, nextId, messages.slice(-RECENT));
    this.#world.transcript.markUnsaved(messages);
    await this.#restore(snapshot);
  }

  /** Begins as on a first visit. Only the site's variables, which other bots share, are kept. */
  forget(): Promise<void> {
    this.#world.isOutdated = false;
    this.#world.transcript.clear();
    this.#machine.snapshot = freshSnapshot('', { site: this.#machine.snapshot.lasting.site });
    return begin(this.#machine);
  }

  #outrank(snapshot: Snapshot | undefined, lead: number): void {
    this.#loadedAt = Math.max(this.#loadedAt, (snapshot?.edition?.loadedAt ?? 0) + lead);
  }

  /** Leaves the conversation to a tab with a later bot. With no `actedAt`, nothing is stored and nothing expires. */
  #stepAside(): void {
    const world = this.#world;
    if (world.isOutdated) return;
    world.isOutdated = true;
    this.#machine.update({ actedAt: undefined, running: undefined, timers: [] });
    world.say({ text: world.labels.outdated, error: 'bot_changed' });
    world.report(new BotError('bot_changed', 'another tab has loaded a later version of this bot. Reload the page.'));
  }

  async #restore(snapshot: Snapshot): Promise<void> {
    const machine = this.#machine;
    const { page, site } = machine.snapshot.lasting;
    const lasting = { ...snapshot.lasting, page, site: { ...snapshot.lasting.site, ...site } };
    // Format 1 has no id.
    machine.snapshot = { ...snapshot, id: snapshot.id ?? randomId(), lasting };
    machine.unasked = !snapshot.actedAt;
    await fit(machine);
  }

  /** This tab has seen a conversation in storage, and now there is none. */
  #hasVanished(stored: Stored | undefined): boolean {
    return !!stored && !!this.#store.revision && !stored.revision;
  }
}
