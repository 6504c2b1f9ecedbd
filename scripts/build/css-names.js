import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { shortName } from './syntax.js';

const UI = path.join(import.meta.dirname, '../../src/ui');

/** The custom properties that the element's styles define for themselves. A page's are all `--bot-*`. */
function privateProperties() {
  const files = readdirSync(UI, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const source = files.sort().map((file) => readFileSync(path.join(UI, file), 'utf8'));
  return [...new Set(source.join('').match(/(?<=^\s+)--(?!bot-)[a-z-]+(?=:)/gm))];
}

/** A rollup plugin that shortens those names, wherever the element's source sets or reads one. */
export function shortCssNames() {
  const names = privateProperties();
  const shorten = (name) => (names.includes(name) ? `--${shortName(names.indexOf(name))}` : name);
  return {
    name: 'short-css-names',
    transform: (code, id) => (id.startsWith(UI) ? code.replace(/(?<=var\(|['"`{;]\s*)--[a-z-]+/g, shorten) : undefined),
  };
}
