import * as terser from 'terser';
import { applyEdits, nodesOfType } from './syntax.js';

/** With one keyword for both, terser can join neighbouring declarations. */
export const constAsLet = () => ({
  name: 'const-as-let',
  transform(code) {
    const constants = nodesOfType(this.parse(code), 'VariableDeclaration').filter(({ kind }) => kind === 'const');
    return applyEdits(
      code,
      constants.map(({ start }) => ({ start, end: start + 'const'.length, text: 'let' })),
    );
  },
});

export const terserOptions = ({ isEntry }) => ({
  ecma: 2022,
  module: !isEntry,
  // More passes are slow, and pay only in the script that every visitor downloads.
  compress: { passes: isEntry ? 3 : 1, pure_getters: true },
  // A classic script takes the page's encoding when its server names none. Chunks are modules, and always UTF-8.
  format: { comments: false, ascii_only: isEntry, wrap_func_args: false },
});

export const minify = () => ({
  name: 'minify',
  renderChunk: async (code, chunk) => (await terser.minify(code, terserOptions(chunk))).code,
});
