import { expect, waitUntil } from '@open-wc/testing';
import { botOf, buttons, said } from '../../support/chat.js';
import { closeTabs, counter, freshKey, openTab, replace } from './helpers.js';

for (const hasLocks of [true, false]) {
  describe(`two conversations on one key, ${hasLocks ? 'with' : 'without'} Web Locks`, function () {
    this.timeout(30_000);
    before(() => hasLocks || Object.defineProperty(navigator, 'locks', { value: undefined, configurable: true }));
    after(() => delete navigator.locks);
    afterEach(closeTabs);

    const openTwo = (bot, options, key = freshKey()) =>
      Promise.all([openTab(bot, key, options), openTab(bot, key, options)]);

    it('lose no turn, double none, and run no task twice', async () => {
      const calls = [];
      const bot = counter({ tasks: [{ module_type: 'Log', module_config: { m: '{{m}}' } }] });
      const tabs = await openTwo(bot, { tasks: { Log: ({ m }) => calls.push(m) } });
      await Promise.all(tabs.flatMap((tab, t) => Array.from({ length: 15 }, (_, i) => tab.send(`${t}-${i}`))));
      await waitUntil(() => tabs.every((tab) => tab.context.n === 30));
      expect(new Set(calls).size).to.equal(30);
      const expected = ['hello', ...calls.flatMap((m, i) => [`> ${m}`, `${i + 1}:${m}`])];
      for (const tab of tabs) expect(await said(tab)).to.eql(expected);
    });

    it('agree on messages that were written in the same millisecond', async () => {
      const tabs = await openTwo(counter());
      const now = Date.now();
      const thaw = replace(Date, 'now', () => () => now);
      await Promise.all(tabs.map((tab, t) => tab.send(`${t}`))).finally(thaw);
      await waitUntil(() => tabs.every((tab) => tab.context.n === 2));
      expect(await said(tabs[0])).to.eql(await said(tabs[1]));
    });

    it('refuse the later of two presses on one message', async () => {
      const bot = botOf({
        a: { render: { buttons: buttons('go') }, transitions: { go: 'b' } },
        b: { render: { text: 'b' }, transitions: { go: 'a' } },
      });
      const tabs = await openTwo(bot);
      await Promise.all(tabs.map((tab) => tab.click('go')));
      await waitUntil(() => tabs.every((tab) => tab.state === 'b'));
      for (const tab of tabs) expect(await said(tab)).to.eql(['', '> go', 'b']);
    });

    it('show a turn that the other is running as busy, not as cut short', async () => {
      let finish;
      const key = freshKey();
      const bot = counter({ tasks: [{ module_type: 'Slow' }] });
      const working = await openTab(bot, key, { tasks: { Slow: () => new Promise((resolve) => (finish = resolve)) } });
      working.send('a');
      await waitUntil(() => finish);
      const watching = await openTab(bot, key);
      expect([watching.view.busy, await said(watching)]).to.eql([true, ['hello', '> a']]);
      finish();
      await waitUntil(() => !watching.view.busy, undefined, { timeout: 5000 });
      expect(await said(watching)).to.eql(['hello', '> a', '1:a']);
    });

    it('are both erased by one', async () => {
      const [one, other] = await openTwo(counter());
      await one.send('a');
      await waitUntil(() => other.context.n === 1);
      await one.erase();
      await waitUntil(() => other.context.n === 0);
      expect(await said(other)).to.eql(['hello']);
    });
  });
}
