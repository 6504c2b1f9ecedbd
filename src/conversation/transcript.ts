import type { Content, Message } from '../machine/message.ts';

/** How many of the newest messages are held in memory once they are stored. */
export const RECENT = 40;

/** The end of the transcript, and whatever of it is not stored. With no storage, that is all of it. */
export class Transcript {
  firstId = 0;
  nextId = 0;
  recent: Message[] = [];
  readonly unsaved = new Map<number, Message>();

  get(id: number): Message | undefined {
    return this.unsaved.get(id) ?? this.recent.find((message) => message.id === id);
  }

  append(role: Message['role'], content: Content): Message {
    const message = { id: this.nextId++, role, ...content, time: Date.now() };
    this.recent = [...this.recent.slice(1 - RECENT), message];
    this.unsaved.set(message.id, message);
    return message;
  }

  /** Gives the new message, or nothing if it reads as the old one does. */
  rewrite(id: number, content: Content): Message | undefined {
    const old = this.get(id);
    const { time = Date.now(), edits } = old ?? {};
    const message: Message = { id, role: 'bot', ...content, time, edits };
    if (JSON.stringify(message) === JSON.stringify(old)) return undefined;
    message.edits = (edits ?? 0) + 1;
    this.recent = this.recent.map((item) => (item.id === id ? message : item));
    this.unsaved.set(id, message);
    return message;
  }

  removeLast(): void {
    this.unsaved.delete(--this.nextId);
    this.recent = this.recent.slice(0, -1);
  }

  /** Ids go on counting, so that a press on a message that is gone cannot be taken for one on a new message. */
  clear(): void {
    this.load(this.nextId, this.nextId, []);
  }

  load(firstId: number, nextId: number, messages: Message[]): void {
    // A message that was never stored has lost its id to another tab's, which may be of the same millisecond.
    const isSame = (old: Message | undefined, { id, time, edits }: Message) =>
      old?.time === time && old.edits === edits && !this.unsaved.has(id);
    const recent = messages.map((message) => [this.get(message.id)].find((old) => isSame(old, message)) ?? message);
    Object.assign(this, { firstId, nextId, recent });
    this.unsaved.clear();
  }

  /** Storage has lost the conversation: what is still in memory is the whole of it, and is to be written again. */
  markUnsaved(): void {
    this.firstId = this.recent[0]?.id ?? this.nextId;
    for (const message of this.recent) this.unsaved.set(message.id, message);
  }

  /** The messages in a range of ids; `read` is asked only if some are not in memory. */
  async between(from: number, to: number, read: (from: number, to: number) => Promise<Message[]>): Promise<Message[]> {
    const start = Math.max(from, this.firstId);
    const held = Array.from({ length: Math.min(to, this.nextId) - start }, (_, i) => this.get(start + i));
    const stored = held.includes(undefined) ? await read(start, start + held.length) : [];
    for (const message of stored) held[message.id - start] ??= message;
    return held.filter((message) => !!message);
  }
}
