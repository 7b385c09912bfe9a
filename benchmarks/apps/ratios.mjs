// The scan's time beside other work on the same application, from interleaved rounds. See README.md.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildPackage } from '../shared/project.mjs';
import { median, printTable } from '../shared/table.mjs';
import { CLI, readArguments, scanApp, timed } from './command.mjs';

const { apps, out, paths, flags, rounds, leaf } = readArguments({ rounds: 3, leaf: '' });
buildPackage();
const importsOnly = path.join(out, 'imports-only.cjs');
await build({
  entryPoints: [fileURLToPath(new URL('imports-only.ts', import.meta.url))],
  outfile: importsOnly,
  platform: 'node',
  bundle: true,
  define: { __dirname: JSON.stringify(path.dirname(CLI)) },
});

/** The middle one of the files that render no component of the project, so that the choice is not ours. */
function leafOf(folder, results) {
  const files = [...new Set(results.map(({ file }) => file))];
  const leaves = files.filter((file) => {
    const tags = new Set(readFileSync(path.join(folder, file), 'utf8').match(/(?<=<)[A-Z]\w*/g));
    return !results.some((other) => other.file !== file && tags.has(other.component));
  });
  return leaves[leaves.length >> 1] ?? files[0];
}

/** The variables for a repository outside the app, in whose only commit one file differs. The app is not touched. */
function withOneEdit(folder, file, gitFolder) {
  rmSync(gitFolder, { recursive: true, force: true });
  const env = { GIT_DIR: gitFolder, GIT_WORK_TREE: folder };
  const git = (args, input) =>
    execFileSync('git', args, { cwd: folder, env: { ...process.env, ...env }, input, encoding: 'utf8' }).trim();
  git(['init', '-q']);
  git(['add', '-A']);
  const blob = git(['hash-object', '-w', '--stdin'], `${readFileSync(path.join(folder, file), 'utf8')}// before\n`);
  git(['update-index', '--cacheinfo', `100644,${blob},${file}`]);
  git(['-c', 'user.name=bench', '-c', 'user.email=bench@example.com', 'commit', '-q', '--no-verify', '-m', 'Before']);
  return env;
}

function spread(ratios) {
  if (ratios.some(Number.isNaN)) return '-';
  return `${median(ratios).toFixed(2)}× (${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)})`;
}

const rows = [];
for (const { name, folder } of apps) {
  const reportFile = path.join(out, `${name}.ratios.json`);
  const scan = (more, env) => {
    const run = scanApp(
      folder,
      [...paths, '--no-cache', ...flags, ...more],
      more.length > 0 ? `${reportFile}.changed` : reportFile,
      env,
    );
    if (!run.report) throw new Error(run.stderr);
    return run;
  };
  /** Work that fails has no time worth comparing. */
  const secondsOf = (program, args, options) => {
    const run = timed(program, args, { cwd: folder, ...options });
    if (run.status !== 0) console.error(`${name}: ${args.at(-1)} failed.\n${run.stderr.slice(-500)}`);
    return run.status === 0 ? run.seconds : NaN;
  };
  console.error(`Warming the caches of ${name}`);
  const { results } = scan([]).report;
  const edited = leaf || leafOf(folder, results);
  const env = withOneEdit(folder, edited, path.join(out, `${name}.git`));
  const ownTests = () =>
    secondsOf('npm', ['test'], { env: { ...process.env, CI: 'true' }, shell: process.platform === 'win32' });
  const hasTests = !Number.isNaN(ownTests());
  const times = Array.from({ length: Number(rounds) }, () => ({
    whole: scan([]).seconds,
    shared: secondsOf(process.execPath, [importsOnly, reportFile, 'shared']),
    isolated: secondsOf(process.execPath, [importsOnly, reportFile, 'isolated']),
    tests: hasTests ? ownTests() : NaN,
    changed: scan(['--changed=HEAD'], env),
  }));
  rows.push([
    name,
    `${median(times.map(({ whole }) => whole)).toFixed(0)} s`,
    results.reduce((sum, { numRuns, shrinkRuns }) => sum + numRuns + shrinkRuns, 0),
    ...['shared', 'isolated', 'tests'].map((kind) => spread(times.map((round) => round.whole / round[kind]))),
    spread(times.map(({ whole, changed }) => changed.seconds / whole)),
    `${edited}: ${times[0].changed.report.results.length} of ${results.length}`,
  ]);
}
printTable(
  [
    'App',
    'Scan',
    'Runs',
    '÷ imports, shared',
    '÷ imports, a test file each',
    '÷ npm test',
    '--changed ÷ scan',
    'Edit: affected',
  ],
  rows,
);
