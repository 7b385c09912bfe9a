// How many publicly reported crashes does `checkComponent` find, with no help?
import { COMMON_FLAGS, readFlags, seedsOf, select } from '../shared/flags.mjs';
import { mapInParallel } from '../shared/isolate.mjs';
import { addInternals, BASELINES, countOf, printDeaths, runMethods } from '../shared/methods.mjs';
import { addFuzzProp, buildPackage } from '../shared/project.mjs';
import { medianOf, printChecks, printTable, share } from '../shared/table.mjs';
import { casesOf, prepare, referencePlace } from './cases.mjs';

const flags = readFlags({ ...COMMON_FLAGS, set: 'listed', baselines: true, reproduceOnly: false });
const chosen = await mapInParallel(select(casesOf(flags.set), flags.only), flags.jobs, async (crash) => {
  const folder = prepare(crash);
  return { crash, folder, place: await referencePlace(crash, folder) };
});
if (flags.reproduceOnly) {
  printTable(
    ['Case', 'Its reported input fails at'],
    chosen.map(({ crash, place }) => [crash.id, place]),
  );
  process.exit(0);
}
const baselines = flags.baselines ? BASELINES : {};

buildPackage();
for (const folder of new Set(chosen.map((entry) => entry.folder))) {
  addFuzzProp(folder);
  if (flags.baselines) addInternals(folder);
}

const results = await mapInParallel(chosen, flags.jobs, async ({ crash, folder, place }) => {
  const { id, typeValid } = crash;
  const unit = { id, typeValid, place };
  const result = await runMethods(
    new URL('attempt.mjs', import.meta.url),
    folder,
    unit,
    seedsOf(flags),
    flags.baselines,
  );
  console.error(`${id}: ${countOf(result.search, 'hit')}/${flags.seeds}`);
  const misses = result.search.filter(({ hit }) => !hit);
  if (flags.verbose && misses.length > 0) {
    console.log(`\n${id} was missed. Its reported input fails at ${place}`);
    printChecks(id, misses);
  }
  return result;
});

printDeaths(results.flatMap((result) => Object.values(result).flat()));
printTable(
  ['Case', 'fuzz-prop', ...Object.values(baselines), 'Types from', 'Median ms', 'Remarks'],
  results.map(({ search, ...others }) => [
    search[0].id,
    ...[search, ...Object.values(others)].map((attempts) => `${countOf(attempts, 'hit')}/${attempts.length}`),
    search.find(({ source }) => source)?.source ?? '-',
    medianOf(search, 'ms'),
    Object.entries({
      died: countOf(search, 'died'),
      'found only as invalid': countOf(search, 'onlyInvalid'),
      'needs set-up': search.filter(({ status }) => status === 'needs-setup').length,
      'out of time': search.filter(({ stoppedEarly }) => stoppedEarly === 'time-limit').length,
    })
      .flatMap(([remark, count]) => (count > 0 ? `${count} ${remark}` : []))
      .join(', '),
  ]),
);
printTable(
  ['Method', 'Found, over all seeds', 'Cases found at any seed', 'Cases found at every seed'],
  Object.entries({ search: 'fuzz-prop', ...baselines }).map(([method, title]) => {
    const hits = results.map((result) => countOf(result[method], 'hit'));
    return [
      title,
      share(
        hits.reduce((sum, count) => sum + count),
        results.length * flags.seeds,
      ),
      share(hits.filter((count) => count > 0).length, results.length),
      share(hits.filter((count) => count === flags.seeds).length, results.length),
    ];
  }),
);
