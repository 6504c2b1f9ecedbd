import * as terser from 'terser';

export const terserOptions = ({ isEntry }) => ({
  ecma: 2022,
  module: !isEntry,
  compress: { passes: 3, pure_getters: true },
  // A classic script takes the page's encoding when its server names none. Chunks are modules, and always UTF-8.
  format: { comments: false, ascii_only: isEntry, wrap_func_args: false },
});

export const minify = () => ({
  name: 'minify',
  renderChunk: async (code, chunk) => (await terser.minify(code, terserOptions(chunk))).code,
});
