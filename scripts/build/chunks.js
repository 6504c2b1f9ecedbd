import path from 'node:path';
import { start } from './loader.js';

/** A chunk takes its file's name, or its folder's when the file is an index. */
function chunkName({ name, facadeModuleId, moduleIds }) {
  return name === 'index' ? path.basename(path.dirname(facadeModuleId ?? moduleIds.at(-1))) : name;
}

/** A rollup plugin that writes the main script and its chunks in the shape that loader.js reads. */
export const chunks = () => ({
  name: 'chunks',

  outputOptions: (options) => ({
    ...options,
    format: 'amd',
    entryFileNames: 'bot-automaton.js',
    chunkFileNames: (chunk) => `${chunkName(chunk)}-[hash:6].js`,
    hashCharacters: 'base36',
    minifyInternalExports: true,
    // The main script says so once, and chunks are modules.
    strict: false,
  }),

  resolveDynamicImport(specifier) {
    if (typeof specifier !== 'string') this.error('import() needs a plain string, so that its target can be bundled.');
  },

  resolveImportMeta(property, { chunkId, moduleId }) {
    if (chunkId === 'bot-automaton.js') this.error(`${moduleId} uses import.meta, which a classic script lacks.`);
    return property ? `import.meta.${property}` : 'import.meta';
  },

  renderChunk(amd, { isEntry }) {
    // Rollup leaves the list of dependencies out when it is empty.
    const body = amd.replace(/^define\((?!\[)/, 'define([], ');
    // The guard is that of src/index.ts, so that a second copy of the script runs nothing at all.
    return isEntry
      ? `if ((customElements.get('bot-automaton') ?? customElements).define) (${start})((define) => { 'use strict'; ${body} });`
      : `export default (define) => ${body}`;
  },
});
