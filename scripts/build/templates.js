import { transformSync } from 'esbuild';
import { applyEdits, nodesOfType } from './syntax.js';

/** Stands for each `${…}` while a template is minified as one text. */
const HOLE = '\0';

const MARKUP = /(<!--[^]*?-->|<(?:pre|textarea)\b[^]*?<\/(?:pre|textarea)\s*>|<\/?[a-z](?:"[^"]*"|'[^']*'|[^"'>])*>)/;

/** Tags beside which white space never shows: blocks, and the parts of tables, lists and drawings. */
const BLOCK =
  /^<\/?(article|aside|blockquote|br|details|dialog|div|d[dlt]|fieldset|figcaption|figure|footer|form|h[1-6r]|header|legend|li|main|nav|[ou]l|option|p|pre|section|summary|table|tbody|t[dhr]|thead|circle|g|line|path|polyline|rect)[\s/>]/;

const SPACE = /[ \t\r\n]+/g;

function minifyTag(markup) {
  return markup.replace(/^<(?:"[^"]*"|'[^']*'|[^"'>])*>/, (tag) =>
    tag
      .replace(/("[^"]*"|'[^']*')|\s+(?=>)|(\s+)/g, (_, quoted, space) => quoted ?? (space ? ' ' : ''))
      .replace(new RegExp(`="([\\w-]+|${HOLE})"(?=[ >])|="[^"]*"|='[^']*'`, 'g'), (all, word) =>
        word ? `=${word}` : all,
      ),
  );
}

/** Drops only white space that cannot show, so the built widget looks the same as its source. */
function minifyHtml(source) {
  return source
    .split(MARKUP)
    .map((piece, index, pieces) => {
      if (index % 2) return piece.startsWith('<!--') && !piece.includes(HOLE) ? '' : minifyTag(piece);
      let text = piece.replace(SPACE, ' ');
      if (BLOCK.test(pieces[index - 1])) text = text.replace(/^ /, '');
      if (BLOCK.test(pieces[index + 1])) text = text.replace(/ $/, '');
      return text;
    })
    .join('');
}

function minifyCss(source) {
  if (!source.includes(HOLE) && source.includes('{')) {
    const { code, warnings } = transformSync(source, { loader: 'css', minify: true, charset: 'utf8' });
    if (warnings.length) throw new Error(`${warnings[0].text} in: ${warnings[0].location.lineText.trim()}`);
    // esbuild leaves the values of custom properties much as they were written.
    return squeezeCss(code);
  }
  // A fragment, or a sheet with holes, cannot be parsed.
  return squeezeCss(source);
}

/** Drops only comments and spare white space. */
function squeezeCss(source) {
  const pieces = source.replace(/("[^"]*"|'[^']*')|\/\*[^]*?\*\//g, '$1').split(/("[^"]*"|'[^']*')/);
  const squeeze = (text) => text.replace(SPACE, ' ').replace(/ ?([{};,]) ?|(:) /g, '$1$2');
  return pieces
    .map((piece, index) => (index % 2 ? piece : squeeze(piece)))
    .join('')
    .trim();
}

const MINIFIERS = new Map([
  ['css', minifyCss],
  ['html', minifyHtml],
  ['svg', minifyHtml],
]);

/** The literal parts of one tagged template, each with its minified text. */
function editsFor({ tag, quasi: { quasis } }) {
  const minify = MINIFIERS.get(tag.name);
  if (!minify) return [];
  const parts = minify(quasis.map(({ value }) => value.cooked).join(HOLE)).split(HOLE);
  if (parts.length !== quasis.length) throw new Error(`A comment in a ${tag.name} template holds an expression.`);
  return quasis.map(({ start, end }, index) => ({ start, end, text: parts[index].replace(/\\|`|\$\{/g, '\\$&') }));
}

/** A rollup plugin that minifies Lit's css``, html`` and svg`` templates. */
export const templates = () => ({
  name: 'templates',
  transform(code, id) {
    if (id.includes('node_modules') || !/\b(css|html|svg)`/.test(code)) return;
    return applyEdits(code, nodesOfType(this.parse(code), 'TaggedTemplateExpression').flatMap(editsFor));
  },
});
