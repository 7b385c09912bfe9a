import type { CodeCoverage, Share } from '../report/json';

/** A statement, or one way out of a branch. `id` tells it from the others of its file. */
export interface Counter {
  id: string;
  kind: 'statement' | 'branch';
  line: number;
  hasRun: boolean;
}

interface Range {
  start: { line: number; column: number };
}

/** One file in Istanbul's format, which every coverage provider of Jest and Vitest gives. */
export interface IstanbulFile {
  statementMap: Record<string, Range>;
  s: Record<string, number>;
  branchMap: Record<string, { loc: Range; type: string }>;
  b: Record<string, number[]>;
}

export function countersOf({ statementMap, s, branchMap, b }: IstanbulFile): Counter[] {
  const counter = (kind: Counter['kind'], range: Range, which: string, runs = 0): Counter => ({
    id: `${kind} ${which} ${JSON.stringify(range)}`,
    kind,
    line: range.start.line,
    hasRun: runs > 0,
  });
  return [
    ...Object.entries(statementMap).map(([key, range]) => counter('statement', range, '', s[key])),
    ...Object.entries(branchMap).flatMap(([key, { loc, type }]) =>
      (b[key] ?? []).map((runs, index) => counter('branch', loc, `${type} ${index}`, runs)),
    ),
  ];
}

/** What ran in either of two starts of the runner. */
export function joinCounters(first: readonly Counter[], second: readonly Counter[]): Counter[] {
  const all = [...first, ...second].sort((a, b) => Number(a.hasRun) - Number(b.hasRun));
  return [...new Map(all.map((counter) => [counter.id, counter])).values()];
}

export function coverageOf(all: readonly Counter[], [first, last] = [1, Infinity]): CodeCoverage {
  const counters = all.filter(({ line }) => line >= first && line <= last);
  const shareOf = (wanted: Counter['kind']): Share => {
    const chosen = counters.filter(({ kind }) => kind === wanted);
    return { covered: chosen.filter(({ hasRun }) => hasRun).length, total: chosen.length };
  };
  const missed = new Set(counters.filter(({ hasRun }) => !hasRun).map(({ line }) => line));
  return {
    statements: shareOf('statement'),
    branches: shareOf('branch'),
    missedLines: [...missed].sort((a, b) => a - b),
  };
}
