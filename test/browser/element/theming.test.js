import { expect } from '@open-wc/testing';
import { mount } from '../../support/harness.js';
import { echo, steps } from './bots.js';

const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });

function luminance(colour) {
  canvas.fillStyle = colour;
  canvas.fillRect(0, 0, 1, 1);
  const linear = (byte) => (byte < 11 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data].map(linear);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

function contrast(text, background) {
  const ratio = luminance(getComputedStyle(text).color) / luminance(getComputedStyle(background).backgroundColor);
  return Math.max(ratio, 1 / ratio);
}

const levels = [0, 51, 102, 119, 153, 204, 255];
const accents = levels.flatMap((red) =>
  levels.flatMap((green) => levels.map((blue) => `rgb(${red} ${green} ${blue})`)),
);

describe('theming', () => {
  for (const theme of ['light', 'dark']) {
    it(`keeps text readable with any accent, in the ${theme} theme`, async () => {
      const visitor = await mount(steps, { theme });
      await visitor.press('Go');
      const [own, button, bubble] = [visitor.part('user-bubble'), visitor.button('On'), visitor.part('bot-bubble')];
      for (const accent of accents) {
        visitor.element.style.setProperty('--bot-accent', accent);
        expect(contrast(own, own), `on ${accent}`).to.be.at.least(4.5);
        expect(contrast(button, bubble), `${accent} as text`).to.be.at.least(4.5);
      }
    });
  }

  it('looks the same under a page’s own styles', async () => {
    const visitor = await mount(echo);
    await visitor.say('Hi');
    const look = () =>
      ['window', 'heading', 'bot-bubble', 'user-bubble', 'composer-input'].map((name) => {
        const { color, backgroundColor, font, textAlign, textTransform, letterSpacing, height } = getComputedStyle(
          visitor.part(name),
        );
        return [color, backgroundColor, font, textAlign, textTransform, letterSpacing, height];
      });
    const before = look();
    const style = document.head.appendChild(document.createElement('style'));
    style.textContent = `html { font-size: 62.5% } * { margin: 0; color: white; font: italic 30px/3 serif; text-align: center;
      text-transform: uppercase; letter-spacing: 2px; --accent: red; --text: red; --surface: red; --gap: 99px }`;
    const after = look();
    style.remove();
    expect(after).to.eql(before);
  });

  it('mirrors on a right-to-left page', async () => {
    const visitor = await mount(echo, { dir: 'rtl' });
    await visitor.say('مرحبا');
    const left = (name) => visitor.part(name).getBoundingClientRect().left;
    expect(left('user-bubble')).to.be.below(left('bot-bubble'));
    expect(left('send')).to.be.below(left('composer-input'));
  });
});
