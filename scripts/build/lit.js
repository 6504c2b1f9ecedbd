import { patch } from './syntax.js';

const VERSION = [/,?\(\w+\.\w+Versions\?\?=\[\]\)\.push\("[\d.]+"\)/, ''];
const POLYFILL = [/\w+\.\w+PolyfillSupport/, 'void 0'];

/** `[pattern, replacement]` for each of Lit's files. */
const EDITS = {
  'css-tag.js': [
    [/Error\("CSSResult is not[^"]*"\)/, 'Error()'],
    [/Error\("Value passed to 'css'.*?security\."\)/, 'Error()'],
    // Every supported browser adopts style sheets.
    [/\w+\.ShadowRoot&&.*?"replace"in CSSStyleSheet\.prototype/, '!0'],
  ],
  'reactive-element.js': [
    VERSION,
    POLYFILL,
    // These serve decorators.
    [/Symbol\.metadata\?\?=Symbol\("metadata"\),\w+\.litPropertyMetadata\?\?=new WeakMap;/, ''],
    [/const \w+=this\[Symbol\.metadata\];.*?this\.elementProperties\.set\(\w+,\w+\)\}/, ''],
    [/static addInitializer\(\w+\)\{.*?\}/, ''],
    [/,void 0!==\w+\.l&&\(this\.l=\[\.\.\.\w+\.l\]\)|,this\.constructor\.l\?\.forEach\(\w+=>\w+\(this\)\)/g, ''],
  ],
  'lit-element.js': [VERSION, POLYFILL, [/,\w+\.litElementHydrateSupport\?\.\(.*?\)/, '']],
  // Its one import from the helpers would draw into the main script all those that the chunks use.
  'live.js': [
    [
      /import\{isSingleExpression as (\w+),setCommittedValue as (\w+)\}from"[^"]*";/,
      'const $1=p=>void 0===p.strings,$2=p=>p._$$AH={};',
    ],
  ],
  'lit-html.js': [
    VERSION,
    POLYFILL,
    [/Error\("invalid template strings array"\)/, 'Error()'],
    // The other branch is for templates made by Lit's compiler.
    [/"number"==typeof \w+\?(this\._\$AC\(\w+\)):.*?this\.options\)\),\w+\)/, '$1'],
  ],
};

/**
 * A rollup plugin that takes out of Lit what serves only others: polyfills, decorators, hydration, compiled templates
 * and advice to developers. The bundled copy is private to the widget, so nobody else can reach for them.
 */
export const trimLit = () => ({
  name: 'trim-lit',
  transform(code, id) {
    const file = /node_modules.(?:@lit.reactive-element|lit-element|lit-html).(?:directives.)?([\w-]+\.js)$/.exec(
      id,
    )?.[1];
    return EDITS[file] && patch(code, EDITS[file], `Lit's ${file}`);
  },
});
