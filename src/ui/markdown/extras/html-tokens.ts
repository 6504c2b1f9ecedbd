import type { Tokens } from 'marked';
import { ALLOWED_TAG } from './html.ts';

/* Where HTML starts and ends, as CommonMark has it, so that the main script needs no rule for it. */

const ATTRIBUTE = /\s+[a-z:_][\w.:-]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'=<>`]+))?/.source;
const TAG = `(?:</[a-z][\\w:-]*\\s*>|<[a-z][\\w-]*(?:${ATTRIBUTE})*\\s*/?>)`;
const INLINE = RegExp(`^(?:<!--(?:-?>|[^]*?-->)|${TAG})`, 'i');

const BLOCK_NAME = 'blockquote|center|details|div|h[1-6r]|li|[ou]l|p|summary|table|tbody|t[dhr]|thead';
const BLOCKS = [
  '<pre[\\s>][^]*?(?:</pre>.*\n*|$)',
  '<!--(?:-?>|[^]*?(?:-->|$)).*\n*',
  // A block's tag, or any tag alone on its line, runs to the next blank line.
  `(?:</?(?:${BLOCK_NAME})(?=[ \n]|/?>)|${TAG}(?=[ \t]*(?:\n|$)))[^]*?(?:(?:\n[ \t]*)+\n|$)`,
];
const BLOCK = RegExp(`^ {0,3}(?:${BLOCKS.join('|')})`, 'i');

export function htmlBlock(source: string): Tokens.HTML | undefined {
  // A tag that shows as text must not turn off Markdown for the lines below it.
  const name = /^ *<\/?([\w-]+)/.exec(source)?.[1];
  const raw = name && !ALLOWED_TAG.test(name) ? undefined : BLOCK.exec(source)?.[0];
  return raw ? { type: 'html', raw, text: raw, block: true, pre: false } : undefined;
}

export function htmlTag(source: string): Tokens.Tag | undefined {
  const raw = INLINE.exec(source)?.[0];
  return raw ? { type: 'html', raw, text: raw, block: false, inLink: false, inRawBlock: false } : undefined;
}
