/** Raw HTML, entities and streaming, once they have been fetched. */
export let extras: typeof import('./extras/index.ts') | undefined;
export let fetchingExtras: Promise<unknown> | undefined;

/** Never rejects: without the extras, tags and entities show as they were written. */
export const loadExtras = (): Promise<unknown> =>
  (fetchingExtras = import('./extras/index.ts').then(
    (part) => (extras = part),
    () => {},
  ));

/** What may be a tag, a comment or an entity. */
export const MARKUP = /<(!--|\/?[a-z][\w-]*(?=[\s/>]))[^<>\n]*>?|&#?\w+;/gi;
