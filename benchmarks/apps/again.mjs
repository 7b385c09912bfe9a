// A first scan beside an earlier version's, and a second scan beside the first. See README.md.
import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { quit } from '../shared/flags.mjs';
import { buildPackage } from '../shared/project.mjs';
import { median, printTable } from '../shared/table.mjs';
import { CLI, readArguments, scanApp } from './command.mjs';

const { apps, out, paths, flags, rounds, before } = readArguments({ rounds: 1, before: '' });
const earlier = path.resolve(before, 'dist/cli.js');
if (!before || !existsSync(earlier)) quit('--before=FOLDER must name a built checkout of an earlier version.');
buildPackage();

const rendersIn = ({ report }) => report.results.reduce((sum, it) => sum + it.numRuns + it.shrinkRuns, 0);

const rows = apps.map(({ name, folder }) => {
  const cache = path.join(out, `${name}.cache`);
  const scan = (cli, args, label, keepsCache = false) => {
    if (!keepsCache) rmSync(cache, { recursive: true, force: true });
    const run = scanApp(folder, args, path.join(out, `${name}.${label}.json`), { FUZZ_PROP_CACHE_DIR: cache }, cli);
    if (!run.report) throw new Error(run.stderr);
    return run;
  };
  const short = [earlier, CLI].flatMap((cli) => scan(cli, [...paths, ...flags, '--runs=3'], 'short').report.results);
  const unmounted = new Set(short.filter(({ status }) => status === 'needs-setup').map(({ file }) => file));
  const files = [...new Set(short.map(({ file }) => file))].filter((file) => !unmounted.has(file));
  const args = [...files, ...flags.filter((it) => !it.startsWith('--shard'))];
  const times = Array.from({ length: Number(rounds) }, () => ({
    old: scan(earlier, args, 'before'),
    first: scan(CLI, args, 'first'),
    second: scan(CLI, args, 'second', true),
  }));
  const middle = (of) => median(times.map(of));
  const [{ old, first }] = times;
  return [
    name,
    first.report.results.length,
    `${middle((it) => it.old.seconds).toFixed(1)} s, ${rendersIn(old)} renders`,
    `${middle((it) => it.first.seconds).toFixed(1)} s, ${rendersIn(first)} renders`,
    middle((it) => it.first.seconds / it.old.seconds).toFixed(2),
    middle((it) => it.second.seconds / it.first.seconds).toFixed(3),
  ];
});
printTable(['App', 'Components', 'Before', 'First', 'First ÷ before', 'Second ÷ first'], rows);
