import type { Definition, Input } from '../config/definition.ts';
import { emit } from './dom.ts';
import { loadControls } from './form/field.ts';
import { loadExtras, MARKUP } from './markdown/on-demand.ts';
import type { Widget } from './widget.ts';

/** Waits for a part that is loaded on demand. If it cannot be fetched, the visitor and the page are told. */
export const load = <Part>(widget: Widget, part: Promise<Part>): Promise<Part | void> =>
  part.catch((error) => {
    widget.notify(widget.labels.failed);
    emit(widget.host, 'bot-error', { code: 'part_failed', message: `${error}. Serve all of dist/ together.` });
  });

/**
 * For drawing with such a part: returns a function that gives it if it is there, and else fetches it when it is
 * `wanted`.
 */
export function onDemand<Part>(widget: Widget, fetchPart: () => Promise<Part>) {
  const { session } = widget;
  let part: Part | undefined;
  let fetching = false;

  async function fetchOnce() {
    fetching = true;
    part = (await load(widget, fetchPart())) ?? undefined;
    fetching = false;
    widget.isPartMissing ||= !part;
    widget.redraw();
  }

  return (wanted?: unknown) => {
    if (wanted && !part && !fetching && !widget.isPartMissing)
      session.parts = Promise.all([session.parts, fetchOnce()]);
    return part;
  };
}

const needsControls = ({ source, type = 'text', choices }: Input) =>
  source === 'form' && !choices && /image|audio|video|file|array|object/.test(type);

/** Fetches what a bot will need, so that its messages and forms are whole when they are first drawn. */
export const fetchAhead = ({ json, nodes }: Definition): Promise<unknown> =>
  Promise.all([
    JSON.stringify(json).match(MARKUP) && loadExtras(),
    [...nodes.values()].some(({ inputs }) => inputs.some(needsControls)) && loadControls(),
  ]);
