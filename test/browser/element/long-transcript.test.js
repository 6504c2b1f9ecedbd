import { expect } from '@open-wc/testing';
import { frame, mount, until } from '../../support/harness.js';
import { echo } from './bots.js';

const COUNT = 300;

function countNodes(root) {
  let count = 0;
  for (const walker = document.createTreeWalker(root); walker.nextNode();) count++;
  return count;
}

async function longChat(options) {
  const lines = Array.from({ length: COUNT }, (_, index) => `Line ${index}${' and more'.repeat(index % 30)}`);
  const setup = (bot) => bot.command('fill', (ctx) => Promise.all(lines.map((line) => ctx.reply(line))));
  const visitor = await mount(echo, { setup, ...options });
  await visitor.element.send('/fill');
  await visitor.settled();
  return visitor;
}

/** Scrolls a step at a time until `isThere`, and checks that what was in view moved by that step and no more. */
async function scrollUntil(visitor, step, isThere) {
  for (let steps = 0; !isThere(); steps++) {
    expect(steps).to.be.below(200);
    visitor.log.scrollTop += step;
    const top = (message) => message.getBoundingClientRect().top;
    const inView = visitor.parts('message').find((message) => top(message) >= top(visitor.log));
    const before = top(inView);
    await frame();
    await frame();
    expect(top(inView)).to.be.closeTo(before, 1);
    expect(countNodes(visitor.element.shadowRoot)).to.be.below(3000);
  }
}

describe('a long transcript', function () {
  this.timeout(40_000);

  for (const anchoring of ['auto', 'none']) {
    it(`scrolls to the first message and back with no jump (browser's anchoring: ${anchoring})`, async () => {
      const visitor = await longChat();
      visitor.log.style.overflowAnchor = anchoring;
      await scrollUntil(visitor, -900, () => visitor.messages[0] === 'Hello' && !visitor.log.scrollTop);
      await scrollUntil(visitor, 900, () => !visitor.part('jump'));
      expect(visitor.lastMessage).to.contain(`Line ${COUNT - 1}`);
    });
  }

  it('holds the place when a message arrives, and jumps to it', async () => {
    const visitor = await longChat();
    await scrollUntil(visitor, -900, () => !visitor.messages.some((text) => text.includes(`Line ${COUNT - 40}`)));
    const before = [visitor.log.scrollTop, visitor.messages];
    await visitor.element.send('Late');
    await frame();
    expect([visitor.log.scrollTop, visitor.messages]).to.eql(before);
    await visitor.press('Jump to latest');
    expect(visitor.lastMessage).to.equal('You said Late');
  });

  it('is restored at the end', async () => {
    const stored = { storage: 'indexeddb', storageKey: 'long' };
    (await longChat(stored)).element.remove();
    const visitor = await mount(echo, stored);
    const { scrollHeight, clientHeight, scrollTop } = visitor.log;
    expect(scrollHeight - clientHeight - scrollTop).to.be.below(1);
    expect(visitor.lastMessage).to.contain(`Line ${COUNT - 1}`);
    const [oldest] = visitor.messages;
    visitor.log.scrollTop = 0;
    await until(() => visitor.messages[0] !== oldest);
    await visitor.element.erase();
    expect(visitor.messages).to.eql(['Hello']);
  });
});
