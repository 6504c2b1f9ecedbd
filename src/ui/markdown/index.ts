import { Directive, directive } from 'lit/directive.js';
import type { Stream } from './extras/stream.ts';
import { setAside, type Range } from './literal.ts';
import { extras, loadExtras, MARKUP } from './on-demand.ts';
import { parser } from './parse.ts';
import { toNode } from './tree.ts';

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
  #draw!: () => void;
  #fetch?: 'pending' | 'over';
  #stream?: Stream;

  render(text: string, { literal = [], streaming = false, imageOrigins }: MarkdownOptions): Element {
    const root = this.#root;
    const settings = `${[streaming, literal, ...imageOrigins]}`;
    if (settings === this.#settings && text === this.#text) return root;
    this.#text = text;
    this.#settings = settings;

    const [source, literals] = setAside(text, literal);
    const parse = parser(literals, imageOrigins);
    this.#draw = () => {
      if (extras) return (this.#stream ??= new extras.Stream(root)).show(source, parse, streaming, settings);
      // While the extras are on their way, what needs them is left out. If they never come, it shows as written.
      const shown = this.#fetch === 'over' ? source : source.replace(MARKUP, '');
      root.replaceChildren(...parse(shown).map(toNode));
      if (this.#fetch || (!streaming && shown === source)) return;
      this.#fetch = 'pending';
      loadExtras().then(() => {
        this.#fetch = 'over';
        this.#draw();
      });
    };
    this.#draw();
    return root;
  }
}

/** Draws Markdown inside an element of class `markdown`. No HTML string is ever handed to the DOM. */
export const markdown = directive(Markdown);
