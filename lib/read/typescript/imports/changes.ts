import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { packageOf } from '../../../platform/package-name';
import { keyText, pathOf, unwrapped } from '../component/syntax';
import { resolved, valueDeclarationOf } from '../component/trail';
import { EVERYONE } from './module-facts';
import { importOf } from './specifiers';

const CHANGES_ITS_ARGUMENT = /^(?:Object|Reflect)\.(?:assign|set|de(?:fine|lete)Propert|freeze)/;
/** Other calls of the platform's, such as `console.log`, leave nothing that a component reads. */
const CHANGES_THE_PAGE = /(?:Storage\.\w+|customElements\.define|document\.\w+\.(?:append|prepend|insert|set)\w*)$/;
const ASSET = /\.(?:css|s[ac]ss|less)(?:\?|$)/;

/** What a node may change: the target of an assignment, or a call or an import that is there only for its effect. */
export function changedAt(node: ast.Node, isForEffect: (call: ast.Node) => boolean): ast.Node[] {
  if (ast.isBinaryExpression(node)) return ast.isAssignmentOperator(node.operatorToken.kind) ? [node.left] : [];
  if (ast.isDeleteExpression(node)) return [node.expression];
  if (ast.isImportDeclaration(node)) return node.importClause ? [] : [node];
  if (!ast.isCallExpression(node)) return [];
  if (CHANGES_ITS_ARGUMENT.test(pathOf(node.expression)?.join('.') ?? '')) return node.arguments.slice(0, 1);
  return isForEffect(node) ? [node] : [];
}

/** The file that holds the state, `EVERYONE` for a global or a package, and nothing for what is local to a function. */
export function ownerOf(checker: Checker, changed: ast.Node): string | undefined {
  if (ast.isImportDeclaration(changed)) {
    const home = checker.getSymbolAtLocation(changed.moduleSpecifier)?.declarations[0]?.path;
    const specifier = keyText(changed.moduleSpecifier) ?? '';
    return specifier.startsWith('.') || ASSET.test(specifier) || (home && !packageOf(home)) ? undefined : EVERYONE;
  }
  let root = unwrapped(changed);
  while (ast.isPropertyAccessExpression(root) || ast.isElementAccessExpression(root) || ast.isCallExpression(root))
    root = unwrapped(root.expression);
  if (!ast.isIdentifier(root)) return undefined;
  const symbol = checker.getSymbolAtLocation(root);
  const target = resolved(checker, symbol);
  const home = target?.declarations[0]?.path;
  const callee = ast.isCallExpression(changed) ? (pathOf(changed.expression) ?? []) : undefined;
  if (!home || packageOf(home) || /\.d\.[cm]?ts$/.test(home)) {
    const [handle] = symbol?.declarations ?? [];
    const isImported = handle?.path === root.getSourceFile().path && importOf(handle.resolve());
    return !callee || isImported || CHANGES_THE_PAGE.test(callee.join('.')) ? EVERYONE : undefined;
  }
  // A function of the project's is followed, and says for itself what it changes.
  if (callee?.length === 1) return undefined;
  const declaration = valueDeclarationOf(target);
  const holder = declaration && ast.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return holder && ast.isSourceFile(holder.parent ?? holder) ? holder.getSourceFile().fileName : undefined;
}
