import * as ast from 'typescript/ast';
import { SymbolFlags, type Type } from 'typescript/sync';
import { declaredName, innerOf, isFunctionNode, isJavaScript, keyText, unwrapped } from '../component/syntax';
import { resolved } from '../component/trail';
import { admitted, isList, typesOf } from './admits';
import { ancestors, isLogical } from './call-sites';
import { traceCall } from './calls';
import { accessOf, Assumption, conditionsAround, isSettled, isTruthy } from './guards';
import { listVisitedBy } from './known-functions';
import { traceFunction, traceItems, traceMembers } from './literals';
import { isNullish, ITEM, listOf, numberOf, PRESENT, valueOf } from './need';
import { traceArithmetic, traceNumericCall, traceOperation } from './numbers';
import { fromOutside, unread } from './outside-values';
import {
  asking,
  constant,
  isOwner,
  keeping,
  obstacle,
  onlyIf,
  type Provenance,
  supply,
  type Tracer,
  unknown,
  type Want,
  wantsItself,
  within,
} from './source';
import { tooShortFor, traceDeclaration, traceClassProps } from './variables';

const { SyntaxKind: Kind } = ast;
const NULLISH = ['undefined', 'null'];
const FALSY = [...NULLISH, 'false', '0', '""', 'NaN'];
const MAX_POSITION = 64;

function literalValue(node: ast.Node): string | undefined {
  if (ast.isStringLiteralLikeNode(node)) return valueOf(node.text);
  if (ast.isJsxText(node)) return valueOf(node.text.trim());
  if (ast.isNumericLiteral(node)) return valueOf(Number(node.text));
  if (ast.isJsxAttribute(node)) return 'true';
  if (ast.isVoidExpression(node)) return 'undefined';
  if (ast.isBooleanLiteral(node) || ast.isNullLiteral(node)) return node.getText();
  if (ast.isIdentifier(node)) return /^(?:undefined|NaN|Infinity)$/.test(node.text) ? node.text : undefined;
  if (ast.isPrefixUnaryExpression(node) && node.operator === Kind.MinusToken && ast.isNumericLiteral(node.operand)) {
    return valueOf(-Number(node.operand.text));
  }
  const isOpaque = ast.isJsxElement(node) || ast.isJsxSelfClosingElement(node) || ast.isJsxFragment(node);
  return isOpaque || ast.isRegularExpressionLiteral(node) ? PRESENT : undefined;
}

function traceLogical(tracer: Tracer, { left, right, operatorToken }: ast.BinaryExpression, want: Want): Provenance[] {
  const fromLeft = (kept: Want): Provenance[] => tracer.trace(left, kept);
  const second = tracer.trace(right, want);
  if (operatorToken.kind === Kind.AmpersandAmpersandToken) {
    return [...(want.path.length > 0 ? [] : keeping(want, (value) => isTruthy(value) === false, fromLeft)), ...second];
  }
  const replaced = operatorToken.kind === Kind.BarBarToken ? FALSY : NULLISH;
  const isKept = (value: string): boolean => !replaced.includes(value);
  return [
    ...keeping(want, isKept, fromLeft, obstacle('default', right)),
    ...onlyIf(tracer, () => fromLeft(asking(want, replaced)), second),
  ];
}

/** The functions around a node that are called for each item of the list at `keys` in an expression. */
function visitorsAround(tracer: Tracer, node: ast.Node, holder: ast.Node, keys: string[] = []): ast.Node[] {
  const own = accessOf(tracer, holder);
  const target = own && { ...own, keys: [...own.keys, ...keys] };
  return ancestors(node).filter((fn) => {
    const list = target && fn.parent && listVisitedBy(tracer, fn);
    const visited = list && accessOf(tracer, list);
    return (
      visited &&
      visited.root === target.root &&
      visited.keys.join() === target.keys.join() &&
      [visited, target].every((it) => isSettled(tracer, it, listOf(0)))
    );
  });
}

