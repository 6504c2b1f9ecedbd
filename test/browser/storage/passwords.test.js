import { expect } from '@open-wc/testing';
import { said } from '../../support/chat.js';
import { mount } from '../../support/harness.js';
import { TELLTALE, walkWithPasswords } from '../../support/password-walk.js';
import { closeTabs, freshKey, openTab, replace } from './helpers.js';

const password = { type: 'IM', format: 'password' };

describe('passwords and storage', () => {
  /** The key and value of every write, as JSON. */
  let writes;
  let undo;

  beforeEach(() => {
    writes = [];
    const spy = (write) =>
      function (value, key) {
        writes.push(JSON.stringify([key, value]));
        return write.call(this, value, key);
      };
    undo = ['put', 'add'].map((name) => replace(IDBObjectStore.prototype, name, spy));
  });

  afterEach(() => {
    for (const restore of undo) restore();
    closeTabs();
  });

  it('finds no password in any write of any walk through a careless bot', async function () {
    this.timeout(120_000);
    let typed = 0;
    let written = 0;
    for (let seed = 1; seed <= 30; seed++) {
      const key = freshKey();
      function open(definition, bot) {
        closeTabs();
        return openTab(definition, key, { bot });
      }
      function look() {
        written += writes.length;
        const leak = writes.splice(0).find((write) => TELLTALE.test(write));
        const upToLeak = leak?.slice(0, leak.search(TELLTALE) + 5).slice(-200);
        expect(upToLeak, `seed ${seed}`).to.equal(undefined);
      }
      typed += await walkWithPasswords(seed, { open, look });
    }
    expect(typed).to.be.above(60);
    expect(written).to.be.above(500);
  });

  it('stores no password from the page at the checkpoints before middleware and before a task', async () => {
    const signIn = { tasks: [{ module_type: 'Work' }], target: 'ask', target_inputs: { password: '{{payload.word}}' } };
    const ask = { inputs: { password }, render: { text: '{{password.length}}' } };
    const bot = { id: freshKey(), initial: 'home', states: { home: { transitions: { signIn } }, ask } };
    function setup(code) {
      code.use((ctx, next) => next());
      code.module('Work', () => true);
    }
    const { element } = await mount(bot, { storage: 'indexeddb', setup });
    await element.trigger('signIn', { word: 'Zq1xK' });
    expect(await said(element)).to.eql(['5']);
    expect(writes.join()).to.contain('signIn').and.not.to.match(TELLTALE);
  });

  it('masks the composer for a nested password, and stores none at the checkpoint before middleware', async () => {
    const flow = { initial: 'ask', states: { ask: { inputs: { password }, render: { text: '{{password.length}}' } } } };
    const bot = { id: freshKey(), initial: 'home', states: { home: { transitions: { CHAT: 'flow' } }, flow } };
    const setup = (code) => code.use((ctx, next) => next());
    const { element } = await mount(bot, { storage: 'indexeddb', setup });
    expect(element.shadowRoot.querySelector('input[type=password]')).to.exist;
    await element.send('Zq1xK');
    expect(await said(element)).to.eql(['> ••••••', '5']);
    expect(writes.join()).to.contain('••••••').and.not.to.match(TELLTALE);
  });

  it('stores an ordinary message that was held back, once that is known', async () => {
    const note = { inputs: { m: { type: 'IM' } }, render: { text: 'heard {{m}}' } };
    const bot = {
      initial: 'home',
      states: { home: { transitions: { CHAT: 'note' } }, note, other: { inputs: { password } } },
    };
    const key = freshKey();
    const chat = await openTab(bot, key);
    chat.bot.use(async (ctx, next) => {
      await ctx.reply(`reading ${ctx.update.text}`);
      await next();
    });
    await chat.send('hello there');
    expect(await said(await openTab(bot, key))).to.eql(['> hello there', 'reading hello there', 'heard hello there']);
  });

  it('writes a catalogue once, even one that has the password in it', async () => {
    const dishes = Array.from({ length: 2000 }, (_, index) => `menu item ${index}`);
    const bot = {
      initial: 'home',
      context: { dishes },
      states: {
        home: { transitions: { CHAT: 'in' } },
        in: {
          inputs: { password },
          outputs: { 'context.mixed': '{{[password, ...context.dishes]}}' },
          transitions: { ALWAYS: 'shop' },
        },
        shop: {
          inputs: { m: { type: 'IM' } },
          render: { text: '{{list.item}}', list: { items: '{{context.dishes}}' } },
          transitions: { CHAT: 'shop' },
        },
      },
    };
    const key = freshKey();
    const chat = await openTab(bot, key);
    chat.bot.use((ctx, next) => next());
    await chat.send('menu');
    await chat.send('first');
    writes = [];
    await chat.send('second');
    await chat.click('›');
    expect(writes.join()).to.contain('second').and.not.to.contain('item 1999');
    expect((await openTab(bot, key)).context.dishes).to.eql(dishes);
  });
});
