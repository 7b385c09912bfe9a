import { SymbolFlags, type Symbol as TsSymbol, type Type } from 'typescript/sync';
import type { Step } from './step';
import { inFlatLayout } from '../../../platform/package-name';

/** Who declared something. A `catalogue` lists CSS properties or style props by the hundred. */
export type Home = 'language' | 'react' | 'catalogue' | 'package' | 'project';

const LANGUAGE = /\/@typescript\/[^/]+\/lib\/lib\.[^/]+$|^bundled:/;
const REACT = /\/node_modules\/@types\/react\/|\/__fuzz-prop__\.react/;
const CATALOGUE = /\/csstype\/|styled-?system|style-?props|stylefunctionsx/i;

export function homeOfFile(path: string): Home {
  const file = inFlatLayout(path);
  if (LANGUAGE.test(file)) return 'language';
  if (REACT.test(file)) return 'react';
  if (!file.includes('/node_modules/')) return 'project';
  return CATALOGUE.test(file.slice(file.lastIndexOf('/node_modules/'))) ? 'catalogue' : 'package';
}

/** By the first declaration, which later ones can only add to. */
export function homeOf(symbol: TsSymbol | undefined): Home | undefined {
  const file = symbol?.declarations[0]?.path;
  return file === undefined ? undefined : homeOfFile(file);
}

/** The names that a type goes by. */
export interface Identity {
  alias?: TsSymbol;
  symbol?: TsSymbol;
}

export function* identityOf(type: Type): Step<Identity> {
  return { alias: yield* type.getAliasSymbol.gen(), symbol: yield* type.getSymbol.gen() };
}

/** The name of a type that `home` declares. */
export function nameIn(home: Home, symbol: TsSymbol | undefined): string | undefined {
  return homeOf(symbol) === home ? symbol?.name : undefined;
}

const NAMED_TYPE = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum;

export function nameOf({ alias, symbol }: Identity): string | undefined {
  return (
    alias?.name ?? (symbol && symbol.flags & NAMED_TYPE && !/^__|^default$/.test(symbol.name) ? symbol.name : undefined)
  );
}
