import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { mount, until } from '../../support/harness.js';
import { everyField } from './every-field.js';

const asking = (inputs, more) => ({
  initial: 'home',
  states: { home: everyField.states.home, order: { inputs, render: { text: 'Thanks' }, ...more } },
});
const name = { type: 'text', user_input: true };

async function order(bot, options) {
  const visitor = await mount(bot, options);
  await visitor.press('Order');
  if (bot === everyField) await until(() => visitor.part('add'));
  return visitor;
}

describe('a form in the element', () => {
  for (const theme of ['light', 'dark']) {
    it(`passes axe with every kind of field and its error, ${theme}`, async () => {
      const visitor = await order(everyField, { theme });
      await visitor.submit();
      expect(visitor.parts('field-error')).to.have.length(13);
      await visitor.still();
      await expect(visitor.dialog).to.be.accessible();
    });
  }

  it('has fields of 16 px and targets of 44 px', async () => {
    const visitor = await order(everyField);
    for (const part of ['input', 'choice', 'upload', 'remove', 'add', 'submit', 'cancel']) {
      expect(Math.min(...visitor.parts(part).map((target) => target.offsetHeight)), part).to.be.within(44, 60);
    }
    expect([...new Set(visitor.parts('input').map((input) => getComputedStyle(input).fontSize))]).to.eql(['16px']);
  });

  it('asks for a keypad, which may lack a minus key, only where a rule refuses negative numbers', async () => {
    const number = (type, min_number) => ({ type, user_input: true, validations: { min_number } });
    const inputs = { a: number('number'), b: number('integer', -5), c: number('number', 0), d: number('integer', 1) };
    const visitor = await order(asking(inputs));
    expect(visitor.parts('input').map((input) => input.inputMode)).to.eql(['', '', 'decimal', 'numeric']);
  });

  it("keeps a select's arrow clear of its edge and its text", async () => {
    const select = (await order(everyField)).dialog.querySelector('select');
    const arrow = getComputedStyle(select.parentNode, '::after');
    expect(getComputedStyle(select)).to.include({ appearance: 'none', paddingRight: '36px' });
    expect(arrow).to.include({ content: '""', marginRight: '16px' });
  });

  it("keeps its answers through a refusal, and reads numbers in the page's language", async () => {
    const visitor = await order(asking({ name, price: { type: 'number', user_input: true } }), { lang: 'de' });
    await visitor.submit({ Name: 'Ana', Price: 'viel' });
    expect(visitor.focused).to.include({ name: 'price', value: 'viel' });
    expect(visitor.part('field-error').textContent).to.equal('Geben Sie eine Zahl ein.');
    await visitor.submit({ Price: '1.234,5' });
    expect(visitor.raised('bot-submit')).to.eql([{ state: 'order', values: { name: 'Ana', price: 1234.5 } }]);
    expect(visitor.dialog).to.be.null;
  });

  it('closes while the tasks of its state run', async () => {
    let finish;
    const tasks = [{ module_type: 'Slow', module_config: {} }];
    const setup = (bot) => bot.module('Slow', () => new Promise((resolve) => (finish = resolve)));
    const visitor = await order(asking({ name }, { tasks }), { setup });
    await visitor.fill({ Name: 'Ana' });
    visitor.click('Submit');
    await until(() => finish && !visitor.dialog);
    finish({});
    await until(() => visitor.lastMessage === 'Thanks');
  });

  it('is empty when its state asks again at once', async () => {
    const visitor = await order(asking({ name }, { transitions: { ALWAYS: 'order' } }));
    await visitor.submit({ Name: 'Ana' });
    expect(visitor.raised('bot-submit')).to.have.length(1);
    expect(visitor.focused).to.include({ name: 'name', value: '' });
  });

  it('leaves the popup open on Escape, with the focus on the button that opened it', async () => {
    const visitor = await order(asking({ name }), { mode: 'popup', open: true });
    await sendKeys({ press: 'Escape' });
    await until(() => !visitor.dialog);
    await visitor.settled();
    expect(visitor.element.open).to.be.true;
    expect(visitor.focused.textContent.trim()).to.equal('Order');
  });
});
