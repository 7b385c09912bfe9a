// A check has a title, and a function of the installed project that throws if it fails.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../../scripts/scratch-project.mjs';
import { manyComponents } from './many-components.mjs';

const readJson = (...parts) => JSON.parse(readFileSync(path.join(...parts), 'utf8'));

function expectExit(run, code) {
  assert.equal(run.status, code, `Exit code ${run.status}, not ${code}:\n${run.stdout}${run.stderr}`);
}

/** Runs a command that writes JSON to the file named after it, and returns that. */
function reportOf(project, command, exitCode, options) {
  const file = path.join(project.folder, 'report.json');
  rmSync(file, { force: true });
  const run = project.run([...command.split(' '), file], options);
  expectExit(run, exitCode);
  if (options?.unwanted) assert.doesNotMatch(run.stdout + run.stderr, options.unwanted);
  return readJson(file);
}

/** The tests pass, and by default without a note: every type in them can be read and generated. */
export function testsPass(command, count, more) {
  const options = { unwanted: /fuzz-prop note.*/, ...more };
  const reporter = command.startsWith('jest') ? '--json' : '--reporter=default --reporter=json';
  return {
    title: command,
    check: (project) =>
      assert.equal(
        reportOf(project, `${command} ${reporter} --testTimeout=120000 --outputFile`, 0, options).numPassedTests,
        count,
      ),
  };
}

/** The command finds the components of app/src, `copies` times, and the one crash among them. */
export function scans(args, { also, copies = 1, without, cwd } = {}) {
  const once = Object.entries({ Counter: 'passed', Hello: 'passed', List: 'failed', ...also });
  const expected = Array.from({ length: copies }, () => once.map((pair) => pair.join(' '))).flat();
  return {
    title: `fuzz-prop ${args}${without ? `, without ${without}` : ''}${cwd ? `, in ${cwd}` : ''}`,
    check(project) {
      const hidden = without && path.join(project.folder, without);
      if (hidden) renameSync(hidden, `${hidden}.hidden`);
      try {
        const { results } = reportOf(project, `fuzz-prop ${args} --invalid=off --json`, 1, { cwd });
        const outcomes = results.map(
          ({ component, status, aborted }) => `${component} ${aborted?.error.message ?? status}`,
        );
        assert.deepEqual(outcomes.sort(), expected.sort());
        assert.deepEqual(
          results.flatMap(({ findings }) => findings.map(({ jsx, location }) => [jsx, location.line])),
          Array.from({ length: copies }, () => ['<List items={[]} />', 2]),
        );
      } finally {
        if (hidden) renameSync(`${hidden}.hidden`, hidden);
      }
    },
  };
}

export function compiles() {
  return { title: 'tsc accepts our types', check: (project) => expectExit(project.run(['tsc', '--noEmit']), 0) };
}

export function keepsOwnPackage(name, version) {
  return {
    title: `keeps its own ${name} ${version}`,
    check(project) {
      const installed = readJson(project.folder, 'node_modules', name, 'package.json').version;
      assert.ok(installed.startsWith(`${version}.`), `${name} is at ${installed}`);
      if (name === 'typescript') assert.equal(project.run(['tsc', '--version']).stdout.trim(), `Version ${installed}`);
    },
  };
}

/** Every `name@version` on disk, in any package manager's layout. */
export function installedPackages(folder) {
  const MANIFEST = /node_modules\/(?:(?:@[^/]+|\.store\/[^/]+)\/)?[^/.][^/]*\/package\.json$/;
  const manifestsIn = (place) =>
    readdirSync(place, { withFileTypes: true }).flatMap((entry) => {
      const file = `${place}/${entry.name}`;
      return entry.isDirectory() ? manifestsIn(file) : MANIFEST.test(file) ? [readJson(file)] : [];
    });
  // For each package of another platform, Yarn's pnpm linker writes a manifest alone.
  const real = manifestsIn(folder).filter(({ mocked }) => !mocked);
  return [...new Set(real.map(({ name, version }) => `${name}@${version}`))];
}

