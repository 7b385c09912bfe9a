import * as ast from 'typescript/ast';
import { type Checker, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import { isKnownAs } from '../../../integrations';
import { declaredName, hasJsx, isFunctionNode, pathOf, unwrapped, visitAll } from '../component/syntax';
import { implementationIn, resolved, trailFrom, valueDeclarationOf } from '../component/trail';
import { importOf } from '../imports/specifiers';
import { homeOf } from '../types/homes';
import type { Origin } from './facts';
import { labelOf } from './read-call';

const MAX_STEPS = 400;
const ASSET = /\?|[^.]\.(?![cm]?[jt]sx?$|json$)\w+$/;
const ENVIRONMENT = /^(?:import\.meta|process)\.env\b/;
const OWN_STATE = /^use(?:State|Reducer|Ref|Memo|Callback|DeferredValue|Id|Transition|(?:Layout)?Effect)$/;
const FREE = TypeFlags.String | TypeFlags.Number | TypeFlags.AnyOrUnknown;
const MAY_MISS = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.AnyOrUnknown;

/** How a value is on its way to the fault. */
export interface Way {
  isKey?: boolean;
  /** The calls that it was returned through. */
  calls: ast.CallExpression[];
  /** The member that is read of it. */
  member?: string;
}

export const membersOf = (type: Type | undefined): readonly Type[] =>
  type?.isUnionType() ? type.getTypes() : type ? [type] : [];

export function returnsOf(fn: ast.Node): ast.Node[] {
  const { body } = fn as { body?: ast.Node };
  if (!body || !ast.isBlock(body)) return body ? [body] : [];
  const returned: ast.Node[] = [];
  visitAll(body, (node) => {
    if (ast.isReturnStatement(node) && node.expression) returned.push(node.expression);
    return !isFunctionNode(node);
  });
  return returned;
}

/** Follows values back to where they enter the project's code. Constants and a component's own state have no origin. */
export class Origins {
  readonly found: Origin[] = [];
  private steps = 0;
  private readonly open = new Set<ast.Node>();

  constructor(private readonly checker: Checker) {}

  follow(expression: ast.Node | undefined, way: Way): void {
    const node = expression && unwrapped(expression);
    if (!node || ast.isTypeNode(node) || this.open.has(node) || this.steps++ > MAX_STEPS) return;
    this.open.add(node);
    this.step(node, way);
    this.open.delete(node);
  }

  /** A method of the DOM's, or of an element that a ref holds. */
  isBrowsers(callee: ast.Node): boolean {
    if (!ast.isPropertyAccessExpression(callee)) return false;
    const home = this.checker.getSymbolAtLocation(callee)?.declarations[0]?.path ?? '';
    return home.endsWith('lib.dom.d.ts') || isElement(callee.expression);
  }

  add(kind: Origin['kind'], node: ast.Node, { isKey, calls }: Way, labels: string[] = []): void {
    const name = (ast.isCallExpression(node) ? `${node.expression.getText()}()` : node.getText()).replaceAll(
      /\s+/g,
      ' ',
    );
    const id = /\.(?:getElementById\(['"`]|querySelector\(['"`]#)([\w-]+)['"`]\)$/.exec(node.getText())?.[1];
    this.found.push({ kind, name: name.slice(-60), id, isKey, labels: [...labels, ...calls.map((it) => labelOf(it))] });
  }

  private has(node: ast.Node, flags: TypeFlags): boolean {
    return membersOf(this.checker.getTypeAtLocation(node)).some((type) => type.flags & flags);
  }

  private step(node: ast.Node, given: Way): void {
    const isName = ast.isIdentifier(node) || ast.isPropertyAccessExpression(node);
    // A key of a finite type is no guess of ours: each of its values is valid.
    const isFinite = given.isKey && isName && !given.member && !this.has(node, FREE | TypeFlags.Object);
    const way = isFinite ? { ...given, isKey: false } : given;
    const whole = { ...way, member: undefined };
    if (ast.isIdentifier(node)) return this.name(node, this.checker.getSymbolAtLocation(node), way);
    if (ast.isShorthandPropertyAssignment(node))
      return this.name(node.name, this.checker.getShorthandAssignmentValueSymbol(node), way);
    if (ast.isPropertyAccessExpression(node)) {
      const text = node.getText();
      if (ENVIRONMENT.test(text)) return this.add('global', node, way);
      if (/^this\.(?:props|context)$/.test(text)) return this.add(text === 'this.props' ? 'prop' : 'hook', node, way);
      if (way.isKey && isElement(node)) return this.add('browser', node, way);
      if (/^(?:window|globalThis|self)$/.test(unwrapped(node.expression).getText())) {
        const isKnown = homeOf(this.checker.getSymbolAtLocation(node)) === 'language';
        return this.add(isKnown ? 'browser' : 'global', node, way);
      }
      return this.follow(node.expression, { ...way, member: declaredName(node) });
    }
    if (ast.isElementAccessExpression(node)) {
      this.follow(node.expression, whole);
      return this.follow(node.argumentExpression, { ...whole, isKey: true });
    }
    if (ast.isCallExpression(node) || ast.isNewExpression(node)) return this.call(node, way);
    if (isFunctionNode(node)) return returnsOf(node).forEach((it) => this.follow(it, way));
    if (ast.isPropertyAssignment(node)) return this.follow(node.initializer, whole);
    if (ast.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].forEach((it) => this.follow(it, way));
    const members = ast.isObjectLiteralExpression(node) ? [...node.properties] : [];
    const read = way.member && members.findLast((it) => declaredName(it) === way.member);
    if (read) return this.follow(read, whole);
    node.forEachChild((child) => void this.follow(child, ast.isBinaryExpression(node) ? way : whole));
  }

  private call(node: ast.CallExpression | ast.NewExpression, way: Way): void {
    const callee = unwrapped(node.expression);
    const name = pathOf(callee)?.at(-1) ?? '';
    const args = [...(node.arguments ?? [])];
    const code = implementationIn(trailFrom(this.checker, callee));
    if (ast.isCallExpression(node)) {
      const inner = { ...way, calls: [...way.calls, node] };
      if (code && isFunctionNode(code)) return this.follow(code, inner);
      if (OWN_STATE.test(name) || isKnownAs('stateHook', name))
        return args.slice(0, name === 'useReducer' ? 2 : 1).forEach((it) => this.follow(it, way));
      // A store's parts are named after its hook, or `state`, and a context's after the context.
      const roots = [name, args[0]?.getText() ?? '', name.endsWith('Selector') ? 'state' : ''];
      if (/^use(?:\p{Lu}|$)/u.test(name)) return this.add('hook', node, inner, roots);
      if (this.isBrowsers(callee)) return this.add('browser', node, way);
    }
    const holder = ast.isPropertyAccessExpression(callee) ? callee.expression : undefined;
    const isText = holder && this.has(holder, TypeFlags.String);
    const isKey = way.isKey || this.has(node, isText ? MAY_MISS | TypeFlags.Object : MAY_MISS);
    this.follow(holder ?? callee, { calls: way.calls, isKey: isText ? isKey : way.isKey });
    for (const argument of args) this.follow(argument, { calls: way.calls, isKey });
  }

  private name(node: ast.Node, symbol: TsSymbol | undefined, way: Way): void {
    if (/^(?:undefined|arguments)$/.test(node.getText())) return;
    // The `div` of a tag and the name of an attribute are no variables.
    const { tagName, name } = node.parent as { tagName?: ast.Node; name?: ast.Node };
    if (node === tagName ? /^[a-z]/.test(node.getText()) : ast.isJsxAttribute(node.parent) && node === name) return;
    const from = importOf(symbol?.declarations[0]?.resolve())?.moduleSpecifier.getText().slice(1, -1);
    const target = resolved(this.checker, symbol);
    const home = target?.declarations[0]?.path ?? '';
    const declaration = homeOf(target) === 'project' ? valueDeclarationOf(target) : undefined;
    const isAmbient = !declaration || !!(declaration.flags & ast.NodeFlags.Ambient) || /\.d\.[cm]?ts$/.test(home);
    if (!isAmbient) return this.declared(declaration, node, way);
    if (from) return ASSET.test(from) && from.includes('/') ? this.add('asset', node, way) : undefined;
    if (homeOf(target) !== 'language') this.add('global', node, way);
    else if (home.endsWith('lib.dom.d.ts') && !way.isKey && node.getText() !== 'URL') this.add('browser', node, way);
  }

  private declared(node: ast.Node, use: ast.Node, way: Way): void {
    if (ast.isBindingElement(node)) {
      const member = ast.isObjectBindingPattern(node.parent) ? (node.propertyName ?? node.name)?.getText() : '0';
      return this.declared(node.parent.parent, use, { ...way, member });
    }
    if (ast.isExportAssignment(node)) return this.follow(node.expression, way);
    if (ast.isVariableDeclaration(node)) {
      const loop = node.parent.parent;
      this.follow(ast.isForOfStatement(loop) ? loop.expression : node.initializer, way);
      if (node.parent.flags & ast.NodeFlags.Const) return;
      return visitAll(loop.parent, (it) => {
        const isSet = ast.isBinaryExpression(it) && it.operatorToken.kind === ast.SyntaxKind.EqualsToken;
        if (isSet && it.left.getText() === use.getText()) this.follow(it.right, way);
      });
    }
    if (node.kind !== ast.SyntaxKind.Parameter || !isFunctionNode(node.parent)) return;
    const fn = node.parent;
    const index = fn.parameters.findIndex((it) => it === node);
    const entry = way.calls.findLastIndex((it) => implementationIn(trailFrom(this.checker, it.expression)) === fn);
    if (entry >= 0)
      return this.follow(way.calls[entry]?.arguments[index], { ...way, calls: way.calls.slice(0, entry) });
    const method = ast.isCallExpression(fn.parent) ? fn.parent.expression : fn;
    if (ast.isPropertyAccessExpression(method) && (declaredName(method) ?? '') in Array.prototype)
      return this.follow(method.expression, way);
    const isComponent = hasJsx(fn) || /^\p{Lu}/u.test(declaredName(fn) ?? declaredName(fn.parent) ?? '');
    this.add(isComponent ? 'prop' : 'parameter', use, way, ['state']);
  }
}

/** `box.current`, where an element has `ref={box}`. */
function isElement(node: ast.Node): boolean {
  const path = pathOf(node);
  return path?.at(-1) === 'current' && node.getSourceFile().text.includes(`ref={${path.slice(0, -1).join('.')}}`);
}
