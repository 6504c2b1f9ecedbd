import type { MarkedToken } from 'marked';
import { adoptAround } from '../../adopt-late.ts';
import type { Parse } from '../parse.ts';
import type { Tree } from '../tree.ts';
import { patch } from './patch.ts';
import { extraStyles } from './styles.ts';

const LINES_PER_CODE_PART = 32;
const CODE_PART = RegExp(`(?:[^\n]*\n){${LINES_PER_CODE_PART}}|[^]+`, 'g');

/** How far a block or an item must have got before what precedes it is finished: `2` may yet become `2. Next`. */
const LOOKAHEAD = 32;
/*
 * Two costs still grow with the text: a tail that has no place to cut, such as one huge paragraph, and the browser's
 * layout of many items or cells. Past a load, counted in characters, draws are spaced out in proportion to it.
 */
const HEAVY_LOAD = 4000;
const LOAD_PER_BOX = 10;
const BOXES_PER_CODE_PART = 8;
const LOAD_PER_PAUSED_MS = 100;

interface Block {
  token: MarkedToken;
  /** How many top-level nodes precede it. Unknown inside an open HTML element, where the text cannot be cut. */
  position?: number;
}

/** Code is cut into blocks of lines, so that a new line lays out one block and not the whole listing. */
export function addListing(tree: Tree, code: string): void {
  for (const part of code.match(CODE_PART) ?? []) tree.element('span', {}, () => tree.text(part));
}

const withoutLines = (text: string, start: number, count: number) =>
  text.split('\n').toSpliced(start, count).join('\n');

/**
 * Draws a growing text in linear time: what is finished is cut out of the source, and its nodes are left alone.
 * That cannot see everything (a link may be defined after its use), so the finished text is drawn once more, whole.
 */
export class Stream {
  readonly #root: Element;
  readonly #settled = new Map<Node, number>();
  #settings?: string;
  #boxes = 0;
  #source = '';
  #tail = '';
  #parse!: Parse;
  #pause?: ReturnType<typeof setTimeout>;
  #behind = false;

  constructor(root: Element) {
    this.#root = root;
    adoptAround(root, extraStyles);
  }

  /** What was drawn under other `settings` is not settled. */
  show(source: string, parse: Parse, streaming: boolean, settings: string): void {
    if (settings !== this.#settings || source.slice(0, this.#source.length) !== this.#source) this.#reset();
    this.#settings = settings;
    if (!streaming) return patch(this.#root, parse(source));
    this.#tail += source.slice(this.#source.length);
    this.#source = source;
    this.#parse = parse;
    this.#behind = true;
    if (!this.#pause) this.#draw();
  }

  /** Forgets what was settled, and drops a draw that is waiting. */
  #reset(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#source = this.#tail = '';
    this.#settled.clear();
    this.#boxes = 0;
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

    // Tokens say nothing about text that was too deep or too slow to read, and trying it again is costly.
    const [first] = nodes;
    const isPlain = typeof first === 'object' && first.tag === 'p' && first.attributes.class === 'literal';
    if (!isPlain) this.#settleBlocks(blocks, nodes.length);
    const load = this.#tail.length + this.#boxes * LOAD_PER_BOX;
    if (isPlain || load > HEAVY_LOAD) this.#wait(Math.max(load / LOAD_PER_PAUSED_MS, 4 * (performance.now() - began)));
  }

  #wait(milliseconds: number): void {
    this.#pause = setTimeout(() => {
      this.#pause = undefined;
      if (this.#behind) this.#draw();
    }, milliseconds);
  }

  #settle(parent: Node, count: number, boxesEach = 1): void {
    this.#boxes += count * boxesEach;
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
    switch (token.type) {
      case 'list': {
        const finished = token.items.slice(0, -2);
        if (finished.length) this.#settle(element, finished.length);
        return source.slice(finished.reduce((length, item) => length + item.raw.length, 0));
      }
      case 'table': {
        const rows = token.rows.length - 2;
        if (rows < 1) return source;
        this.#settle(element.lastChild!, rows, token.header.length);
        return withoutLines(source, 2, rows);
      }
      case 'code': {
        const parts = Math.floor((token.text.split('\n').length - 2) / LINES_PER_CODE_PART);
        // An indented block has no fence to hold it open, and what is left could start with a blank line.
        if (parts < 1 || token.codeBlockStyle) return source;
        this.#settle(element.lastChild!, parts, BOXES_PER_CODE_PART);
        return withoutLines(source, 1, parts * LINES_PER_CODE_PART);
      }
      default:
        return source;
    }
  }
}
