import { createHash } from 'node:crypto';
import path from 'node:path';
import { start } from './loader.js';

/** Stands for the build's stamp until all the code is final. */
const STAMP = 'zzzzzzzz';

/** Has Chromium compile the main script off the main thread as it downloads, and not function by function on it. */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad\n';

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
    chunkFileNames: (chunk) => `${chunkName(chunk)}-${STAMP}.js`,
    minifyInternalExports: true,
    // The main script says so once, and chunks are modules.
    strict: false,
  }),

  resolveDynamicImport(specifier) {
    if (typeof specifier !== 'string') this.error('import() needs a plain string, so that its target can be bundled.');
  },

  /** The loader's `require` gives a promise, which needs none of AMD's callbacks round it. */
  renderDynamicImport: () => ({ left: 'require(', right: ')' }),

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

  /** Chunks fit only the main script that they were built with, so one digest of them all goes into each name. */
  generateBundle(_options, bundle) {
    const files = Object.values(bundle).filter(({ type }) => type === 'chunk');
    const digest = files.reduce((hash, { code }) => hash.update(code), createHash('sha256')).digest('hex');
    for (const file of files) {
      for (const key of ['code', 'fileName']) file[key] = file[key].replaceAll(STAMP, digest.slice(0, STAMP.length));
      if (file.isEntry) file.code = COMPILE_HINT + file.code;
    }
  },
});
