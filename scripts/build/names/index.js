import path from 'node:path';
import ts from 'typescript';
import { applyEdits, shortName } from '../syntax.js';
import { findInternalNames } from './internal.js';

const ROOT = path.join(import.meta.dirname, '../../..');
/** What these export is seen by pages, or read back from storage by a later build. */
const PUBLIC_FILES = ['src/index.ts', 'src/storage/format.ts'].map((file) => path.join(ROOT, file));
const LETTERS = 'etnrisoalcudhpfmgbyvwkxjqzETNRISOALCUDHPFMGBYVWKXJQZ';

function editFor(use, short) {
  const { parent } = use;
  const isShorthand = ts.isShorthandPropertyAssignment(parent) || (ts.isBindingElement(parent) && !parent.propertyName);
  return { start: use.getStart(), end: use.end, text: isShorthand ? `${short}: ${use.text}` : short };
}

/** Returns the short name of each internal property, and the text of each source file with those names in it. */
export function shortenNames(publicFiles = PUBLIC_FILES) {
  const { options } = ts.getParsedCommandLineOfConfigFile(path.join(ROOT, 'tsconfig.json'), { types: [] }, ts.sys);
  const program = ts.createProgram(publicFiles, options);
  const files = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  const { uses, kept } = findInternalNames(program, files, publicFiles.map(program.getSourceFile));

  const counts = new Map();
  for (const { text } of uses) counts.set(text, (counts.get(text) ?? 0) + 1);
  const names = new Map();
  let index = 0;
  for (const name of [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a))) {
    while (kept.has(shortName(index, LETTERS))) index++;
    names.set(name, shortName(index++, LETTERS));
  }

  const rewrite = (file) =>
    applyEdits(
      file.text,
      uses.filter((use) => use.getSourceFile() === file).map((use) => editFor(use, names.get(use.text))),
    );
  return { names, sources: new Map(files.map((file) => [path.resolve(file.fileName), rewrite(file)])) };
}

/** A rollup plugin that shortens internal property names, alike in the main script and in its chunks. */
export function shortNames() {
  let sources;
  return {
    name: 'short-names',
    load: (id) => (id.startsWith(path.join(ROOT, 'src')) ? (sources ??= shortenNames().sources).get(id) : undefined),
  };
}
