export { decodeEntities } from './entities.ts';
export { addHtml } from './html.ts';
export { htmlBlock } from './html-tokens.ts';
export { addListing, Stream } from './stream.ts';
