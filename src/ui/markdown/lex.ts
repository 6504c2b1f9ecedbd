import { Lexer, Tokenizer, type Token, type Tokens } from 'marked';
import { extras } from './on-demand.ts';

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

  override html(source: string): Tokens.HTML | undefined {
    return extras?.htmlBlock(source);
  }

  override tag(source: string): Tokens.Tag | undefined {
    return extras?.htmlTag(source);
  }
}

export function lex(source: string): Token[] {
  deadline = performance.now() + 300 + source.length / 100;
  return new Lexer({ gfm: true, breaks: true, tokenizer: new ChatTokenizer() }).lex(source);
}
