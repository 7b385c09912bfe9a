import { existsSync } from 'node:fs';
import path from 'node:path';
import { globSync, withSlashes } from '../project/glob';
import { type JsonReport, toJsonReport } from '../../report/json';
import { readJson } from './json-shape';
import { REPORT } from './report-shape';
import { UsageError } from '../usage-error';

function readReport(file: string, cwd: string): JsonReport {
  const { value, problem } = readJson(path.resolve(cwd, file), REPORT);
  if (problem) throw new UsageError(`Cannot read the report ${file}: ${problem}.`);
  const report = value as JsonReport;
  if (report.partial) {
    throw new UsageError(
      `${file} is partial: its scan was stopped after ${report.results.length} of ${report.partial.components} components. Run it again.`,
    );
  }
  return report;
}

/** A shard that was lost on the way would otherwise pass for a shard without crashes. */
function checkShards(reports: readonly JsonReport[]): void {
  const shards = reports.flatMap(({ shard }) => shard ?? []);
  const counts = [...new Set(shards.map(({ count }) => count))];
  if (counts.length > 1)
    throw new UsageError(`The reports come from different splits, into ${counts.join(' and ')} shards.`);
  const [count = 0] = counts;
  for (let index = 1; index <= count; index++) {
    if (!shards.some((shard) => shard.index === index)) {
      throw new UsageError(
        `The report of shard ${index}/${count} is missing. Pass the reports of all ${count} shards.`,
      );
    }
  }
}

/** A report without results was compared with nothing, so it suits any base. */
function sharedBase(reports: readonly JsonReport[]): JsonReport['against'] {
  const bases = reports.filter(({ results }) => results.length > 0).map(({ against }) => against);
  const commits = [...new Set(bases.map((base) => base?.commit))];
  if (commits.length > 1) {
    const names = commits.map((commit) => commit ?? 'none').join(' and ');
    throw new UsageError(`The reports have different bases: ${names}. Give every shard the same --against.`);
  }
  const fallbacks = new Set(bases.flatMap((base) => base?.fallback ?? []));
  return bases[0] && { commit: bases[0].commit, fallback: [...fallbacks].join('; ') || undefined };
}

export function mergeReports(patterns: readonly string[], cwd: string): JsonReport {
  if (patterns.length === 0) throw new UsageError('--merge needs the JSON reports to join.');
  const files = patterns.flatMap((pattern) => {
    const matches = existsSync(path.resolve(cwd, pattern)) ? [pattern] : globSync(withSlashes(pattern), { cwd }).sort();
    if (matches.length === 0) throw new UsageError(`There is no report ${pattern}.`);
    return matches;
  });
  const reports = files.map((file) => readReport(file, cwd));
  checkShards(reports);

  const seenIn = new Map<string, string | undefined>();
  for (const [index, { results }] of reports.entries()) {
    for (const result of results) {
      const key = `${result.export} of ${result.file}`;
      if (seenIn.has(key)) {
        throw new UsageError(`Both ${seenIn.get(key)} and ${files[index]} hold ${key}. Pass each shard's report once.`);
      }
      seenIn.set(key, files[index]);
    }
  }
  const changed = reports.find((report) => report.changed)?.changed;
  if (seenIn.size === 0 && !changed) throw new UsageError('No component found: the reports are empty.');
  const isMeasured = reports.some(({ codeCoverage }) => codeCoverage);
  return toJsonReport(
    reports.flatMap(({ results }) => results),
    {
      changed,
      against: sharedBase(reports),
      codeCoverage: isMeasured ? reports.flatMap(({ codeCoverage = [] }) => codeCoverage) : undefined,
    },
  );
}
