import { Bot } from '../../src/core.ts';
import { typeOf } from './same.ts';

const bot = new Bot();

bot.command('register {role} {name}', (ctx) => {
  typeOf(ctx.params).is<Record<'role' | 'name', string>>(true);
  typeOf(ctx.update.text).is<string>(true);
  // @ts-expect-error The pattern has no such parameter.
  return ctx.params.age;
});

bot.command('help', (ctx) => typeOf(ctx.params).is<Record<never, string>>(true));
bot.text('([0-9]{1,2}) \\p{L}{3} {item}', (ctx) => typeOf(ctx.params).is<Record<number | 'item', string>>(true));
bot.text('(?<!x)(?<size>s|m)', (ctx) => typeOf(ctx.params.size).is<string>(true));
bot.text(/(\d+)/, (ctx) => typeOf(ctx.params[0]).is<string | undefined>(true));
bot.group({}, (group) => group.event('item/{id}', (ctx) => typeOf(ctx.params).is<Record<'id', string>>(true)));

bot.command('order {count}', () => {}, { where: { count: /\d+/ } });
// @ts-expect-error Only the pattern's parameters can be limited.
bot.command('order {count}', () => {}, { where: { amount: /\d+/ } });

bot.messageType('image', (ctx) => typeOf(ctx.update.url).is<string>(true));
bot.fallback('event', (ctx) => typeOf(ctx.update.event).is<string>(true));
bot.fallback((ctx) => typeOf(ctx.update.type).is<'text' | 'event' | 'file' | 'form'>(true));
// @ts-expect-error There is no such kind.
bot.messageType('sticker', () => {});

bot.catch(TypeError, (error) => typeOf(error).is<TypeError>(true));
bot.catch('429', (error) => typeOf(error.status).is<number | undefined>(true));
