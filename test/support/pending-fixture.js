import { readFileSync } from 'node:fs';

const text = readFileSync(new URL('../fixtures/stored-format-2-pending.json', import.meta.url), 'utf8');

export const pending = JSON.parse(text);

/** A lead keeps its address, so the stored ones are moved to the receiver of this test. */
export const deliveryTo = (receiver) =>
  JSON.parse(text.replaceAll(pending.receiverOrigin, new URL(receiver.hook).origin)).delivery;

/** The ids of the leads and reports that a receiver has taken, sorted. */
export const idsTakenBy = (receiver) =>
  receiver.taken.flatMap(({ json }) => json.events?.map(({ id }) => id) ?? json.id).sort();
