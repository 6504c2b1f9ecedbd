import ts from 'typescript';

/** Their signatures are generic, but they read and copy properties by name. */
const REFLECTION = /^(Object|Reflect|Proxy)\b/;
/** These take `any` or `object`, but look no deeper than the keys. */
const SHALLOW = /^(Array\.isArray|Boolean|Object\.(hasOwn|keys))$/;
const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
const CHOICES = [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken];

/** Returns a function that reports, for one node of the source, where its value goes from one type to another. */
export function flowFinder(program, { flow, expose, instantiate, listKeys, isOwn, isOwnDeclaration }) {
  const checker = program.getTypeChecker();
  const typeAt = (node) => checker.getTypeAtLocation(node);

  function noteCall(call) {
    const callee = call.expression.getText();
    const types = call.arguments?.map(typeAt) ?? [];
    const isAssign = callee === 'Object.assign';
    if (isAssign) types.forEach((type) => flow(type, types[0]));
    if (REFLECTION.test(callee) && !(isAssign && types[0].isThisType)) types.forEach(listKeys);
    const signature = checker.getResolvedSignature(call);
    if (!signature.declaration || !isOwnDeclaration(signature.declaration)) return;
    const given = checker.getTypeArgumentsForResolvedSignature(signature) ?? [];
    given.forEach((type, index) => instantiate(signature.target.typeParameters[index], type));
  }

  function noteHeritage(node) {
    const [heir, base] = [typeAt(node.parent.parent), typeAt(node)];
    flow(heir, base);
    node.typeArguments?.forEach((argument, index) =>
      instantiate(base.target?.typeParameters?.[index], typeAt(argument)),
    );
    // A library's class has members that its types leave out, and may already use the short names.
    const isBuiltIn = base.symbol.declarations.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));
    if (ts.isClassLike(node.parent.parent) && !isOwn(base.symbol) && !isBuiltIn) {
      [heir, checker.getTypeOfSymbol(heir.symbol)].forEach(listKeys);
    }
  }

  /** Places that take `any`, yet neither read properties nor hand the value on untyped. */
  function staysTyped(node) {
    const { parent, text } = node;
    if (ts.isNewExpression(node) && node.getText() === 'new Map()') return true;
    if (ts.isCallExpression(parent)) {
      const guarded = checker.getTypePredicateOfSignature(checker.getResolvedSignature(parent))?.type;
      return text === 'Boolean' || SHALLOW.test(parent.expression.getText()) || guarded?.flags & ts.TypeFlags.String;
    }
    // After `let name;` the checker follows each assignment.
    const variable = ts.isAssignmentExpression(parent) && checker.getSymbolAtLocation(parent.left)?.valueDeclaration;
    return variable && ts.isVariableDeclaration(variable) && !variable.type && !variable.initializer;
  }

  function noteFlows(node) {
    const { parent } = node;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) noteCall(node);
    if (ts.isHeritageClause(parent)) noteHeritage(node);
    else if (ts.isTypePredicateNode(node) && node.type) flow(typeAt(node.parameterName), typeAt(node.type));
    else if (ts.isExpressionNode(node) && parent.name !== node) {
      const type = typeAt(node);
      // A pattern has a type of its own making, full of `any`, which says nothing about where values go.
      const context = checker.getContextualType(node, ts.ContextFlags.SkipBindingPatterns);
      if (!staysTyped(node)) flow(type, context);
      // Where there is a choice of values, the checker may keep just one of their types.
      const isChoice =
        (ts.isConditionalExpression(parent) && parent.condition !== node) ||
        CHOICES.includes(parent.operatorToken?.kind);
      if (isChoice) flow(type, typeAt(parent));
      if (ts.isArrayLiteralExpression(parent) && !ts.isSpreadElement(node))
        flow(type, typeAt(parent).getNumberIndexType());
      if (ts.isThrowStatement(parent)) expose(type);
      if (ts.isReturnStatement(parent) && !context) {
        const returned = checker
          .getSignatureFromDeclaration(ts.findAncestor(node.parent, ts.isFunctionLike))
          .getReturnType();
        flow(checker.getAwaitedType(type), checker.getAwaitedType(returned));
      }
    }
  }

  return noteFlows;
}
