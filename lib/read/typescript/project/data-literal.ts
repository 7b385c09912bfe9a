import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { isFunctionNode, keyText, unwrapped } from '../component/syntax';
import { implementationIn, resolved, trailFrom, valueDeclarationOf } from '../component/trail';

/** For one value. It also ends a constant that refers to itself. */
const MAX_STEPS = 3000;
const MAX_DEPTH = 60;
const MAX_ITEMS = 8;
/** Props are read at every call site, so less of each is. */
const PROPS = { depth: 20, items: 4, leftOut: /^(?:on[A-Z]|(?:className|key|ref)$)/ };
const KEYWORDS: ReadonlyMap<ast.SyntaxKind, unknown> = new Map<ast.SyntaxKind, unknown>([
  [ast.SyntaxKind.TrueKeyword, true],
  [ast.SyntaxKind.FalseKeyword, false],
  [ast.SyntaxKind.NullKeyword, null],
]);

/** The values of the parameters of the functions that are being followed. */
type Scope = ReadonlyMap<ast.Node, unknown>;

interface Reading {
  /** Stands in a template for a part that cannot be read. Without it, the whole text is left out. */
  gap?: string;
  /** No call and no `let` is followed, and a list with a gap is left out. */
  isProps?: boolean;
}

/** The value of a prop or an option as far as it is written out, through constants. Members that are not are left out. */
export const literalOf = (checker: Checker, node: ast.Node | undefined): unknown =>
  new DataLiteral(checker, { isProps: true }).read(node);

/** Reads one value of JSON data without running it: through constants, spreads and functions that only return. */
export class DataLiteral {
  /** Some part could not be read, and was left out. */
  isPartial = false;
  private stepsLeft = MAX_STEPS;
  private depth = 0;

  constructor(
    private readonly checker: Checker,
    private readonly how: Reading = {},
  ) {}

  read(node: ast.Node | undefined, scope: Scope = new Map()): unknown {
    this.depth++;
    const isNear = this.stepsLeft-- > 0 && this.depth < (this.how.isProps ? PROPS.depth : MAX_DEPTH);
    const value = node && isNear ? this.of(unwrapped(node), scope) : undefined;
    this.depth--;
    this.isPartial ||= value === undefined;
    return value;
  }

  private of(node: ast.Node, scope: Scope): unknown {
    const { gap, isProps } = this.how;
    if (ast.isJsxExpression(node)) return this.read(node.expression, scope);
    if (ast.isStringLiteralLikeNode(node)) return node.text;
    if (ast.isNumericLiteral(node) || (ast.isPrefixUnaryExpression(node) && ast.isNumericLiteral(node.operand))) {
      const number = Number(node.getText().replaceAll('_', ''));
      return Number.isFinite(number) ? number : undefined;
    }
    if (ast.isTemplateExpression(node)) {
      const spans = node.templateSpans.map((it) => [this.read(it.expression, scope) ?? gap, it.literal.text]);
      return spans.flat().includes(undefined) ? undefined : node.head.text + spans.flat().join('');
    }
    if (ast.isBinaryExpression(node) && node.operatorToken.kind === ast.SyntaxKind.PlusToken) {
      const sides = [node.left, node.right].map((it) => this.read(it, scope) ?? gap);
      return sides.every((it) => typeof it === 'string') ? sides.join('') : undefined;
    }
    if (ast.isArrayLiteralExpression(node)) {
      const items = node.elements.slice(0, isProps ? PROPS.items : MAX_ITEMS).flatMap((item) => {
        const value = this.read(ast.isSpreadElement(item) ? item.expression : item, scope);
        return value === undefined && !isProps ? [] : ast.isSpreadElement(item) ? value : [value];
      });
      return !items.includes(undefined) && (items.length > 0 || node.elements.length === 0) ? items : undefined;
    }
    if (ast.isObjectLiteralExpression(node) || ast.isJsxAttributes(node)) return this.object(node.properties, scope);
    if (ast.isCallExpression(node)) return isProps ? undefined : this.result(node, scope);
    if (ast.isElementAccessExpression(node))
      return memberOf(this.read(node.expression, scope), this.read(node.argumentExpression, scope));
    const isName = ast.isIdentifier(node) || ast.isShorthandPropertyAssignment(node);
    if (isProps && (isName || ast.isPropertyAccessExpression(node))) {
      const last = trailFrom(this.checker, node).at(-1) ?? node;
      return ast.isEnumMember(last) ? this.held(last, scope) : last === node ? undefined : this.read(last);
    }
    if (ast.isPropertyAccessExpression(node)) {
      // An enum, or a module that was imported whole.
      const declared = this.declarationOf(node);
      if (declared && (ast.isEnumMember(declared) || ast.isVariableDeclaration(declared)))
        return this.held(declared, scope);
      return memberOf(this.read(node.expression, scope), keyText(node.name));
    }
    return isName ? this.held(this.declarationOf(node), scope) : KEYWORDS.get(node.kind);
  }

