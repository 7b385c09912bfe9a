// Judges crashing edits, and commits that were really merged, against their base.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { repository } from '../../scripts/scratch-project.mjs';
import { readApps } from '../shared/apps.mjs';
import { quit, readFlags, select } from '../shared/flags.mjs';
import { buildPackage } from '../shared/project.mjs';
import { median, printTable, share } from '../shared/table.mjs';
import { hasFix as hasCommit } from '../shipped/take-back.mjs';
import { cloneOf, git, pathsOf } from './clone.mjs';
import { batchesOf, editedText, KINDS } from './edits.mjs';
import { describe, outcomeOf } from './judge.mjs';

const COMPONENTS = ['src/*.tsx', 'src/*.jsx', ':!*.test.*', ':!*.spec.*', ':!*.stories.*', ':!*/__tests__/*'];
const LOCKFILES = ['package-lock.json', 'yarn.lock', 'pnpm-lock.yaml'];

const apps = readApps('npm run bench:pulls -- DIR… [FLAGS], which benchmarks/pulls/README.md lists');
const flags = readFlags({
  edits: true,
  merged: true,
  whole: true,
  perScan: 4,
  commits: 20,
  branches: false,
  wholeShard: '',
  only: [],
  seed: 1,
  scan: '',
  out: '',
  list: false,
  build: true,
});
const [, shardIndex, shards = 1] = /^([1-9]\d*)\/([1-9]\d*)$/.exec(flags.wholeShard) ?? [];
if (flags.wholeShard && !(Number(shardIndex) <= Number(shards)))
  quit(`--whole-shard takes I/N, such as 1/4, not "${flags.wholeShard}".`);

const listed = JSON.parse(fs.readFileSync(new URL('edits.json', import.meta.url), 'utf8')).edits;

function editsOf(app) {
  const own = listed.filter(({ commit, file }) => fs.existsSync(path.join(app, file)) && hasCommit(app, commit));
  if (own.length === 0) console.error(`No edit is listed for ${app}.`);
  return own.map((edit) => ({ ...edit, app, text: editedText(app, edit) }));
}

function commitsOf(app) {
  const walk = flags.branches ? '--no-merges' : '--first-parent';
  const log = git(app, 'log', walk, '--min-parents=1', `-${flags.commits}`, '--format=%h %s', '--', ...COMPONENTS);
  return [...log.matchAll(/^(\w+) (.*)$/gm)].map(([, id, subject]) => {
    const manifests = pathsOf(app, 'diff', '--name-only', `${id}^`, id, '--', 'package.json', ...LOCKFILES);
    return { id, app, subject, mark: manifests.length > 0 ? 'dependencies changed' : '' };
  });
}

/** Seconds of CPU that ended child processes have used. Only Linux tells; elsewhere it is the clock. */
function cpuTime() {
  if (process.platform !== 'linux') return performance.now() / 1000;
  const fields = fs.readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1).split(' ');
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

/** A scan that writes no report has a `problem`, and no results. */
async function scan(app, { folder }, name, args) {
  const kept = flags.out
    ? path.resolve(process.env.INIT_CWD ?? '', flags.out, path.basename(app), name)
    : path.join(git(folder, 'rev-parse', '--absolute-git-dir'), 'reports', name);
  for (const it of [path.dirname(kept), folder]) fs.mkdirSync(it, { recursive: true });
  fs.rmSync(`${kept}.json`, { force: true });
  const command = [path.join(repository, 'dist/cli.js'), 'src', ...args, '--seed', String(flags.seed)];
  command.push('--json', `${kept}.json`, ...flags.scan.split(' ').filter(Boolean));
  const before = cpuTime();
  const ran = spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const seconds = cpuTime() - before;
  // Lets a signal's listener run.
  await new Promise((resolve) => setTimeout(resolve));
  fs.writeFileSync(`${kept}.txt`, ran.stdout + ran.stderr);
  if (!fs.existsSync(`${kept}.json`))
    return { seconds, results: [], problem: `no report (exit ${ran.status}): ${ran.stderr.trim().split('\n')[0]}` };
  const { results, against, partial } = JSON.parse(fs.readFileSync(`${kept}.json`, 'utf8'));
  const fallback = against?.fallback ? `fell back: ${against.fallback}` : '';
  return { seconds, results, fallback, problem: partial && 'stopped early' };
}

const printRow = (...cells) => console.log(cells.filter(Boolean).join('  '));

