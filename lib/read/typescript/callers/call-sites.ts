import * as ast from 'typescript/ast';
import { declaredName, innerOf, isFunctionNode, keyText, pathOf } from '../component/syntax';
import { Clones } from './clones';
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
  /** A call of `cloneElement` that may be given this element, and may replace that prop. */
  cloneOf?: (prop: string | undefined) => ast.Node | undefined;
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

/** Whether a mention only names the value, and does nothing with it. */
function isOnlyNamed(node: ast.Node): boolean {
  const { parent } = node;
  return (
    ast.isImportOrExportSpecifier(parent) ||
    ast.isImportClause(parent) ||
    ast.isJsxClosingElement(parent) ||
    ast.isExpressionStatement(parent) ||
    ast.isVoidExpression(parent) ||
    ast.isTypeOfExpression(parent) ||
    ((parent as { name?: ast.Node }).name === node && !ast.isShorthandPropertyAssignment(parent)) ||
    (parent as { propertyName?: ast.Node }).propertyName === node
  );
}

/** The expression around a node that may have the node's value. */
function carrierOf(node: ast.Node): ast.Node | undefined {
  const { parent } = node;
  const carries =
    innerOf(parent) === node ||
    ast.isJsxExpression(parent) ||
    (ast.isConditionalExpression(parent) && parent.condition !== node) ||
    (ast.isBinaryExpression(parent) &&
      (isLogical(parent) || (parent.operatorToken.kind === ast.SyntaxKind.CommaToken && parent.right === node)));
  return carries ? parent : undefined;
}

/** The call of `lazy` or its kin whose loader gives this module or this component as its result. */
function loaderOf(node: ast.Node): ast.Node | undefined {
  const { parent } = node;
  if (ast.isCallExpression(parent)) {
    if (parent.arguments[0] !== node) return undefined;
    if (LAZY.test(calleeName(parent))) return parent;
    return /^(?:then|resolve)$/.test(calleeName(parent)) ? loaderOf(parent) : undefined;
  }
  if (ast.isPropertyAssignment(parent)) return declaredName(parent) === 'default' ? loaderOf(parent.parent) : undefined;
  const isResult = ast.isReturnStatement(parent) || (ast.isArrowFunction(parent) && parent.body === node);
  const next = isResult ? ancestors(node).find(isFunctionNode) : carrierOf(node);
  return next && loaderOf(next);
}

const isExportsObject = (node: ast.Node): boolean => /^(?:module\.)?exports\b/.test(node.getText());

/** A member that is being followed through the objects that hold it. */
interface Member {
  keys: readonly string[];
  /** The declarations that stand for the member itself. */
  seen: Set<ast.Node>;
  /** Those that stand for an object around it. */
  objects: Set<ast.Node>;
}

/** Follows a function or a component from where it is written to where it is called. */
export class CallSites {
  private readonly known = new Map<ast.Node, CallSite[]>();
  private readonly holders = new Map<ast.Node, Set<ast.Node>>();
  private readonly clones: Clones;

  constructor(private readonly references: References) {
    this.clones = new Clones(references, (owner) => this.of(owner));
  }

