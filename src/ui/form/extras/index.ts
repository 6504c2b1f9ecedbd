// The controls that few forms have, loaded on demand.
export { drawParts } from './nested.ts';
export { upload } from './upload.ts';
