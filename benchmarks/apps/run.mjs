// Scans applications that are already installed, as a newcomer would. See README.md.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildPackage } from '../shared/project.mjs';
import { printTable, share } from '../shared/table.mjs';
import { readArguments, scanApp } from './command.mjs';

const { apps, out, paths, flags } = readArguments();
const scanFlags = flags.includes('--no-coverage')
  ? flags.filter((flag) => flag !== '--no-coverage')
  : [...flags, '--coverage'];
buildPackage();

function causeOf({ aborted, notes }) {
  const note = notes.find(({ code }) =>
    ['provider-missing', 'reply-untyped', 'package-failed', 'package-not-loaded', 'variable-missing'].includes(code),
  );
  return note?.code ?? aborted?.reason ?? 'no-render';
}

function tally(labels) {
  const counts = [...new Set(labels)].map((label) => [label, labels.filter((other) => other === label).length]);
  return (
    counts
      .toSorted((a, b) => b[1] - a[1])
      .map(([label, count]) => `${count} ${label}`)
      .join(', ') || '-'
  );
}

const rows = [];
const causes = [];
for (const { name, folder } of apps) {
  console.error(`Scanning ${name}`);
  const file = path.join(out, name);
  const { report, stdout, stderr, seconds } = scanApp(
    folder,
    [...paths, ...scanFlags, `--html=${file}.html`],
    `${file}.json`,
  );
  writeFileSync(`${file}.txt`, stderr + stdout);
  if (!report || report.partial) {
    console.error(stderr.slice(-2000));
    rows.push([name, 'no whole scan']);
    process.exitCode = 1;
    continue;
  }
  const { results, codeCoverage = [] } = report;
  const having = (wanted) => results.filter(({ status }) => status === wanted);
  const shallow = having('passed').filter((result) => result.shallow);
  const sum = (kind, key) => codeCoverage.reduce((total, measured) => total + measured[kind][key], 0);
  rows.push([
    name,
    share(having('needs-setup').length, results.length),
    share(shallow.length, having('passed').length),
    having('failed').length,
    results.filter(({ findings }) => findings.some(({ latent }) => latent)).length,
    ...['statements', 'branches'].map((kind) => share(sum(kind, 'covered'), sum(kind, 'total'))),
    report.codeCoverage ? new Set(results.map((result) => result.file)).size - codeCoverage.length : '-',
    `${seconds.toFixed(0)} s`,
  ]);
  causes.push([name, tally(having('needs-setup').map(causeOf)), tally(shallow.map((result) => result.shallow))]);
}
printTable(
  ['App', 'Need set-up', 'Shallow passes', 'Failed', 'Latent', 'Statements', 'Branches', 'Files unmeasured', 'Time'],
  rows,
);
printTable(['App', 'Set-up, by cause', 'Shallow, by kind'], causes);
console.log(`The reports are in ${out}.`);
