import type { Field } from '../config/field.ts';
import type { Message } from '../machine/message.ts';

/** A button that the interpreter itself offers. Each is also the key of its label. */
export type Offer = 'start' | 'continue' | 'retry' | 'restart';

export interface Form {
  /** The path of the state that asks. */
  state: string;
  title?: string;
  fields: Field[];
  /** What was wrong in the last submission, by the field's path, such as `address.lines[0]`. */
  errors?: Record<string, string>;
}

export interface Composer {
  /** Whether something would take a typed message. */
  enabled: boolean;
  hint?: string;
  /** The chat input that waits for the next message, whose `format` may ask for masking. */
  field?: Field;
  /** Texts to offer as one-press replies. */
  suggestions: string[];
  /** The kinds of file that something would take: `image`, `audio`, `video`, `file`. */
  accepts: string[];
  /** What the command menu lists. `command` is the pattern, without a slash. */
  commands: { command: string; description: string }[];
}

/** All that is needed to draw a conversation. */
export interface View {
  /** The newest messages, oldest first. A message that has not changed stays the same object. */
  messages: Message[];
  /** The id of the transcript's first message. Those from here to `messages[0]` come from `messagesBetween`. */
  firstId: number;
  /** Waiting text, or a reply that is still arriving. It has the id that the finished message will have. */
  draft?: Message;
  /** A turn is running, here or in another tab. */
  busy: boolean;
  /** A task is running that `stop()` would end. */
  stoppable: boolean;
  offers: Offer[];
  /** The form that is open now. */
  form?: Form;
  composer: Composer;
  /** Whether a message's buttons, or a page's panel, still work. */
  isLive(message: Message): boolean;
}
