import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseAst } from 'rollup/parseAst';
import { templates } from '../../../scripts/build/templates.js';

const minify = (code) => templates().transform.call({ parse: parseAst }, code, 'src/view.ts');

const CASES = {
  'space beside blocks goes': ['html`\n <div>\n  <p> a </p>\n </div>\n`', 'html`<div><p>a</p></div>`'],
  'space between inline things stays': [
    'html`<b>a</b>\n  <i>b</i>\n ${c}\n ${d}`',
    'html`<b>a</b> <i>b</i> ${c} ${d}`',
  ],
  'a no-break space stays': ['html`<p>\u00a0</p>`', 'html`<p>\u00a0</p>`'],
  'preformatted text stays': ['html`<pre\n id="a"> a\n  <b> b</b></pre>`', 'html`<pre id=a> a\n  <b> b</b></pre>`'],
  'attribute values stay': [
    'html`<a\n title="a  > b"\n class="x ${y}" id="${z}" lang=\'a="b" c\'\n></a>`',
    'html`<a title="a  > b" class="x ${y}" id=${z} lang=\'a="b" c\'></a>`',
  ],
  'a closing slash stays apart from a value': ['svg`<path d=${d} /><g id="a"/>`', 'svg`<path d=${d} /><g id="a"/>`'],
  'comments go': ['html`<p><!-- why --></p>`', 'html`<p></p>`'],
  'nested templates are minified': ['html`<ul> ${html`<li> é😀 </li>`} </ul>`', 'html`<ul>${html`<li>é😀</li>`}</ul>`'],
  'escapes survive': ['html`\\` \\${ \\\\`', 'html`\\` \\${ \\\\`'],
  'a sheet is minified': [
    'css`\n a :hover { /* why */\n margin: 0px; &.b { top: 0 } }`',
    'css`a :hover{margin:0;&.b{top:0}}`',
  ],
  'a sheet with holes keeps its strings and sums': [
    'css`${a} b :hover { content: "a ; b"; top: calc(1px + ${c}); }`',
    'css`${a} b :hover{content:"a ; b";top:calc(1px + ${c});}`',
  ],
  'other templates are untouched': ['f(html`a`, `<p> a </p>`, sql`a  b`)', 'f(html`a`, `<p> a </p>`, sql`a  b`)'],
};

for (const [name, [source, expected]] of Object.entries(CASES))
  test(name, () => assert.equal(minify(source), expected));

test('a broken sheet stops the build', () => assert.throws(() => minify('css`a { color: red`'), /Expected "}"/));
