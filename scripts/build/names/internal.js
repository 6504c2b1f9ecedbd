import ts from 'typescript';
import { trackExposure } from './exposure.js';
import { flowFinder } from './flows.js';

/** The language and the browser look these up on any object, whatever its type says. */
const HOOKS = 'constructor done handleEvent length next return then throw toJSON toString value valueOf'.split(' ');

const membersOf = (type) => (type.isUnionOrIntersection() ? type.types.flatMap(membersOf) : [type]);

/**
 * Finds the properties that only the project's own code can tell the name of, and returns the identifiers that spell
 * them. The project's properties of one name share one fate: a single doubt about any of them keeps them all.
 * A library's property of the same name is never touched.
 */
export function findInternalNames(program, files, publicFiles) {
  const checker = program.getTypeChecker();
  const typeAt = (node) => checker.getTypeAtLocation(node);
  const kept = new Set(HOOKS);
  const uses = [];

  const isOwnDeclaration = (node) => files.includes(node.getSourceFile()) && !(node.flags & ts.NodeFlags.Ambient);
  // The exports of a module are properties too, once it is imported whole, but the bundler names those.
  const isMember = (node) => ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
  const isOwn = (symbol) => !!symbol?.declarations?.length && symbol.declarations.every(isOwnDeclaration);
  const isOwnProperty = (symbol) => isOwn(symbol) && symbol.declarations.every(isMember);
  const keep = ({ name, declarations }) => declarations?.some(isOwnDeclaration) && kept.add(name);
  const exposure = trackExposure(checker, { isOwn, isOwnProperty }, keep);
  const { expose } = exposure;
  const noteFlows = flowFinder(program, { ...exposure, listKeys, isOwn, isOwnDeclaration });

  function read(name, owner) {
    const owners = membersOf(checker.getApparentType(checker.getNonNullableType(owner)));
    const found = owners
      .map((type) => checker.getPropertyOfType(checker.getApparentType(type), name.text))
      .filter(Boolean);
    const isLibrary = (symbol) => symbol.declarations?.length && !symbol.declarations.some(isOwnDeclaration);
    if (found.length && found.every(isLibrary)) return;
    const isDictionary = owners.some((type) => type.getStringIndexType());
    if (found.length && found.every(isOwnProperty) && !isDictionary) uses.push(name);
    else kept.add(name.text);
  }

  function readByKey(key, owner) {
    const keys = membersOf(checker.getBaseConstraintOfType(typeAt(key)) ?? typeAt(key));
    for (const type of keys) {
      if (type.isStringLiteral()) kept.add(type.value);
      else if (!(type.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike))) listKeys(owner);
    }
  }

  /** Code that lists an object's keys sees their names, though not what is under them. */
  function listKeys(owner) {
    for (const type of membersOf(owner)) {
      if (type.flags & ts.TypeFlags.Instantiable && !type.isThisType) expose(type);
      else type.getProperties().forEach(keep);
    }
  }

  /** What is spread may replace a property beside it, which works only while the two have one name. */
  function noteSpread({ expression, parent }) {
    const members = membersOf(typeAt(expression));
    if (members.some((type) => type.getStringIndexType() || type.flags & ts.TypeFlags.Any)) {
      for (const part of parent.properties) {
        if (part.name) kept.add(part.name.text);
        else listKeys(typeAt(part.expression));
      }
    }
    const merged = membersOf(typeAt(parent)).flatMap((type) => type.getProperties());
    merged.filter((property) => !isOwnProperty(property)).forEach(keep);
  }

  function noteNames(node) {
    if (ts.isPropertyAccessExpression(node)) {
      if (ts.isIdentifier(node.name)) read(node.name, typeAt(node.expression));
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) {
      const name = node.propertyName ?? node.name;
      if (ts.isIdentifier(name)) read(name, typeAt(node.parent));
      else readByKey(name.expression ?? name, typeAt(node.parent));
    } else if (isMember(node) && node.name && !ts.isPrivateIdentifier(node.name)) {
      if (!ts.isIdentifier(node.name)) readByKey(node.name.expression ?? node.name, typeAt(node.parent));
      else if (!isOwnDeclaration(node) || ts.isAssignmentTarget(node.parent)) kept.add(node.name.text);
      else if (ts.isClassLike(node.parent) || ts.isObjectLiteralExpression(node.parent)) uses.push(node.name);
    } else if (ts.isElementAccessExpression(node)) readByKey(node.argumentExpression, typeAt(node.expression));
    else if (node.operatorToken?.kind === ts.SyntaxKind.InKeyword) readByKey(node.left, typeAt(node.right));
    else if (ts.isForInStatement(node)) listKeys(typeAt(node.expression));
    else if (ts.isSpreadAssignment(node)) noteSpread(node);
    // Lit sets `.name=${value}` by name.
    else if (ts.isTemplateLiteralToken(node)) kept.add(/\.(\w+)="?$/.exec(node.text)?.[1]);
  }

  function visit(node) {
    noteNames(node);
    noteFlows(node);
    ts.forEachChild(node, visit);
  }

  for (const file of files) ts.forEachChild(file, visit);
  for (const file of publicFiles) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(file))) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)].forEach(expose);
    }
  }
  return { uses: uses.filter(({ text }) => !kept.has(text)), kept };
}
