import type { Feature } from '../common/feature.ts';
import { emit } from './dom.ts';
import type { Widget } from './widget.ts';

/** A piece of one widget whose code is a feature. */
export class OnDemand<Api, Piece> {
  readonly #widget: Widget;
  readonly #feature: Feature<Api>;
  readonly #create: (api: Api) => Piece;
  #piece: Piece | undefined;
  #isFetching = false;
  #wantedAfter: number | undefined;

  constructor(widget: Widget, feature: Feature<Api>, create: (api: Api) => Piece) {
    this.#widget = widget;
    this.#feature = feature;
    this.#create = create;
  }

  /** The piece, if it has been needed and has come. */
  get current(): Piece | undefined {
    return this.#piece;
  }

  get isFetching(): boolean {
    return this.#isFetching;
  }

  /** Gives the piece if its code is here. If not, it fetches the code, and the widget is then drawn again. */
  need(): Piece | undefined {
    const { loaded } = this.#feature;
    if (loaded) this.#piece ??= this.#create(loaded);
    else if (!this.#isFetching && !this.#widget.isPartMissing) this.#widget.chat.drawAfter(this.#fetch());
    return this.#piece;
  }

  /** Like `need`, for a piece that the visitor can do without. Only the page is told if it fails, once for each message sent. */
  want(): Piece | undefined {
    if (this.#feature.loaded) return this.need();
    const { host, chat, view } = this.#widget;
    const sentId = view.messages.findLast(({ role }) => role === 'user')?.id ?? -1;
    if (sentId !== this.#wantedAfter) chat.drawAfter(loadNear(host, this.#feature).then(() => this.#widget.redraw()));
    this.#wantedAfter = sentId;
    return undefined;
  }

  async #fetch(): Promise<void> {
    this.#isFetching = true;
    const api = await loadFor(this.#widget, this.#feature);
    if (!api) this.#widget.isPartMissing = true;
    this.#isFetching = false;
    this.#widget.redraw();
  }
}

/** Gives a feature of the interface. If it cannot be fetched, the page is told, by way of an element in the widget. */
export async function loadNear<Api>(element: Element, feature: Feature<Api>): Promise<Api | undefined> {
  try {
    return await feature.load();
  } catch (error) {
    emit(element, 'bot-error', { code: 'part_failed', message: (error as Error).message });
    return undefined;
  }
}

/** Like `loadNear`, and the visitor is told too. */
export async function loadFor<Api>(widget: Widget, feature: Feature<Api>): Promise<Api | undefined> {
  const api = await loadNear(widget.host, feature);
  if (!api) widget.notify(widget.labels.failed);
  return api;
}