  of(start: ast.Node): CallSite[] {
    let sites = this.known.get(start);
    if (!sites) {
      const seen = new Set<ast.Node>();
      this.holders.set(start, seen);
      const found = ast.isExpression(start) ? this.after(start, seen) : this.ofName(start, seen);
      // A member is found both by its declaration and through its object.
      sites = found.filter(
        (site, index) => found.findIndex(({ kind, node }) => node === site.node && kind === site.kind) === index,
      );
      this.known.set(start, sites);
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
    const inModules = this.references.modulesWith(declaration).flatMap(({ module, keys }) => {
      const member = { keys, seen, objects: new Set<ast.Node>() };
      const loaded = this.references.dynamicImportsOf(module).flatMap((call) => this.inPromise(call, member));
      return [...this.inNamed(module, member), ...loaded];
    });
    const unresolved = this.references.unresolvedTo(declaration);
    return [...[...this.usesOf(declaration), ...unresolved].flatMap((use) => this.after(use, seen)), ...inModules];
  }

  private usesOf(declaration: ast.Node): ast.Node[] {
    return this.references
      .to(declaration)
      .map((name) => (ast.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name));
  }

  /** What becomes of the expression's value. A use that is not understood makes it a `value`. */
  private after(node: ast.Node, seen: Set<ast.Node>): CallSite[] {
    const { parent } = node;
    const asValue: CallSite[] = [{ kind: 'value', node }];
    if (ast.isJsxOpeningLikeElement(parent))
      return [{ kind: 'jsx', node: parent, cloneOf: (prop) => this.clones.of(parent, prop) }];
    const next = (isFunctionNode(node) ? undefined : loaderOf(node)) ?? carrierOf(node);
    if (next) return this.after(next, seen);
    if (ast.isConditionalExpression(parent)) return [];
    if (ast.isTaggedTemplateExpression(parent)) return this.after(parent, seen);
    if (ast.isCallExpression(parent)) return this.afterCall(parent, node, seen);
    if (ast.isVariableDeclaration(parent) && parent.initializer === node) {
      return ast.isIdentifier(parent.name) ? this.ofName(parent, seen) : [];
    }
    if (ast.isExportAssignment(parent)) return this.ofName(parent, seen);
    if (ast.isBinaryExpression(parent)) {
      const { left, operatorToken } = parent;
      if (!ast.isAssignmentOperator(operatorToken.kind) || left === node || isExportsObject(left)) return [];
      const target = this.references.declarationOf(left);
      if (!target) return asValue;
      const sites = this.ofName(target, seen);
      if (!ast.isPropertyAccessExpression(left) || !pathOf(left)) return sites;
      const object = this.references.declarationOf(left.expression);
      if (!object || !this.references.isOwn(object)) return [...sites, ...asValue];
      return [...sites, ...this.inNamed(object, { keys: [left.name.text], seen, objects: new Set() })];
    }
    if (ast.isJsxAttribute(parent)) return isRoute(parent) ? [{ kind: 'route', node }] : asValue;
    if (ast.isPropertyAssignment(parent) || ast.isShorthandPropertyAssignment(parent)) {
      if (isRoute(parent)) return [{ kind: 'route', node }];
      const [key, owner] = [declaredName(parent), parent.parent.parent];
      if (key === undefined) return asValue;
      const named = this.ofName(parent, seen);
      if (ast.isBinaryExpression(owner) && isExportsObject(owner.left)) return named;
      const sites = [...named, ...this.inObject(parent.parent, { keys: [key], seen, objects: new Set() }, node)];
      const isCompound = ast.isCallExpression(owner) && calleeName(owner) === 'assign';
      return isCompound || sites.length > 0 ? sites : asValue;
    }
    if (ast.isPropertyAccessExpression(parent)) {
      // A method that the project did not write, such as `bind`, may call it or make another of it.
      const isCalled = ast.isCallExpression(parent.parent) && parent.parent.expression === parent;
      const method = isCalled ? this.references.declarationOf(parent.name) : undefined;
      return isCalled && !(method && this.references.isOwn(method)) ? asValue : [];
    }
    return isOnlyNamed(node) ? [] : asValue;
  }

  /** What becomes of a member of the module that `import()` promises. */
  private inPromise(call: ast.CallExpression, member: Member): CallSite[] {
    const loader = loaderOf(call);
    if (loader) return member.keys.join() === 'default' ? this.after(loader, member.seen) : [];
    const { parent } = call;
    const isThen = ast.isPropertyAccessExpression(parent) && parent.name.text === 'then';
    const [callback] = isThen && ast.isCallExpression(parent.parent) ? parent.parent.arguments : [];
    if (callback && isFunctionNode(callback))
      return callback.parameters[0] ? this.inNamed(callback.parameters[0], member) : [];
    if (ast.isAwaitExpression(parent)) return this.inObject(parent, member);
    return isOnlyNamed(call) ? [] : [{ kind: 'value', node: call }];
  }

  /** What becomes of a member of the object that a declaration names or takes apart. */
  private inNamed(declaration: ast.Node, member: Member): CallSite[] {
    if (member.objects.has(declaration)) return [];
    member.objects.add(declaration);
    const { name } = declaration as { name?: ast.Node };
    if (!name || !ast.isObjectBindingPattern(name))
      return this.usesOf(declaration).flatMap((use) => this.inObject(use, member));
    const [key, ...keys] = member.keys;
    return name.elements.flatMap((element): CallSite[] => {
      if (element.dotDotDotToken) return this.inNamed(element, member);
      const taken = keyText(element.propertyName ?? element.name);
      if (taken !== key) return taken === undefined ? [{ kind: 'value', node: element }] : [];
      return keys.length > 0 ? this.inNamed(element, { ...member, keys }) : this.ofName(element, member.seen);
    });
  }

  /** What becomes of a member of an expression's value. `entry` is where the member is written, if it is in there. */
  private inObject(object: ast.Node, member: Member, entry?: ast.Node): CallSite[] {
    const { parent } = object;
    const asValue: CallSite[] = [{ kind: 'value', node: entry ?? object }];
    const carrier = carrierOf(object);
    if (carrier) return this.inObject(carrier, member, entry);
    if (ast.isAccessExpression(parent) && parent.expression === object) {
      const [key, ...keys] = member.keys;
      const index = ast.isElementAccessExpression(parent) ? parent.argumentExpression : undefined;
      if (index && !ast.isStringLiteralLikeNode(index)) return asValue;
      if ((keyText(index) ?? declaredName(parent)) !== key) return [];
      return keys.length > 0 ? this.inObject(parent, { ...member, keys }) : this.after(parent, member.seen);
    }
    if (ast.isExportAssignment(parent) || (ast.isVariableDeclaration(parent) && parent.initializer === object)) {
      const sites = this.inNamed(parent, member);
      return entry ? sites.map((site) => (site.kind === 'value' ? { ...site, node: entry } : site)) : sites;
    }
    if (ast.isCallExpression(parent)) {
      const [name, [first]] = [calleeName(parent), parent.arguments];
      if (parent.expression === object || (first === object && CREATES_ELEMENT.test(name))) return [];
      if (!TRANSPARENT.test(name) && !HIGHER_ORDER.test(name)) return asValue;
      const target = name === 'assign' && first && pathOf(first) ? this.references.declarationOf(first) : undefined;
      return [...this.inObject(parent, member, entry), ...(target ? this.inNamed(target, member) : [])];
    }
    const isExported = ast.isBinaryExpression(parent) && isExportsObject(parent.left);
    return isExported || ast.isJsxOpeningLikeElement(parent) || isOnlyNamed(object) ? [] : asValue;
  }

  private afterCall(call: ast.CallExpression, node: ast.Node, seen: Set<ast.Node>): CallSite[] {
    const name = calleeName(call);
    const [first, props, ...children] = call.arguments;
    if (call.expression === node) {
      const isStyled = ast.isCallExpression(node) && name === 'styled';
      return isStyled ? this.after(call, seen) : [{ kind: 'call', node: call, args: call.arguments }];
    }
    if (first === node && CREATES_ELEMENT.test(name)) {
      const given = { args: props ? [props] : [], children: name.endsWith('Element') ? children : [] };
      return [{ kind: 'call', node: call, ...given, cloneOf: (prop) => this.clones.of(call, prop) }];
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