/** For `holder[index]`, whose type does not tell of an index past the end, or of a key that a dictionary lacks. */
function traceIndexed(tracer: Tracer, node: ast.ElementAccessExpression, want: Want): Provenance[] {
  const { expression: holder } = node;
  const index = unwrapped(node.argumentExpression);
  const literal = ast.isIdentifier(index) ? undefined : keyText(index);
  const found = tracer.trace(holder, within(want, literal ?? ITEM));
  if (!wantsItself(want, 'undefined') || want.origin) return found;
  const home = ast.isIdentifier(index) ? accessOf(tracer, index) : undefined;
  const isVisited =
    home?.keys.length === 0 &&
    isSettled(tracer, { ...home, at: undefined }, '0') &&
    visitorsAround(tracer, node, holder).some((fn) => isFunctionNode(fn) && fn.parameters[1] === home.root);
  if (isVisited) return found;
  const keys =
    literal === undefined
      ? typesOf(tracer.checker, index)?.map((it) => (it.isLiteralType() ? String(it.value) : undefined))
      : [literal];
  const isArray = isList(tracer.checker, holder);
  return (keys ?? [undefined]).flatMap((key) => {
    if (key === undefined || Number(key) < 0 || Number(key) > MAX_POSITION)
      return [...found, ...tracer.trace(holder, asking(want, [listOf(0)])), ...unknown(node)];
    const types = typesOf(tracer.checker, holder);
    const isOpen = !isArray && !types?.every((it) => it.getProperty(key));
    const short = /^\d+$/.test(key) ? tooShortFor(Number(key)) : [];
    const values = isOpen ? [...short, '{}', '""'] : short;
    return [
      ...tracer.trace(holder, within(want, key)),
      ...(values.length > 0 ? tracer.trace(holder, asking(want, values)) : []),
    ];
  });
}

function traceAccess(
  tracer: Tracer,
  node: ast.PropertyAccessExpression | ast.ElementAccessExpression,
  want: Want,
): Provenance[] {
  const holder = node.expression;
  const index = ast.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  const key = index ? undefined : declaredName(node);
  if (ast.isThisExpression(holder)) {
    const owner = ancestors(node).find(ast.isClassLikeDeclaration);
    return owner && key === 'props'
      ? traceClassProps(tracer, owner, want)
      : (want.strict ? unread : fromOutside)(tracer, node, want);
  }
  // A member of a module, as after `import * as`.
  const home = ast.isIdentifier(holder) ? tracer.references.declarationOf(holder) : undefined;
  if (home && ast.isSourceFile(home) && !index) return traceName(tracer, node, want);
  if (home && ast.isEnumDeclaration(home)) return fromOutside(tracer, node, want, 'constant');

  const sources: Provenance[] = [];
  if (wantsItself(want, 'undefined') && ast.isOptionalChain(node)) {
    sources.push(...tracer.trace(holder, asking(want, node.questionDotToken ? NULLISH : ['undefined'])));
  }
  if (ast.isElementAccessExpression(node)) return [...sources, ...traceIndexed(tracer, node, want)];
  if (key === 'length' && want.path.length === 0 && want.values.length > 0) {
    // Only the lengths of lists are modelled, and that of empty text.
    if (!isList(tracer.checker, holder) && want.values.some((value) => Number(value) > 0))
      return unread(tracer, node, want);
    const counts = want.values.flatMap((value) =>
      /^\d+$/.test(value) && Number(value) < 1000 ? [listOf(Number(value))] : [],
    );
    const values = [
      ...counts,
      ...want.values.filter((it) => it === PRESENT),
      ...(wantsItself(want, '0') ? ['""'] : []),
    ];
    return [
      ...sources,
      ...(values.length > 0 ? tracer.trace(holder, { ...want, values }) : obstacle('different', node)),
    ];
  }
  return [...sources, ...tracer.trace(holder, within(want, key ?? ITEM))];
}

function traceName(tracer: Tracer, node: ast.Node, want: Want): Provenance[] {
  const declaration = tracer.references.declarationOf(node);
  if (!declaration || !tracer.references.isOwn(declaration) || ast.isSourceFile(declaration)) {
    const isJson = declaration?.getSourceFile().fileName.endsWith('.json');
    const [statement] = isJson && declaration && ast.isSourceFile(declaration) ? declaration.statements : [];
    return statement && ast.isExpressionStatement(statement)
      ? tracer.trace(statement.expression, want)
      : fromOutside(tracer, node, want);
  }
  // What holds at one call says nothing of a module's constant, which is then looked into once for all its uses.
  const isLocal = ancestors(declaration).some(ast.isFunctionLike);
  return traceDeclaration(tracer, declaration, isLocal ? want : { ...want, conditions: undefined });
}

