import { css } from '../css.ts';

/** The window over the whole viewport, clear of a phone's keyboard, notch and home bar. */
const fullscreen = css`
  position: fixed;
  inset: var(--viewport-top, 0) 0 auto;
  z-index: var(--layer);
  width: auto;
  height: var(--viewport-height, 100%);
  padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom) env(safe-area-inset-left);
  border: 0;
  border-radius: 0;
`;

export const popupStyles = [
  css`
    .root {
      --layer: var(--bot-z-index, 9999);
      --viewport-top: initial;
      --viewport-height: initial;
    }
    /* The root spans the viewport so that its children can go to either side, but only they take clicks. */
    :host([mode='popup']) .root {
      position: fixed;
      inset: var(--gap) var(--bot-offset-x, 20px) calc(var(--bot-offset-y, 20px) + env(safe-area-inset-bottom));
      z-index: var(--layer);
      display: grid;
      grid-template: minmax(0, 1fr) auto / 100%;
      place-items: end var(--bot-side, end);
      gap: 0.9em;
      height: auto;
      pointer-events: none;
    }
    :host([mode='popup']) .root > * {
      pointer-events: auto;
    }
    :host([mode='popup']) .window {
      width: min(var(--bot-width, 400px), 100%);
      height: min(var(--bot-height, 660px), 100%);
      box-shadow: var(--shadow);
      animation: rise 0.2s;
    }
    :host([mode='popup']) .log {
      overscroll-behavior: contain;
    }
    .launcher {
      --control-size: var(--bot-launcher-size, 56px);
      position: relative;
      grid-row: 2;
      box-shadow: var(--shadow);
    }
    .launcher:hover {
      scale: 1.06;
    }
    .launcher svg {
      width: 48%;
    }
    .badge {
      position: absolute;
      inset-block-start: -0.3em;
      inset-inline-end: -0.3em;
      min-width: 1.7em;
      border-radius: 1em;
      background: var(--danger);
      color: var(--surface);
      font-size: 0.8em;
      font-weight: 600;
      line-height: 1.7;
    }
    .teaser {
      display: flex;
      align-items: center;
      max-width: min(20em, 100%);
      border: 1px solid var(--border);
      border-radius: var(--radius);
      background: var(--surface);
      box-shadow: var(--shadow);
      animation: rise 0.4s;
    }
    .teaser [dir] {
      padding: 0.8em 1em;
      text-align: start;
    }
    .teaser-close {
      margin-inline: -0.7em 0.4em;
      color: var(--muted);
      font-size: 0.8em;
    }
  `,
  css`
    :host([mode='fullscreen']) .window {
      ${fullscreen}
    }
    @media (max-width: 480px), (max-height: 480px) {
      :host([mode='popup']) .window {
        ${fullscreen}
      }
      :host([open]) .launcher {
        display: none;
      }
    }
  `,
];
