// What does `checkComponent` report on well-tested UI kits? Prints a random sample of the findings, for labelling.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { isValid } from '../shared/findings.mjs';
import { quit, readFlags, select } from '../shared/flags.mjs';
import { mapInParallel, runIsolated } from '../shared/isolate.mjs';
import { countOf, printDeaths } from '../shared/methods.mjs';
import { addFuzzProp, buildPackage, install, REACT_19, versionsOf, workFolder } from '../shared/project.mjs';
import { callerSource, writeSources } from '../shared/sources.mjs';
import { describeFinding, medianOf, printChecks, printTable } from '../shared/table.mjs';

const KITS = [
  {
    id: '@mui/material',
    version: '9.6.0',
    peers: versionsOf('@emotion/react', '@emotion/styled'),
  },
  { id: '@mantine/core', version: '9.9.1', peers: { '@mantine/hooks': '9.9.1' } },
  { id: 'react-bootstrap', version: '2.10.10' },
];
/** Components to a process: enough to share the cost of loading a kit, and few enough to keep every job busy. */
const BATCH_SIZE = 8;

const flags = readFlags({
  only: [],
  limit: Infinity,
  seed: 1,
  sample: 40,
  jobs: 1,
  verbose: false,
  out: path.join(workFolder, 'kit-findings.json'),
});
const script = new URL('attempt.mjs', import.meta.url);

/** A seeded random sample. An item's rank does not depend on which others there are. */
function sampleOf(items, count, keyOf) {
  const rank = (item) =>
    createHash('sha256')
      .update(`${flags.seed} ${keyOf(item)}`)
      .digest('hex');
  return items.toSorted((a, b) => rank(a).localeCompare(rank(b))).slice(0, count);
}

async function componentsOf({ id: kit, version, peers }) {
  const folder = install(`kit-${kit}`, { ...REACT_19, [kit]: version, ...peers });
  addFuzzProp(folder);
  const [{ components, died }] = await runIsolated(script, folder, [{ kit }]);
  if (died) quit(`Cannot load ${kit}: ${died}`);
  return components.map((component) => ({ id: `${kit}/${component}`, kit, component, folder }));
}

function writeCaller({ kit, component, folder }) {
  const imports = `import { ${component} } from '${kit}';`;
  writeSources(folder, { [`src/${component}.tsx`]: callerSource({ imports, component }) });
}

buildPackage();
const subjects = select((await mapInParallel(KITS, 1, componentsOf)).flat(), flags.only);
const batches = KITS.flatMap(({ id }) => {
  const chosen = sampleOf(
    subjects.filter(({ kit }) => kit === id),
    flags.limit,
    (subject) => subject.id,
  );
  return Array.from({ length: Math.ceil(chosen.length / BATCH_SIZE) }, () => chosen.splice(0, BATCH_SIZE));
});

const batchResults = await mapInParallel(batches, flags.jobs, async (batch) => {
  batch.forEach(writeCaller);
  const units = batch.map(({ id, kit, component }) => ({ id, kit, component, seed: flags.seed }));
  const results = await runIsolated(script, batch[0].folder, units);
  console.error(`${batch[0].kit}: ${batch.map(({ component }) => component).join(', ')}`);
  if (flags.verbose) for (const check of results) printChecks(check.id, [check]);
  return results;
});
const checks = batchResults.flat();

/** Findings on valid input. A component that never rendered is reported as needing set-up, so its own are left out. */
const alarmsOf = (group) =>
  group
    .filter(({ status, died }) => !died && status !== 'needs-setup')
    .flatMap(({ id, findings }) => findings.filter(isValid).map((finding) => ({ id, ...finding })));

const sample = sampleOf(alarmsOf(checks), flags.sample, ({ id, place }) => `${id} ${place}`);
writeFileSync(flags.out, JSON.stringify({ version: 1, seed: flags.seed, checks, sample }, null, 2));

console.log(`\nA random ${sample.length} of the ${alarmsOf(checks).length} findings on ordinary or extreme input:\n`);
sample.forEach((finding, index) => console.log(`${index + 1}. ${finding.id} ${describeFinding(finding)}`));
printDeaths(checks);
printTable(
  [
    'Kit',
    'Components',
    'Passed',
    'Failed',
    'Need set-up',
    'Died',
    'Ordinary findings',
    'Extreme findings',
    'Median ms',
  ],
  KITS.map(({ id, version }) => {
    const group = checks.filter(({ kit }) => kit === id);
    return [
      `${id} ${version}`,
      group.length,
      ...['passed', 'failed', 'needs-setup'].map((wanted) => group.filter(({ status }) => status === wanted).length),
      countOf(group, 'died'),
      ...['ordinary', 'extreme'].map((wanted) => alarmsOf(group).filter(({ input }) => input === wanted).length),
      medianOf(group, 'ms'),
    ];
  }),
);
console.log(`Every finding and note is in ${flags.out}`);
