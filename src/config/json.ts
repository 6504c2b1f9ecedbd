import { BotError } from '../common/error.ts';
import { limits } from './limits.ts';

/** UTF-8, or UTF-16 told by its byte-order mark or by the zero byte of its first character. */
export function decode(bytes: Uint8Array, fatal = true): string {
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal }).decode(bytes);
}

// Strings come first in both patterns, so that nothing inside one is touched.
const COMMENTS = /("[^"\\]*(?:\\[^][^"\\]*)*"?)|\/\/.*|\/\*[^]*?(\*\/|$)|[\u00a0\ufeff]/g;
const STRUCTURE = /"[^"\\]*(?:\\[^][^"\\]*)*"?|[[{](?:\s*,)?|[\]}]|,(?=\s*[\]}])|-?\d[\d.eE+-]*/g;

/** JSON as people write it: with comments, trailing commas, and ids too long for a number. */
export function parseJson(text: string): unknown {
  let depth = 0;
  const strict = text
    .replace(COMMENTS, (match, string?: string, commentEnd?: string) => string ?? (commentEnd === '' ? match : ' '))
    .replace(STRUCTURE, (token) => {
      if (token === ']' || token === '}') depth--;
      if (/^[[{]/.test(token) && ++depth > limits.nesting) {
        throw new BotError('too_deep', `the bot is nested more than ${limits.nesting} levels deep.`);
      }
      if (/^\d{16,20}$/.test(token) && String(Number(token)) !== token) return `"${token}"`;
      return token === ',' ? '' : token;
    });
  return JSON.parse(strict);
}
