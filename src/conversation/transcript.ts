import type { Content, Message } from '../machine/message.ts';
import type { Clock } from './clock.ts';

/** How many of the newest messages are held in memory once they are stored. */
export const RECENT = 40;

/** The end of the transcript, and whatever of it is not stored. With no storage, that is all of it. */
export class Transcript {
  firstId = 0;
  nextId = 0;
  recent: Message[] = [];
  readonly #unsaved = new Map<number, Message>();
  readonly #clock: Clock;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get unsaved(): Message[] {
    return [...this.#unsaved.values()];
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  get(id: number): Message | undefined {
    return this.#unsaved.get(id) ?? this.recent.find((message) => message.id === id);
  }

  append(role: Message['role'], content: Content): Message {
    const message = { id: this.nextId, role, ...content, time: this.#clock.now() };
    this.nextId++;
    this.recent = [...this.recent, message].slice(-RECENT);
    this.#unsaved.set(message.id, message);
    return message;
  }

  /** Gives the new message, or nothing if it reads as the old one does. */
  rewrite(id: number, content: Content): Message | undefined {
    const old = this.get(id);
    const message: Message = { id, role: 'bot', ...content, time: old?.time ?? this.#clock.now(), edits: old?.edits };
    if (JSON.stringify(message) === JSON.stringify(old)) return undefined;
    this.revise(message);
    return this.get(id);
  }

  /** Puts another version of a message in its place, to be stored again. */
  revise(revised: Message): void {
    const message = { ...revised, edits: (revised.edits ?? 0) + 1 };
    this.recent = this.recent.map((item) => (item.id === message.id ? message : item));
    this.#unsaved.set(message.id, message);
  }

  removeLast(): void {
    this.nextId--;
    this.#unsaved.delete(this.nextId);
    this.recent = this.recent.slice(0, -1);
  }

  /** Ids go on counting, so that a press on a message that is gone cannot be taken for one on a new message. */
  clear(): void {
    this.load(this.nextId, this.nextId, []);
  }

  /** Takes over the newest messages from storage. One that is held already stays the same object. */
  load(firstId: number, nextId: number, messages: Message[]): void {
    this.recent = messages.map((message) => this.#heldCopyOf(message) ?? message);
    this.firstId = firstId;
    this.nextId = nextId;
    this.#unsaved.clear();
  }

  /** A message that was rewritten while it was being stored is still unsaved. */
  markSaved(messages: Message[]): void {
    for (const message of messages) {
      if (this.#unsaved.get(message.id) === message) this.#unsaved.delete(message.id);
    }
  }

  /** These messages are the whole of the conversation, and none of them is in storage. */
  markUnsaved(messages: Message[]): void {
    this.firstId = messages[0]?.id ?? this.nextId;
    for (const message of messages) this.#unsaved.set(message.id, message);
  }

  /** The messages in a range of ids; `read` is asked only if some are not in memory. */
  async between(from: number, to: number, read: (from: number, to: number) => Promise<Message[]>): Promise<Message[]> {
    const start = Math.max(from, this.firstId);
    const end = Math.min(to, this.nextId);
    const messages = Array.from({ length: end - start }, (_, index) => this.get(start + index));
    const stored = messages.includes(undefined) ? await read(start, end) : [];
    for (const message of stored) messages[message.id - start] ??= message;
    return messages.filter((message) => message !== undefined);
  }

  #heldCopyOf({ id, time, edits }: Message): Message | undefined {
    // A message that was never stored has lost its id to another tab's, which may be of the same millisecond.
    if (this.#unsaved.has(id)) return undefined;
    const held = this.get(id);
    return held?.time === time && held.edits === edits ? held : undefined;
  }
}
