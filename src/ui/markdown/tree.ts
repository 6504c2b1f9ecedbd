import { isText, mapValues } from '../../common/data.ts';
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
      if (index % 2)
        this.#add({ tag: 'span', attributes: { class: 'literal' }, children: [this.#literals[+piece] ?? ''] });
      else if (piece) this.#add(piece);
    });
  }

  /** Adds an element that `fill` fills. HTML that was left open inside ends with it. */
  element(tag: string, attributes: Attributes = {}, fill?: () => void): void {
    const depth = this.stack.length;
    this.open(tag, attributes);
    fill?.();
    this.stack.splice(depth);
  }

  mayLoad(address = ''): boolean {
    return mayLoad(this.#restore(address), this.#origins);
  }

  /** Every element passes here, so no address reaches the DOM unchecked. */
  open(tag: string, given: Attributes, endTag?: string): void {
    const { href = '', src = '', ...attributes } = mapValues(given, (value) => value && this.#restore(value));
    if (tag === 'a') {
      if (!safeUrl(href, 'link') || this.stack.some((open) => open.tag === 'a')) tag = 'span';
      else Object.assign(attributes, { href }, opensNewTab(href) && { target: '_blank', rel: 'noopener noreferrer' });
    } else if (mayLoad(src, this.#origins)) {
      attributes.src = src;
    } else if (tag === 'img') {
      const label = attributes.alt || src;
      if (label) this.element('a', { href: given.src }, () => this.#add(label));
      return;
    }
    // These scroll sideways, which takes focus for anyone without a pointer.
    if (tag === 'pre' || tag === 'table') attributes.tabindex = '0';
    const branch = { tag, attributes, children: [], endTag };
    this.#add(branch);
    if (this.stack.push(branch) > MAX_DEPTH) throw new RangeError();
  }

  #restore(text: string): string {
    return text.replace(PLACEHOLDER, (_, number) => this.#literals[number] ?? '');
  }

  #add(child: Child): void {
    (this.stack.at(-1)?.children ?? this.nodes).push(child);
  }
}

export function toNode(child: Child): Node {
  if (isText(child)) return new Text(child);
  const element = document.createElement(child.tag);
  for (const [name, value] of Object.entries(child.attributes)) if (value != null) element.setAttribute(name, value);
  for (const inner of child.children) element.append(toNode(inner));
  return element;
}
