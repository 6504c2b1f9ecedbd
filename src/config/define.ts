import type { BotConfig } from './format/bot.ts';

/** Types a bot that is written in TypeScript. It gives back the same object. */
export const defineBot = (bot: BotConfig): BotConfig => bot;
