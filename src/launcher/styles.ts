/** The build minifies templates with this tag. */
const css = String;

/** What ui/styles/ comes to for a closed popup at rest. A test compares the two pixel by pixel. */
export const styles = css`
  :host(:not([hidden])) {
    display: contents;
  }
  .root {
    all: initial;
    visibility: inherit;
    --surface: #fff;
    --text: #17181c;
    --muted: #626773;
    --border: #e0e2e7;
    --size: var(--bot-control-size, 38px);
    position: fixed;
    inset: auto var(--bot-offset-x, 20px) calc(var(--bot-offset-y, 20px) + env(safe-area-inset-bottom));
    z-index: var(--bot-z-index, 9999);
    display: grid;
    place-items: end var(--bot-side, end);
    gap: 0.9em;
    color: #fff;
    font: var(--bot-font-size, 15px) / 1.45 var(--bot-font, system-ui, sans-serif);
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  @media (pointer: coarse), (max-width: 480px) {
    .root {
      --size: var(--bot-control-size, 44px);
    }
  }
  .dark {
    --surface: #17181c;
    --text: #eceef2;
    --muted: #a2a7b3;
    --border: #363942;
  }
  @media (prefers-color-scheme: dark) {
    .root:not(.light) {
      --surface: #17181c;
      --text: #eceef2;
      --muted: #a2a7b3;
      --border: #363942;
    }
  }
  button {
    padding: 0.8em 1em;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
  }
  [aria-label] {
    display: grid;
    flex: none;
    place-items: center;
    width: var(--size);
    height: var(--size);
    padding: 0;
    border-radius: 50%;
  }
  .root > * {
    box-sizing: border-box;
    box-shadow: var(--bot-shadow, 0 8px 32px #00000024, 0 1px 4px #00000014);
    pointer-events: auto;
  }
  svg {
    width: 1.35em;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  [part='launcher'] {
    --size: var(--bot-launcher-size, 56px);
    background: var(--bot-accent, #4f46e5);
    /* A browser that cannot work this out inherits the root's colour. */
    color: var(--bot-on-accent, lch(from color(from var(--bot-accent, #4f46e5) xyz y y y) calc((49.8 - l) * 999) 0 0));
  }
  [part='launcher'] svg {
    width: 48%;
  }
  [part='teaser'] {
    display: flex;
    align-items: center;
    max-width: min(20em, 100%);
    border: 1px solid var(--bot-border, var(--border));
    border-radius: var(--bot-radius, 18px);
    background: var(--bot-surface, var(--surface));
    color: var(--bot-text, var(--text));
  }
  [part='teaser-close'] {
    margin-inline: -0.7em 0.4em;
    color: var(--bot-muted, var(--muted));
    font-size: 0.8em;
  }
`;
