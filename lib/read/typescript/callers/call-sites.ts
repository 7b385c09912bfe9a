import * as ast from 'typescript/ast';
import type { View } from '../compiler/view';
import { exportsOf } from '../component/locate';
import { declaredName, innerOf, isFunctionNode, pathOf } from '../component/syntax';
import { resolved, valueDeclarationOf } from '../component/trail';
import type { References } from './references';

export type CallSite = (
  | { kind: 'jsx'; node: ast.JsxOpeningLikeElement }
  /** A plain call, or `createElement` with its `children`. */
  | { kind: 'call'; node: ast.Node; args: readonly ast.Node[]; children?: readonly ast.Node[] }
  /** A router renders it, with no props but its own. */
  | { kind: 'route'; node: ast.Node }
  /** It goes where it cannot be followed. */
  | { kind: 'value'; node: ast.Node }
) & {
  /** A higher-order component stands between, which may add props. */
  wrapper?: ast.Node;
};

/** Their result takes the same props as their first argument. */
const TRANSPARENT = /^(?:memo|forwardRef|observer|assign|useCallback|styled)$/;
const HIGHER_ORDER = /^(?:with\p{Lu}|connect$|inject|compose$)/u;
const LAZY = /^(?:lazy\w*|dynamic|loadable)$/;
const CREATES_ELEMENT = /^_?(?:createElement|jsxs?|jsxDEV)$/;
const ROUTE_KEY = /^(?:c|C|\w+C)omponent$/;

export function ancestors(node: ast.Node): ast.Node[] {
  const found: ast.Node[] = [];
  for (let above = node.parent; above; above = above.parent) found.push(above);
  return found;
}

/** `memo` for `React.memo(…)`, and `connect` for `connect(…)(…)`. */
export function calleeName({ expression }: ast.CallExpression | ast.NewExpression): string {
  if (ast.isCallExpression(expression)) return calleeName(expression);
  return (ast.isPropertyAccessExpression(expression) ? declaredName(expression) : pathOf(expression)?.[0]) ?? '';
}

export function isLogical({ operatorToken: { kind } }: ast.BinaryExpression): boolean {
  return ast.isLogicalOperator(kind) || kind === ast.SyntaxKind.QuestionQuestionToken;
}

function isRoute(holder: ast.Node): boolean {
  if (!ROUTE_KEY.test(declaredName(holder) ?? '')) return false;
  const owner = holder.parent.parent;
  if (ast.isJsxOpeningLikeElement(owner)) return /(?:Route|Screen)$/.test(owner.tagName.getText());
  if (ast.isCallExpression(owner) && /route/i.test(calleeName(owner))) return true;
  return (
    ast.isObjectLiteralExpression(holder.parent) &&
    holder.parent.properties.some((member) => /^(?:path|index)$/.test(declaredName(member) ?? ''))
  );
}

/** Follows a function or a component from where it is written to where it is called. */
export class CallSites {
  private readonly known = new Map<ast.Node, CallSite[]>();
  private readonly holders = new Map<ast.Node, Set<ast.Node>>();

  constructor(
    private readonly view: View,
    private readonly references: References,
  ) {}

  of(start: ast.Node): CallSite[] {
    let sites = this.known.get(start);
    if (!sites) {
      const seen = new Set<ast.Node>();
      this.holders.set(start, seen);
      this.known.set(start, (sites = ast.isExpression(start) ? this.after(start, seen) : this.ofName(start, seen)));
    }
    return sites;
  }

  /** The declarations that stand for it. */
  holdersOf(start: ast.Node): ReadonlySet<ast.Node> {
    this.of(start);
    return this.holders.get(start) ?? new Set();
  }

  private ofName(declaration: ast.Node, seen: Set<ast.Node>): CallSite[] {
    if (seen.has(declaration)) return [];
    seen.add(declaration);
    const { references, view } = this;
    const source = declaration.getSourceFile();
    const imports = references.dynamicImportsOf(source);
    const byDefault = imports.length > 0 ? exportsOf(view, source.fileName).get('default') : undefined;
    const isDefault = byDefault && valueDeclarationOf(resolved(view.checker, byDefault)) === declaration;
    const uses = [...references.to(declaration), ...references.unresolvedTo(declaration)].map((name) =>
      ast.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name,
    );
    const loaded = isDefault ? imports.filter(({ parent }) => !ast.isPropertyAccessExpression(parent)) : [];
    return [...uses, ...loaded].flatMap((use) => this.after(use, seen));
  }