/** Leaves out the values that the guards around a reference stop, by the checker's narrowing or by working them out. */
function guarded(tracer: Tracer, node: ast.Node, want: Want, look: (want: Want) => Provenance[]): Provenance[] {
  const { checker } = tracer;
  const access = want.values.length > 0 ? accessOf(tracer, node) : undefined;
  if (!access) return look(want);
  const conditions = [...conditionsAround(node), ...(want.conditions ?? [])];
  const target = {
    ...access,
    keys: [...access.keys, ...want.path],
    isOptional: access.isOptional && want.path.length === 0,
  };
  let guard: ast.Node | undefined;
  let isUnread = false;
  let values = want.values.filter((value) => {
    // A list has an item while it is mapped.
    const [visitor] = value === listOf(0) ? visitorsAround(tracer, node, node, want.path) : [];
    if (visitor) {
      guard ??= visitor.parent;
      return false;
    }
    const assumption = new Assumption(tracer, target, value);
    const broken = conditions.find((condition) => assumption.breaks(condition));
    guard ??= broken?.node;
    isUnread ||= !broken && assumption.isUnread;
    return !broken;
  });
  let { excludedAt } = want;
  if (values.length > 0 && !isJavaScript(node)) {
    const allowed = (type: Type): string[] | undefined => admitted(checker, type, { ...want, values }, false);
    const here = allowed(checker.getTypeAtLocation(node));
    const symbol = here && here.length < values.length ? symbolOf(tracer, node) : undefined;
    const declared =
      symbol && symbol.flags & SymbolFlags.Value ? (allowed(checker.getTypeOfSymbol(symbol)) ?? values) : [];
    // Only a narrowing counts. A declared type may rest on a `!` or a cast further back.
    // So may a narrowing by assignment.
    const isAssigned = (value: string): boolean =>
      (ast.isVariableDeclaration(access.root) && !!access.root.type && conditions.length === 0) ||
      !isSettled(tracer, { ...target, at: undefined }, value);
    values = values.filter((value) => !declared.includes(value) || here?.includes(value) || isAssigned(value));
    if (here?.length === 0) excludedAt ??= node;
  }
  if (values.length === 0) return obstacle('guard', guard ?? conditions[0]?.node ?? node);
  const sources = look({ ...want, values, excludedAt });
  const doubt = isUnread ? ancestors(node).findLast(isOwner) : undefined;
  return doubt ? sources.map((it) => (it.is === 'obstacle' ? it : { ...it, doubt })) : sources;
}

function symbolOf({ checker }: Tracer, node: ast.Node): ReturnType<typeof resolved> {
  const isShorthand = ast.isShorthandPropertyAssignment(node.parent);
  return resolved(
    checker,
    isShorthand ? checker.getShorthandAssignmentValueSymbol(node.parent) : checker.getSymbolAtLocation(node),
  );
}

function traceTest(node: ast.Node, want: Want): Provenance[] {
  const isWanted = want.values.length === 0 || ['true', 'false', PRESENT].some((value) => wantsItself(want, value));
  return isWanted ? supply('computed', node) : obstacle('different', node);
}

/** One step back from an expression. */
export function traceExpression(tracer: Tracer, node: ast.Node, want: Want): Provenance[] {
  const literal = literalValue(node);
  if (literal !== undefined) return constant(node, literal, want);
  if (ast.isAwaitExpression(node)) return fromOutside(tracer, node, want);
  const inner = innerOf(node) ?? (ast.isJsxExpression(node) ? node.expression : undefined);
  if (inner) {
    const type = ast.isAsExpression(node) ? tracer.checker.getTypeAtLocation(node) : undefined;
    const isExcluded = type && want.values.length > 0 && admitted(tracer.checker, type, want, false)?.length === 0;
    return tracer.trace(inner, isExcluded ? { ...want, excludedAt: want.excludedAt ?? node } : want);
  }
  if (ast.isIdentifier(node)) return guarded(tracer, node, want, (kept) => traceName(tracer, node, kept));
  if (ast.isAccessExpression(node)) return guarded(tracer, node, want, (kept) => traceAccess(tracer, node, kept));
  if (ast.isObjectLiteralExpression(node)) return traceMembers(tracer, node, node.properties, want);
  if (ast.isArrayLiteralExpression(node)) return traceItems(tracer, node, node.elements, want);
  if (isFunctionNode(node)) return traceFunction(tracer, node, want);
  if (ast.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap((it) => tracer.trace(it, want));
  if (ast.isCallExpression(node)) return traceCall(tracer, node, want);
  if (ast.isNewExpression(node)) return traceNumericCall(tracer, node, want) ?? fromOutside(tracer, node, want);
  if (ast.isTemplateExpression(node)) {
    const hasText = node.head.text !== '' || node.templateSpans.some((span) => span.literal.text !== '');
    const parts = node.templateSpans.map(({ expression }) => expression);
    const isPossible = (value: string): boolean =>
      !isNullish(value) && numberOf(value) === undefined && !(hasText && value === '""');
    return keeping(want, isPossible, (kept) => traceOperation(tracer, node, parts, kept), obstacle('different', node));
  }
  if (ast.isPrefixUnaryExpression(node)) {
    return node.operator === Kind.ExclamationToken
      ? traceTest(node, want)
      : traceOperation(tracer, node, [node.operand], want, true);
  }
  if (!ast.isBinaryExpression(node)) return unread(tracer, node, want);
  const { kind } = node.operatorToken;
  if (isLogical(node)) return traceLogical(tracer, node, want);
  if (ast.isEqualityOperator(kind) || ast.isRelationalOperator(kind)) return traceTest(node, want);
  return ast.isAdditiveOperatorOrHigher(kind) ? traceArithmetic(tracer, node, want) : unread(tracer, node, want);
}
