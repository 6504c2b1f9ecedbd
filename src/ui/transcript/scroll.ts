import type { ReactiveController } from 'lit';
import type { Message } from '../../machine/message.ts';
import type { Widget } from '../widget.ts';
import { MessageWindow } from './message-window.ts';

/** In pixels: how near an edge more messages are fetched, and how near the end counts as being there. */
const FETCH_MARGIN = 500;
const END_MARGIN = 24;
/** The long replies that have come since the visitor's last message. */
const LONG_REPLIES = '.wide:not(:has(~ .user))';

/**
 * Follows the newest message while the visitor is at the end, and holds their place while they read further up.
 * It follows a long reply only until the top of that reply is at the top of the window.
 */
export class ScrollController implements ReactiveController {
  readonly #widget: Widget;
  readonly #window: MessageWindow;
  /** It calls back after layout and before paint, so following a stream forces no layout of its own. */
  readonly #observer = new ResizeObserver(() => this.#keepAtEnd());
  #log: HTMLElement | null = null;
  #isObserving = false;
  #isFollowing = true;
  /** It is following, but has stopped at the top of a long reply. */
  #isParked = false;
  /** The newest message at the time that the visitor last went to the end. */
  #readId = -1;
  #lastTop = 0;
  /** Where the scrolling stood before the drawing that is under way, if that is being watched. */
  #topBefore: number | undefined;
  #firstDrawnId: number | undefined;
  /** Puts the scrolling right after the drawing that is under way. */
  #correct: (() => void) | undefined;

  constructor(widget: Widget) {
    this.#widget = widget;
    this.#window = new MessageWindow(widget);
    widget.host.addController(this);
  }

  get isFollowing(): boolean {
    return this.#isFollowing && !this.#isParked;
  }

  get #newestId(): number {
    const { draft, messages } = this.#widget.view;
    return (draft ?? messages.at(-1))?.id ?? -1;
  }

  hostConnected(): void {
    // Moving an element in the page resets its scrolling.
    this.#isFollowing = true;
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
    this.#isObserving = false;
  }

  hostUpdate(): void {
    // Measuring forces a layout, which a stream, and a transcript that has never scrolled, can do without.
    const mayBeMoved = this.#isFollowing && this.#lastTop > 0 && !this.#widget.view.draft;
    this.#topBefore = mayBeMoved ? this.#log?.scrollTop : undefined;
  }

  hostUpdated(): void {
    this.#log = this.#widget.find('.log');
    if (this.#log && !this.#isObserving && this.#widget.host.isConnected) {
      this.#isObserving = true;
      for (const box of [this.#log, ...this.#log.children]) this.#observer.observe(box);
    }
    // A drawing that takes something away moves the scrolling up. The browser tells of it later, but it is no leaving.
    if (this.#log && this.#topBefore) this.#lastTop += this.#log.scrollTop - this.#topBefore;
    this.#correct?.();
    this.#correct = undefined;
  }

  /** The messages for the drawing that is under way. */
  messagesToDraw(): Message[] {
    if (this.#widget.view.messages.length === 0) this.#isFollowing = true;
    // A reply that takes the id of one that has gone is unread.
    this.#readId = Math.min(this.#readId, this.#newestId);
    const messages = this.#window.update(this.#isFollowing);
    const firstId = messages[0]?.id;
    if (firstId !== this.#firstDrawnId) {
      this.#firstDrawnId = firstId;
      this.#correct = this.#isFollowing ? this.#keepAtEnd : this.#holdPlace(firstId);
    }
    return messages;
  }

  /** Goes to the newest message, and stays with it. */
  follow(): void {
    this.#readId = this.#newestId;
    this.#setFollowing(true);
  }

  onScroll = (event: Event): void => {
    const { scrollTop, scrollHeight, clientHeight } = event.currentTarget as HTMLElement;
    const below = scrollHeight - clientHeight - scrollTop;
    const moved = scrollTop - this.#lastTop;
    this.#lastTop = scrollTop;

    // Content that shrinks also moves the scrolling up, but leaves it at the end.
    const hasLeftEnd = moved < 0 && below > 1;
    if (hasLeftEnd) {
      this.#setFollowing(false);
      if (scrollTop < FETCH_MARGIN && this.#window.hasOlder) void this.#window.slideBack();
    } else if (moved > 0 && this.#window.hasNewer) {
      if (below < FETCH_MARGIN) void this.#window.slideForward();
    } else if (moved > 0 && !this.isFollowing) {
      if (below < END_MARGIN) this.follow();
      else this.#setFollowing(false);
    }
  };

  #setFollowing(isFollowing: boolean): void {
    if (isFollowing === this.#isFollowing && !this.#isParked) return;
    this.#isFollowing = isFollowing;
    this.#isParked = false;
    this.#correct = this.#keepAtEnd;
    this.#widget.redraw();
  }

  #keepAtEnd = (): void => {
    const log = this.#log;
    if (!this.#isFollowing || !log?.clientHeight) return;
    const end = log.scrollHeight - log.clientHeight;
    const replies = [...log.querySelectorAll<HTMLElement>(LONG_REPLIES)];
    const top = replies.find(({ dataset }) => Number(dataset.id) > this.#readId)?.offsetTop ?? end;
    const isParked = top < end - END_MARGIN;
    // Drawing at once could change a size while the observer is still reporting.
    if (isParked !== this.#isParked) requestAnimationFrame(() => this.#widget.redraw());
    this.#isParked = isParked;
    this.#scrollTo(log, isParked ? top : log.scrollHeight);

    const hasRoomToSpare = this.#lastTop === 0 && !this.#window.isFull;
    if (hasRoomToSpare && this.#window.hasOlder) void this.#window.slideBack();
  };

  /** Notes where a message stands that the next drawing keeps, and returns a function that puts it back there. */
  #holdPlace(firstId: number | undefined): (() => void) | undefined {
    const log = this.#log;
    const anchor = this.#widget.find(`[data-id="${firstId}"]`) ?? this.#widget.find('.message');
    if (!log || !anchor) return undefined;
    const before = anchor.getBoundingClientRect().bottom;
    return () => {
      if (anchor.isConnected) this.#scrollTo(log, log.scrollTop + anchor.getBoundingClientRect().bottom - before);
    };
  }

  #scrollTo(log: HTMLElement, top: number): void {
    log.scrollTop = top;
    this.#lastTop = log.scrollTop;
  }
}
