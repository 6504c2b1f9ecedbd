import type { MarkedToken, Token, Tokens } from 'marked';
import { lex } from './lex.ts';
import { extras } from './on-demand.ts';
import { Tree, type Attributes, type Child } from './tree.ts';

const decodeEntities = (text: string) => extras?.decodeEntities(text) ?? text;

export type Parse = (source: string, onBlock?: (token: Token, tree: Tree) => void) => Child[];

/** Text that is nested too deep, or that takes too long to read, comes back as plain text. */
export const parser =
  (literals: string[], imageOrigins: ReadonlySet<string>): Parse =>
  (source, onBlock) => {
    let tree = new Tree(literals, imageOrigins);
    try {
      for (const token of lex(source)) {
        onBlock?.(token, tree);
        add(tree, token);
      }
    } catch {
      tree = new Tree(literals, imageOrigins);
      tree.element('p', { class: 'literal' }, () => tree.text(source));
    }
    return tree.nodes;
  };

function add(tree: Tree, anyToken: Token): void {
  const token = anyToken as MarkedToken;
  const addAll = (tokens: Token[] = []) => tokens.forEach((child) => add(tree, child));
  const wrap = (tag: string, attributes?: Attributes, { tokens } = token as { tokens?: Token[] }) =>
    tree.element(tag, attributes, () => addAll(tokens));
  const each = <Item>(tag: string, items: Item[], addItem: (item: Item) => void, attributes?: Attributes) =>
    tree.element(tag, attributes, () => items.forEach(addItem));
  const addRow = (cells: Tokens.TableCell[]) =>
    each('tr', cells, (cell) => wrap(cell.header && cell.text ? 'th' : 'td', { align: cell.align ?? undefined }, cell));

  switch (token.type) {
    case 'text':
    case 'paragraph':
      return token.tokens ? wrap('p') : tree.text(decodeEntities(token.text));
    case 'escape':
      return tree.text(token.text);
    case 'heading':
      return wrap(`h${token.depth}`);
    case 'blockquote':
    case 'br':
    case 'del':
    case 'em':
    case 'hr':
    case 'strong':
      return wrap(token.type);
    case 'codespan':
      return tree.element('code', {}, () => tree.text(token.text));
    case 'code':
      return tree.element('pre', {}, () =>
        tree.element('code', {}, () => (extras ? extras.addListing(tree, token.text) : tree.text(token.text))),
      );
    case 'link':
    case 'image': {
      const address = decodeEntities(token.href);
      const title = token.title ? decodeEntities(token.title) : undefined;
      return token.type === 'link'
        ? wrap('a', { href: address, title })
        : tree.element('img', { src: address, alt: decodeEntities(token.text), title });
    }
    case 'list':
      return token.ordered
        ? wrap('ol', { start: `${token.start}` }, { tokens: token.items })
        : wrap('ul', {}, { tokens: token.items });
    case 'list_item':
      return tree.element('li', {}, () => {
        // Loose lists are drawn like tight ones, so a blank line further on never redraws the items above it.
        const blocks = token.tokens.filter(({ type }) => type !== 'checkbox');
        const lead = /text|paragraph/.test(blocks[0]?.type ?? '') ? (blocks.shift() as Tokens.Text).tokens : [];
        if (token.task) {
          tree.element('label', {}, () => {
            tree.element('input', { type: 'checkbox', disabled: '', checked: token.checked ? '' : undefined });
            addAll(lead);
          });
        } else addAll(lead);
        addAll(blocks);
      });
    case 'table':
      return tree.element('table', {}, () => {
        each('thead', [token.header], addRow);
        each('tbody', token.rows, addRow);
      });
    case 'html':
      return extras!.addHtml(tree, token.text);
  }
}
