export { BotError } from './common/error.ts';
export { Conversation, type SavedConversation } from './conversation/headless.ts';
export type { ConversationOptions } from './conversation/options.ts';
export type { Message } from './machine/message.ts';
export { Bot, type Module } from './routing/bot.ts';
export type { Context, Middleware } from './routing/context.ts';
export type { ServiceTypes } from './routing/services.ts';
export type { Update } from './routing/turn.ts';
