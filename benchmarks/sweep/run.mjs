// Are the props of every component in four UI kits read, and does `tsc --strict` accept the samples made from them?
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { repository, writeFiles } from '../../scripts/scratch-project.mjs';
import { quit, readFlags, select } from '../shared/flags.mjs';
import { runIsolated } from '../shared/isolate.mjs';
import { addFuzzProp, buildPackage, install, REACT_19, TSCONFIG, versionsOf } from '../shared/project.mjs';
import { clipped, medianOf, printTable, share } from '../shared/table.mjs';

const KITS = { '@mui/material': '9.6.0', '@mantine/core': '9.9.1', antd: '6.7.4', 'react-bootstrap': '2.10.10' };
const PEERS = {
  ...REACT_19,
  ...versionsOf('@emotion/react', '@emotion/styled'),
  '@mantine/hooks': KITS['@mantine/core'],
};
const BATCH_SIZE = 100;

const flags = readFlags({ only: [], samples: 3, seed: 1, verbose: false });
const script = new URL('attempt.mjs', import.meta.url);

buildPackage();
const folder = install('sweep', { ...PEERS, ...KITS });
addFuzzProp(folder);
await build({
  entryPoints: [fileURLToPath(new URL('internals.ts', import.meta.url))],
  outfile: path.join(folder, 'node_modules/fuzz-prop/dist/sweep.js'),
  platform: 'node',
  bundle: true,
  packages: 'external',
});

const header = (kit) => [`import * as React from 'react';`, `import * as Kit from '${kit}';`];

/** Names each component in a call, as a test would. The calls are skipped so that each is read, and timed, alone. */
async function readKit(kit, components) {
  const file = path.join(folder, 'src/calls.tsx');
  const lines = [...header(kit), 'it.skip("", () => {'];
  writeFiles(folder, {
    'src/calls.tsx': [...lines, ...components.map((name) => `describeProps(Kit.${name});`), '});'].join('\n'),
  });
  const units = components.map((component, index) => ({
    kit,
    component,
    file,
    line: lines.length + index + 1,
    count: flags.samples,
    seed: flags.seed + index,
  }));
  const results = [];
  while (units.length > 0) results.push(...(await runIsolated(script, folder, units.splice(0, BATCH_SIZE))));
  return results;
}

/** The samples that the compiler rejects, each with its first error. */
function rejectedAmong(kit, samples) {
  if (samples.length === 0) return [];
  const lines = header(kit);
  writeFiles(folder, {
    'judged/samples.tsx': [...lines, ...samples.map(({ jsx }) => `${jsx};`)].join('\n'),
    'judged/tsconfig.json': JSON.stringify({ ...JSON.parse(TSCONFIG), include: ['.'] }),
  });
  const tsc = path.join(repository, 'node_modules/typescript/bin/tsc');
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 };
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', 'judged', '--pretty', 'false'], options);
  const errors = [...stdout.matchAll(/^judged.samples\.tsx\((\d+),\d+\): error (TS\d+): (.*(?:\n .*)*)/gm)];
  // A syntax error stops the compiler before it checks any type.
  if ((status !== 0 && errors.length === 0) || errors.some(([, , code]) => /^TS1[01]\d\d$/.test(code)))
    quit(clipped(stdout, 2000));
  const byLine = new Map(
    errors
      .reverse()
      .map(([, line, code, text]) => [Number(line) - lines.length - 1, `${code}: ${text.split('\n').at(-1).trim()}`]),
  );
  return [...byLine].reverse().map(([index, error]) => ({ ...samples[index], error }));
}

const isRead = ({ source, notes }) =>
  source === 'typescript' && !notes.some(({ code }) => /^un(?:read|resolved)-/.test(code));

const rows = [];
const exceptions = [];
for (const kit of Object.keys(KITS)) {
  const [{ components: all, died }] = await runIsolated(script, folder, [{ kit }]);
  if (died) quit(`Cannot load ${kit}: ${died}`);
  rows.push({ kit, subjects: all.map((component) => ({ id: `${kit}/${component}`, component })) });
}
const chosen = new Set(
  select(
    rows.flatMap(({ subjects }) => subjects),
    flags.only,
  ),
);
for (const row of rows) {
  const { kit, subjects } = row;
  rmSync(path.join(folder, 'src'), { recursive: true, force: true });
  row.results = await readKit(
    kit,
    subjects.filter((subject) => chosen.has(subject)).map(({ component }) => component),
  );
  row.samples = row.results.flatMap(({ component, samples = [] }) =>
    samples.map((sample) => ({ component, ...sample })),
  );
  row.rejectedBare = rejectedAmong(kit, row.samples);
  row.rejected = rejectedAmong(
    kit,
    row.rejectedBare.map((sample) => ({ ...sample, jsx: sample.instantiated ?? sample.jsx })),
  );
  for (const { component, died, refusal, notes = [] } of row.results) {
    const rejected = row.rejected.filter((sample) => sample.component === component);
    const shown = rejected
      .slice(0, flags.verbose ? Infinity : 1)
      .map(
        ({ jsx, error }) => `tsc rejects ${rejected.length}, such as ${clipped(jsx, 200)}\n    ${clipped(error, 300)}`,
      );
    const problems = [died && `died: ${died}`, refusal, ...notes.map(({ message }) => message), ...shown];
    exceptions.push(...problems.filter(Boolean).map((problem) => `${kit} ${component}: ${problem}`));
  }
}

const total = Object.fromEntries(
  ['results', 'samples', 'rejectedBare', 'rejected'].map((key) => [key, rows.flatMap((row) => row[key])]),
);
console.log(exceptions.join('\n'));
printTable(
  [
    'Kit',
    'Props read',
    'Errors or hangs',
    'Need the types option',
    'Samples that tsc accepts',
    'With type arguments',
    'Median ms to read',
    'Largest schema, kB',
  ],
  [...rows, { kit: 'All', ...total }].map(({ kit, results, samples, rejectedBare, rejected }) => [
    kit,
    share(results.filter(isRead).length, results.length),
    results.filter(({ died }) => died).length,
    results.filter(({ refusal }) => refusal).length,
    share(samples.length - rejectedBare.length, samples.length),
    share(samples.length - rejected.length, samples.length),
    medianOf(results, 'ms'),
    Math.round(Math.max(0, ...results.map(({ bytes = 0 }) => bytes)) / 1000),
  ]),
);
