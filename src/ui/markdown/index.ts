import { Directive, directive } from 'lit/directive.js';
import { setAside, type Range } from './literal.ts';
import { parser } from './parse.ts';
import { patch } from './patch.ts';
import type { Stream } from './stream.ts';

export { markdownStyles } from './styles.ts';
export { opensNewTab, safeUrl } from './url.ts';

export interface MarkdownOptions {
  /** The ranges of the text that the visitor typed, which show exactly as typed. */
  literal?: Range[];
  /** More text will follow. */
  streaming?: boolean;
  /** Where images and videos may load from, besides the page's own origin. */
  imageOrigins: ReadonlySet<string>;
}

class Markdown extends Directive {
  readonly #root = document.createElement('div');
  #text?: string;
  #settings?: string;
  #requested = false;
  #stream?: Stream;

  render(text: string, { literal = [], streaming = false, imageOrigins }: MarkdownOptions): Element {
    const settings = `${[streaming, literal, ...imageOrigins]}`;
    if (settings !== this.#settings) this.#stream?.reset();
    else if (text === this.#text) return this.#root;
    this.#text = text;
    this.#settings = settings;

    if (streaming && !this.#requested) {
      this.#requested = true;
      // Until this arrives, or if it never does, drawing the whole text gives the same picture at a higher cost.
      import('./stream.ts').then(
        ({ Stream }) => (this.#stream = new Stream(this.#root)),
        () => {},
      );
    }
    const [source, literals] = setAside(text, literal);
    const parse = parser(literals, imageOrigins);
    if (streaming && this.#stream) this.#stream.show(source, parse);
    else patch(this.#root, parse(source));
    return this.#root;
  }
}

/** Draws Markdown inside an element of class `markdown`. No HTML string is ever handed to the DOM. */
export const markdown = directive(Markdown);