/** For a project with `addedLater`. */
export function gainsOnlyOurPackages() {
  return {
    title: 'keeps every version, and gains only our packages',
    check({ folder }) {
      const [before, after] = [readJson(folder, 'before.json'), installedPackages(folder)];
      assert.deepEqual(
        before.filter((it) => !after.includes(it)),
        [],
      );
      const gained = after.filter((it) => !before.includes(it)).map((it) => it.replace(/@[^@]+$/, ''));
      const ours = ['fuzz-prop', `@typescript/typescript-${process.platform}-${process.arch}`];
      assert.deepEqual(gained.filter((name) => !['fast-check', 'pure-rand'].includes(name)).sort(), ours.sort());
    },
  };
}

export function succeeds(title, command, options) {
  return { title, check: (project) => expectExit(project.run(command, options), 0) };
}

/** Providers and replies are found by the package that a stack frame lies in, and built-in types by their file. */
export function knowsPackages() {
  return {
    title: 'knows the router, the query libraries and the built-in types',
    check(project) {
      const { results } = reportOf(project, 'fuzz-prop libraries --seed=1 --invalid=off --json', 1);
      assert.deepEqual(
        results.map(({ component, status, aborted }) => `${component} ${aborted?.error.message ?? status}`).sort(),
        ['Dated passed', 'Home passed', 'Queried failed', 'Stale failed'],
      );
    },
  };
}

/** In the sources, each export whose name ends in `Crash` has the planted crash, and every other is correct. */
export function findsPlantedCrashes(files) {
  const names = Object.entries(files)
    .filter(([file]) => file.endsWith('.tsx'))
    .flatMap(([, text]) => [...text.matchAll(/^export (?:const|default (?:async )?function) (\p{Lu}\w+)/gmu)])
    .map(([, name]) => name);
  const outcomeOf = ({ status, shallow, aborted, findings }) => {
    const errors = findings.filter(({ severity }) => severity === 'error').map(({ error }) => error.message);
    return [aborted?.error.message ?? status, shallow ?? [], ...new Set(errors)].flat().join(': ');
  };
  return {
    title: `${names.length} components get their known verdicts`,
    check(project) {
      const folders = [...new Set(Object.keys(files).map((file) => file.split('/')[0]))].join(' ');
      const { results } = reportOf(project, `fuzz-prop ${folders} --seed=1 --runs=30 --invalid=off --json`, 1);
      const crash = "failed: Cannot read properties of null (reading 'name')";
      assert.deepEqual(
        results.map((result) => `${result.component} ${outcomeOf(result)}`).sort(),
        names.map((name) => `${name} ${name.endsWith('Crash') ? crash : 'passed'}`).sort(),
      );
    },
  };
}

export function scansInShards(count) {
  return {
    title: `${count} components give the same findings whole and as two merged shards`,
    check(project) {
      const { files, crashes } = manyComponents(count);
      writeFiles(project.folder, files);
      // As on separate CI machines, no scan sees what an earlier one saved.
      const scan = (flags) => {
        rmSync(path.join(project.folder, 'node_modules/.cache/fuzz-prop'), { recursive: true, force: true });
        return reportOf(project, `fuzz-prop many --seed=1 ${flags}--json`, 1);
      };
      const whole = scan('');
      assert.equal(whole.results.length, count);
      const errors = whole.results.flatMap(({ findings }) => findings.filter(({ severity }) => severity === 'error'));
      assert.deepEqual(errors.map(({ jsx }) => jsx).sort(), crashes.sort());

      for (const index of [1, 2]) {
        const shard = scan(`--shard=${index}/2 `);
        assert.equal(shard.results.length, count / 2);
        writeFiles(project.folder, { [`shard-${index}.json`]: JSON.stringify(shard) });
      }
      const merged = reportOf(project, 'fuzz-prop --merge shard-1.json shard-2.json --json', 1);
      assert.deepEqual(merged, whole);
    },
  };
}
