import { applyEdits, nodesOfType } from './syntax.js';

/** In rollup's AMD output, the variable that stands for one of the dependencies. */
function variableFor(define, id) {
  const [ids, factory] = define.arguments;
  return factory?.params[ids.elements.findIndex(({ value }) => value === id)]?.name;
}

/**
 * A rollup plugin that numbers what the main script shares with its chunks, so that it can list the values without
 * their names. Rollup keeps the variables that it adds apart from all others, so every use of them is its own.
 */
export const numberedExports = () => ({
  name: 'numbered-exports',

  renderChunk(amd, { isEntry, imports }, _options, { chunks }) {
    const { exports: names, fileName } = Object.values(chunks).find((chunk) => chunk.isEntry);
    // What `import()` gives is read by name.
    if (Object.values(chunks).some(({ dynamicImports }) => dynamicImports.includes(fileName))) return;
    if (!names.length || !(isEntry || imports.includes(fileName))) return;

    const define = this.parse(amd).body[0].expression;
    const variable = variableFor(define, isEntry ? 'exports' : './bot-automaton');
    const edits = nodesOfType(define, 'MemberExpression')
      .filter(({ object }) => variable && object.name === variable)
      .map(({ object, property, end }) => ({ start: object.end, end, text: `[${names.indexOf(property.name)}]` }));
    const numbered = applyEdits(amd, edits);
    if (!isEntry) return numbered;

    return numbered.replace(/(\s*exports\[\d+\] = [\w$]+;)+(?=\s*\}\)\);\s*$)/, (assignments) => {
      const values = [];
      for (const [, index, value] of assignments.matchAll(/\[(\d+)\] = ([\w$]+)/g)) values[index] = value;
      return `\nObject.assign(exports, [${values}]);`;
    });
  },
});
