import { expect } from '@open-wc/testing';
import { frame, mount, pause, until } from '../../support/harness.js';
import { assistant, echo, saying, scriptedModel, steps } from './bots.js';

const below = ({ scrollHeight, clientHeight, scrollTop }) => scrollHeight - clientHeight - scrollTop;
const announced = (visitor) => visitor.findAll('[aria-live=polite] > *').map(({ textContent }) => textContent);

async function streaming() {
  const model = scriptedModel();
  const visitor = await mount(assistant, model);
  visitor.element.send('Hi');
  await until(() => model.signals.length);
  async function write(text) {
    model.write(`${text}\n\n`.repeat(30));
    await until(() => visitor.lastMessage.endsWith(text));
    await frame();
  }
  return { visitor, model, write };
}

describe('reading', () => {
  it('follows a stream only while at the end, and offers a way back', async () => {
    const { visitor, write } = await streaming();
    await write('first');
    expect(below(visitor.log)).to.be.below(1);
    visitor.log.scrollTop = 50;
    await frame();
    await write('second');
    expect(visitor.log.scrollTop).to.equal(50);
    visitor.click('Jump to latest');
    await write('third');
    expect(below(visitor.log)).to.be.below(1);
    expect(visitor.parts('jump')).to.be.empty;
  });

  it('stays at the top of a long reply when a short one follows, until the page sends a message', async () => {
    const messages = ['A line of a long reply\n\n'.repeat(60), 'Anything else?'];
    const hello = { render: { text: 'Hello' }, transitions: { CHAT: 'long' } };
    const long = { render: { messages }, transitions: { CHAT: 'hello' } };
    const visitor = await mount({ initial: 'hello', states: { hello, long } });
    await visitor.say('Hi');
    await until(() => visitor.lastMessage === 'Anything else?' && visitor.part('jump'));
    expect(visitor.log.scrollTop).to.be.closeTo(visitor.parts('message').at(-2).offsetTop, 1);
    await visitor.element.send('No');
    await until(() => below(visitor.log) < 1 && !visitor.part('jump'));
  });

  it('stays at the end when a spent button goes from above the window', async () => {
    const text = 'Line\n\n'.repeat(4);
    const one = { render: { text, buttons: [{ content: 'Go', on_click: 'go' }] }, transitions: { go: 'two' } };
    const two = { inputs: { name: { type: 'text', user_input: true, name: 'Name' } }, render: { text: 'Thanks' } };
    const visitor = await mount({ initial: 'one', states: { one, two } }, { style: 'height: 200px' });
    await visitor.press('Go');
    await visitor.still();
    // The browser may tell of the scrolling before it tells of the new size.
    visitor.element.addController({ hostUpdated: () => visitor.log.dispatchEvent(new Event('scroll')) });
    await visitor.submit({ Name: 'Ann' });
    await visitor.still();
    expect(visitor.lastMessage).to.equal('Thanks');
    expect(below(visitor.log)).to.be.below(1);
  });

  it('stays at the end when something grows late', async () => {
    const visitor = await mount(echo);
    visitor.part('bubble').style.height = '2000px';
    await frame();
    expect(visitor.log.scrollTop).to.be.above(1000);
    expect(below(visitor.log)).to.be.below(1);
  });

  it('draws a stream at most once a frame, touches no other message, and keeps its nodes at the end', async () => {
    const { visitor, model, write } = await streaming();
    await write('start');
    const paragraph = visitor.parts('bubble').at(-1).querySelector('p');
    const counts = { draws: 0, frames: 0, others: 0 };
    visitor.element.addController({ hostUpdated: () => counts.draws++ });
    new MutationObserver(() => counts.others++).observe(visitor.part('message'), {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    // On a busy machine, frames also pass while the pieces are written.
    let counting = requestAnimationFrame(function count() {
      counts.frames++;
      counting = requestAnimationFrame(count);
    });
    for (let burst = 0; burst < 5; burst++) {
      for (let piece = 0; piece < 200; piece++) await model.write('word ');
      await new Promise(requestAnimationFrame);
    }
    cancelAnimationFrame(counting);
    expect(counts.draws).to.be.within(1, counts.frames + 1);
    model.end();
    await visitor.settled();
    expect([counts.others, paragraph.isConnected]).to.eql([0, true]);
  });

  it('announces a streamed reply once, when it is whole', async () => {
    const { visitor, model } = await streaming();
    model.write('**Half**');
    await until(() => visitor.lastMessage === 'Half');
    expect(announced(visitor)).to.eql(['Hello']);
    model.write(' and half');
    model.end();
    await visitor.settled();
    expect(announced(visitor)).to.eql(['Hello', 'Half and half']);
  });

  it('announces a message with its choices', async () => {
    const visitor = await mount(steps);
    await visitor.press('Go');
    expect(announced(visitor)).to.eql(['One\nGo', 'Two\nOn']);
  });

  it('lets announcements go in a long exchange', async () => {
    const visitor = await mount(echo);
    for (let turn = 0; turn < 30; turn++) await visitor.element.send(`${turn}`);
    expect(announced(visitor)).to.have.length(10);
    expect(announced(visitor).at(-1)).to.equal('You said 29');
  });

  it('neither draws nor animates when idle', async () => {
    const visitor = await mount(echo);
    await visitor.say('Hi');
    await visitor.still();
    let draws = 0;
    visitor.element.addController({ hostUpdated: () => draws++ });
    await pause(200);
    expect(draws).to.equal(0);
  });

  it('keeps wide things inside the bubble', async () => {
    const word = 'w'.repeat(400);
    const visitor = await mount(
      saying({
        text: `${word}\n\n\`\`\`\n${word}\n\`\`\`\n\n|${word}|\n|-|\n|a|`,
        buttons: [{ content: word, on_click: 'x' }],
      }),
    );
    expect(visitor.log.scrollWidth).to.equal(visitor.log.clientWidth);
  });

  it('loads Markdown images from the origins that the bot or the page names', async () => {
    const text = '![a](http://127.0.0.1:1/a.png) ![b]({{host.b}}) ![c]({{host.c}})';
    const variables = { b: 'http://127.0.0.1:7/b.png', c: 'http://127.0.0.1:9/c.png' };
    const visitor = await mount(saying({ text }), { variables, imageOrigins: 'http://127.0.0.1:7' });
    expect(visitor.findAll('[part~=bubble] img').map(({ alt }) => alt)).to.eql(['a', 'b']);
  });

  it('leaves a player when a sound cannot play by itself', async () => {
    const visitor = await mount(
      saying({ text: 'Listen', audio: 'data:audio/wav,' }, { transitions: { CHAT: 'only' } }),
    );
    await visitor.say('Again');
    expect(visitor.findAll('audio[controls]')).to.have.length(2);
    expect(visitor.raised('bot-error')).to.be.empty;
  });

  it('speaks on request, and stops when removed', async () => {
    const calls = [];
    Object.assign(speechSynthesis, {
      speak: ({ text }) => text && calls.push(text),
      cancel: () => calls.push('cancel'),
    });
    const visitor = await mount(saying({ audio: 'speech:Good%20day' }));
    await visitor.press('Play audio');
    await until(() => calls.length);
    visitor.element.remove();
    await until(() => calls.length > 1);
    expect(calls).to.eql(['Good day', 'cancel']);
  });
});
