// Takes guards out of the components of installed applications, and counts how many of the crashes a scan reports.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { repository } from '../../scripts/scratch-project.mjs';
import { readApps, scanFiles } from '../shared/apps.mjs';
import { readFlags } from '../shared/flags.mjs';
import { buildPackage, workFolder } from '../shared/project.mjs';
import { printTable, share } from '../shared/table.mjs';
import { missesByRule, mutated, OUTCOMES, outcomeOf, roundsOf } from './judge.mjs';

const apps = readApps(
  'npm run bench:guards -- DIR… [--count N] [--per-file N] [--seed N] [--scan="FLAGS"] [--list] [--out FILE]',
);
const flags = readFlags({ count: 120, perFile: 3, seed: 1, scan: '', list: false, out: '' });

fs.mkdirSync(workFolder, { recursive: true });
const folder = fs.realpathSync(fs.mkdtempSync(path.join(workFolder, 'guards-')));
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));

async function loadFinder() {
  const outfile = path.join(folder, 'mutants.mjs');
  const home = JSON.stringify(path.join(repository, 'dist/cli.js'));
  await build({
    entryPoints: [path.join(repository, 'benchmarks/guards/mutants.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    banner: { js: `const require = process.getBuiltinModule('node:module').createRequire(${home});` },
    define: { __dirname: JSON.stringify(path.join(repository, 'dist')) },
  });
  return (await import(pathToFileURL(outfile).href)).findMutants;
}

/** The packages are linked one by one, so that the runners' caches go into the copy. */
function copyOf(app, index) {
  const copy = path.join(folder, `${index}-${path.basename(app)}`);
  fs.cpSync(app, copy, {
    recursive: true,
    filter: (file) => !/^(?:node_modules|\.git|\.next)$/.test(path.basename(file)),
  });
  fs.mkdirSync(path.join(copy, 'node_modules'));
  for (const name of fs.readdirSync(path.join(app, 'node_modules')).filter((it) => !it.startsWith('.'))) {
    fs.symlinkSync(path.join(app, 'node_modules', name), path.join(copy, 'node_modules', name), 'junction');
  }
  return copy;
}

function scan(copy, mutants) {
  const files = [...new Set(mutants.map(({ file }) => file))];
  return scanFiles(copy, [...files, '--seed', String(flags.seed), ...flags.scan.split(' ').filter(Boolean)]);
}

function scanWithout(copy, round) {
  const sources = round.map(({ file }) => fs.readFileSync(path.join(copy, file), 'utf8'));
  round.forEach((mutant, at) =>
    fs.writeFileSync(path.join(copy, mutant.file), mutated(sources[at].replace(/^\uFEFF/, ''), mutant)),
  );
  const results = scan(copy, round);
  round.forEach(({ file }, at) => fs.writeFileSync(path.join(copy, file), sources[at]));
  return results;
}

/** The seed alone decides. The applications take turns, so that one with many guards does not fill the sample. */
function sampleOf(projects) {
  const draw = ({ file, start }) => createHash('sha256').update(`${flags.seed} ${file} ${start}`).digest('hex');
  const turns = projects.flatMap(({ mutants }) => {
    const taken = new Map();
    return mutants
      .toSorted((a, b) => draw(a).localeCompare(draw(b)))
      .filter(({ file }) => taken.set(file, (taken.get(file) ?? 0) + 1).get(file) <= flags.perFile)
      .map((mutant, turn) => ({ mutant, turn }));
  });
  return new Set(
    turns
      .toSorted((a, b) => a.turn - b.turn)
      .slice(0, flags.count)
      .map(({ mutant }) => mutant),
  );
}

buildPackage();
const findMutants = await loadFinder();
const projects = [];
for (const [index, app] of apps.entries()) {
  const copy = copyOf(app, index);
  projects.push({ name: path.basename(app), copy, ...(await findMutants(copy)) });
}
const sample = sampleOf(projects);

const judged = [];
const unchangedRows = [];
for (const { name, copy, mutants, renders } of projects) {
  const chosen = mutants.filter((mutant) => sample.has(mutant));
  const rounds = roundsOf(chosen, renders);
  console.log(`${name}: ${chosen.length} of ${mutants.length} guards, in ${rounds.length} scans and one unchanged`);
  if (flags.list) for (const { file, line, kind, guard } of chosen) console.log(`  ${kind}: ${file}:${line}  ${guard}`);
  if (flags.list || chosen.length === 0) continue;
  const unchanged = scan(copy, chosen);
  const count = (test) => unchanged.filter(test).length;
  unchangedRows.push([
    name,
    unchanged.length,
    count(({ status }) => status === 'failed'),
    count(({ findings }) => findings.some(({ latent }) => latent)),
    count(({ status }) => status === 'needs-setup'),
  ]);
  for (const round of rounds) {
    const results = scanWithout(copy, round);
    for (const mutant of round) {
      const { outcome, rule, why } = outcomeOf(mutant, results, unchanged);
      judged.push({ app: name, ...mutant, outcome, rule, why });
      console.log(
        `  ${outcome.padEnd(7)} ${mutant.file}:${mutant.line}  ${mutant.guard}${why ? `\n          ${why}` : ''}`,
      );
    }
  }
}

function rowsBy(key) {
  return [...new Set(judged.map((it) => it[key]))].map((value) =>
    rowOf(
      value,
      judged.filter((it) => it[key] === value),
    ),
  );
}

function rowOf(title, mutants) {
  const [failure, latent, ...others] = OUTCOMES.map((outcome) => mutants.filter((it) => it.outcome === outcome).length);
  const shares = [failure, latent, mutants.length - failure - latent].map((part) => share(part, mutants.length));
  return [title, ...shares, ...others];
}

if (!flags.list) {
  printTable(['Unchanged', 'Components', 'Failed', 'With a latent finding', 'Need set-up'], unchangedRows);
  printTable(
    [
      'Guards taken out',
      'Failure',
      'Latent',
      'Not at all',
      'Of those: other warning',
      'Needs set-up',
      'Shallow',
      'Passed',
    ],
    [...rowsBy('app'), ...rowsBy('kind'), rowOf('All', judged)],
  );
  printTable(['Not a failure, by rule', 'Guards'], missesByRule(judged));
}
if (flags.out)
  fs.writeFileSync(
    path.resolve(process.env.INIT_CWD ?? '', flags.out),
    `${JSON.stringify({ version: 1, mutants: judged }, null, 2)}\n`,
  );
