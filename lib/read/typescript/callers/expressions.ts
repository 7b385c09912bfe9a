import * as ast from 'typescript/ast';
import { SymbolFlags, type Type } from 'typescript/sync';
import { declaredName, innerOf, isFunctionNode, isJavaScript } from '../component/syntax';
import { resolved } from '../component/trail';
import { admitted } from './admits';
import { ancestors, isLogical } from './call-sites';
import { traceCall } from './calls';
import { accessOf, Assumption, conditionsAround, isTruthy } from './guards';
import { traceFunction, traceItems, traceMembers } from './literals';
import { isNullish, ITEM, listOf, numberOf, PRESENT, valueOf } from './need';
import { traceArithmetic, traceNumericCall, traceOperation } from './numbers';
import { fromOutside } from './outside-values';
import {
  asking,
  constant,
  keeping,
  obstacle,
  onlyIf,
  type Provenance,
  supply,
  type Tracer,
  type Want,
  wantsItself,
  within,
} from './source';
import { traceDeclaration } from './variables';

const { SyntaxKind: Kind } = ast;
const NULLISH = ['undefined', 'null'];
const FALSY = [...NULLISH, 'false', '0', '""'];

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
  const isKept = (value: string): boolean => !replaced.includes(value) && (replaced === NULLISH || value !== 'NaN');
  return [
    ...keeping(want, isKept, fromLeft, obstacle('default', right)),
    ...onlyIf(tracer, () => fromLeft(asking(want, replaced)), second),
  ];
}

function traceAccess(
  tracer: Tracer,
  node: ast.PropertyAccessExpression | ast.ElementAccessExpression,
  want: Want,
): Provenance[] {
  const holder = node.expression;
  const index = ast.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  const key = index ? (ast.isStringLiteralLikeNode(index) ? index.text : ITEM) : declaredName(node);
  if (ast.isThisExpression(holder)) {
    const owner = ancestors(node).find(ast.isClassLikeDeclaration);
    return owner && key === 'props' ? tracer.parameter(owner, 0, want) : fromOutside(tracer, node, want);
  }
  // A member of a module, as after `import * as`.
  const home = ast.isIdentifier(holder) ? tracer.references.declarationOf(holder) : undefined;
  if (home && ast.isSourceFile(home) && !index) return traceName(tracer, node, want);
  if (home && ast.isEnumDeclaration(home)) return fromOutside(tracer, node, want, 'constant');

  const sources: Provenance[] = [];
  if (wantsItself(want, 'undefined') && ast.isOptionalChain(node)) {
    sources.push(...tracer.trace(holder, asking(want, node.questionDotToken ? NULLISH : ['undefined'])));
  }
  if (wantsItself(want, 'undefined') && index && key === ITEM) {
    // The types do not tell of an index past the end, or of a key that a dictionary lacks.
    const position = ast.isNumericLiteral(index) ? Math.min(Number(index.text), 8) : 0;
    const short = Array.from({ length: position + 1 }, (_, length) => listOf(length));
    const isClosed = tracer.checker.getTypeAtLocation(holder).getStringIndexType() === undefined;
    sources.push(...tracer.trace(holder, asking(want, isClosed ? short : [...short, '{}'])));
  }
  if (key === 'length' && want.path.length === 0 && want.values.length > 0) {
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
  const { checker, references } = tracer;
  const access = want.values.length > 0 ? accessOf(references, node) : undefined;
  if (!access) return look(want);
  const conditions = [...conditionsAround(node), ...(want.conditions ?? [])];
  const target = { root: access.root, keys: [...access.keys, ...want.path] };
  let guard: ast.Node | undefined;
  let isUnread = false;
  let values = want.values.filter((value) => {
    const assumption = new Assumption(references, target, value);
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
    values = values.filter((value) => !declared.includes(value) || here?.includes(value));
    if (here?.length === 0) excludedAt ??= node;
  }
  if (values.length === 0) return obstacle('guard', guard ?? conditions[0]?.node ?? node);
  const sources = look({ ...want, values, excludedAt });
  return isUnread ? sources.map((it) => (it.is === 'parameter' ? { ...it, doubt: it.node } : it)) : sources;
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
  if (!ast.isBinaryExpression(node)) return fromOutside(tracer, node, want);
  const { kind } = node.operatorToken;
  if (isLogical(node)) return traceLogical(tracer, node, want);
  if (ast.isEqualityOperator(kind) || ast.isRelationalOperator(kind)) return traceTest(node, want);
  return ast.isAdditiveOperatorOrHigher(kind) ? traceArithmetic(tracer, node, want) : fromOutside(tracer, node, want);
}
