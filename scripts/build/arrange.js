import { parseAst } from 'rollup/parseAst';
import { applyEdits, nodesOfType, shortName } from './syntax.js';

/** With one keyword for both, neighbouring declarations can be joined. */
const constAsLet = (program) =>
  nodesOfType(program, 'VariableDeclaration')
    .filter(({ kind }) => kind === 'const')
    .map(({ start }) => ({ start, end: start + 'const'.length, text: 'let' }));

/** Private names belong to their class, so every class can have the same few. One inside another shares its names. */
function samePrivateNames(program) {
  const bodies = nodesOfType(program, 'ClassBody');
  const outermost = bodies.filter((body) => !bodies.some(({ start, end }) => start < body.start && body.end < end));
  return outermost.flatMap((body) => {
    const uses = nodesOfType(body, 'PrivateIdentifier');
    const names = [...new Set(uses.map(({ name }) => name))];
    return uses.map(({ start, end, name }) => ({ start, end, text: `#${shortName(names.indexOf(name))}` }));
  });
}

/** Moves each plain style sheet into the list that is its only use. The list is made once, as the sheet was. */
function sheetsTogether(program, code) {
  const names = nodesOfType(program, 'Identifier').map(({ name }) => name);
  return nodesOfType(program, 'BlockStatement').flatMap(({ body }) => {
    const variables = body.flatMap(({ declarations }) => declarations ?? []);
    return variables
      .flatMap(({ init }) => init?.elements ?? [])
      .filter((item) => item?.name?.endsWith('Styles') && names.filter((name) => name === item.name).length === 2)
      .flatMap(({ name, start, end }) => {
        const sheet = variables.find(({ id }) => id.name === name)?.init;
        if (sheet?.quasi?.expressions.length !== 0) return [];
        return [
          { start: sheet.start, end: sheet.end, text: '0' },
          { start, end, text: code.slice(sheet.start, sheet.end) },
        ];
      });
  });
}

/** Makes a script repeat itself more, and at shorter distances, which is what gzip feeds on. */
export function arrange(code) {
  const program = parseAst(code);
  return applyEdits(
    code,
    [constAsLet, samePrivateNames, sheetsTogether].flatMap((edits) => edits(program, code)),
  );
}
