// Which names of the bot an expression reads and writes.
import type { AnyNode, Identifier } from 'acorn';
import { ancestor } from 'acorn-walk';
import { isText } from '../../common/data.ts';
import { compile } from '../../expression/compile.ts';
import { addRareSyntax } from '../../expression/rare/index.ts';
import { builtIns } from '../../expression/sandbox.ts';
import { scan } from '../../expression/scan.ts';
import { isFlaw, outcomesOfNode, parseExpression, type Flaw, type Literal } from '../syntax.ts';

/** A name that the expression does not itself declare. */
export interface Use extends Literal {
  /** Its first member, if that is written out. */
  member?: Literal;
  /** Whether the name is assigned to or, if it has a member, that member. */
  writes: boolean;
  /** Whether members are assigned whose names only running can tell. */
  writesAny: boolean;
}

export interface Analysis {
  flaws: Flaw[];
  /** Where a `{{` stands that nothing closes. */
  unclosedAt?: number;
  uses: Use[];
  /** The events that objects in it give as `on_click`. */
  clicks: Literal[];
  /** The keys of the objects in it that are a `payload`. */
  payloadKeys: string[];
}

/** What QuickJS has beyond the small evaluator's built-ins. */
const FULL_GLOBALS =
  /^(\w*Error|\w+Array|(Shared)?ArrayBuffer|DataView|RegExp|Symbol|BigInt|Intl|Promise|Proxy|Reflect|Iterator|Weak(Map|Set|Ref)|(un)?escape|arguments)$/;

addRareSyntax();

export function analyse(text: string): Analysis {
  const analysis: Analysis = { flaws: [], uses: [], clicks: [], payloadKeys: [] };
  const expressions = compile(text).filter((part) => typeof part !== 'string');
  const spans = scan(text);
  const unclosedAt = text.indexOf('{{', spans.at(-1)?.end);
  if (unclosedAt >= 0) analysis.unclosedAt = unclosedAt;
  for (const [index, { source, start, end }] of spans.entries()) {
    const isSmall = !!expressions[index]?.code;
    const tree = parseExpression(source);
    if (!isFlaw(tree)) readTree(tree, start - 1, isSmall, analysis);
    else if (!isSmall) analysis.flaws.push({ ...tree, start: Math.min(start - 1 + tree.start, end) });
  }
  return analysis;
}

function readTree(tree: AnyNode, shift: number, isSmall: boolean, { uses, clicks, payloadKeys }: Analysis): void {
  const declared = new Map<AnyNode, Set<string>>();
  const found: [Identifier, AnyNode[]][] = [];
  /** Names that the expression tests with `typeof`, and so expects to be missing. */
  const tested = new Set<string>();

  const onName = (node: Identifier, _: unknown, ancestors: AnyNode[]) => {
    const parent = ancestors.at(-2)!;
    if (parent.type === 'UnaryExpression' && parent.operator === 'typeof') tested.add(node.name);
    found.push([node, ancestors.slice(0, -1)]);
  };
  const visitors = {
    Identifier: onName,
    VariablePattern(node: Identifier, _: unknown, ancestors: AnyNode[]) {
      const scope = scopeDeclaredIn(node, ancestors);
      if (scope) declared.set(scope, (declared.get(scope) ?? new Set<string>()).add(node.name));
      else onName(node, _, ancestors);
    },
    Property(node: AnyNode) {
      const payload = valueOf(node, 'payload');
      if (payload?.type === 'ObjectExpression') payloadKeys.push(...payload.properties.map(keyOf));
      const click = valueOf(node, 'on_click');
      const events =
        click?.type === 'ObjectExpression' ? click.properties.map((item) => valueOf(item, 'event')) : [click];
      for (const event of events) if (event) clicks.push(...outcomesOfNode(event, shift).literals);
    },
  };
  try {
    // The walker's types leave out `VariablePattern`, which is how it visits a name that is bound.
    ancestor(tree, visitors as Parameters<typeof ancestor>[1]);
  } catch (error) {
    // A chain of thousands of members parses, but is too deep to walk. Its names go unchecked.
    if (error instanceof RangeError) return;
    throw error;
  }

  for (const [node, ancestors] of found) {
    const { name } = node;
    const isOwn = ancestors.some((scope) => declared.get(scope)?.has(name) || scope.type === 'WithStatement');
    if (isOwn || tested.has(name) || builtIns.has(name) || (!isSmall && FULL_GLOBALS.test(name))) continue;
    uses.push(toUse(node, ancestors, shift));
  }
}

function keyOf(node: AnyNode): string {
  if (node.type !== 'Property' || node.computed) return '';
  return node.key.type === 'Literal' ? String(node.key.value) : (node.key as Identifier).name;
}

const valueOf = (node: AnyNode, key: string): AnyNode | undefined =>
  node.type === 'Property' && keyOf(node) === key ? node.value : undefined;

/** The node whose scope a bound name belongs to, or nothing if it is only assigned to. */
function scopeDeclaredIn(name: Identifier, ancestors: AnyNode[]): AnyNode | undefined {
  const at = ancestors.findLastIndex(({ type }) => !/Pattern$|^(RestElement|Property|Identifier)$/.test(type));
  const [owner, outer] = [ancestors[at]!, ancestors.slice(0, at)];
  const nearest = (types: RegExp) => outer.findLast(({ type }) => types.test(type));
  const declaration = outer.at(-1);
  const isHoisted =
    (owner.type === 'FunctionDeclaration' && owner.id === name) ||
    (declaration?.type === 'VariableDeclaration' && declaration.kind === 'var');
  if (isHoisted) return nearest(/Function|Program|StaticBlock/);
  if (/^(VariableDeclarator|ClassDeclaration)$/.test(owner.type)) return nearest(/Block|^For|SwitchStatement|Program/);
  return /Function|Class|CatchClause/.test(owner.type) ? owner : undefined;
}

function isAssigned(node: AnyNode, parent: AnyNode | undefined): boolean {
  if (!parent) return false;
  if (parent.type === 'AssignmentExpression') return parent.left === node;
  if (parent.type === 'ForInStatement' || parent.type === 'ForOfStatement') return parent.left === node;
  if (parent.type === 'AssignmentPattern') return parent.left === node;
  return /Pattern$|^RestElement$/.test(parent.type);
}

function toUse(node: Identifier, ancestors: AnyNode[], shift: number): Use {
  const [parent, grandparent] = [ancestors.at(-1)!, ancestors.at(-2)];
  const use = { text: node.name, start: node.start + shift };
  if (parent.type !== 'MemberExpression' || parent.object !== node) {
    const callee = parent.type === 'CallExpression' && parent.arguments[0] === node ? parent.callee : undefined;
    const isMergedInto = callee?.type === 'MemberExpression' && (callee.property as Identifier).name === 'assign';
    // `x += 1` fails unless `x` exists, so only a plain assignment makes a name.
    const writes = isAssigned(node, parent) && (parent.type !== 'AssignmentExpression' || parent.operator === '=');
    return { ...use, writes, writesAny: writes || isMergedInto };
  }
  const { property, computed } = parent;
  const key = computed ? property.type === 'Literal' && property.value : (property as Identifier).name;
  const writes = isAssigned(parent, grandparent);
  if (!isText(key)) return { ...use, writes: false, writesAny: writes };
  return { ...use, member: { text: key, start: property.start + shift + Number(computed) }, writes, writesAny: false };
}
