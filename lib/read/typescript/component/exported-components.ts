import path from 'node:path';
import type * as ast from 'typescript/ast';
import { SymbolFlags } from 'typescript/sync';
import type { View } from '../compiler/view';
import { looksLikeComponent } from './likeness';
import { exportsOf } from './locate';
import { declaredName } from './syntax';
import { resolved, trailFrom, valueDeclarationOf } from './trail';
import { isUntold, wrappedIn } from './wrapped';

export interface ExportedComponent {
  name: string;
  /** The same for every export of one value. */
  identity: string;
  /** The file that first exports it. */
  exportedFrom: string;
}

export function isCapitalised(name: string | undefined): boolean {
  return /^\p{Lu}/u.test(name ?? '');
}

export function identityOfNode(node: ast.Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}`;
}

/**
 * The project's own components that a file exports, known by their type and a capitalised name, or by JSX in a default
 * export. `onUntold` hears of each export that may be one, though neither its type nor its code tells.
 */
export function exportedComponents(view: View, file: string, onUntold?: (name: string) => void): ExportedComponent[] {
  const { checker } = view;
  const exports = [...exportsOf(view, file)].filter(([name]) => name === 'default' || isCapitalised(name));
  // A named export comes before the default export of the same value.
  return exports
    .sort(([a], [b]) => Number(a === 'default') - Number(b === 'default'))
    .flatMap(([name, exported]) => {
      const symbol = resolved(checker, exported);
      const declaration = symbol && symbol.flags & SymbolFlags.Value ? valueDeclarationOf(symbol) : undefined;
      if (!symbol || !declaration) return [];
      const exportedFrom = declaration.getSourceFile().fileName;
      if (path.relative(file, exportedFrom).split(path.sep).includes('node_modules')) return [];
      const [type, trail] = [checker.getTypeOfSymbol(symbol), trailFrom(checker, declaration)];
      const verdict = looksLikeComponent(view, type, trail) ?? (wrappedIn(view, { type, trail }) && 'sure');
      if (!verdict && exportedFrom === file && /\p{Ll}/u.test(name) && isUntold({ type, trail })) onUntold?.(name);
      const names = name === 'default' ? trail.map(declaredName) : [name];
      const isHook = names.some((it) => /^use\p{Lu}/u.test(it ?? ''));
      if (!verdict || isHook || (verdict === 'maybe' && !names.some(isCapitalised))) return [];
      return { name, identity: identityOfNode(declaration), exportedFrom };
    });
}
