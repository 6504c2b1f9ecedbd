import { expect } from '@open-wc/testing';
import { mount, pause, place, until } from '../../support/harness.js';
import { assistant, echo, saying, scriptedModel, steps } from './bots.js';

const addressOf = (bot) => URL.createObjectURL(new Blob([JSON.stringify(bot)]));
const childScript = (bot) => (_bot, element) =>
  element.append(
    Object.assign(document.createElement('script'), { type: 'application/json', text: JSON.stringify(bot) }),
  );

describe('loading', () => {
  it('prefers config to a child script, and that to src', async () => {
    const src = addressOf(saying({ text: 'From src' }));
    const setup = childScript(saying({ text: 'From child' }));
    expect((await mount(JSON.stringify(echo), { src, setup })).messages).to.eql(['Hello']);
    expect((await mount(undefined, { src, setup })).messages).to.eql(['From child']);
    expect((await mount(undefined, { src })).messages).to.eql(['From src']);
  });

  for (const [cause, config, src] of [
    ['broken JSON', '{"initial":'],
    ['a missing file', undefined, '/nowhere.json'],
    ['no bot'],
  ]) {
    it(`stays calm about ${cause}, tells the page once and rejects ready`, async () => {
      const visitor = place(config, { src });
      const error = await visitor.element.ready.then(
        () => undefined,
        (error) => error,
      );
      expect(visitor.raised('bot-error').map(({ code }) => code)).to.eql([error.code]);
      expect(visitor.part('error').textContent).to.contain('not available');
      await visitor.element.send('Anyone?');

      visitor.element.config = echo;
      await visitor.element.ready;
      expect(visitor.messages).to.eql(['Hello']);
      expect(visitor.parts('error')).to.be.empty;
    });
  }

  it('first draws the window with the greeting in it, and before any event', async () => {
    const visitor = place(saying({ text: 'Hello' }));
    const happenings = [];
    visitor.element.addController({ hostUpdated: () => happenings.push(visitor.messages) });
    for (const name of ['bot-transition', 'bot-message', 'bot-ready']) {
      visitor.element.addEventListener(name, () => happenings.push(name));
    }
    await visitor.element.ready;
    expect(happenings[0]).to.eql(['Hello']);
    expect(happenings).to.include('bot-message');
  });

  it('draws the window without a bot that is slow to come', async () => {
    const visitor = place();
    await new Promise((hostUpdated) => visitor.element.addController({ hostUpdated }));
    expect(visitor.parts('typing')).to.have.length(1);
  });

  it('tells of a popup that the page makes and opens before the first drawing', async () => {
    const visitor = place();
    await pause();
    Object.assign(visitor.element, { mode: 'popup', open: true });
    await visitor.element.updateComplete;
    expect(visitor.raised('bot-open')).to.have.length(1);
  });

  it('tells of no opening when the page makes an open popup as it adds the element', async () => {
    const visitor = place(echo);
    Object.assign(visitor.element, { mode: 'popup', open: true });
    await visitor.element.ready;
    expect(visitor.raised('bot-open')).to.be.empty;
  });

  it('has drawn the window at updateComplete, and has not yet loaded the bot', async () => {
    const visitor = place(echo, { heading: 'Help' });
    await visitor.element.updateComplete;
    expect(visitor.part('heading').textContent).to.equal('Help');
    expect(visitor.raised('bot-message')).to.be.empty;
  });

  it('waits for a config that a framework sets a little later', async () => {
    const visitor = place();
    const { ready } = visitor.element;
    await pause(50);
    visitor.element.config = echo;
    await ready;
    await pause(1100);
    expect(visitor.messages).to.eql(['Hello']);
    expect(visitor.raised('bot-error')).to.be.empty;
  });

  it('keeps messages, draft, focus and a stream when an equal config is set', async () => {
    const model = scriptedModel();
    const visitor = await mount(assistant, model);
    visitor.element.send('Hi');
    await until(() => model.signals.length);
    await visitor.type('Draft');
    for (const config of [structuredClone(assistant), JSON.stringify(assistant, null, 2)]) {
      Object.assign(visitor.element, { config, variables: { a: 1 } });
      await visitor.element.updateComplete;
    }
    model.write('Still here');
    model.end();
    await visitor.settled();
    expect(visitor.messages).to.eql(['Hello', 'Hi', 'Still here']);
    expect(visitor.focused.value).to.equal('Draft');
  });

  it('starts over with a different bot', async () => {
    const visitor = await mount(echo);
    await visitor.say('Hi');
    visitor.element.config = steps;
    await visitor.element.ready;
    expect(visitor.messages).to.eql(['One']);
  });

  it('greets once when mounted, removed and mounted in one tick', async () => {
    const visitor = place(echo);
    visitor.element.remove();
    document.body.append(visitor.element);
    await visitor.element.ready;
    await visitor.settled();
    expect(visitor.raised('bot-message')).to.have.length(1);
  });

  it('keeps a request when moved, ends it when removed, and goes on when put back', async () => {
    const model = scriptedModel();
    const visitor = await mount(assistant, model);
    visitor.element.send('Hi');
    await until(() => model.signals.length);
    document.body.prepend(visitor.element);
    await pause(30);
    expect(model.signals[0].aborted).to.be.false;
    visitor.element.remove();
    await until(() => model.signals[0].aborted);
    document.body.append(visitor.element);
    await visitor.settled();
    expect(visitor.messages.slice(0, 2)).to.eql(['Hello', 'Hi']);
    expect(visitor.choices).to.eql(['Retry']);
  });

  it('does nothing until a manual bot is started, then runs the turns that waited', async () => {
    const visitor = place(echo, { manual: true });
    const sent = visitor.element.send('Early');
    await pause(50);
    expect(visitor.events).to.be.empty;
    expect(visitor.log).to.be.null;
    await visitor.element.start();
    await sent;
    expect(visitor.messages).to.eql(['Hello', 'Early', 'You said Early']);
  });

  it('erases what a manual bot stored without starting it', async () => {
    const stored = { storage: 'indexeddb', storageKey: 'consent' };
    const first = await mount(echo, stored);
    await first.say('Secret');
    first.element.remove();
    const refusing = place(echo, { ...stored, manual: true });
    await refusing.element.erase();
    expect(refusing.events).to.be.empty;
    expect((await mount(echo, stored)).messages).to.eql(['Hello']);
  });

  it('reads variables live, and reports ones that are not JSON', async () => {
    const bot = saying({ text: 'Hi {{host.name}}' }, { transitions: { CHAT: 'only' } });
    const visitor = await mount(bot, { variables: '{"name":"Ada"}' });
    visitor.element.variables = { name: 'Grace' };
    await visitor.element.send('Again');
    expect(visitor.messages).to.eql(['Hi Ada', 'Again', 'Hi Grace']);
    visitor.element.setAttribute('variables', '{name}');
    await until(() => visitor.raised('bot-error').length);
    expect(visitor.raised('bot-error').map(({ code }) => code)).to.eql(['bad_attribute']);
  });

  it('runs the checker with debug', async () => {
    const visitor = await mount(saying({ text: 'Hi' }, { transitions: { CHAT: 'onyl' } }), { debug: true });
    await until(() => visitor.part('problems')?.textContent.includes('Did you mean "only"?'));
    visitor.element.config = echo;
    await visitor.element.ready;
    expect(visitor.parts('problems')).to.be.empty;
  });

  it('shows an author the errors only with debug', async () => {
    const bot = saying({ text: 'Hi' }, { transitions: { CHAT: 'nowhere' } });
    const [plain, debugged] = [await mount(bot), await mount(bot, { debug: true })];
    await Promise.all([plain.element.send('Hi'), debugged.element.send('Hi')]);
    await until(() => debugged.part('problems')?.textContent.includes(debugged.raised('bot-error')[0].message));
    expect(plain.log.textContent).not.to.contain('nowhere');
  });
});
