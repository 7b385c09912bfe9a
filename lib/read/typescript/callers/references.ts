import path from 'node:path';
import * as ast from 'typescript/ast';
import type { Symbol as TsSymbol } from 'typescript/sync';
import type { View } from '../compiler/view';
import { exportsOf } from '../component/locate';
import { declaredName, isFunctionNode, keyText, pathOf, visitAll } from '../component/syntax';
import { resolved, valueDeclarationOf } from '../component/trail';

export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

const isRequire = (node: ast.Node | undefined): boolean =>
  node !== undefined && ast.isCallExpression(node) && pathOf(node.expression)?.join() === 'require';

/** Whether an import or export gives a name of its own to what it stands for. */
function renames(node: ast.Node): boolean {
  if (ast.isImportOrExportSpecifier(node)) return node.propertyName !== undefined;
  if (ast.isBindingElement(node)) return node.propertyName !== undefined && renames(node.parent.parent);
  if (ast.isNamespaceImport(node) || ast.isNamespaceExport(node)) return true;
  return ast.isImportClause(node) || (ast.isVariableDeclaration(node) && isRequire(node.initializer));
}

/** The fixed start and end of the relative paths that a template in `import()`, or a glob of the bundler's, loads. */
function loadedBy({ expression, arguments: [first] }: ast.CallExpression): [start: string, end: string][] {
  if (!first) return [];
  if (ast.isImportExpression(expression) && ast.isTemplateExpression(first))
    return [[first.head.text, first.templateSpans.at(-1)?.literal.text ?? '']];
  if (!ast.isPropertyAccessExpression(expression) || !ast.isMetaProperty(expression.expression)) return [];
  const globs =
    declaredName(expression) !== 'glob' ? [] : ast.isArrayLiteralExpression(first) ? first.elements : [first];
  return globs.map((glob) => (keyText(glob) ?? '').split(/[*{}]/)).map((parts) => [parts[0] ?? '', parts.at(-1) ?? '']);
}

/** The function that holds all the mentions of a variable or a parameter. A constructor's parameter may be a member too. */
function localScopeOf(declaration: ast.Node): ast.Node | undefined {
  const isVariable = [ast.isVariableDeclaration, ast.isBindingElement, ast.isParameterDeclaration].some((is) =>
    is(declaration),
  );
  let scope: ast.Node | undefined = isVariable ? declaration : undefined;
  while (scope && !ast.isFunctionLike(scope)) scope = scope.parent;
  return scope && isFunctionNode(scope) ? scope : undefined;
}

/** A module that is handled as an object, and the keys that lead from it to an export. */
export interface Membership {
  module: ast.Node;
  keys: string[];
}

/** Which declaration each name in a project stands for. Every file is walked once, and every name is resolved once. */
export class References {
  private readonly mentions = new Map<string, ast.Identifier[]>();
  private readonly declarations = new Map<ast.Node, ast.Node | undefined>();
  private readonly otherNames = new Map<ast.Node | undefined, string[]>();
  private readonly grouped = new Map<string, Map<ast.Node | undefined, ast.Identifier[]>>();
  private readonly dynamicImports = new Map<ast.Node | undefined, ast.CallExpression[]>();
  private readonly uses = new Map<ast.Node, ast.Identifier[]>();
  private readonly files = new Set<ast.SourceFile>();
  private memberships: Map<ast.Node | undefined, Membership[]> | undefined;

  constructor(
    private readonly view: View,
    files: readonly string[],
  ) {
    const renamed: ast.Identifier[] = [];
    const sources = files.flatMap((file) => view.file(file) ?? []);
    for (const source of sources) {
      this.files.add(source);
      visitAll(source, (node) => {
        if (ast.isIdentifier(node)) {
          append(this.mentions, node.text, node);
          if ((node.parent as { name?: ast.Node }).name === node && renames(node.parent)) renamed.push(node);
        } else if (ast.isCallExpression(node)) {
          for (const module of this.modulesOf(node, sources)) append(this.dynamicImports, module, node);
        }
        return ast.isExpressionWithTypeArguments(node) || !ast.isTypeNode(node);
      });
    }
    for (const name of renamed) append(this.otherNames, this.declarationOf(name), name.text);
  }

  isOwn(node: ast.Node): boolean {
    return this.files.has(node.getSourceFile());
  }

  /** Through imports and re-exports. */
  declarationOf(name: ast.Node): ast.Node | undefined {
    if (!this.declarations.has(name)) {
      const { checker } = this.view;
      const isShorthand = ast.isShorthandPropertyAssignment(name.parent);
      const symbol: TsSymbol | undefined = isShorthand
        ? checker.getShorthandAssignmentValueSymbol(name.parent)
        : checker.getSymbolAtLocation(name);
      this.declarations.set(name, valueDeclarationOf(resolved(checker, symbol)));
    }
    return this.declarations.get(name);
  }

