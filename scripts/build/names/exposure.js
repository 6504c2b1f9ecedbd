import ts from 'typescript';

const { TypeFlags, ObjectFlags, SignatureKind } = ts;

/** Whoever holds a value of such a type can read it by any name. */
const isOpaque = (type) => type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive);
const isObject = (type) => type.flags & TypeFlags.Object;
const holdsProperties = (type) => type.flags & TypeFlags.StructuredOrInstantiable;
const isPrivate = (property) => property.name.startsWith('#');

/**
 * Follows values from type to type, and calls `keep` with each property that code outside the project could see or
 * supply. A type is exposed when it is public, or when its values come from or go to a library, `any`, `unknown` or
 * a dictionary. Whatever an exposed type holds, takes or returns is exposed too, as is whatever flows into it.
 */
export function trackExposure(checker, { isOwn, isOwnProperty }, keep) {
  const exposed = new Set();
  const sources = new Map();

  const isLibrary = (type) =>
    checker.isTupleType(type) ||
    type.symbol?.name === 'globalThis' ||
    (type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference) && !isOwn(type.symbol));
  const isOwnType = (type) => (type.isIntersection() ? type.types.every(isOwnType) : isOwn(type.symbol));
  const isEmpty = (type) => checker.isEmptyAnonymousObjectType(type);
  const typeArguments = (type) => (type.objectFlags & ObjectFlags.Reference ? checker.getTypeArguments(type) : []);
  const properties = (type) => checker.getPropertiesOfType(type).filter((property) => !isPrivate(property));
  const entries = (type) => checker.getIndexInfosOfType(type).map((index) => index.type);
  const signatures = (type) =>
    [SignatureKind.Call, SignatureKind.Construct].flatMap((kind) => checker.getSignaturesOfType(type, kind));
  // A value may have more than its type says. That counts where it is copied or stored, which errors are not.
  const showsExtras = (type) => !isLibrary(type) && !type.getProperty('stack') && !isEmpty(type);
  // Its type is made of the library's types alone, and those of the DOM take seconds to walk.
  const isPlainLibraryMember = (property) => {
    const owner = property.valueDeclaration?.parent;
    return owner && ts.isInterfaceDeclaration(owner) && !owner.typeParameters && !isOwn(property);
  };
  const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);

  function parts(type) {
    if (type.isUnionOrIntersection()) return type.types.filter((member) => !isEmpty(member));
    // A type such as `T[K]` stands for a part of whatever it is made from.
    if (!isObject(type)) {
      return [type.objectType, type.baseType, type.checkType, isOwn(type.symbol) && type.getConstraint()].filter(
        Boolean,
      );
    }
    if (isLibrary(type)) return typeArguments(type);
    return [
      ...properties(type).map(typeOf),
      ...entries(type),
      ...(type.aliasTypeArguments ?? []).filter((argument) => argument.isTypeParameter()),
      ...signatures(type).flatMap((signature) => [signature.getReturnType(), ...signature.parameters.map(typeOf)]),
    ];
  }

  function expose(root) {
    for (const pending = [root]; pending.length;) {
      const type = pending.pop();
      if (exposed.has(type)) continue;
      exposed.add(type);
      if (isObject(type) && !isLibrary(type)) properties(type).forEach(keep);
      pending.push(...parts(type), ...((showsExtras(type) && sources.get(type)) || []));
    }
  }

  /** Notes that values of type `from` are used as type `to`. */
  function flow(from, to) {
    if (!from || !to || from === to) return;
    if (from.isThisType) return flow(from.getConstraint(), to);
    if (isOpaque(from)) return expose(to);
    if (isOpaque(to)) return expose(from);
    if (from.isUnion()) return from.types.forEach((member) => flow(member, to));
    if (to.isUnion()) {
      const fitting = to.types.filter((member) => checker.isTypeAssignableTo(from, member));
      // A cast can turn a value into a type that it does not fit.
      return (fitting.length ? fitting : to.types).forEach((member) => flow(from, member));
    }
    if (!holdsProperties(from) || !holdsProperties(to) || sources.get(to)?.has(from) || areUnrelated(from, to)) return;
    sources.set(to, (sources.get(to) ?? new Set()).add(from));
    if (exposed.has(to) && showsExtras(to)) expose(from);

    if (isEmpty(to) && isObject(from) && !(to.objectFlags & ObjectFlags.ObjectLiteral)) expose(from);
    else if (to.isIntersection()) to.types.forEach((member) => flow(from, member));
    else if (!isObject(to)) flow(from, to.getConstraint());
    else if (!isObject(from) && !from.isIntersection()) flowGeneric(from, to);
    else if (isLibrary(from) && isLibrary(to)) flowArguments(from, to);
    else flowMembers(from, to);
  }

  /** Not even a cast turns an object into a type with which it has nothing in common. */
  function areUnrelated(from, to) {
    if (!isObject(from) || !isObject(to) || checker.isTypeAssignableTo(from, to)) return false;
    return (
      !isLibrary(from) &&
      !checker.isTypeAssignableTo(to, from) &&
      !properties(to).some(({ name }) => from.getProperty(name)) &&
      ![from, to].some((type) => type.getStringIndexType()) &&
      !(signatures(from).length && signatures(to).length)
    );
  }

  function flowGeneric(from, to) {
    const constraint = checker.getBaseConstraintOfType(from);
    if (constraint && !isOpaque(constraint)) flow(constraint, to);
    else if (parts(to).length) [from, to].forEach(expose);
  }

  function flowArguments(from, to) {
    const [given, taken] = [from, to].map((type) => typeArguments(type).slice(0, type.target?.typeParameters?.length));
    if (from.target === to.target) given.forEach((argument, index) => flow(argument, taken[index]));
    // Such as an array that is used as an Iterable, whose other arguments are `any` and say nothing of the items.
    else if (taken.length) given.forEach((argument) => flow(argument, taken[0]));
    else given.forEach(expose);
  }

  function flowMembers(from, to) {
    for (const taken of properties(to)) {
      const given = checker.getPropertyOfType(from, taken.name);
      if (given && [given, taken].every(isPlainLibraryMember)) continue;
      if (given && !(isOwnProperty(given) && isOwnProperty(taken))) [given, taken].forEach(keep);
      // A cast can claim that a dictionary or a library's object has more than its type says.
      if (!given && (entries(from).length || !isOwnType(from))) {
        keep(taken);
        if (isOwnProperty(taken)) expose(typeOf(taken));
      }
      for (const type of given ? [typeOf(given)] : entries(from)) flow(type, typeOf(taken));
    }
    // A library may read more of an object than its types admit.
    const isViewOfOwn = to.aliasTypeArguments?.some(isOwnType) && properties(to).every(isOwnProperty);
    if (!isOwnType(to) && !isViewOfOwn && !from.isClass()) {
      const extras = properties(from).filter((given) => isOwnProperty(given) && !to.getProperty(given.name));
      extras.forEach(keep);
      extras.map(typeOf).forEach(expose);
    }
    for (const entry of entries(to)) {
      const named = isLibrary(from) ? [] : properties(from);
      named.forEach(keep);
      for (const type of [...named.map(typeOf), ...entries(from)]) flow(type, entry);
    }
    for (const taken of signatures(to)) {
      for (const given of signatures(from)) {
        flow(given.getReturnType(), taken.getReturnType());
        given.parameters.forEach((_, at) =>
          flow(taken.getTypeParameterAtPosition(at), given.getTypeParameterAtPosition(at)),
        );
      }
    }
  }

  /** Notes what a type parameter stands for in one call or subclass. If that is `unknown`, no property is lost. */
  const instantiate = (parameter, type) => isOpaque(type) || flow(type, parameter);

  return { expose, flow, instantiate };
}
