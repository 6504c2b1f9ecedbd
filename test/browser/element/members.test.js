import { expect } from '@open-wc/testing';
import { mount, until } from '../../support/harness.js';
import { echo, steps } from './bots.js';

describe('members and events', () => {
  it('has drawn each turn by the time its promise resolves', async () => {
    const visitor = await mount({ ...steps, context: { size: 3 } });
    const { element } = visitor;
    const where = () => [element.state, visitor.lastMessage];
    await element.trigger('go');
    expect(where()).to.eql(['two', 'Two']);
    await element.goto('three');
    expect(where()).to.eql(['three', 'Three']);
    await element.back();
    expect(where()).to.eql(['two', 'Two']);
    await element.restart();
    expect(visitor.messages).to.eql(['One']);
    expect(element.context).to.eql({ size: 3 });
    expect((await element.transcript()).map(({ role, text }) => [role, text])).to.eql([['bot', 'One']]);
  });

  it('raises events that leave a shadow root', async () => {
    const outer = document.body.appendChild(document.createElement('div'));
    const texts = [];
    outer.addEventListener('bot-message', ({ detail }) => texts.push(detail.text));
    await (await mount(echo, { parent: outer.attachShadow({ mode: 'open' }) })).say('Hi');
    outer.remove();
    expect(texts).to.eql(['Hello', 'Hi', 'You said Hi']);
  });

  it('adds no attributes of its own', async () => {
    expect((await mount(echo)).element.getAttributeNames()).to.be.empty;
  });

  it('replaces single labels', async () => {
    const visitor = await mount(echo, { labels: '{"placeholder":"Ask away"}', heading: 'Help' });
    expect(visitor.field.placeholder).to.equal('Ask away');
    expect(visitor.button('Send')).to.exist;
    expect(visitor.part('heading').innerText).to.equal('Help');
  });

  it('speaks the language of the page around it, or its own', async () => {
    const parent = document.body.appendChild(Object.assign(document.createElement('div'), { lang: 'de-AT' }));
    const visitor = await mount(echo, { parent });
    expect(visitor.button('Senden')).to.exist;
    visitor.element.lang = 'es';
    await until(() => visitor.button('Enviar'));
    parent.remove();
  });

  it('restarts from the menu', async () => {
    const visitor = await mount(echo);
    await visitor.say('Hi');
    await visitor.press('Menu');
    await visitor.key('ArrowDown');
    expect(visitor.focused.innerText).to.equal('Restart');
    await visitor.press('Restart');
    expect(visitor.messages).to.eql(['Hello']);
    expect(visitor.parts('menu')).to.be.empty;
  });

  it('downloads the transcript from the menu', async () => {
    const visitor = await mount(echo, { heading: 'Help' });
    await visitor.say('Grüß dich');
    let link;
    HTMLAnchorElement.prototype.click = function () {
      link = { href: this.href, download: this.download };
    };
    await visitor.press('Menu');
    await visitor.press('Download transcript');
    await until(() => link).finally(() => delete HTMLAnchorElement.prototype.click);
    const text = await (await fetch(link.href)).text();
    expect(link.download).to.match(/^chat-[\d-]+\.txt$/);
    expect(text.replace(/\[[\d :-]+\] /g, '')).to.equal(
      'Help:\nHello\n\nYou:\nGrüß dich\n\nHelp:\nYou said Grüß dich\n',
    );
  });
});