  named(name: string): readonly ast.Identifier[] {
    return this.mentions.get(name) ?? [];
  }

  /** The mentions of a declaration, apart from its own name. */
  to(declaration: ast.Node): readonly ast.Identifier[] {
    if (!this.uses.has(declaration)) {
      const isUse = (mention: ast.Node): boolean => mention !== (declaration as { name?: ast.Node }).name;
      this.uses.set(declaration, this.mentionsOf(declaration).filter(isUse));
    }
    return this.uses.get(declaration) ?? [];
  }

  private mentionsOf(declaration: ast.Node): ast.Identifier[] {
    // `Menu.Item = Item` declares the name on its left.
    const own = declaredName(ast.isBinaryExpression(declaration) ? declaration.left : declaration);
    const scope = localScopeOf(declaration);
    if (own !== undefined && scope) {
      // Asking the compiler about every `data` in the project would take seconds.
      const source = scope.getSourceFile();
      const isInScope = (it: ast.Node): boolean =>
        it.pos >= scope.pos && it.end <= scope.end && it.getSourceFile() === source;
      return this.named(own).filter((it) => isInScope(it) && this.declarationOf(it) === declaration);
    }
    const names = new Set([own ?? 'default', 'default', ...(this.otherNames.get(declaration) ?? [])]);
    return [...names].flatMap((name) => this.groupsOf(name).get(declaration) ?? []);
  }

  /**
   * The mentions of an export through an import that only the bundler can resolve, which are known by its name or its
   * file's. One too many is better than one too few, since a missed caller could hide a crash.
   */
  unresolvedTo(declaration: ast.Node): ast.Identifier[] {
    const { name, dir } = path.parse(declaration.getSourceFile().fileName);
    const own = declaredName(declaration) ?? (name === 'index' ? path.basename(dir) : name);
    return (this.groupsOf(own).get(undefined) ?? []).filter((mention) => {
      const local = this.view.checker.getSymbolAtLocation(mention)?.declarations[0]?.resolve();
      return local && (ast.isImportClause(local) || (ast.isImportSpecifier(local) && !keyText(local.propertyName)));
    });
  }

  dynamicImportsOf(module: ast.Node): ast.CallExpression[] {
    return this.dynamicImports.get(module) ?? [];
  }

  /** The namespaces and the dynamically imported modules that export a declaration. */
  modulesWith(declaration: ast.Node): Membership[] {
    if (!this.memberships) {
      const memberships = (this.memberships = new Map<ast.Node | undefined, Membership[]>());
      const add = (module: ast.Node | undefined, keys: string[], above: ast.Node[]): void => {
        if (!module || !ast.isSourceFile(module) || !this.isOwn(module) || above.includes(module)) return;
        for (const [key, symbol] of exportsOf(this.view, module.fileName)) {
          const member = valueDeclarationOf(resolved(this.view.checker, symbol));
          append(memberships, member, { module: above[0] ?? module, keys: [...keys, key] });
          add(member, [...keys, key], [...above, module]);
        }
      };
      for (const module of new Set([...this.otherNames.keys(), ...this.dynamicImports.keys()])) add(module, [], []);
    }
    return this.memberships.get(declaration) ?? [];
  }

  /** The modules that a call may load. */
  private modulesOf(call: ast.CallExpression, sources: readonly ast.SourceFile[]): (ast.Node | undefined)[] {
    const [first] = call.arguments;
    if (first && ast.isImportExpression(call.expression) && !ast.isTemplateExpression(first))
      return [this.view.checker.getSymbolAtLocation(first)?.valueDeclaration?.resolve()];
    return loadedBy(call).flatMap(([start, end]) => {
      if (!start.startsWith('.')) return [];
      const prefix = path.posix.join(path.posix.dirname(call.getSourceFile().fileName), start);
      const endsSo = (file: string): boolean =>
        [file, file.replace(/\.\w+$/, ''), file.replace(/\/index\.\w+$/, '')].some((it) => it.endsWith(end));
      return sources.filter(({ fileName }) => fileName.startsWith(prefix) && endsSo(fileName));
    });
  }

  private groupsOf(name: string): Map<ast.Node | undefined, ast.Identifier[]> {
    let groups = this.grouped.get(name);
    if (groups) return groups;
    this.grouped.set(name, (groups = new Map()));
    for (const mention of this.mentions.get(name) ?? []) append(groups, this.declarationOf(mention), mention);
    return groups;
  }
}
