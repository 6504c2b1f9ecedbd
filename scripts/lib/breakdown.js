import { gzipSync } from 'node:zlib';
import { rollup } from 'rollup';
import { minify } from 'terser';
import { widget } from '../../rollup.config.mjs';
import { terserOptions } from '../build/minify.js';

const gzipped = (pieces) => gzipSync(pieces.map(({ text }) => text).join('')).length;

function ownerOf(id) {
  const file = id.replaceAll('\\', '/');
  return file.startsWith('\0marked/')
    ? 'marked'
    : (file.match(/.*node_modules\/((@[^/]+\/)?[^/]+)/)?.[1] ?? file.replace(/.*\/src\//, 'src/'));
}

/** For each line of an unminified chunk, the source file or package that it came from. */
function ownersByLine({ code, modules }) {
  const owners = code.split('\n').fill('(loader and exports)');
  let from = 0;
  for (const [id, module] of Object.entries(modules)) {
    if (!module.code) continue;
    // Where the chunk has a hash, the module still has rollup's placeholder for it.
    from = code.indexOf(module.code.split('!~{')[0], from);
    if (from < 0) throw new Error(`${id} is not in the main script as rollup reported it.`);
    const firstLine = code.slice(0, from).split('\n').length - 1;
    owners.fill(ownerOf(id), firstLine, firstLine + module.code.split('\n').length);
  }
  return owners;
}

/** What each source file and package adds to the main script: minified bytes, and gzipped bytes saved without it. */
export async function breakdown() {
  const { output: outputOptions, ...inputOptions } = widget();
  const { output } = await (await rollup(inputOptions)).generate({ ...outputOptions, indent: false, plugins: [] });
  const owners = ownersByLine(output[0]);
  const { code, decoded_map: map } = await minify(output[0].code, { ...terserOptions(output[0]), sourceMap: true });

  const pieces = code.split('\n').flatMap((line, row) =>
    (map.mappings[row] ?? []).map(([column, , sourceLine], index, segments) => ({
      owner: owners[sourceLine],
      text: line.slice(index && column, segments[index + 1]?.[0]),
    })),
  );
  const total = gzipped(pieces);
  return [...new Set(pieces.map(({ owner }) => owner))]
    .map((owner) => ({
      owner,
      minified: pieces.reduce((sum, piece) => sum + (piece.owner === owner ? piece.text.length : 0), 0),
      gzipped: total - gzipped(pieces.filter((piece) => piece.owner !== owner)),
    }))
    .sort((a, b) => b.gzipped - a.gzipped);
}
