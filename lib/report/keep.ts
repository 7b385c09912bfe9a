import { importSource, reactImportsIn } from '../values/print/import';
import { laidOut } from '../values/print/layout';
import type { Finding } from '../engine/result';

type Kept = Pick<Finding, 'regression' | 'imports'>;

const CALL = /^(fuzzProp\(\S+, \{ (?:\w+: true, )*)(examples|scenarios): \[(.*)\] \}\)$/;

/** The calls that always try these inputs: one for all that need the same options. */
export function keptCalls(findings: readonly Kept[]): string[] {
  const calls = new Map<string, Record<string, Set<string>>>();
  for (const { regression } of findings) {
    const [, start = regression, option, input = ''] = CALL.exec(regression) ?? [];
    const lists = calls.get(start) ?? {};
    if (option) (lists[option] ??= new Set()).add(input);
    calls.set(start, lists);
  }
  return [...calls].map(([start, lists]) => {
    const options = Object.entries(lists).map(([option, inputs]) => `${option}: [${[...inputs].join(', ')}]`);
    return laidOut(options.length > 0 ? `${start}${options.join(', ')} })` : start);
  });
}

/** Their imports, for a file in this folder. An older report does not list React's. */
export function keptImports(findings: readonly Kept[], folder: string): string[] {
  const all = findings.flatMap(({ regression, imports = [] }) => [...reactImportsIn(regression), ...imports]);
  return [...new Set(all.map((it) => importSource(it, folder)))];
}
