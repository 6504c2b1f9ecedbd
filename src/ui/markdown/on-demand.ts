/** Raw HTML, entities and streaming, once they have been fetched. */
export let extras: typeof import('./extras/index.ts') | undefined;

/** Never rejects: without the extras, tags and entities show as they were written. */
export const loadExtras = (): Promise<unknown> =>
  import('./extras/index.ts').then(
    (part) => (extras = part),
    () => {},
  );

/** What may be a tag, a comment or an entity. */
export const MARKUP = /<(!--|\/?[a-z][\w-]*(?=[\s/>]))[^<>\n]*>?|&#?\w+;/gi;

/** Fetches the extras ahead of time if a bot's text may need them, so that its messages are whole when first drawn. */
export const prepareMarkdown = (bot: string): unknown => bot.search(MARKUP) >= 0 && loadExtras();
