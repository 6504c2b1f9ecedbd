import type { Attributes, Tree } from '../tree.ts';
import { decodeEntities } from './entities.ts';

export const ALLOWED_TAG =
  /^(a|b|blockquote|br|center|code|details|div|em|font|h[1-6r]|i|img|li|meter|ol|p|pre|progress|source|span|strong|sub|sup|summary|table|tbody|t[dhr]|thead|u|ul|video)$/i;
const ALLOWED_ATTRIBUTE = /^(alt|color|controls|height|href|max|min|src|title|type|value|width)$/;
const EMPTY = /^(br|hr|img|source)$/;
/** An open element and a start tag that ends it, as in `<li>one<li>two`. */
const IMPLIED_END = /^(li li|p p|t[dh] t[dhr]|tr tr)$/;
const MARKUP = /(<!--[^]*?-->|<\/?\w+(?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*|\/)?>)/;
const ATTRIBUTE = /\s([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;

/** Adds the tags that are allowed as elements, and all else as text. */
export function addHtml(tree: Tree, html: string): void {
  const pieces = html.trimEnd().split(MARKUP);
  pieces.forEach((piece, index) => {
    const [, slash, name = ''] = (index % 2 && /^<(\/?)(\w+)/.exec(piece.toLowerCase())) || [];
    if (!ALLOWED_TAG.test(name)) {
      const isComment = index % 2 && !name;
      if (!isComment) tree.text(decodeEntities(piece));
    } else if (slash) {
      const depth = tree.stack.findLastIndex(({ endTag }) => endTag === name);
      if (depth >= 0) tree.stack.splice(depth);
    } else start(tree, name, attributesOf(piece));
  });
}

function attributesOf(tag: string): Attributes {
  const attributes: Attributes = {};
  for (const [, key, ...value] of tag.matchAll(ATTRIBUTE)) {
    if (ALLOWED_ATTRIBUTE.test(key!.toLowerCase())) attributes[key!.toLowerCase()] ??= decodeEntities(value.join(''));
  }
  return attributes;
}

function start(tree: Tree, name: string, attributes: Attributes): void {
  const { stack } = tree;
  while (IMPLIED_END.test(`${stack.at(-1)?.endTag} ${name}`)) stack.pop();
  if (name === 'img') attributes.alt ??= '';
  if (name === 'video') attributes.controls = '';

  if (!/img|video|source/.test(name)) delete attributes.src;
  else if (!tree.mayLoad(attributes.src)) {
    // The tree makes a link of an image that may not load. A player hides its children, so the link goes beside it.
    const player = stack.at(-1)?.tag === 'video' && stack.pop();
    tree.element('img', { src: attributes.src, alt: attributes.alt });
    if (player) stack.push(player);
    if (name !== 'video') return;
  }
  if (EMPTY.test(name)) tree.element(name, attributes);
  else tree.open(name, attributes, name);
}