async function runEdits(app, clone, batches) {
  const rows = [];
  for (const batch of batches) {
    clone.checkOut(clone.base);
    for (const { file, text } of batch) fs.writeFileSync(path.join(clone.folder, file), text);
    git(clone.folder, 'commit', '--quiet', '--all', '--message', 'Edit');
    const name = batch.map(({ id }) => id).join('+');
    const { results, fallback, problem } = await scan(app, clone, name.slice(0, 200), ['--against', clone.base]);
    for (const edit of batch) {
      const { outcome, detail } = outcomeOf(edit, results);
      rows.push({ ...edit, outcome });
      printRow(edit.id, edit.kind, outcome, problem ?? detail, fallback);
    }
  }
  return rows;
}

async function runCommits(app, clone, commits) {
  const rows = [];
  for (const { id, subject, mark } of commits) {
    clone.checkOut(id);
    const parent = git(clone.folder, 'rev-parse', 'HEAD^');
    const { results, seconds, fallback, problem } = await scan(app, clone, id, ['--against', parent]);
    const failed = results.filter(({ status }) => status === 'failed');
    const blocked = results.filter(({ status }) => status === 'needs-setup');
    const counts = `${results.length} scanned, ${failed.length} failed, ${blocked.length} need set-up`;
    printRow(id, counts, `${seconds.toFixed(1)} s`, mark, fallback, problem, subject);
    for (const result of failed) console.log(`    ${result.file}: ${describe(result)}`);
    rows.push({ seconds, failed: failed.length > 0, fallback, problem });
  }
  const times = rows.filter(({ problem }) => !problem).map(({ seconds }) => seconds);
  const count = (field) => rows.filter((row) => row[field]).length;
  const counts = [path.basename(app), rows.length, count('failed'), count('fallback'), count('problem')];
  if (times.length === 0) return counts;
  const middle = median(times);
  if (!flags.whole) return [...counts, middle.toFixed(1)];
  // It comes last, so that warm caches count against the ratio.
  clone.checkOut(clone.base);
  const whole = await scan(app, clone, 'whole', flags.wholeShard ? ['--shard', flags.wholeShard] : []);
  if (whole.problem) return [...counts, middle.toFixed(1), whole.problem];
  const seconds = whole.seconds * shards;
  const total = seconds.toFixed(1) + (flags.wholeShard ? ` (estimated from shard ${flags.wholeShard})` : '');
  printRow('whole', `${whole.results.length} scanned`, total);
  return [...counts, middle.toFixed(1), total, (middle / seconds).toFixed(2)];
}

function readWork() {
  try {
    return apps.flatMap((app) => [...(flags.edits ? editsOf(app) : []), ...(flags.merged ? commitsOf(app) : [])]);
  } catch (error) {
    return quit(error.message);
  }
}

const work = select(readWork(), flags.only);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
if (flags.build && !flags.list) buildPackage();
const [editRows, commitRows] = [[], []];
for (const app of apps) {
  const own = work.filter((it) => it.app === app);
  if (own.length === 0) continue;
  const commits = own.filter(({ kind }) => !kind);
  const edits = own.filter(({ kind }) => kind);
  const batches = batchesOf(app, edits, flags.perScan);
  console.log(`\n${app}`);
  if (flags.list) {
    for (const [index, batch] of batches.entries())
      for (const { id, kind, file } of batch) printRow(`scan ${index + 1}`, id, kind, file);
    for (const { id, mark, subject } of commits) printRow(id, mark, subject);
    continue;
  }
  const clone = cloneOf(app);
  editRows.push(...(await runEdits(app, clone, batches)));
  if (commits.length > 0) commitRows.push(await runCommits(app, clone, commits));
}

if (editRows.length > 0) {
  const caught = (rows) => share(rows.filter(({ outcome }) => outcome === 'failed').length, rows.length);
  const byKind = (rows) => [...KINDS.map((kind) => caught(rows.filter((it) => it.kind === kind))), caught(rows)];
  const perApp = apps.map((app) => [path.basename(app), ...byKind(editRows.filter((it) => it.app === app))]);
  printTable(['Edits that failed', ...KINDS, 'all'], [...perApp, ['All', ...byKind(editRows)]]);
}
if (commitRows.length > 0)
  printTable(
    ['Application', 'Commits', 'Failed', 'Fell back', 'No result', 'Median, s', 'Whole, s', 'Ratio'],
    commitRows,
  );
