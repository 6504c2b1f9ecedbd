import swc from '@swc/core';
import * as oxc from 'oxc-minify';
import * as terser from 'terser';
import { arrange } from './arrange.js';
import { shortName } from './syntax.js';

export const terserOptions = () => ({
  ecma: 2022,
  // A function without `this` becomes an arrow, which differs only when it is called with `new`.
  compress: { pure_getters: true, unsafe_arrows: true },
  mangle: { nth_identifier: { get: (index) => shortName(index) } },
  format: { comments: false },
});

function withOxc(code, options) {
  const { code: result, errors } = oxc.minifySync('script.js', code, {
    compress: { target: ['es2022', 'chrome111', 'firefox115', 'safari16.4'] },
    codegen: { legalComments: 'none' },
    ...options,
  });
  if (errors.length) throw new Error(errors[0].message);
  return result;
}

/** Every visitor downloads an entry, so three minifiers take turns at it: each finds what the others miss. */
async function minifyEntry(source) {
  let { code } = await swc.minify(arrange(source), {
    ecma: 2022,
    module: 'unknown',
    compress: { passes: 3, pure_getters: true },
  });
  ({ code } = await terser.minify(code, terserOptions()));
  // A classic script takes the page's encoding when its server names none. Chunks are modules, and always UTF-8.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return withOxc(code, { mangle: false }).replace(/[\x80-\uffff]/g, escape);
}

export const minify = () => ({
  name: 'minify',
  renderChunk: (code, { isEntry }) => (isEntry ? minifyEntry(code) : withOxc(code, { module: true })),
});
