import { patch } from './syntax.js';

/** `[pattern, replacement]` */
const EDITS = [
  [/,?\(\w+\.\w+Versions\?\?=\[\]\)\.push\("[\d.]+"\)/, ''],
  [/\w+\.\w+PolyfillSupport/, 'void 0'],
  [/Error\("invalid template strings array"\)/, 'Error()'],
  // The other branch is for templates made by Lit's compiler.
  [/"number"==typeof \w+\?(this\._\$AC\(\w+\)):.*?this\.options\)\),\w+\)/, '$1'],
];

/**
 * A rollup plugin that takes out of Lit what serves only others: polyfills, compiled templates and advice to
 * developers. The bundled copy is private to the widget, so nobody else can reach for them.
 */
export const trimLit = () => ({
  name: 'trim-lit',
  transform: (code, id) =>
    /node_modules.lit-html.lit-html\.js$/.test(id) ? patch(code, EDITS, 'lit-html') : undefined,
});
