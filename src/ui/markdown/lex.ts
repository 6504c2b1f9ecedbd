import { Lexer, Tokenizer, type MarkedOptions, type Token, type Tokens } from 'marked';
import type { HtmlSupport } from './html-support.ts';

// marked takes quadratic time over marks that never close, and a page must not freeze for a message.
const BASE_MILLISECONDS = 300;
const CHARACTERS_PER_MILLISECOND = 300;
/** The clock cannot stop one long search. So this limits a paragraph's marks, multiplied by its length. */
const MOST_WORK = 1e8;
/** What may open or close something in a line: most ASCII punctuation, and the two spaces of a line break. */
const MARK = /[!-+<@[-`~]| {2}/;

/** One star after an operand, as in `2*3*4`, `(a+b)*c` and `5%*2`. */
const TIMES = /^[\w)\]%²α-ω]\*[^*]/;
/** Two stars between an operand and a number, a bracket or one letter, as in `x**2`. Also the second of them. */
const POWER = /^[\w)*]\*\*?([\d(]|\w\b)/;
const STARTS_WITH_OPERAND = /^[\w(]/;
const STAR_BETWEEN_DIGITS = /(?<=\d)\*(?=\d)/g;
/** Stars that may open bold, unlike those that hide digits, as in `138****1234`. */
const BOLD_START = /^[^*]\*\*(?!\*[\d*])/;
/** No space follows full-width punctuation, so at the end of bold it is read as a letter, as in `**重点：**内容`. */
const BOLD_ENDING = /(?<!\*\*)[、。〈-】！-？“”](?=\*\*)/g;
/** Nor does a space come before a bold quotation or title, as in `点击**“确定”**`. */
const BOLD_QUOTE = /^\*\*[“《「『【][^*]*[”》」』】]\*\*/;
/** Full-width or Arabic punctuation, a quote, a dash, or a Chinese, Japanese or Korean word straight after an ending such as `.com`. */
const AFTER_ADDRESS = /[、。〈-】！-？～“”«»…—،؛؟]|(?<=\.[a-z]{2,4})[ぁ-힣]/;

export class ChatTokenizer extends Tokenizer {
  readonly #deadline: number;
  readonly #html: HtmlSupport | undefined;

  constructor(source: string, html: HtmlSupport | undefined) {
    super();
    this.#deadline = performance.now() + BASE_MILLISECONDS + source.length / CHARACTERS_PER_MILLISECOND;
    this.#html = html;
  }

  /** This is tried before every block. */
  override space(source: string): Tokens.Space | undefined {
    this.#checkClock();
    return super.space(source);
  }

  /** This is tried before every inline token. */
  override escape(source: string): Tokens.Escape | undefined {
    this.#checkClock();
    return super.escape(source);
  }

  /** One tilde is text, as in "~5 to ~8 minutes". */
  override del(source: string, masked: string, before?: string): Tokens.Del | undefined {
    return source.startsWith('~~') ? super.del(source, masked, before) : undefined;
  }

  /** A star in arithmetic opens and closes nothing. */
  override emStrong(source: string, masked: string, before?: string): Tokens.Em | Tokens.Strong | undefined {
    const around = (before || ' ') + source.slice(0, 4);
    if (!/^[*_]/.test(source) || TIMES.test(around)) return undefined;
    const plain = masked.replace(STAR_BETWEEN_DIGITS, 'a');
    const closable = BOLD_START.test(around) ? plain.replace(BOLD_ENDING, 'a') : plain;
    const token = super.emStrong(source, closable, BOLD_QUOTE.test(source) ? '' : before);
    // `x**2 + y**2` holds two powers, but `Step**1**` is bold.
    return POWER.test(around) && STARTS_WITH_OPERAND.test(source.slice(token?.raw.length)) ? undefined : token;
  }

  override url(source: string): Tokens.Link | undefined {
    const link = super.url(source);
    return link && super.url(link.raw.split(AFTER_ADDRESS)[0]!);
  }

  override html(source: string): Tokens.HTML | undefined {
    return this.#html?.htmlBlock(source);
  }

  override tag(source: string): Tokens.Tag | undefined {
    return this.#html?.htmlTag(source);
  }

  #checkClock(): void {
    if (performance.now() > this.#deadline) throw new RangeError('The text takes too long to read.');
  }
}

export class ChatLexer extends Lexer {
  constructor(options: MarkedOptions) {
    super({ gfm: true, breaks: true, ...options });
  }

  override inlineTokens(text: string, tokens: Token[] = []): Token[] {
    if (text.split(MARK).length * text.length < MOST_WORK) return super.inlineTokens(text, tokens);
    tokens.push({ type: 'text', raw: text, text });
    return tokens;
  }
}

export const lex = (source: string, html: HtmlSupport | undefined): Token[] =>
  new ChatLexer({ tokenizer: new ChatTokenizer(source, html) }).lex(source);
