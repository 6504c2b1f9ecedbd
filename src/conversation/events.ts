import type { Message } from '../machine/message.ts';
import type { MachineEvents } from '../machine/world.ts';

export interface EventDetails extends MachineEvents {
  'bot-ready': { restored: boolean };
  'bot-message': Message;
  'bot-error': { code: string; message: string; path?: string; line?: number; column?: number };
}

export type ConversationEvents = { [Name in keyof EventDetails]: CustomEvent<EventDetails[Name]> };

export type AddListener = <Name extends keyof ConversationEvents>(
  name: Name,
  listener: (event: ConversationEvents[Name]) => void,
  options?: boolean | AddEventListenerOptions,
) => void;
