import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { isFunctionNode, keyText, unwrapped } from '../component/syntax';
import { implementationIn, resolved, trailFrom, valueDeclarationOf } from '../component/trail';
import { KEYWORDS } from './examples';

/** For one value. It also ends a constant that refers to itself. */
const MAX_STEPS = 3000;
const MAX_DEPTH = 60;
const MAX_ITEMS = 8;

/** The values of the parameters of the functions that are being followed. */
type Scope = ReadonlyMap<ast.Node, unknown>;

/** Reads one value of JSON data without running it: through constants, spreads and functions that only return. */
export class DataLiteral {
  /** Some part could not be read, and was left out. */
  isPartial = false;
  private stepsLeft = MAX_STEPS;
  private depth = 0;

  constructor(
    private readonly checker: Checker,
    /** Stands in a template for a part that cannot be read. Without it, the whole text is left out. */
    private readonly gap?: string,
  ) {}

  read(node: ast.Node | undefined, scope: Scope = new Map()): unknown {
    this.depth++;
    const value = node && this.stepsLeft-- > 0 && this.depth < MAX_DEPTH ? this.of(unwrapped(node), scope) : undefined;
    this.depth--;
    this.isPartial ||= value === undefined;
    return value;
  }

  private of(node: ast.Node, scope: Scope): unknown {
    if (ast.isStringLiteralLikeNode(node)) return node.text;
    if (ast.isNumericLiteral(node) || (ast.isPrefixUnaryExpression(node) && ast.isNumericLiteral(node.operand))) {
      const number = Number(node.getText().replaceAll('_', ''));
      return Number.isFinite(number) ? number : undefined;
    }
    if (ast.isTemplateExpression(node)) {
      const spans = node.templateSpans.map((it) => [this.read(it.expression, scope) ?? this.gap, it.literal.text]);
      return spans.flat().includes(undefined) ? undefined : node.head.text + spans.flat().join('');
    }
    if (ast.isBinaryExpression(node) && node.operatorToken.kind === ast.SyntaxKind.PlusToken) {
      const sides = [node.left, node.right].map((it) => this.read(it, scope) ?? this.gap);
      return sides.every((it) => typeof it === 'string') ? sides.join('') : undefined;
    }
    if (ast.isArrayLiteralExpression(node)) {
      const items = node.elements.slice(0, MAX_ITEMS).flatMap((item) => {
        const value = this.read(ast.isSpreadElement(item) ? item.expression : item, scope);
        return value === undefined ? [] : ast.isSpreadElement(item) ? value : [value];
      });
      return items.length > 0 || node.elements.length === 0 ? items : undefined;
    }
    if (ast.isObjectLiteralExpression(node)) return this.object(node, scope);
    if (ast.isCallExpression(node)) return this.result(node, scope);
    if (ast.isElementAccessExpression(node))
      return memberOf(this.read(node.expression, scope), this.read(node.argumentExpression, scope));
    if (ast.isPropertyAccessExpression(node)) {
      // An enum, or a module that was imported whole.
      const declared = this.declarationOf(node);
      if (declared && (ast.isEnumMember(declared) || ast.isVariableDeclaration(declared)))
        return this.held(declared, scope);
      return memberOf(this.read(node.expression, scope), keyText(node.name));
    }
    const isName = ast.isIdentifier(node) || ast.isShorthandPropertyAssignment(node);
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

  private object(node: ast.ObjectLiteralExpression, scope: Scope): unknown {
    const entries = node.properties.flatMap((member): [string, unknown][] => {
      if (ast.isSpreadAssignment(member)) return Object.entries(Object(this.read(member.expression, scope)));
      const { name, initializer = member } = member as ast.PropertyAssignment;
      const key = ast.isComputedPropertyName(name) ? this.read(name.expression, scope) : keyText(name);
      return key === undefined ? [] : [[String(key), this.read(initializer, scope)]];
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
