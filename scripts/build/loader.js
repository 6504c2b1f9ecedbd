/**
 * Starts the main script, which rollup wrote as an AMD module, and fetches the chunks it asks for.
 * A chunk is an ES module, `export default (define) => define(dependencies, factory)`, so it needs no script element
 * and passes Trusted Types, yet shares the main script's code even when that ran as a classic script.
 *
 * The build copies this function's text into the main script, so it must use nothing from this file.
 */
export function start(main) {
  // A page can shadow `currentScript` with a named image. In a module it is null, and relative imports work as they are.
  const script = document.currentScript;
  const base = script instanceof HTMLScriptElement && script.src;
  const mainExports = {};
  const loaded = { './bot-automaton': mainExports };
  let failures = 0;

  function load(id) {
    // Browsers remember a failed import, so the next try needs a new address.
    const file = `${id}.js${failures ? `?retry=${failures}` : ''}`;
    return (loaded[id] ??= import(base ? new URL(file, base) : file)
      .then((chunk) => chunk.default(defineChunk))
      .catch((error) => {
        failures++;
        delete loaded[id];
        throw error;
      }));
  }

  async function defineChunk(ids, factory) {
    const exports = {};
    // Rollup lists `module` for a chunk that uses import.meta, but never reads it.
    const builtIn = { require: load, exports, module: {} };
    factory(...(await Promise.all(ids.map((id) => builtIn[id] ?? load(id)))));
    return exports;
  }

  main((ids, factory) => factory(...ids.map((id) => (id === 'require' ? load : mainExports))));
}
