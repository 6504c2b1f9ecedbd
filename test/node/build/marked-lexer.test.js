import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import * as marked from 'marked';
import { rollup } from 'rollup';
import { markedLexer } from '../../../scripts/build/marked-lexer.js';
import { minify } from '../../../scripts/build/minify.js';

const { output } = await (await rollup({ input: 'marked', plugins: [markedLexer(), minify()] })).generate({});
const { code } = output[0];
const reduced = await import(`data:text/javascript,${encodeURIComponent(code)}`);

// prettier-ignore
const PIECES = [
  'word', 'é', ' ', '  ', '    ', '\t', '\n', '\n\n', '\r\n', '# ', '#', '===', '---', '> ', '- ', '1. ', '- [x] ', '*', '**',
  '_', '~~', '`', '```', '\\', '[a]', '[a]: /b "c"', '(<b>)', '(/b "c")', '!', '|', '| a | b |\n|:-|-:|\n', '<b>', '</b>',
  '<div>', '<a href="x">', '<pre>', '<!-- c -->', '<https://a.example>', 'www.a.example', 'a@b.example', '&amp;',
];

test('the reduced lexer gives the same tokens as marked, HTML apart', () => {
  const lex = ({ Lexer, Tokenizer }, text) =>
    new Lexer({ gfm: true, breaks: true, tokenizer: Object.assign(new Tokenizer(), { html() {}, tag() {} }) }).lex(
      text,
    );
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(texts, (text) => assert.deepEqual(lex(reduced, text), lex(marked, text))),
    { seed: 1, numRuns: 3000 },
  );
});

test('the renderer and the pedantic grammar are left out', () => {
  for (const trace of ['<blockquote>', '&quot;', 'samp|kbd']) assert.ok(!code.includes(trace), trace);
});
