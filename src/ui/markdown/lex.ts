import { Lexer, Tokenizer, type Token, type Tokens } from 'marked';
import { ALLOWED_TAG } from './tree.ts';

let deadline = 0;

/** marked takes quadratic time over marks that never close, and a page must not freeze for a message. */
function watchClock(): undefined {
  if (performance.now() > deadline) throw new RangeError();
}

class ChatTokenizer extends Tokenizer {
  // These two are tried before every block and every inline token.
  override space(source: string): Tokens.Space | undefined {
    return watchClock() ?? super.space(source);
  }

  override escape(source: string): Tokens.Escape | undefined {
    return watchClock() ?? super.escape(source);
  }

  /** One tilde is text, as in "~5 to ~8 minutes". */
  override del(source: string, masked: string, before?: string): Tokens.Del | undefined {
    return source.startsWith('~~') ? super.del(source, masked, before) : undefined;
  }

  /** A tag that shows as text must not turn off Markdown for the lines below it. */
  override html(source: string): Tokens.HTML | undefined {
    const name = /^ *<\/?([\w-]+)/.exec(source)?.[1];
    return name && !ALLOWED_TAG.test(name) ? undefined : super.html(source);
  }
}

export function lex(source: string): Token[] {
  deadline = performance.now() + 300 + source.length / 100;
  return new Lexer({ gfm: true, breaks: true, tokenizer: new ChatTokenizer() }).lex(source);
}