  private declarationOf(node: ast.Node): ast.Node | undefined {
    const { checker } = this;
    const isShorthand = ast.isShorthandPropertyAssignment(node);
    const symbol = isShorthand ? checker.getShorthandAssignmentValueSymbol(node) : checker.getSymbolAtLocation(node);
    return valueDeclarationOf(resolved(checker, symbol));
  }

  private held(declared: ast.Node | undefined, scope: Scope): unknown {
    if (!declared || scope.has(declared)) return declared && scope.get(declared);
    if (ast.isEnumMember(declared)) return this.checker.getConstantValue(declared);
    if (ast.isExportAssignment(declared)) return this.read(declared.expression);
    if (ast.isVariableDeclaration(declared)) return this.read(declared.initializer, scope);
    if (!ast.isSourceFile(declared) || !declared.fileName.endsWith('.json')) return undefined;
    const [statement] = declared.statements;
    return statement && ast.isExpressionStatement(statement) ? this.read(statement.expression) : undefined;
  }

  private object(members: readonly ast.Node[], scope: Scope): unknown {
    const entries = members.flatMap((member): [string, unknown][] => {
      if (ast.isSpreadAssignment(member) || ast.isJsxSpreadAttribute(member))
        return Object.entries(Object(this.read(member.expression, scope)));
      const { name, initializer = member } = member as ast.PropertyAssignment;
      const key = ast.isComputedPropertyName(name) ? this.read(name.expression, scope) : keyText(name);
      if (key === undefined || (this.how.isProps && PROPS.leftOut.test(String(key)))) return [];
      return [[String(key), ast.isJsxAttribute(initializer) || this.read(initializer, scope)]];
    });
    return Object.fromEntries(Object.entries(Object.fromEntries(entries)).filter(([, value]) => value !== undefined));
  }

  private result(call: ast.CallExpression, scope: Scope): unknown {
    const callee = implementationIn(trailFrom(this.checker, call.expression));
    if (!callee || !isFunctionNode(callee) || !callee.body) return undefined;
    const [only] = ast.isBlock(callee.body) ? callee.body.statements.filter((it) => !ast.isVariableStatement(it)) : [];
    const returned = !ast.isBlock(callee.body) ? callee.body : only && ast.isReturnStatement(only) && only.expression;
    if (!returned) return undefined;
    const inner = new Map(scope);
    for (const [index, parameter] of callee.parameters.entries()) {
      const given = call.arguments[index] ?? parameter.initializer;
      inner.set(parameter, given && !parameter.dotDotDotToken ? this.read(given, scope) : undefined);
    }
    return this.read(returned, inner);
  }
}

function memberOf(holder: unknown, key: unknown): unknown {
  return Object.hasOwn(Object(holder), String(key)) ? Object(holder)[String(key)] : undefined;
}
