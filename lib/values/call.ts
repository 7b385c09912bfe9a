import { descendantsOf } from './tree';
import type { Import, Maker, Template, Value } from './value';

const HOLE = /(?<![\w$])\$(\d+)/g;

export function filled(template: Template, argumentAt: (index: number) => string): string {
  return template.replaceAll(HOLE, (_, index: string) => argumentAt(Number(index)));
}

/** Those of the imports that a template names. */
export function usedBy<Item extends Import>(template: Template, imports: readonly Item[]): Item[] {
  const words = new Set(template.match(/(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Continue}$]+/gu));
  return imports.filter(({ name }) => words.has(name));
}

/** The template itself is what runs, so a value is always what its printed form makes. `scope` holds each import. */
export function makerOf(template: Template, imports: readonly Import[], scope: readonly unknown[]): Maker {
  const body = `return (...$) => ${filled(template, (index) => `$[${index}]`)};`;
  const make = new Function(...imports.map(({ name }) => name), body)(...scope) as Maker['make'];
  return { make, isHook: /^use[A-Z]/.test(template), imports };
}

/** What the source of these values needs to have imported. */
export function importsOf(values: readonly Value[]): Import[] {
  const makers = values.flatMap(descendantsOf).flatMap((it) => (it.kind === 'instance' && it.maker) || []);
  const all = makers.flatMap(({ imports, isHook }) => (isHook ? [FROM_HOOK, ...imports] : imports));
  return [...new Map(all.map((it) => [it.name, it])).values()];
}

const FROM_HOOK: Import = { name: 'fromHook', export: 'fromHook', from: 'fuzz-prop/core' };
