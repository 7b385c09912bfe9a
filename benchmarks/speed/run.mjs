// Is fuzz-prop as fast as a hand-written test? Each figure is a ratio of runs that were made side by side.
import { availableParallelism, cpus } from 'node:os';
import { readFlags, select } from '../shared/flags.mjs';
import { median, printTable } from '../shared/table.mjs';
import { createProject } from './project.mjs';
import { measure, rows } from './rows.mjs';

const flags = readFlags({ only: [], rounds: 5 });
const perRun = {
  id: 'per-run',
  round: (folder, seed) => measure(folder, { kind: 'checks', file: './src/invoice-runs.tsx', seed, warmUp: true }),
};
const chosen = select([...rows, perRun], flags.only);
const folder = createProject();

function spread(numbers, digits) {
  const [middle, least, most] = [median(numbers), Math.min(...numbers), Math.max(...numbers)].map((number) =>
    number.toFixed(digits),
  );
  return `${middle} (${least} to ${most})`;
}

function comparison({ id }, rounds, field, unit) {
  const ratios = rounds.map(({ ours, theirs }) => ours[field] / theirs[field]);
  const typical = (side) => `${median(rounds.map((round) => round[side][field])).toFixed(0)} ${unit}`;
  return [id, typical('ours'), typical('theirs'), spread(ratios, 2)];
}

console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, ${flags.rounds} rounds after one that warms up.`,
);
const table = [];
for (const row of chosen) {
  const rounds = [];
  try {
    for (let round = 0; round <= flags.rounds; round++) rounds.push(await row.round(folder, round + 1));
  } catch (error) {
    console.error(`\n${row.id} could not be measured: ${error.message}`);
    process.exitCode = 1;
    continue;
  }
  rounds.shift();
  if (row === perRun) {
    const figure = (of, digits) => spread(rounds.map(of), digits);
    console.log(`\n${row.id}: checkComponent(Invoice) in jsdom with default options, its types already read.`);
    console.log(`  ms per run, shrinking included: ${figure(({ ms, numRuns }) => ms / numRuns, 2)}`);
    console.log(`  Renders spent on shrinking: ${figure(({ shrinkRuns }) => shrinkRuns, 0)}`);
    console.log(`  Findings, all from wrong types: ${figure(({ findings }) => findings, 0)}`);
    continue;
  }
  console.log(`\n${row.id}\n  ${row.ours}.\n  Beside: ${row.theirs}.`);
  table.push(comparison(row, rounds, 'ms', 'ms'));
  if (row.withMemory) table.push(comparison(row, rounds, 'megabytes', 'MB'));
}
if (table.length > 0) printTable(['Row', 'Median', 'Beside', 'Ratio: median (range)'], table);
