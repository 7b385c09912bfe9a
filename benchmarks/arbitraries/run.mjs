// How does `arbitraryOf` compare with hand-written fast-check: in bugs found, in minima reached, and in the cost of a draw?
import { readFileSync } from 'node:fs';
import { quit, readFlags, seedsOf } from '../shared/flags.mjs';
import { runIsolated } from '../shared/isolate.mjs';
import { addFuzzProp, buildPackage, install, REACT_19 } from '../shared/project.mjs';
import { writeSources } from '../shared/sources.mjs';
import { median, printTable, share } from '../shared/table.mjs';

const PARTS = ['everyday', 'minima', 'draws'];
const flags = readFlags({ only: PARTS, seeds: 50, firstSeed: 1, verbose: false });
if (!flags.only.every((part) => PARTS.includes(part))) quit(`--only takes ${PARTS.join(', ')}.`);

const folder = install('arbitraries', REACT_19);
for (const name of ['problem', ...PARTS]) {
  writeSources(folder, { [`src/${name}.tsx`]: readFileSync(new URL(`${name}.ts`, import.meta.url), 'utf8') });
}
buildPackage();
addFuzzProp(folder);

async function measure(part, seeds) {
  const [{ rows, died }] = await runIsolated(new URL('measure.mjs', import.meta.url), folder, [{ part, seeds }]);
  return rows ?? quit(`The part "${part}" died: ${died}`);
}
const total = (rows, side, field) => rows.reduce((sum, row) => sum + row[side][field], 0);

if (flags.only.includes('everyday')) {
  const rows = await measure('everyday', seedsOf(flags));
  const [ours, hand] = ['ours', 'hand'].map((side) => total(rows, side, 'found'));
  printTable(
    [`Found in 100 runs, of ${flags.seeds} seeds`, 'arbitraryOf', 'By hand'],
    [
      ...rows.map((row) => [row.id, row.ours.found, row.hand.found]),
      [`All (${(ours / hand).toFixed(2)} times)`, ours, hand],
    ],
  );
}

if (flags.only.includes('minima')) {
  const rows = await measure('minima', seedsOf(flags));
  const line = (title, group) => [
    title,
    ...['ours', 'hand'].map((side) => share(total(group, side, 'exact'), total(group, side, 'found'))),
  ];
  printTable(
    ['Finds at the exact minimum', 'arbitraryOf', 'By hand'],
    [...rows.map((row) => line(row.id, [row])), line('All', rows)],
  );
  if (flags.verbose)
    for (const { id, ours } of rows) for (const end of new Set(ours.missed)) console.log(`${id}: ${end}`);
}

if (flags.only.includes('draws')) {
  // The first round warms up.
  const [, ...rounds] = await measure('draws', seedsOf({ ...flags, seeds: 8 }));
  const ratios = rounds.map(({ ours, hand }) => ours / hand);
  const [ratio, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((it) => it.toFixed(2));
  const costs = ['ours', 'hand'].map((side) => `${median(rounds.map((round) => round[side])).toFixed(0)} µs`);
  printTable(
    ['CPU time', 'arbitraryOf', 'By hand', 'Ratio'],
    [['One order', ...costs, `${ratio} (${least} to ${most})`]],
  );
}
