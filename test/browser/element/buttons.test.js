import { expect } from '@open-wc/testing';
import { mount, until } from '../../support/harness.js';
import { saying, steps } from './bots.js';

const acting = (event, payload) => ({ content: event, on_click: { event, payload } });

describe('buttons', () => {
  it('spends the buttons of earlier steps, and moves the focus on', async () => {
    const visitor = await mount(steps);
    expect(visitor.focused).to.be.null;
    await visitor.press('Go');
    expect(visitor.choices).to.eql(['On']);
    expect(visitor.focused).to.equal(visitor.button('On'));
    await visitor.press('On');
    expect(visitor.focused).to.equal(visitor.field);
  });

  it('ignores the second half of a double click on the next message', async () => {
    const visitor = await mount(steps);
    await visitor.press('Go');
    await visitor.press('On', 2);
    expect(visitor.lastMessage).to.equal('Two');
  });

  it('ignores the second half of a double click on a button that is kept live', async () => {
    const visitor = await mount({ ...steps, properties: { prevent_history_event: false } });
    for (const clicks of [1, 2]) await visitor.press('Go', clicks);
    expect(visitor.raised('bot-transition')).to.have.length(1);
  });

  it('counts every quick press of a button that stays', async () => {
    const more = { stay: true, outputs: { 'context.count': '{{context.count + 1}}' } };
    const bot = saying(
      { text: 'Count {{context.count}}', buttons: [{ content: '+', on_click: 'more' }] },
      { transitions: { more } },
    );
    const visitor = await mount({ ...bot, context: { count: 0 } });
    for (const clicks of [1, 2, 3]) await visitor.press('+', clicks);
    expect(visitor.messages).to.eql(['Count 3']);
    expect(visitor.focused).to.equal(visitor.button('+'));
  });

  it('sends a suggestion as chat', async () => {
    const visitor = await mount(saying({ text: 'Hi', suggested_reply: ['Prices'] }, { transitions: { CHAT: 'only' } }));
    await visitor.press('Prices');
    expect(visitor.messages).to.eql(['Hi', 'Prices', 'Hi']);
  });

  it('opens other sites in a new tab, its own in the same, and no script', async () => {
    const opened = [];
    HTMLAnchorElement.prototype.click = function () {
      opened.push([this.getAttribute('href'), this.target, this.relList.contains('noopener')]);
    };
    try {
      for (const url of ['https://example.com/a', '/b', 'javascript:void 0']) {
        await (await mount(saying({ text: 'Hi', buttons: [acting('OPEN', { url })] }))).press('OPEN');
      }
    } finally {
      delete HTMLAnchorElement.prototype.click;
    }
    expect(opened).to.eql([
      ['https://example.com/a', '_blank', true],
      ['/b', '', true],
    ]);
  });

  it('copies and says so', async () => {
    const copied = [];
    navigator.clipboard.writeText = async (text) => copied.push(text);
    const visitor = await mount(saying({ text: 'Hi', buttons: [acting('COPY', { content: 'SAVE10' })] }));
    await visitor.press('COPY');
    delete navigator.clipboard.writeText;
    expect(copied).to.eql(['SAVE10']);
    expect(visitor.part('notice').innerText).to.equal('Copied.');
    expect(visitor.messages).to.eql(['Hi']);
  });

  it('takes the colours that the author gave', async () => {
    const style = { font_color: '#ff0000', background_color: '#000080' };
    const visitor = await mount(saying({ text: 'Hi', buttons: [{ content: 'Red', on_click: 'x', style }] }));
    const { color, backgroundColor } = visitor.button('Red').style;
    expect([color, backgroundColor]).to.eql(['rgb(255, 0, 0)', 'rgb(0, 0, 128)']);
  });

  it('opens a form, and keeps the focus when it is submitted', async () => {
    const ask = {
      inputs: { name: { type: 'text', user_input: true } },
      render: { text: 'Hi {{name}}' },
      transitions: { CHAT: 'one' },
    };
    const visitor = await mount({ ...steps, states: { one: steps.states.one, two: ask } });
    await visitor.press('Go');
    await visitor.press('Cancel');
    expect(visitor.focused).to.equal(visitor.button('Go'));
    await visitor.press('Go');
    await visitor.submit({ Name: 'Ada' });
    expect(visitor.lastMessage).to.equal('Hi Ada');
    expect(visitor.focused).to.equal(visitor.field);
  });

  it('keeps the focus on a list’s arrow when the other one appears before it', async () => {
    const visitor = await mount(saying({ text: '{{list.item}}', list: { items: ['a', 'b', 'c'] } }));
    await visitor.press('›');
    expect(visitor.focused.textContent.trim()).to.equal('›');
  });

  it('opens a tall page at its top, holds it still while it is used, and follows what comes next', async () => {
    const rows = Array.from({ length: 40 }, (_, index) => ({ text: `Row ${index}` }));
    const page = {
      properties: { use_idle_state: true },
      context: { taps: 0 },
      layout: [{ text: '{{context.taps}} taps' }, { row: [{ button: 'tap' }, { button: 'leave' }] }, ...rows],
      transitions: { 'tap.click': { outputs: { 'context.taps': 1 } }, 'leave.click': 'end' },
    };
    const visitor = await mount({ initial: 'page', states: { page, end: { render: { text: 'Bye' } } } });
    const { log } = visitor;
    await until(() => visitor.part('jump'));
    expect(log.scrollTop).to.be.below(20);
    await visitor.press('tap');
    expect([visitor.part('page-text').textContent.trim(), log.scrollTop < 20]).to.eql(['1 taps', true]);
    await visitor.press('leave');
    await until(() => log.scrollHeight - log.scrollTop - log.clientHeight < 2);
  });

  it('draws a page at full width, and passes its fields with a press', async () => {
    const layout = [
      { field: 'user', type: 'text', name: 'User' },
      { button: 'go', content: 'Go', submit: true },
    ];
    const done = { render: { text: 'Hi {{context.user}}' } };
    const page = {
      properties: { use_idle_state: true },
      context: { user: '' },
      layout,
      initial: 'done',
      states: { done },
      transitions: { 'go.click': '.done' },
    };
    const visitor = await mount({ initial: 'page', states: { page } }, { avatar: 'data:image/gif,' });
    visitor.element.style.width = '360px';
    await until(() => visitor.part('page'));
    expect(visitor.part('page').offsetWidth).to.equal(visitor.part('message').offsetWidth);
    await visitor.fill({ User: 'Ada' });
    await visitor.press('Go');
    expect(visitor.messages).to.contain('Hi Ada');
  });
});
