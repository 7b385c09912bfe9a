// Does `checkComponent` find a planted bug and shrink it to its exact minimum, and stay quiet on correct components?
import { readdirSync, readFileSync } from 'node:fs';
import { COMMON_FLAGS, quit, readFlags, seedsOf, select } from '../shared/flags.mjs';
import { mapInParallel, runIsolated } from '../shared/isolate.mjs';
import { addInternals, BASELINES, countOf, printDeaths, runMethods } from '../shared/methods.mjs';
import { addFuzzProp, buildPackage, install, REACT_19 } from '../shared/project.mjs';
import { callerSource, writeSources } from '../shared/sources.mjs';
import { medianOf, printChecks, printTable, share } from '../shared/table.mjs';
import { plantedBugs } from './minima.mjs';

const flags = readFlags({
  ...COMMON_FLAGS,
  seeds: 20,
  baselines: true,
  heldOut: true,
  buggy: true,
  correct: true,
  reproduceOnly: false,
});
const baselines = flags.baselines ? BASELINES : {};
const script = new URL('attempt.mjs', import.meta.url);
const components = new URL('components/', import.meta.url);

const correctNames = readdirSync(new URL('correct', components)).map((file) => file.replace('.tsx', ''));
const subjects = select(
  [
    ...plantedBugs.map((bug) => ({ ...bug, group: 'buggy' })),
    ...correctNames.map((id) => ({ id, group: 'correct' })),
  ].filter(({ group, heldOut }) => flags[group] && (flags.heldOut || !heldOut)),
  flags.only,
);

const folder = install('planted', REACT_19);
for (const file of readdirSync(components, { recursive: true }).filter((name) => name.endsWith('.tsx'))) {
  writeSources(folder, { [`src/${file}`]: readFileSync(new URL(file, components), 'utf8') });
}
for (const { id, group } of subjects) {
  const imports = `import { ${id} } from './${group}/${id}';`;
  writeSources(folder, { [`src/${id}.check.tsx`]: callerSource({ imports, component: id }) });
}

// React is unusable after a hang, so each bug that hangs gets a process of its own.
const bugs = subjects.filter(({ group }) => group === 'buggy');
const batches = [bugs.filter(({ hangs }) => !hangs), ...bugs.filter(({ hangs }) => hangs).map((bug) => [bug])];
const reproduce = (batch) =>
  runIsolated(
    script,
    folder,
    batch.map(({ id }) => ({ id, method: 'reproduce' })),
  );
const references = (await mapInParallel(batches, flags.jobs, reproduce)).flat();
for (const { id, died } of references) if (died) quit(`The bug in ${id} does not reproduce: ${died}`);
if (flags.reproduceOnly) {
  printTable(
    ['Planted bug', 'Its minimal inputs fail at'],
    references.map(({ id, places }) => [id, [...new Set(places)].join(', ')]),
  );
  process.exit(0);
}

buildPackage();
addFuzzProp(folder);
if (flags.baselines) addInternals(folder);

const results = await mapInParallel(subjects, flags.jobs, async ({ id, group, heldOut }) => {
  const places = references.find((reference) => reference.id === id)?.places ?? [];
  const result = await runMethods(script, folder, { id, places }, seedsOf(flags), flags.baselines && group === 'buggy');
  console.error(`${id}: ${[...new Set(result.search.map(({ verdict }) => verdict ?? 'DIED'))].join(', ')}`);
  if (flags.verbose)
    printChecks(
      id,
      result.search.filter(({ verdict }) => !['EXACT', 'QUIET'].includes(verdict)),
    );
  return { id, group, heldOut, ...result };
});

const pooled = (group, method) => group.flatMap((result) => result[method] ?? []);
printDeaths(['search', ...Object.keys(baselines)].flatMap((method) => pooled(results, method)));

function bugRow(title, group, format) {
  const checks = pooled(group, 'search');
  return [
    title,
    format(countOf(checks, 'hit'), checks.length),
    format(countOf(checks, 'exact'), countOf(checks, 'hit')),
    countOf(checks, 'alarm'),
    medianOf(checks, 'shrinkRuns'),
    medianOf(checks, 'ms'),
    ...Object.keys(baselines).map((method) => format(countOf(pooled(group, method), 'hit'), checks.length)),
  ];
}

const buggy = results.filter(({ group }) => group === 'buggy');
if (buggy.length > 0) {
  const columns = [
    'Found',
    'Exact minimum',
    'Other alarms',
    'Median shrink renders',
    'Median ms',
    ...Object.values(baselines),
  ];
  const ratio = (part, whole) => `${part}/${whole}`;
  printTable(
    ['Planted bug', ...columns],
    buggy.map((bug) => bugRow(bug.id + (bug.heldOut ? ' (held out)' : ''), [bug], ratio)),
  );
  const sets = {
    'Used for tuning': buggy.filter((bug) => !bug.heldOut),
    'Held out': buggy.filter((bug) => bug.heldOut),
    All: buggy,
  };
  printTable(
    ['Planted bugs', ...columns],
    Object.entries(sets).map(([title, set]) => bugRow(`${title} (${set.length})`, set, share)),
  );
}

const correct = results.filter(({ group }) => group === 'correct');
if (correct.length > 0) {
  const correctRow = (title, checks) => [
    title,
    share(checks.filter(({ alarm, died }) => alarm || died).length, checks.length),
    // Silence proves nothing where the types were not read.
    checks.filter(({ source }) => source !== 'typescript').length,
    checks.filter(({ notes }) => notes?.length).length,
    medianOf(checks, 'ms'),
  ];
  printTable(
    ['Correct component', 'False alarms', 'Types not read', 'With notes', 'Median ms'],
    [
      ...correct.map(({ id, search }) => correctRow(id, search)),
      correctRow(`All (${correct.length})`, pooled(correct, 'search')),
    ],
  );
}
