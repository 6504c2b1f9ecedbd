import { BotAutomaton } from './ui/element.ts';

export { BotAutomaton };
export { defineBot } from './config/define.ts';
export type { BotConfig } from './config/format/bot.ts';
export type { BotAutomatonEventMap, BotAutomatonProps } from './ui/typings.ts';

// There is no registry on a server, and a page may include the script twice.
if (globalThis.customElements && !customElements.get('bot-automaton')) {
  customElements.define('bot-automaton', BotAutomaton);
}
