import type * as ast from 'typescript/ast';
import type { Symbol as TsSymbol, Type } from 'typescript/sync';
import type { View } from '../compiler/view';
import type { Subject } from '../protocol';
import { declaredName, pathOf } from './syntax';
import { resolved, trailFrom, valueDeclarationOf } from './trail';
import { wrappedIn } from './wrapped';

export type ComponentSubject = Exclude<Subject, { kind: 'type' }>;

export interface Located {
  type: Type;
  trail: ast.Node[];
  /** The export, before its aliases are followed. */
  symbol?: TsSymbol;
  /** As the user's code names it. */
  name?: string;
}

/** A module's exports by name. `module.exports` and `export =` count as the default export. */
export function exportsOf({ checker, program }: View, file: string): Map<string, TsSymbol> {
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) return new Map();
  const exports = new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, symbol]));
  const whole = [...module.getExports().values()].find(({ name }) => name === 'export=');
  if (!whole) return exports;
  const type = checker.getTypeOfSymbol(whole);
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  return new Map(
    isCallable ? [['default', whole]] : [...exports, ...type.getProperties().map((it) => [it.name, it] as const)],
  );
}

function ofSymbol({ checker }: View, symbol: TsSymbol | undefined): Located | undefined {
  const target = resolved(checker, symbol);
  return (
    target && { symbol, type: checker.getTypeOfSymbol(target), trail: trailFrom(checker, valueDeclarationOf(target)) }
  );
}

export function locate(view: View, file: string, subject: ComponentSubject): Located | undefined {
  let located: Located | undefined;
  let path: string[] | undefined;
  if (subject.kind === 'export') {
    located = ofSymbol(view, exportsOf(view, file).get(subject.name));
    if (located && subject.members.length === 0) located = { ...located, ...wrappedIn(view, located) };
    const name =
      subject.name === 'default'
        ? located?.trail.map(declaredName).find((it) => it && /^\p{Lu}/u.test(it))
        : subject.name;
    path = name ? [name] : undefined;
  } else {
    const node = view.nodeAt(file, subject.start, subject.end);
    located = node && { type: view.checker.getTypeAtLocation(node), trail: trailFrom(view.checker, node) };
    path = node && pathOf(node);
  }
  for (const member of subject.members) located = ofSymbol(view, located?.type.getProperty(member));
  return located && { ...located, name: path && [...path, ...subject.members].join('.') };
}
