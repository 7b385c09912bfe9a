import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from '../project/glob';
import { type JsonReport, toJsonReport } from '../../report/json';
import { reportProblem } from './report-shape';
import { UsageError } from '../usage-error';

function readReport(file: string, cwd: string): JsonReport {
  let report: unknown;
  try {
    report = JSON.parse(readFileSync(path.resolve(cwd, file), 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new UsageError(`Cannot read the report ${file}: ${(error as Error).message}`);
  }
  const problem = reportProblem(report);
  if (problem) throw new UsageError(`${file} is not a report that this fuzz-prop can read: ${problem}.`);
  return report as JsonReport;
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

export function mergeReports(patterns: readonly string[], cwd: string): JsonReport {
  if (patterns.length === 0) throw new UsageError('--merge needs the JSON reports to join.');
  const files = patterns.flatMap((pattern) => {
    const matches = existsSync(path.resolve(cwd, pattern)) ? [pattern] : globSync(pattern, { cwd }).sort();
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
  return toJsonReport(reports.flatMap(({ results }) => results));
}
