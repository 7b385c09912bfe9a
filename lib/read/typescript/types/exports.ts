import type { Node } from 'typescript/ast';
import { type Checker, SymbolFlags, type Symbol as TsSymbol } from 'typescript/sync';
import { each, type Step } from './step';

/** What the file that holds a node exports, under each name. */
export function* exportsBeside(checker: Checker, node: Node): Step<{ name: string; symbol: TsSymbol }[]> {
  const source = node.getSourceFile();
  const module = source.isDeclarationFile ? undefined : yield* checker.getSymbolAtLocation.gen(source);
  return yield* each(module ? [...(yield* module.getExports.gen()).values()] : [], function* (symbol) {
    const target = symbol.flags & SymbolFlags.Alias ? yield* checker.getAliasedSymbol.gen(symbol) : symbol;
    return { name: symbol.name, symbol: target };
  });
}
