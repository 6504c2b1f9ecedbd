export { decodeEntities } from './entities.ts';
export { addHtml } from './html.ts';
export { htmlBlock, htmlTag } from './html-tokens.ts';
export { addListing, Stream } from './stream.ts';
