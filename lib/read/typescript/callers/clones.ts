import * as ast from 'typescript/ast';
import { declaredName, isFunctionNode, keyText, unwrapped, visitAll } from '../component/syntax';
import type { References } from './references';

/** Where a function is rendered, called or passed on. */
type UsesOf = (owner: ast.Node) => readonly { node: ast.Node }[];

function mayWrite({ arguments: [, props, ...children] }: ast.CallExpression, prop: string | undefined): boolean {
  if (prop === 'children' && children.length > 0) return true;
  const written = props && unwrapped(props);
  if (!written || !ast.isObjectLiteralExpression(written)) return written !== undefined;
  return prop === undefined || written.properties.some((it) => (declaredName(it) ?? prop) === prop);
}

/** What a use of a function hands to it: for an element, only that prop. */
function handedAt(use: ast.Node, prop: string | undefined): readonly ast.Node[] {
  if (!ast.isJsxOpeningLikeElement(use)) {
    if (ast.isCallExpression(use)) return use.arguments;
    // A callback, as of `Children.map`, gets what the call around it has.
    return ast.isCallExpression(use.parent) ? [use.parent] : [];
  }
  const fits = (name: string | undefined): boolean => prop === undefined || (name ?? prop) === prop;
  const children = ast.isJsxOpeningElement(use) && ast.isJsxElement(use.parent) ? use.parent.children : [];
  return [...use.attributes.properties.filter((it) => fits(declaredName(it))), ...(fits('children') ? children : [])];
}

const memberRead = ({ parent }: ast.Node): string | undefined =>
  ast.isPropertyAccessExpression(parent) ? declaredName(parent) : undefined;

/** Which elements the project's calls of `cloneElement` may be given. One too many only costs a run of its caller. */
export class Clones {
  private readonly given = new Map<ast.Node, Set<ast.Node>>();
  private calls: ast.CallExpression[] | undefined;

  constructor(
    private readonly references: References,
    private readonly usesOf: UsesOf,
  ) {}

  /** A call that may replace this prop of the element. */
  of(element: ast.Node, prop: string | undefined): ast.Node | undefined {
    this.calls ??= this.references
      .named('cloneElement')
      .flatMap((name) => (ast.isImportSpecifier(name.parent) ? this.references.named(name.parent.name.text) : name))
      .map((name) => (ast.isPropertyAccessExpression(name.parent) ? name.parent : name))
      .flatMap((callee) =>
        ast.isCallExpression(callee.parent) && callee.parent.expression === callee ? callee.parent : [],
      );
    return this.calls.find((call) => mayWrite(call, prop) && this.givenTo(call).has(element));
  }

  /** All the code that the call's first argument may come from. */
  private givenTo(call: ast.CallExpression): Set<ast.Node> {
    let found = this.given.get(call);
    if (found) return found;
    const reached = (found = new Set<ast.Node>());
    this.given.set(call, reached);
    const pending: ast.Node[] = call.arguments.slice(0, 1);
    for (let next; (next = pending.pop());) {
      visitAll(next, (node) => {
        if (reached.has(node)) return false;
        reached.add(node);
        if (ast.isJsxElement(node)) reached.add(node.openingElement);
        pending.push(...this.originsOf(node));
        return !ast.isJsxElement(node) && !ast.isJsxSelfClosingElement(node);
      });
    }
    return found;
  }

  private originsOf(node: ast.Node): readonly ast.Node[] {
    const handedTo = (owner: ast.Node, prop: string | undefined): ast.Node[] =>
      this.usesOf(owner).flatMap((use) => handedAt(use.node, prop));
    if (node.kind === ast.SyntaxKind.ThisKeyword && memberRead(node) === 'props') {
      let owner = node;
      while (owner.parent && !ast.isClassLikeDeclaration(owner)) owner = owner.parent;
      return owner.parent ? handedTo(owner, memberRead(node.parent)) : [];
    }
    let declaration = ast.isIdentifier(node) ? this.references.declarationOf(node) : undefined;
    if (!declaration || !this.references.isOwn(declaration)) return [];
    let prop = memberRead(node);
    while (ast.isBindingElement(declaration)) {
      prop = declaration.dotDotDotToken ? prop : keyText(declaration.propertyName ?? declaration.name);
      declaration = declaration.parent.parent;
    }
    if (ast.isParameterDeclaration(declaration))
      return isFunctionNode(declaration.parent) ? handedTo(declaration.parent, prop) : [];
    const code = isFunctionNode(declaration)
      ? declaration.body
      : (declaration as { initializer?: ast.Node }).initializer;
    return code ? [code] : [];
  }
}
