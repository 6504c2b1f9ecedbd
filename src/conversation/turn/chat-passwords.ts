// The feature of passwords in the chat, where it is not always known in advance whether a message is one.
import type { Field } from '../../config/field.ts';
import { forecastChat } from '../../machine/inbox.ts';
import type { Machine } from '../../machine/machine.ts';
import { MASK } from '../../machine/passwords.ts';
import type { ChatWorld } from '../world/world.ts';
import { nextChatField } from './hearing.ts';
import type { Routing } from './routing.ts';

export { HeldMessages } from '../world/held-messages.ts';

const isPassword = (field: Field | undefined) => field?.format === 'password';

/** Adds a chat message to the transcript: as it is, as a password, or in doubt. */
export function hearWarily(text: string, machine: Machine, world: ChatWorld, routing: Routing | undefined): void {
  const handled = routing?.forecast(text);
  const { field, isCertain } = handled ?? forecastChat(machine, text);
  // What was typed into a masked composer is a password even if it is turned down, but a command is none.
  const isLikely = field ? isPassword(field) : !handled?.isCommand && isPassword(nextChatField(machine, routing));
  const isSettled = isCertain && (isLikely || !routing?.runsCode);
  if (!isSettled) return hearInDoubt(text, world, { isLikely, isBrief: isCertain });
  if (isLikely) world.passwords.add(text);
  world.hear({ text });
}

/** Shows a chat message that may turn out to be a password, and keeps its text out of storage until that is known. */
function hearInDoubt(text: string, world: ChatWorld, doubt: { isLikely: boolean; isBrief: boolean }): void {
  world.hear({ text: doubt.isLikely ? MASK : text });
  world.held?.hold({ id: world.nextId, text, ...doubt });
  world.showHeard();
}