  /** What becomes of the expression's value. */
  private after(node: ast.Node, seen: Set<ast.Node>): CallSite[] {
    const { parent } = node;
    const asValue: CallSite[] = [{ kind: 'value', node }];
    if (ast.isJsxOpeningLikeElement(parent)) return [{ kind: 'jsx', node: parent }];
    const loader = ancestors(node).find((it) => ast.isCallExpression(it) && LAZY.test(calleeName(it)));
    if (loader) return this.after(loader, seen);
    if (innerOf(parent) === node || ast.isJsxExpression(parent)) return this.after(parent, seen);
    if (ast.isConditionalExpression(parent)) return parent.condition === node ? [] : this.after(parent, seen);
    if (ast.isTaggedTemplateExpression(parent)) return this.after(parent, seen);
    if (ast.isCallExpression(parent)) return this.afterCall(parent, node, seen);
    if (ast.isVariableDeclaration(parent) && parent.initializer === node) {
      return ast.isIdentifier(parent.name) ? this.ofName(parent, seen) : [];
    }
    if (ast.isExportAssignment(parent)) return this.ofName(parent, seen);
    if (ast.isBinaryExpression(parent)) {
      if (isLogical(parent)) return this.after(parent, seen);
      if (parent.operatorToken.kind !== ast.SyntaxKind.EqualsToken || parent.left === node) return [];
      if (/^(?:module\.)?exports\b/.test(parent.left.getText())) return [];
      const target = this.references.declarationOf(parent.left);
      return target ? this.ofName(target, seen) : asValue;
    }
    if (ast.isJsxAttribute(parent)) return isRoute(parent) ? [{ kind: 'route', node }] : asValue;
    if (ast.isPropertyAssignment(parent) || ast.isShorthandPropertyAssignment(parent)) {
      if (isRoute(parent)) return [{ kind: 'route', node }];
      const owner = parent.parent.parent;
      if (ast.isBinaryExpression(owner) && owner.left.getText() === 'module.exports') return this.ofName(parent, seen);
      const sites = this.ofName(parent, seen);
      const isCompound = ast.isCallExpression(owner) && calleeName(owner) === 'assign';
      return isCompound || (sites.length > 0 && !this.isIndexed(owner)) ? sites : [...sites, ...asValue];
    }
    const isOnlyNamed =
      ast.isImportOrExportSpecifier(parent) ||
      ast.isImportClause(parent) ||
      ast.isJsxClosingElement(parent) ||
      ast.isPropertyAccessExpression(parent) ||
      (parent as { name?: ast.Node }).name === node ||
      (parent as { propertyName?: ast.Node }).propertyName === node;
    return isOnlyNamed ? [] : asValue;
  }

  /** Whether an object is ever used but by naming a member. */
  private isIndexed(owner: ast.Node): boolean {
    const holder = innerOf(owner) ? owner.parent : owner;
    if (!ast.isVariableDeclaration(holder)) return true;
    return this.references
      .to(holder)
      .some(({ parent }) => !ast.isPropertyAccessExpression(parent) && !ast.isImportOrExportSpecifier(parent));
  }

  private afterCall(call: ast.CallExpression, node: ast.Node, seen: Set<ast.Node>): CallSite[] {
    const name = calleeName(call);
    const [first, props, ...children] = call.arguments;
    if (call.expression === node) {
      const isStyled = ast.isCallExpression(node) && name === 'styled';
      return isStyled ? this.after(call, seen) : [{ kind: 'call', node: call, args: call.arguments }];
    }
    if (first === node && CREATES_ELEMENT.test(name)) {
      return [
        { kind: 'call', node: call, args: props ? [props] : [], children: name.endsWith('Element') ? children : [] },
      ];
    }
    if (first === node && TRANSPARENT.test(name)) return this.after(call, seen);
    if (
      first === node &&
      HIGHER_ORDER.test(name) &&
      (!isFunctionNode(node) || ast.isVariableDeclaration(call.parent))
    ) {
      return this.after(call, seen).map((site) => ({ wrapper: call, ...site }));
    }
    return [{ kind: 'value', node }];
  }
}
