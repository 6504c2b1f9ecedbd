import { answers, chat, listens, nextChatField, raise, submit, takesChat } from '../machine/intents.ts';
import type { Machine } from '../machine/machine.ts';
import type { Move } from '../machine/snapshot.ts';
import { casesFor } from '../machine/transitions.ts';
import type { Update } from '../routing/turn.ts';

// How the current state takes an update that no handler has.

/** An update, with what is known of the button behind it. */
export interface Intent {
  update: Update;
  press?: Pick<Move, 'from' | 'buttonId' | 'messageId'>;
}

/** The kind of file that the next chat input asks for, if it asks for one. */
export function wantedFile(machine: Machine): string | undefined {
  return /image|audio|video|file/.exec(nextChatField(machine)?.type ?? '')?.[0];
}

export function wouldTake(machine: Machine, { update, press }: Intent): boolean {
  if (machine.snapshot.done) return false;
  switch (update.type) {
    case 'text':
      return takesChat(machine, update.text);
    case 'file':
      return !!wantedFile(machine);
    case 'event':
      // A field's change needs no answer, so it is none of a fallback's business.
      return (
        update.event.endsWith('.change') || answers(machine, { ...press, event: update.event, payload: update.payload })
      );
    case 'form':
      return !!machine.snapshot.form;
  }
}

export async function take(machine: Machine, intent: Intent): Promise<void> {
  const { update, press } = intent;
  const { world, snapshot, current } = machine;
  if (update.type === 'form') return submit(machine, update.values);
  if (update.type === 'event' && (!snapshot.done || update.event === 'BACK')) {
    const { event, payload } = update;
    // Most fields have no listener, and need none.
    if (event.endsWith('.change') && !casesFor(current, event)) return;
    return raise(machine, { ...press, event, payload });
  }
  if (update.type !== 'event' && wouldTake(machine, intent)) {
    return chat(machine, update.type === 'file' ? update.url : update.text);
  }
  const { ended, useButtons, notUnderstood } = world.labels;
  const hasOnlyButtons = !listens(machine) && snapshot.shown?.buttons;
  world.say({ text: snapshot.done ? ended : hasOnlyButtons ? useButtons : notUnderstood });
}
