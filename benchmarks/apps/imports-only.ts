// Has a project's runner import the files of a report, exactly as the scan does, and fuzz nothing.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { findRunner } from '../../lib/scan/project/find-runner';
import { runRound } from '../../lib/scan/round';
import type { JsonReport } from '../../lib/report/json';

const [reportFile = '', mode] = process.argv.slice(2);
const cwd = process.cwd();
const { results } = JSON.parse(readFileSync(reportFile, 'utf8')) as JsonReport;
const targets = [...new Set(results.map(({ file }) => path.resolve(file)))].map((file) => ({ file, names: [] }));
const runner = findRunner(path.dirname(targets[0]?.file ?? cwd), { cwd });
const imported = new Set<string>();

void runRound(
  { cwd, runner, targets, options: {}, defaultSeed: 1, seeds: 1, isolate: mode === 'isolated' },
  (entry) => void (entry.kind === 'closed' && imported.add(entry.file)),
  new AbortController().signal,
).then(({ output }) => {
  if (imported.size < targets.length)
    throw new Error(`Only ${imported.size} of ${targets.length} files were imported.\n${output}`);
});
