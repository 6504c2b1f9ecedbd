import type { MarkedToken, Token } from 'marked';
import type { Parse } from './parse.ts';
import { patch } from './patch.ts';

/** How far a block or an item must have got before what precedes it is finished: `2` may yet become `2. Next`. */
const LOOKAHEAD = 32;
/** A tail this long has no place to cut, such as one huge paragraph, and is drawn less often the longer it gets. */
const LONG_TAIL = 4000;
const CHARACTERS_PER_PAUSED_MS = 100;
const LINES_PER_CODE_PART = 32;

interface Block {
  token: MarkedToken;
  /** How many top-level nodes precede it. Unknown inside an open HTML element, where the text cannot be cut. */
  position?: number;
}

/**
 * Draws a growing text in linear time: what is finished is cut out of the source, and its nodes are left alone.
 * That cannot see everything (a link may be defined after its use), so the finished text is drawn once more, whole.
 */
export class Stream {
  readonly #root: Element;
  readonly #settled = new Map<Node, number>();
  #source = '';
  #tail = '';
  #parse!: Parse;
  #pause?: ReturnType<typeof setTimeout>;
  #behind = false;

  constructor(root: Element) {
    this.#root = root;
  }

  show(source: string, parse: Parse): void {
    if (source.slice(0, this.#source.length) !== this.#source) this.reset();
    this.#tail += source.slice(this.#source.length);
    this.#source = source;
    this.#parse = parse;
    this.#behind = true;
    if (!this.#pause) this.#draw();
  }

  /** Forgets what was settled, and drops a draw that is waiting. */
  reset(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#source = this.#tail = '';
    this.#settled.clear();
  }

  #draw(): void {
    const began = performance.now();
    const blocks: Block[] = [];
    // The lexer does the same, and the lengths of its tokens must match the tail.
    this.#tail = this.#tail.replaceAll('\r\n', '\n');
    const nodes = this.#parse(this.#tail, (token, { nodes, stack }) => {
      blocks.push({ token: token as MarkedToken, position: stack.length ? undefined : nodes.length });
    });
    patch(this.#root, nodes, this.#settled);
    this.#behind = false;

    const fellBack = typeof nodes[0] === 'object' && nodes[0].tag === 'p' && nodes[0].attributes.class;
    if (!fellBack) this.#settleBlocks(blocks, nodes.length);
    if (fellBack || this.#tail.length > LONG_TAIL) {
      this.#pause = setTimeout(
        () => {
          this.#pause = undefined;
          if (this.#behind) this.#draw();
        },
        Math.max(this.#tail.length / CHARACTERS_PER_PAUSED_MS, 4 * (performance.now() - began)),
      );
    }
  }

  #settle(parent: Node, count: number): void {
    this.#settled.set(parent, (this.#settled.get(parent) ?? 0) + count);
  }

  /** Cuts the blocks before the last one that is well under way, then the finished part of that one. */
  #settleBlocks(blocks: Block[], nodeCount: number): void {
    let start = this.#tail.length;
    const index = blocks.findLastIndex(({ token, position }) => {
      start -= token.raw.length;
      return position != null && token.type !== 'space' && this.#tail.length - start > LOOKAHEAD;
    });
    if (index < 0) return;
    const { token, position = 0 } = blocks[index]!;
    // The lexer rewrites or drops the source of a few tokens, and then `start` is off.
    if (!this.#tail.startsWith(token.raw.trimEnd(), start)) return;

    const definitions = blocks.slice(0, index).filter(({ token }) => token.type === 'def');
    const rest = this.#tail.slice(start);
    this.#settle(this.#root, position);
    this.#tail =
      definitions.map(({ token }) => `${token.raw.trim()}\n\n`).join('') +
      (position === nodeCount - 1 ? this.#settleInside(token, this.#root.lastChild!, rest) : rest);
  }

  /** Cuts finished items, rows or lines. One stays, so that what is left still reads as the same kind of block. */
  #settleInside(token: MarkedToken, element: Node, source: string): string {
    const cutLines = (parent: Node, headLines: number, count: number, linesEach = 1) => {
      if (count < 1) return source;
      this.#settle(parent, count);
      const lines = source.split('\n');
      lines.splice(headLines, count * linesEach);
      return lines.join('\n');
    };
    switch (token.type) {
      case 'list': {
        const finished: Token[] = token.items.slice(0, -2);
        if (finished.length) this.#settle(element, finished.length);
        return source.slice(finished.reduce((length, item) => length + item.raw.length, 0));
      }
      case 'table':
        return cutLines(element.lastChild!, 2, token.rows.length - 2);
      case 'code': {
        const wholeParts = Math.floor((token.text.split('\n').length - 2) / LINES_PER_CODE_PART);
        // An indented block has no fence to hold it open, and what is left could start with a blank line.
        return token.codeBlockStyle ? source : cutLines(element.lastChild!, 1, wholeParts, LINES_PER_CODE_PART);
      }
      default:
        return source;
    }
  }
}
