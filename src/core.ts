export { BotError } from './common/error.ts';
export { Conversation, type SavedConversation } from './conversation/headless.ts';
export type { ConversationOptions } from './conversation/options.ts';
export type { Message } from './machine/message.ts';
export { Bot } from './routing/bot.ts';
