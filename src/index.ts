import { BotAutomaton } from './ui/element.ts';

export { BotAutomaton };
export { defineBot } from './config/define.ts';
export type { BotConfig } from './config/format/bot.ts';
export type { Message } from './machine/message.ts';
export type { Bot, Module } from './routing/bot.ts';
export type { Context, Middleware } from './routing/context.ts';
export type { BotAutomatonEventMap, BotAutomatonProps } from './ui/typings.ts';

// There is no registry on a server, and a page may include the script twice. If the launcher holds the tag, its class
// has a `define` of its own, which takes this one.
if (globalThis.customElements) {
  const registry = (customElements.get('bot-automaton') ?? customElements) as Partial<CustomElementRegistry>;
  registry.define?.('bot-automaton', BotAutomaton);
}
