import { decodeEntities } from './entities.ts';
import { PLACEHOLDER } from './literal.ts';
import { mayLoad, opensNewTab, safeUrl } from './url.ts';

export type Attributes = Record<string, string | undefined>;
export type Child = Branch | string;

export interface Branch {
  tag: string;
  attributes: Attributes;
  children: Child[];
  /** The HTML end tag that closes it. What Markdown opened has none. */
  endTag?: string;
}

export const ALLOWED_TAG =
  /^(a|b|blockquote|br|center|code|details|div|em|font|h[1-6r]|i|img|li|meter|ol|p|pre|progress|source|span|strong|sub|sup|summary|table|tbody|t[dhr]|thead|u|ul|video)$/i;
const ALLOWED_ATTRIBUTE = /^(alt|color|controls|height|href|max|min|src|title|type|value|width)$/;
const EMPTY = /^(br|hr|img|source)$/;
/** An open element and a start tag that ends it, as in `<li>one<li>two`. */
const IMPLIED_END = /^(li li|p p|t[dh] t[dhr]|tr tr)$/;
const MARKUP = /(<!--[^]*?-->|<\/?\w+(?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*|\/)?>)/;
const ATTRIBUTE = /\s([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;
const MAX_DEPTH = 64;

/** Describes the DOM to draw. Markdown and HTML share one stack of open elements, so each can hold the other. */
export class Tree {
  readonly nodes: Child[] = [];
  readonly stack: Branch[] = [];
  readonly #literals: string[];
  readonly #origins: ReadonlySet<string>;

  constructor(literals: string[], imageOrigins: ReadonlySet<string>) {
    this.#literals = literals;
    this.#origins = imageOrigins;
  }

  text(text: string): void {
    text.split(PLACEHOLDER).forEach((piece, index) => {
      if (index % 2) this.#add({ tag: 'span', attributes: { class: 'literal' }, children: [this.#literal(piece)] });
      else if (piece) this.#add(piece);
    });
  }

  /** Adds an element that `fill` fills. HTML that was left open inside ends with it. */
  element(tag: string, attributes: Attributes = {}, fill?: () => void): void {
    const depth = this.stack.length;
    this.#open(tag, attributes);
    fill?.();
    this.stack.splice(depth);
  }

  html(html: string): void {
    html.split(MARKUP).forEach((piece, index) => {
      const [, slash, name = ''] = (index % 2 && /^<(\/?)(\w+)/.exec(piece.toLowerCase())) || [];
      if (!ALLOWED_TAG.test(name)) {
        const isComment = index % 2 && !name;
        if (!isComment) this.text(decodeEntities(piece));
      } else if (slash) {
        const depth = this.stack.findLastIndex(({ endTag }) => endTag === name);
        if (depth >= 0) this.stack.splice(depth);
      } else {
        const attributes: Attributes = {};
        for (const [, key, ...value] of piece.matchAll(ATTRIBUTE)) {
          if (ALLOWED_ATTRIBUTE.test(key!.toLowerCase()))
            attributes[key!.toLowerCase()] ??= decodeEntities(value.join(''));
        }
        while (IMPLIED_END.test(`${this.stack.at(-1)?.endTag} ${name}`)) this.stack.pop();
        if (EMPTY.test(name)) this.element(name, attributes);
        else this.#open(name, attributes, name);
      }
    });
  }

  #literal(number: string): string {
    return this.#literals[+number] ?? '';
  }

  #add(child: Child): void {
    (this.stack.at(-1)?.children ?? this.nodes).push(child);
  }

  /** Every element passes here, so no address reaches the DOM unchecked. */
  #open(tag: string, given: Attributes, endTag?: string): void {
    for (const key in given) given[key] = given[key]?.replace(PLACEHOLDER, (_, number) => this.#literal(number));
    const { href = '', src = '', ...attributes } = given;
    if (tag === 'a') {
      if (!safeUrl(href, 'link') || this.stack.some((open) => open.tag === 'a')) tag = 'span';
      else Object.assign(attributes, { href }, opensNewTab(href) && { target: '_blank', rel: 'noopener noreferrer' });
    } else if (/img|video|source/.test(tag)) {
      if (mayLoad(src, this.#origins)) {
        attributes.src = src;
      } else {
        // A player hides its children, so the link for one of its sources goes beside it.
        const player = this.stack.at(-1)?.tag === 'video' && this.stack.pop();
        if (src || attributes.alt) this.element('a', { href: src }, () => this.#add(attributes.alt || src));
        if (player) this.stack.push(player);
        if (tag !== 'video') return;
      }
      if (tag === 'img') attributes.alt ??= '';
      if (tag === 'video') attributes.controls = '';
    } else if (/^(pre|table)$/.test(tag)) {
      // These scroll sideways, which takes focus for anyone without a pointer.
      attributes.tabindex = '0';
    }
    const branch = { tag, attributes, children: [], endTag };
    this.#add(branch);
    if (this.stack.push(branch) > MAX_DEPTH) throw new RangeError();
  }
}
