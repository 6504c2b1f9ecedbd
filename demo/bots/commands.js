export function setUp(bot) {
  // Middleware sees each update first. This one reads "?" as /help.
  bot.use(({ update }, next) => {
    const asksForHelp = update.type === 'text' && update.text.trim() === '?';
    return next(asksForHelp ? { ...update, text: '/help' } : update);
  });

  bot.text('my name is {name}', (ctx) => ctx.reply(`Nice to meet you, ${ctx.params.name}.`));
}
