import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { Lexer } from 'marked';
import { patch, shortName } from './syntax.js';

const PREFIX = '\0marked/';
const ENTRY = `
  export { _Lexer as Lexer } from './Lexer.ts';
  export { _Tokenizer as Tokenizer } from './Tokenizer.ts';`;

/** The finished patterns of the one grammar in use. They compress better than the code that puts them together. */
const GRAMMAR = Object.entries({ block: Lexer.rules.block.gfm, inline: Lexer.rules.inline.breaks })
  .flatMap(([level, rules]) => Object.entries(rules).map(([name, rule]) => `export const ${level}_${name} = ${rule};`))
  .join('\n')
  .replaceAll('[\\s\\S]', '[^]')
  // Only a tag that is drawn as a block needs to end a paragraph or a table.
  .replace(
    /address\|article[^)]*/g,
    'blockquote|center|details|div|h[1-6r]|li|[ou]l|p|summary|table|tbody|t[dhr]|thead',
  );

/** Members that only marked's two classes use. Tokens keep their names, and so do the rules that lex.ts overrides. */
const MEMBERS = 'lexer tokenizer inlineTokens blockTokens inlineQueue inline src top'.split(' ');
const RULES =
  'code fences heading hr blockquote list def table lheading paragraph text link reflink emStrong codespan br autolink url inlineText'.split(
    ' ',
  );
const shortMember = (name) => shortName(MEMBERS.indexOf(name));
const shortRule = (name) => shortName(MEMBERS.length + RULES.indexOf(name));

const BOTH = [
  // Options that the widget never varies become constants, so the branches behind them fall away.
  [/this\.options\.(pedantic|silent)/g, 'false'],
  [/(this\.(tokenizer\.)?)rules\.(block|inline)\./g, 'grammar.$3_'],
  [/^/, "import * as grammar from './grammar.ts';"],
  [/^ {2}(public |private )?(options|rules|lexer|tokens|inlineQueue|tokenizer)!?:.*/gm, ''],
  [/\.state\./g, '.'],
  // No argument of these is negative.
  [/\bsrc\.substring\(/g, 'src.slice('],
  [RegExp(`(?<=\\.)(${MEMBERS.join('|')})\\b`, 'g'), shortMember],
];

/** `[pattern, replacement]` for each of marked's source files. */
const EDITS = {
  'Lexer.ts': [
    [/^ {2}state: \{[^}]*\};/m, ''],
    [
      /constructor\(options[^]*?(?= {2}lex\(src)/,
      `constructor({ tokenizer }) {
        this.tokens = [];
        this.tokens.links = Object.create(null);
        this.tokenizer = tokenizer;
        this.inlineQueue = [];
        this.inLink = this.inRawBlock = false;
        this.top = true;
      }
`,
    ],
    [/this\.options\.(extensions|hooks)/g, 'undefined'],
    [/const errMsg = .*/g, ''],
    [/\(errMsg\)/g, '()'],
    [/push\(\{ src, tokens \}\)/, `push({ ${shortMember('src')}: src, tokens })`],
    [/^ {2}(inlineTokens|blockTokens|inline)\(/gm, (_, name) => `${shortMember(name)}(`],
    [RegExp(`(?<=tokenizer\\.)(${RULES.join('|')})(?=\\()`, 'g'), shortRule],
    ...BOTH,
  ],
  'Tokenizer.ts': [
    [/constructor\(options[^}]*\}/, ''],
    [/this\.options\.gfm/g, 'true'],
    // lex.ts has its own rules for HTML, which load on demand.
    [/^ {2}(html|tag)\(src[^]*?^ {2}\}$/gm, ''],
    // Reading the table of patterns directly lets the minifier drop the names in it.
    [/(this\.)?rules\.other\./g, 'other.'],
    [/, (this\.rules|rules: Rules)\)/g, ')'],
    [/^/, "import { other } from './rules.ts';"],
    [RegExp(`(?<=^ {2}|this\\.)(${RULES.join('|')})(?=\\()`, 'gm'), shortRule],
    ...BOTH,
  ],
  'rules.ts': [[/^[^]*?(export const other = \{[^]*?\n\};)[^]*/, '$1']],
};

function readSources() {
  const bundle = createRequire(import.meta.url).resolve('marked');
  const { sources, sourcesContent } = JSON.parse(readFileSync(`${bundle}.map`, 'utf8'));
  return Object.fromEntries(sources.map((file, index) => [path.posix.basename(file), sourcesContent[index]]));
}

/**
 * A rollup plugin that reduces marked to its lexer, for GFM with breaks and a given tokenizer, with no extensions or
 * hooks. marked's bundle does not tree-shake, but the source map beside it holds the separate modules, and they do.
 * A test compares its tokens with those of the whole marked.
 */
export function markedLexer() {
  const sources = { ...readSources(), 'index.ts': ENTRY, 'grammar.ts': GRAMMAR };
  return {
    name: 'marked-lexer',

    resolveId(id, importer) {
      if (id === 'marked') return `${PREFIX}index.ts`;
      if (importer?.startsWith(PREFIX)) return PREFIX + path.posix.basename(id);
    },

    load(id) {
      if (!id.startsWith(PREFIX)) return;
      const file = id.slice(PREFIX.length);
      const source = sources[file] ?? this.error(`marked no longer has ${file}.`);
      return transformSync(patch(source, EDITS[file] ?? [], `marked's ${file}`), { loader: 'ts', target: 'es2022' })
        .code;
    },
  };
}
