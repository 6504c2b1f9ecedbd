import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { mount, until } from '../../support/harness.js';

const bot = {
  initial: 'quiz',
  states: {
    quiz: {
      properties: { use_idle_state: true },
      context: { answer: '', pin: '', tries: 0 },
      layout: [
        { text: 'Wrong {{context.tries}} times', visible: '{{context.tries > 0}}' },
        { field: 'pin', format: 'password' },
        { row: [{ field: 'answer' }, { button: 'check', content: 'Check', submit: true }] },
      ],
      initial: 'wrong',
      states: {
        wrong: { outputs: { 'context.answer': '', 'context.tries': '{{context.tries + 1}}' } },
        right: { properties: { is_final: true } },
      },
      transitions: {
        'check.click': [{ condition: '{{context.answer === "cat"}}', target: '.right' }, { target: '.wrong' }],
        DONE: 'end',
      },
    },
    end: { render: { text: 'Right' } },
  },
};

async function openQuiz(options) {
  const visitor = await mount(bot, options);
  await until(() => visitor.part('page'));
  return visitor;
}

describe('a page in the element', () => {
  // It comes first, since the panel's code must not have been fetched yet.
  it('gives the focus to its first field when a press leads to it', async () => {
    const menu = { render: { buttons: [{ content: 'Play', on_click: 'play' }] }, transitions: { play: 'quiz' } };
    const visitor = await mount({ initial: 'menu', states: { menu, ...bot.states } });
    visitor.part('button').focus();
    await sendKeys({ press: 'Enter' });
    await until(() => visitor.focused?.name === 'pin');
  });

  it('does not invite typing where nothing would take it', async () => {
    const visitor = await openQuiz();
    expect(visitor.part('composer-input')).to.include({ disabled: true, placeholder: 'Choose an option above' });
  });

  it('is played by keyboard: a wrong answer is cleared, and the password lasts until the page is left', async () => {
    const visitor = await openQuiz();
    const pin = visitor.find('[name=pin]');
    pin.focus();
    await sendKeys({ type: '4711' });
    await sendKeys({ press: 'Tab' });
    for (const tries of [1, 2]) {
      await sendKeys({ type: 'dog' });
      await sendKeys({ press: 'Enter' });
      await until(() => visitor.part('page').textContent.includes(`Wrong ${tries} times`));
      expect(visitor.focused).to.include({ name: 'answer', value: '' });
      expect(pin.value).to.equal('4711');
    }
    await sendKeys({ type: 'cat' });
    await sendKeys({ press: 'Enter' });
    await until(() => visitor.part('frozen'));
    expect(visitor.parts('input').map(({ value }) => value)).to.eql(['', 'cat']);
    expect(visitor.lastMessage).to.equal('Right');
  });

  it('takes a change and a press that come together', async () => {
    const visitor = await openQuiz();
    await visitor.fill({ Pin: '4711', Answer: 'dog' });
    await visitor.press('Check');
    expect(visitor.element.context.tries).to.equal(1);
    expect(visitor.find('[name=answer]').value).to.equal('');
  });

  it('focuses the first error, and passes axe', async () => {
    const visitor = await openQuiz({ theme: 'dark' });
    await visitor.press('Check');
    expect(visitor.focused.name).to.equal('pin');
    await visitor.still();
    await expect(visitor.part('page')).to.be.accessible();
  });
});
