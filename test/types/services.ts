import { Bot } from '../../src/core.ts';
import { typeOf } from './same.ts';

declare module '../../src/core.ts' {
  interface ServiceTypes {
    prices: Map<string, number>;
    currency: string;
  }
}

declare class Mailer {
  send(to: string): void;
}

const bot = new Bot();
const { services } = bot;

typeOf(services.get('prices')).is<Map<string, number>>(true);
typeOf(services.get(Mailer)).is<Mailer>(true);
typeOf(services.get('undeclared')).is<unknown>(true);

services.singleton(Mailer, () => new Mailer()).delegate(new Map());
// @ts-expect-error The value must fit the key.
services.set('currency', 5);
// @ts-expect-error So must what a factory makes.
services.bind(Mailer, () => 'mailer');

const total = services.call(['prices', 'currency'], (prices, currency, count) => prices.size * count + currency, 2);
typeOf(total).is<string>(true);

bot.command('pay', (ctx) => typeOf(ctx.services.get('currency')).is<string>(true));
bot.module('Pay', (_config, { services }) => typeOf(services.get(Mailer)).is<Mailer>(true));
