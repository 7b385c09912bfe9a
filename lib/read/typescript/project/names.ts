import * as ast from 'typescript/ast';
import type { Checker, Symbol as TsSymbol } from 'typescript/sync';
import { packageOf } from '../../../platform/package-name';
import { declaredName, pathOf } from '../component/syntax';
import { resolved, trailFrom, valueDeclarationOf } from '../component/trail';
import { importOf } from '../imports/specifiers';

/** What a name in the project's code stands for. */
export interface Named {
  /** `file#Name` or `package#Name`. */
  id: string;
  name: string;
  /** One of the two is set. */
  declaration?: ast.Node;
  package?: string;
}

export function namedBy(checker: Checker, symbol: TsSymbol | undefined): Named | undefined {
  const target = resolved(checker, symbol);
  const home = target?.declarations[0]?.path;
  const declaration = home && !packageOf(home) ? valueDeclarationOf(target) : undefined;
  if (declaration && !declaration.getSourceFile().isDeclarationFile) {
    const own = declaredName(declaration) ?? trailFrom(checker, declaration).map(declaredName).find(Boolean);
    const name = own ?? 'default';
    return { id: `${declaration.getSourceFile().fileName}#${name}`, name, declaration };
  }
  // A package without types resolves to nothing, so the import is asked first.
  const specifier = importOf(symbol?.declarations[0]?.resolve())?.moduleSpecifier.getText().slice(1, -1);
  const name = (home && packageOf(home)) || (specifier && packageOf(`/node_modules/${specifier}`));
  return symbol && name ? { id: `${name}#${symbol.name}`, name: symbol.name, package: name } : undefined;
}

/** Looks up each name once for each file. */
export class Names {
  private readonly known = new Map<string, Named | undefined>();

  constructor(private readonly checker: Checker) {}

  /** `Menu.Item` has the declaration or the package of `Menu`. */
  of(expression: ast.Node): Named | undefined {
    const [first, ...members] = pathOf(expression) ?? [];
    if (first === undefined) return undefined;
    const key = `${expression.getSourceFile().fileName}#${first}`;
    if (!this.known.has(key)) {
      let root = expression;
      while (!ast.isIdentifier(root)) root = (root as ast.PropertyAccessExpression).expression;
      this.known.set(key, namedBy(this.checker, this.checker.getSymbolAtLocation(root)));
    }
    const named = this.known.get(key);
    const suffix = members.map((member) => `.${member}`).join('');
    return named && { ...named, id: named.id + suffix, name: named.name + suffix };
  }
}

export function isContext(declaration: ast.Node | undefined): boolean {
  const value = declaration && (declaration as { initializer?: ast.Node }).initializer;
  return value !== undefined && /^[\w.]*createContext\b/.test(value.getText());
}
