import { rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import esbuild from 'rollup-plugin-esbuild';
import { chunks } from './scripts/build/chunks.js';
import { shortCssNames } from './scripts/build/css-names.js';
import { numberedExports } from './scripts/build/exports.js';
import { licenses } from './scripts/build/licenses.js';
import { trimLit } from './scripts/build/lit.js';
import { markedLexer } from './scripts/build/marked-lexer.js';
import { minify } from './scripts/build/minify.js';
import { shortNames } from './scripts/build/names/index.js';
import { templates } from './scripts/build/templates.js';

const fromSource = (input, ...plugins) => ({
  input,
  preserveEntrySignatures: false,
  plugins: [
    markedLexer(),
    trimLit(),
    nodeResolve({ browser: true, exportConditions: ['production'] }),
    esbuild({ include: /\.ts$/, target: 'es2022', sourceMap: false }),
    templates(),
    ...plugins,
  ],
  onwarn(warning) {
    if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message);
  },
});

const toFolder = (dir) => ({
  dir,
  generatedCode: { preset: 'es2015', symbols: false },
  plugins: [minify()],
});

/** Chunks are named by their content, so old ones would pile up. */
const emptyFolder = () => ({
  name: 'empty-folder',
  generateBundle: ({ dir }, _bundle, isWrite) => void (isWrite && rmSync(dir, { recursive: true, force: true })),
});

export const widget = (input = 'src/index.ts', dir = 'dist') => ({
  // Chunks reach the main script through a variable of this name. If that were `index`, terser would confuse it, in a
  // default parameter, with a local `index` of the same function.
  ...fromSource(
    { 'bot-automaton': input },
    shortNames(),
    shortCssNames(),
    numberedExports(),
    chunks(),
    licenses(),
    emptyFolder(),
  ),
  output: toFolder(dir),
});

const single = (input, format) => ({
  ...fromSource(input),
  preserveEntrySignatures: 'strict',
  output: { ...toFolder('dist'), format, strict: false },
});

export default [widget(), single('src/launcher.ts', 'iife'), single('src/launcher/hand-over.ts', 'es')];
