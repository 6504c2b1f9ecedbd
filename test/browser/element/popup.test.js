import { expect } from '@open-wc/testing';
import { mount } from '../../support/harness.js';
import { echo, steps } from './bots.js';

const popup = { mode: 'popup' };

describe('the popup', () => {
  it('offers only its launcher while closed', async () => {
    const visitor = await mount(steps, popup);
    const reachable = visitor.findAll('button, textarea, [tabindex]').filter((node) => node.getClientRects().length);
    expect(reachable).to.eql([visitor.part('launcher')]);
    const { left, top } = visitor.part('launcher').getBoundingClientRect();
    expect(document.elementFromPoint(left + 20, top + 20)).to.equal(visitor.element);
    expect(document.elementFromPoint(left, top - 100)).not.to.equal(visitor.element);
  });

  it('opens with the focus inside, and gives it back on Escape', async () => {
    const visitor = await mount(echo, popup);
    visitor.part('launcher').click();
    await visitor.settled();
    expect(visitor.element.hasAttribute('open')).to.be.true;
    expect(visitor.focused).to.equal(visitor.field);
    await visitor.key('Escape');
    expect(visitor.element.hasAttribute('open')).to.be.false;
    expect(visitor.focused).to.equal(visitor.part('launcher'));
    expect(visitor.events.map(({ type }) => type).filter((type) => /open|close/.test(type))).to.eql([
      'bot-open',
      'bot-close',
    ]);
  });

  it('closes only the menu on Escape', async () => {
    const visitor = await mount(echo, { ...popup, open: true });
    await visitor.press('Menu');
    await visitor.key('Escape');
    expect([visitor.parts('menu'), visitor.element.open]).to.eql([[], true]);
  });

  it('counts what the bot said while closed, and teases until opened', async () => {
    const visitor = await mount(echo, { ...popup, teaser: 'Need help?' });
    await visitor.element.send('Hi');
    expect(visitor.part('badge').innerText).to.equal('2');
    await visitor.press('Need help?');
    visitor.element.close();
    await visitor.settled();
    expect([...visitor.parts('badge'), ...visitor.parts('teaser')]).to.be.empty;
  });

  it('holds a form back until it is open', async () => {
    const two = { inputs: { name: { type: 'text', user_input: true } } };
    const visitor = await mount({ ...steps, states: { one: steps.states.one, two } }, popup);
    await visitor.element.trigger('go');
    expect(visitor.dialog).to.be.null;
    visitor.element.show();
    await visitor.settled();
    expect(visitor.dialog.contains(visitor.focused)).to.be.true;
  });

  it('comes back open, silently and without taking the focus', async () => {
    const stored = { ...popup, storage: 'indexeddb', storageKey: 'open-popup' };
    const first = await mount(echo, stored);
    first.part('launcher').click();
    await first.settled();
    await first.element.send('Hi');
    first.element.remove();
    const second = await mount(echo, stored);
    expect(second.element.open).to.be.true;
    expect(second.messages).to.have.length(3);
    expect([second.focused, second.raised('bot-message'), second.find('[aria-live=polite]').textContent]).to.eql([
      null,
      [],
      '',
    ]);
    await second.element.erase();
  });

  it('goes where the owner puts it', async () => {
    const visitor = await mount(echo, popup);
    visitor.element.style.cssText = '--bot-side: left; --bot-offset-x: 30px; --bot-offset-y: 90px';
    const { left, bottom } = visitor.part('launcher').getBoundingClientRect();
    expect([left, innerHeight - bottom]).to.eql([30, 90]);
  });

  it('fills the viewport in fullscreen mode', async () => {
    const { x, y, width, height } = (await mount(echo, { mode: 'fullscreen' })).part('window').getBoundingClientRect();
    expect([x, y, width, height]).to.eql([0, 0, innerWidth, innerHeight]);
  });
});
