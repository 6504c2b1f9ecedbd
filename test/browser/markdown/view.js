import { adoptStyles, html, render } from 'lit';
import * as htmlSupport from '../../../src/ui/markdown/html/index.ts';
import { markdown } from '../../../src/ui/markdown/index.ts';
import { markdownStyles } from '../../../src/ui/markdown/styles.ts';
import { english } from '../../../src/labels/en.ts';
import { highlighting, maths } from '../../../src/ui/markdown/rich/host.ts';
import { RichText } from '../../../src/ui/markdown/rich/index.ts';
import { MarkdownStream } from '../../../src/ui/markdown/stream.ts';

const hosts = [];
export const removeViews = () => hosts.splice(0).forEach((host) => host.remove());

export const loadLibraries = () => Promise.all([highlighting.load(), maths.load()]);

/** A styled Markdown view in a shadow root. Calling it draws a text and returns the element that holds the blocks. */
export function createView({ isRich = false } = {}) {
  const host = document.body.appendChild(document.createElement('div'));
  hosts.push(host);
  host.style.cssText = 'width: 300px; font: 15px/1.45 sans-serif; --link: #0645ad';
  const root = host.attachShadow({ mode: 'open' });
  adoptStyles(root, [markdownStyles, htmlSupport.htmlStyles]);
  const rich = isRich ? new RichText({ host, labels: english, view: { messages: [] } }) : undefined;
  return (text, { streaming, ...options } = {}) => {
    const Stream = streaming ? MarkdownStream : undefined;
    render(
      html`<div class="markdown">
        ${markdown(text, { imageOrigins: new Set(), Stream, html: htmlSupport, rich, ...options })}
      </div>`,
      root,
    );
    return root.querySelector('.markdown > div');
  };
}

export const draw = (text, options) => createView()(text, options);
export const drawRich = (text, options) => createView({ isRich: true })(text, options);

/** Draws while the clock stands still, so that a slow machine does not run into the time that a text is allowed. */
export function untimed(drawing) {
  performance.now = () => 0;
  try {
    return drawing();
  } finally {
    delete performance.now;
  }
}

/** A view that has begun to stream. */
export function createStreamingView(options) {
  const view = createView(options);
  view('', { streaming: true });
  return view;
}
