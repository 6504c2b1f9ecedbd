import { BotError } from '../../common/error.ts';
import { fill, type Labels } from '../../labels/en.ts';
import type { formLabels } from '../../labels/form.ts';
import type { Attachment } from '../../machine/message.ts';

const MOST_MEGABYTES = 25;
const limit = `${MOST_MEGABYTES} MB`;

/** Reads a file into a `data:` address. Only media go without their name, since model servers refuse it there. */
export const readFile = (file: File): Promise<Attachment> =>
  new Promise((resolve, reject) => {
    const { name, size, type } = file;
    if (size > MOST_MEGABYTES * 2 ** 20) throw new BotError('file_too_large', `"${name}" is over ${limit}.`);
    const suffix = /^(image|audio|video)\//.test(type) ? '' : `;name=${encodeURIComponent(name)}`;
    const head = `data:${type || 'application/octet-stream'}${suffix};base64,`;
    const reader = new FileReader();
    reader.onload = () => resolve({ name, url: head + ((reader.result as string).split(',')[1] ?? '') });
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });

/** What to tell the visitor when `readFile` has rejected. */
export const whyUnread = (error: unknown, labels: Labels & typeof formLabels): string =>
  error instanceof BotError ? fill(labels.fileTooLarge, { limit }) : labels.fileUnreadable;
