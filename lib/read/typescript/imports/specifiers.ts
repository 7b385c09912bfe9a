import path from 'node:path';
import * as ast from 'typescript/ast';
import { slashed } from '../../../platform/paths';

export function importOf(declaration: ast.Node | undefined): ast.ImportDeclaration | undefined {
  let node = declaration;
  for (let level = 0; node && level < 3 && !ast.isImportDeclaration(node); level++) node = node.parent;
  return node && ast.isImportDeclaration(node) ? node : undefined;
}

/** What `import('…')` or `require('…')` names. */
export function specifierOfCall({ expression, arguments: [first] }: ast.CallExpression): ast.StringLiteral | undefined {
  const loads =
    expression.kind === ast.SyntaxKind.ImportKeyword || (ast.isIdentifier(expression) && expression.text === 'require');
  return loads && first && ast.isStringLiteralLikeNode(first) ? (first as ast.StringLiteral) : undefined;
}

const stemOf = (file: string): string => file.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '').replace(/\/index$/, '');

/** For an import that the compiler cannot follow, every file that it may mean: `@/ui/Card` is any that ends so. */
export function guesser(all: readonly string[]): (specifier: string, importer: string) => string[] {
  const byName = new Map<string, string[]>();
  for (const file of all) {
    const name = path.posix.basename(stemOf(slashed(file)));
    byName.set(name, [...(byName.get(name) ?? []), file]);
  }
  return (specifier, importer) => {
    const bare = specifier.replace(/\?.*/, '');
    const ending = stemOf(
      bare.startsWith('.')
        ? slashed(path.resolve(importer, '..', bare))
        : `/${bare.replace(/^(?:[@~#$][^/]*\/|[@~#$/])/, '')}`,
    );
    return (byName.get(path.posix.basename(ending)) ?? []).filter((file) => stemOf(slashed(file)).endsWith(ending));
  };
}
