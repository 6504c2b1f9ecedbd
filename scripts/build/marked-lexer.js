import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { transformSync } from 'esbuild';

const PREFIX = '\0marked/';
const ENTRY = `
  export { _Lexer as Lexer } from './Lexer.ts';
  export { _Tokenizer as Tokenizer } from './Tokenizer.ts';
  export { _getDefaults as getDefaults } from './defaults.ts';`;

/** Options that the widget never varies become constants, so the branches and grammars behind them fall away. */
const FIXED_OPTIONS = [
  [/this\.options\.(pedantic|silent)/g, 'false'],
  [/this\.options\.(gfm|breaks)/g, 'true'],
];

/** `[pattern, replacement]` for each of marked's source files. */
const EDITS = {
  'Lexer.ts': [
    ...FIXED_OPTIONS,
    [/this\.options\.(extensions|hooks)/g, 'undefined'],
    [/static get rules\(\) \{[^]*?\};\s*\}/g, ''],
    [/(const rules = \{)\s*other,/g, '$1'],
  ],
  // Reading the table of patterns directly lets the minifier drop the names in it.
  'Tokenizer.ts': [
    ...FIXED_OPTIONS,
    [/(this\.)?rules\.other\./g, 'other.'],
    [/^/g, "import { other } from './rules.ts';"],
  ],
  'rules.ts': [[/(?<!function )\bedit\(/g, '/* @__PURE__ */ edit(']],
};

function readSources() {
  const bundle = createRequire(import.meta.url).resolve('marked');
  const { sources, sourcesContent } = JSON.parse(readFileSync(`${bundle}.map`, 'utf8'));
  return Object.fromEntries(sources.map((file, index) => [path.posix.basename(file), sourcesContent[index]]));
}

/**
 * A rollup plugin that reduces marked to its lexer, for GFM with breaks, with no extensions or hooks.
 * marked's bundle does not tree-shake, but the source map beside it holds the separate modules, and they do.
 * If a release of marked changes a line that is edited here, the build stops.
 */
export function markedLexer() {
  const sources = { ...readSources(), 'index.ts': ENTRY };
  return {
    name: 'marked-lexer',

    resolveId(id, importer) {
      if (id === 'marked') return `${PREFIX}index.ts`;
      if (importer?.startsWith(PREFIX)) return PREFIX + path.posix.basename(id);
    },

    load(id) {
      if (!id.startsWith(PREFIX)) return;
      const file = id.slice(PREFIX.length);
      let source = sources[file] ?? this.error(`marked no longer has ${file}.`);
      for (const [pattern, replacement] of EDITS[file] ?? []) {
        if (!source.match(pattern)) this.error(`marked's ${file} no longer matches ${pattern}.`);
        source = source.replace(pattern, replacement);
      }
      return transformSync(source, { loader: 'ts', target: 'es2022' }).code;
    },
  };
}
